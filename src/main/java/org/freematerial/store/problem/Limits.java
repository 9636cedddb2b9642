package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Stability;
import org.freematerial.problem.StressLimit;
import org.freematerial.problem.WantedModes;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** Reads the constraints of a problem, and the modes that an analysis asks for. */
record Limits(Block file, Model model) {
    private static final double ROOT_THIRD = Math.sqrt(1.0 / 3);

    private Optional<Block> constraint(Key<Block> key) {
        return file.find(Keys.CONSTRAINTS).flatMap(constraints -> constraints.find(key));
    }

    Optional<StressLimit> stress() {
        return constraint(Keys.Constraints.STRESS).map(this::stress);
    }

    private StressLimit stress(Block stress) {
        StressLimit.Measure measure = stress.get(Keys.Stress.MEASURE);
        Optional<Block> given = stress.find(Keys.Stress.STRENGTHS);
        if (given.isPresent() && measure != StressLimit.Measure.TSAI_WU) {
            throw stress.error(
                    Keys.Stress.STRENGTHS, "is only for the measure tsai-wu", "Use that measure, or give limit");
        }
        boolean relative = stress.has(Keys.Stress.RELATIVE);
        if (stress.has(Keys.Stress.LIMIT) == (relative || given.isPresent())) {
            throw stress.error(
                    "needs either limit, or else relative or strengths",
                    "Give limit in units of stress, or relative as a fraction such as 0.5");
        }
        double[] strengths = given.map(Limits::strengths)
                .orElse(new double[] {1, 1, 1, 1, 1, 1, ROOT_THIRD, ROOT_THIRD, ROOT_THIRD});
        double[] limits = stress.find(Keys.Stress.LIMIT).orElse(new double[] {strengths[0]});
        int cases = model.loadCases().size();
        if (limits.length != 1 && limits.length != cases) {
            throw stress.error(
                    Keys.Stress.LIMIT,
                    "has " + limits.length + " numbers for " + cases + " load cases",
                    "Give one for all, or one for each");
        }
        return new StressLimit(
                measure,
                stress.get(Keys.Stress.AT) == Keys.Stress.Place.GAUSS_POINTS,
                relative ? new double[0] : extended(limits, cases).toArray(),
                stress.find(Keys.Stress.RELATIVE).orElse(0.0),
                Arrays.stream(strengths)
                        .map(strength -> strength / strengths[0])
                        .toArray(),
                stress.find(Keys.Stress.RELAXATION).orElse(0.0));
    }

    private static double[] strengths(Block given) {
        double[] all = Stream.of(Keys.Strengths.TENSION, Keys.Strengths.COMPRESSION, Keys.Strengths.SHEAR)
                .flatMapToDouble(key -> {
                    if (given.get(key).length > 3) {
                        throw given.error(key, "has more than three numbers", "Give one, two or three");
                    }
                    return extended(given.get(key), 3);
                })
                .toArray();
        // The shears are typed with xy first, which a plane needs alone.
        return IntStream.range(0, 9).mapToDouble(i -> all[i < 6 ? i : 14 - i]).toArray();
    }

    private static DoubleStream extended(double[] values, int length) {
        return IntStream.range(0, length).mapToDouble(i -> values[Math.min(i, values.length - 1)]);
    }

    Optional<Stability> stability(DesignSpace space) {
        Optional<Block> buckling = constraint(Keys.Constraints.BUCKLING);
        buckling.ifPresent(this::requireContinuum);
        double factor = buckling.map(block -> block.get(Keys.Buckling.FACTOR)).orElse(0.0);
        return constraint(Keys.Constraints.VIBRATION)
                .map(block -> new Stability(factor, block.get(Keys.Vibration.EIGENVALUE), density(space)))
                .or(() -> buckling.map(block -> new Stability(factor, 0, 0)));
    }

    private void requireContinuum(Block asking) {
        if (model.kind() == Model.Kind.SHELL) {
            throw asking.error(
                    "asks for buckling, which is only for planes and solids",
                    "Remove it; a shell can have vibration modes and stress limits");
        }
    }

    /** By default, the first designed section's own material keeps its mass. */
    private double density(DesignSpace space) {
        Block design = file.block(Keys.DESIGN);
        return design.get(
                Keys.Design.MASS_DENSITY,
                () -> IntStream.range(0, space.passive().length)
                        .filter(element -> !space.passive()[element])
                        .mapToObj(model::section)
                        .filter(section ->
                                section.materials().stream().anyMatch(material -> material.massDensity() > 0))
                        .findFirst()
                        .map(section -> (section instanceof Section.Shell shell
                                        ? shell.mass() - shell.extraMass()
                                        : section.mass() / section.thickness())
                                / new Amounts(space.model(), false, new double[] {1}).of(section))
                        .orElse(1.0));
    }

    WantedModes modes() {
        return file.find(Keys.MODES)
                .map(modes -> {
                    if (modes.get(Keys.Modes.BUCKLING) > 0) {
                        requireContinuum(modes);
                    }
                    boolean hasMass = model.sections().stream().anyMatch(section -> section.mass() > 0);
                    double density = file.block(Keys.DESIGN)
                            .find(Keys.Design.MASS_DENSITY)
                            .orElse(hasMass ? 0.0 : 1.0);
                    return new WantedModes(modes.get(Keys.Modes.BUCKLING), modes.get(Keys.Modes.VIBRATION), density);
                })
                .orElse(WantedModes.NONE);
    }
}

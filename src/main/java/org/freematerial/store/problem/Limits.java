package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Model;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.PlyLimit;
import org.freematerial.problem.Stability;
import org.freematerial.problem.StressLimit;
import org.freematerial.problem.WantedModes;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** Reads the constraints of a problem, and the modes that an analysis asks for. */
record Limits(Block file, Model model, Regions regions) {
    private static final double ROOT_THIRD = Math.sqrt(1.0 / 3);

    private Optional<Block> constraint(Key<Block> key) {
        return file.find(Keys.CONSTRAINTS).flatMap(constraints -> constraints.find(key));
    }

    Optional<StressLimit> stress(DesignModel design) {
        return constraint(Keys.Constraints.STRESS)
                .filter(given -> design != DesignModel.PLIES)
                .map(given -> stress(given, design));
    }

    private StressLimit stress(Block stress, DesignModel design) {
        StressLimit.Measure measure = stress.get(Keys.Stress.MEASURE);
        boolean metal = design == DesignModel.PART || (design == DesignModel.VTS && model.kind() == Model.Kind.SHELL);
        if (metal
                && (measure == StressLimit.Measure.TSAI_WU
                        || Stream.of(Keys.Stress.RELATIVE, Keys.Stress.RELAXATION, Keys.Stress.STRENGTHS)
                                .anyMatch(stress::has))) {
            throw stress.error(
                    "of a part or a sized shell is a limit in units of stress, without tsai-wu, relative or relaxation",
                    "Write {measure: von-mises, limit: NUMBER}");
        }
        Optional<Block> given = stress.find(Keys.Stress.STRENGTHS);
        if (given.isPresent() && measure != StressLimit.Measure.TSAI_WU) {
            throw stress.error(
                    Keys.Stress.STRENGTHS,
                    "is only for the measure tsai-wu",
                    "Give limit in its place" + (metal ? "" : ", or use that measure without a limit"));
        }
        boolean relative = stress.has(Keys.Stress.RELATIVE);
        if (stress.has(Keys.Stress.LIMIT) == (relative || given.isPresent())) {
            throw stress.error(
                    "needs either limit, or else relative or strengths",
                    metal
                            ? "Give limit in units of stress"
                            : "Give limit alone, in units of stress, or relative alone, as a fraction such as 0.5");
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
        double factor = buckling.map(block -> block.get(Keys.Buckling.FACTOR)).orElse(0.0);
        return constraint(Keys.Constraints.VIBRATION)
                .map(block -> new Stability(factor, eigenvalue(block), density(space)))
                .or(() -> buckling.map(block -> new Stability(factor, 0, 0)));
    }

    private static double eigenvalue(Block vibration) {
        if (vibration.has(Keys.Vibration.EIGENVALUE) == vibration.has(Keys.Vibration.FREQUENCY)) {
            throw vibration.error("needs either frequency or eigenvalue", "Give frequency alone, in cycles");
        }
        return vibration
                .find(Keys.Vibration.FREQUENCY)
                .map(cycles -> Math.pow(2 * Math.PI * cycles, 2))
                .orElseGet(() -> vibration.get(Keys.Vibration.EIGENVALUE));
    }

    /** By default, the first designed section's own material keeps its mass. */
    private double density(DesignSpace space) {
        Block design = file.block(Keys.DESIGN);
        return design.find(Keys.Design.MASS_DENSITY)
                .or(() -> DesignSpaces.designed(model, space.passive()).stream()
                        .map(space.amounts()::unitMass)
                        .filter(density -> density > 0)
                        .findFirst())
                .orElseGet(() -> design.get(Keys.Design.MASS_DENSITY, () -> 1.0));
    }

    List<DisplacementLimit> displacement() {
        return file.find(Keys.CONSTRAINTS).flatMap(all -> all.find(Keys.Constraints.DISPLACEMENT)).stream()
                .flatMap(List::stream)
                .map(this::displacement)
                .toList();
    }

    private DisplacementLimit displacement(Block limit) {
        Block where = limit.get(Keys.Displacement.WHERE);
        List<String> names = model.loadCases().stream().map(LoadCase::name).toList();
        List<String> chosen = limit.find(Keys.Displacement.LOAD_CASES).orElse(names);
        chosen.stream().filter(name -> !names.contains(name)).findFirst().ifPresent(name -> {
            throw limit.error(
                    Keys.Displacement.LOAD_CASES,
                    "names '" + name + "', which is no load case",
                    "Use any of " + String.join(", ", names));
        });
        return new DisplacementLimit(
                regions.nodes(where),
                limit.get(Keys.Displacement.LIMIT),
                limit.has(Keys.Displacement.DIRECTION)
                        ? new Directions(model.kind() == Model.Kind.PLANE).direction(limit, Keys.Displacement.DIRECTION)
                        : new double[0],
                chosen.stream().mapToInt(names::indexOf).distinct().sorted().toArray());
    }

    /** Under plies, this stands in the place of a stress limit. */
    Optional<PlyLimit> plyFailure(DesignModel design) {
        file.find(Keys.CONSTRAINTS)
                .ifPresent(
                        all -> DesignSpaces.onlyFor(DesignModel.PLIES, design, all, List.of(Keys.Constraints.STRAIN)));
        Optional<Block> strain = constraint(Keys.Constraints.STRAIN);
        Optional<Block> stress = constraint(Keys.Constraints.STRESS);
        if (design != DesignModel.PLIES || (strain.isEmpty() && stress.isEmpty())) {
            return Optional.empty();
        }
        double limit = strain.map(given -> given.get(Keys.Strain.LIMIT)).orElse(0.0);
        return Optional.of(new PlyLimit(
                limit,
                strain.map(given -> given.get(Keys.Strain.SHEAR, () -> 2 * limit))
                        .orElse(0.0),
                stress.map(Limits::plyStrengths).orElse(new double[0]),
                stress.map(given -> given.get(Keys.Stress.AT)).equals(Optional.of(Keys.Stress.Place.GAUSS_POINTS))));
    }

    private static double[] plyStrengths(Block stress) {
        if (stress.get(Keys.Stress.MEASURE, () -> StressLimit.Measure.TSAI_WU) != StressLimit.Measure.TSAI_WU
                || Stream.of(Keys.Stress.LIMIT, Keys.Stress.RELATIVE, Keys.Stress.RELAXATION)
                        .anyMatch(stress::has)) {
            throw stress.error(
                    "of plies is Tsai and Wu's criterion in each ply's axes, which takes strengths and no limit",
                    "Write {measure: tsai-wu, strengths: {tension: [XT, YT], compression: [XC, YC], shear: S}}");
        }
        double[] all = strengths(stress.get(Keys.Stress.STRENGTHS));
        return new double[] {all[0], all[1], all[3], all[4], all[8]};
    }

    WantedModes modes() {
        return file.find(Keys.MODES)
                .map(modes -> {
                    boolean hasMass = model.sections().stream().anyMatch(section -> section.mass() > 0);
                    double density = file.block(Keys.DESIGN)
                            .find(Keys.Design.MASS_DENSITY)
                            .orElse(hasMass ? 0.0 : 1.0);
                    return new WantedModes(modes.get(Keys.Modes.BUCKLING), modes.get(Keys.Modes.VIBRATION), density);
                })
                .orElse(WantedModes.NONE);
    }
}

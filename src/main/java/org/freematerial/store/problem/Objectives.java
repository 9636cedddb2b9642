package org.freematerial.store.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.store.problem.Keys.Optimize;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Reads what only an optimization needs: the design space and the goal. */
record Objectives(Block file, Model model, Consumer<String> notes) {
    private static final double DEFAULT_LEAST_SHARE = 1e-5;

    DesignSpace designSpace(BitSet passive, boolean fromDeck) {
        Block design = file.block(Keys.DESIGN);
        boolean[] flags = new boolean[model.mesh().elements()];
        passive.stream().forEach(element -> flags[element] = true);
        List<Section> designed = IntStream.range(0, flags.length)
                .filter(element -> !flags[element])
                .map(element -> model.sectionOf()[element])
                .distinct()
                .mapToObj(model.sections()::get)
                .toList();
        if (designed.isEmpty()) {
            throw design.error(Keys.Design.PASSIVE, "covers every element", "Leave some to be designed");
        }
        Amounts amounts = Amounts.of(design);
        double[] base = amounts.model().scalesBaseTensor() ? baseTensor(design, designed) : new double[0];
        Block bounds = design.block(Keys.Design.BOUNDS);
        double max = bounds.get(
                Keys.Bounds.MAX,
                () -> designed.stream()
                        .filter(Section::hasMaterial)
                        .mapToDouble(amounts::of)
                        .max()
                        .orElseThrow(() -> bounds.error(
                                Keys.Bounds.MAX,
                                "is missing, and the model has no material to take it from",
                                "Give design.bounds.max, or design.material with young and poisson")));
        double min = bounds.get(Keys.Bounds.MIN, () -> DEFAULT_LEAST_SHARE * max);
        if (min >= max) {
            throw bounds.error(Keys.Bounds.MIN, "is " + min + ", and so not below max, " + max, "Give a smaller one");
        }
        if (passive.stream().anyMatch(element -> !model.section(element).hasMaterial())) {
            throw design.error(
                    Keys.Design.PASSIVE, "has elements without a material", "Give each region one, or design.material");
        }
        boolean compare = fromDeck && model.sections().stream().allMatch(Section::hasMaterial);
        return new DesignSpace(
                amounts.model(), min, max, amounts.onEigenvalues(), base, flags, amounts.layerFractions(), compare);
    }

    private static double[] baseTensor(Block design, List<Section> designed) {
        String needs = Types.label(design.get(Keys.Design.MODEL)) + " scales one material, but the elements have ";
        if (!designed.stream().allMatch(Section::hasMaterial)) {
            throw design.error(Keys.Design.MODEL, needs + "none", "Give design.material with young and poisson");
        }
        double[] base = Amounts.tensor(designed.get(0));
        if (!designed.stream().allMatch(section -> Arrays.equals(base, Amounts.tensor(section)))) {
            throw design.error(
                    Keys.Design.MODEL,
                    needs + "several",
                    "Give design.material, make the other materials' elements passive, or use fmo");
        }
        return base;
    }

    /** Under an absolute stress limit, the least volume needs no limit on the compliance. */
    Goal goal(DesignSpace design, boolean stressLimited) {
        Block optimize = file.block(Keys.OPTIMIZE);
        boolean worstCase = optimize.get(Optimize.COMBINE) == Optimize.Combination.WORST_CASE;
        if (optimize.get(Optimize.MINIMIZE) == Optimize.Objective.VOLUME) {
            if (stressLimited && !optimize.has(Optimize.COMPLIANCE_LIMIT)) {
                drop(optimize, Optimize.VOLUME_FRACTION);
                return new Goal.MinVolume(Double.POSITIVE_INFINITY, worstCase);
            }
            return new Goal.MinVolume(limit(optimize, Optimize.COMPLIANCE_LIMIT, Optimize.VOLUME_FRACTION), worstCase);
        }
        double fraction = limit(optimize, Optimize.VOLUME_FRACTION, Optimize.COMPLIANCE_LIMIT);
        // Bounds on each of d eigenvalues allow a trace that is d times as large.
        int most = !design.boundsOnEigenvalues() ? 1 : model.kind() == Model.Kind.SOLID ? 6 : 3;
        double least = most * design.min() / design.max();
        if (fraction <= least || fraction > most) {
            throw optimize.error(
                    Optimize.VOLUME_FRACTION,
                    fraction + " is impossible: the bounds on the material allow only what is above " + (float) least
                            + " and at most " + most,
                    "Give a volume fraction in that range"
                            + (fraction > most ? ", not a percentage" : ", or a lower design.bounds.min"));
        }
        return new Goal.MinCompliance(fraction, worstCase);
    }

    private static String objective(Block optimize) {
        return "minimize: " + Types.label(optimize.get(Optimize.MINIMIZE));
    }

    /** The limit that the objective needs. */
    private double limit(Block optimize, Key<Double> needed, Key<Double> other) {
        if (!optimize.has(needed)) {
            throw optimize.error(
                    needed,
                    "is missing, and " + objective(optimize) + " needs it",
                    "Give it in the problem file, or as --set " + optimize.path(needed) + "=NUMBER");
        }
        drop(optimize, other);
        return optimize.get(needed);
    }

    /** The other objective's limit has no place. */
    private void drop(Block optimize, Key<Double> other) {
        String objective = objective(optimize);
        if (optimize.has(other)) {
            // One who switches the objective with --set need not also remove the file's limit.
            if (optimize.origin(other).line() == 0
                    || optimize.origin(Optimize.MINIMIZE).line() > 0) {
                throw optimize.error(
                        other,
                        "does not go with " + objective,
                        "Use minimize: compliance with volumeFraction, or minimize: volume with complianceLimit");
            }
            notes.accept(optimize.path(other) + " is not used with " + objective + ".");
            optimize.remove(other);
        }
    }
}

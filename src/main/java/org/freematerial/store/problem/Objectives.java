package org.freematerial.store.problem;

import java.util.function.Consumer;
import org.freematerial.fem.Model;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.store.problem.Keys.Optimize;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Reads the goal of an optimization. */
record Objectives(Block optimize, Model model, Consumer<String> notes) {
    /** @param bounded whether a constraint keeps the least material from being none */
    Goal goal(DesignSpace design, boolean bounded) {
        boolean worstCase = optimize.get(Optimize.COMBINE) == Optimize.Combination.WORST_CASE;
        if (optimize.get(Optimize.MINIMIZE) != Optimize.Objective.COMPLIANCE) {
            return lightest(bounded, worstCase);
        }
        double fraction = limit(Optimize.VOLUME_FRACTION, Optimize.COMPLIANCE_LIMIT);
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

    private Goal lightest(boolean bounded, boolean worstCase) {
        boolean mass = optimize.get(Optimize.MINIMIZE) == Optimize.Objective.MASS;
        if (bounded && !optimize.has(Optimize.COMPLIANCE_LIMIT)) {
            drop(Optimize.VOLUME_FRACTION);
            return new Goal.MinVolume(Double.POSITIVE_INFINITY, worstCase, new double[0], mass);
        }
        double[] limits = limit(Optimize.COMPLIANCE_LIMIT, Optimize.VOLUME_FRACTION);
        if (limits.length == 1) {
            return new Goal.MinVolume(limits[0], worstCase, new double[0], mass);
        }
        int cases = model.loadCases().size();
        if (limits.length != cases) {
            throw optimize.error(
                    Optimize.COMPLIANCE_LIMIT,
                    "has " + limits.length + " numbers for " + cases + " load cases",
                    "Give one for the combined compliance, or one for each case");
        }
        return new Goal.MinVolume(Double.POSITIVE_INFINITY, worstCase, limits, mass);
    }

    private String objective() {
        return "minimize: " + Types.label(optimize.get(Optimize.MINIMIZE));
    }

    /** The limit that the objective needs. */
    private <T> T limit(Key<T> needed, Key<?> other) {
        if (!optimize.has(needed)) {
            throw optimize.error(
                    needed,
                    "is missing, and " + objective() + " needs it",
                    optimize.has(other) && !switched(other)
                            ? "Give it in place of " + other.name() + ", or change optimize.minimize"
                            : "Give it in the problem file, or as --set " + optimize.path(needed) + "=NUMBER");
        }
        drop(other);
        return optimize.get(needed);
    }

    /** One who switches the objective with --set need not also remove the file's limit. */
    private boolean switched(Key<?> other) {
        return optimize.origin(other).line() > 0
                && optimize.origin(Optimize.MINIMIZE).line() == 0;
    }

    /** The other objective's limit has no place. */
    private void drop(Key<?> other) {
        if (optimize.has(other)) {
            if (!switched(other)) {
                throw optimize.error(
                        other,
                        "does not go with " + objective(),
                        "Use minimize: compliance with volumeFraction, or minimize: volume with complianceLimit");
            }
            notes.accept(optimize.path(other) + " is not used with " + objective() + ".");
            optimize.remove(other);
        }
    }
}

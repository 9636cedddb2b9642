package org.freematerial.method.interior;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.problem.Goal;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.jspecify.annotations.Nullable;

/**
 * The best lower bound and the best design so far, between which the optimum lies. Once a compliance limit is proven to
 * be out of reach, they bracket the least compliance of any volume instead.
 */
final class Bracket {
    /** Rounding spoils the iterates not far below this gap, so their designs are kept from here on. */
    private static final double FINEST_GAP = 1e-10;

    /** The relative error in energy of a design's solve, at most. */
    private static final double ACCURACY = 1e-6;

    /** The same with initial strains, whose compliance may be a small difference of large energies. */
    static final double STRAINED_ACCURACY = 1e-11;

    private final Setup setup;
    private final Domain domain;
    private final Certificate certificate;
    private final double tolerance;

    private Goal goal;
    private Certificate.Bound lower;
    private @Nullable Evaluation best;
    private double upper = Double.POSITIVE_INFINITY;

    Bracket(Setup setup) {
        this.setup = setup;
        goal = setup.problem().goal();
        domain = setup.domain();
        certificate = new Certificate(domain, setup.bounds());
        tolerance = Math.max(FINEST_GAP, setup.problem().solver().tolerance());
        lower = new Certificate.Bound(Double.NEGATIVE_INFINITY, new double[0], domain.weights());
    }

    Goal goal() {
        return goal;
    }

    Certificate.Bound lower() {
        return lower;
    }

    Evaluation best() {
        return Objects.requireNonNull(best);
    }

    /** Absent until a design is known to be admissible. */
    OptionalDouble gap() {
        return Double.isFinite(upper)
                ? OptionalDouble.of(Math.max(0, (upper - lower.value()) / Math.abs(upper)))
                : OptionalDouble.empty();
    }

    boolean closed() {
        return gap().orElse(Double.POSITIVE_INFINITY)
                <= setup.problem().solver().tolerance();
    }

    /** The gap at which designs are worth solving for. */
    double tolerance() {
        return tolerance;
    }

    boolean infeasible() {
        return !goal.equals(setup.problem().goal());
    }

    /**
     * The volume to aim at. The lightest design is the stiffest one of the right volume, so the budget follows the
     * proven bound, with a margin that shrinks with the complementarity and lets iterates meet the limit. This keeps
     * the Newton system, and the short path, of the least compliance; with the limit as a row of that system, starts
     * that violated it stalled.
     *
     * @param error the complementarity, as a fraction of the compliance
     */
    double budget(double error) {
        double fraction = goal instanceof Goal.MinCompliance stiffest
                ? stiffest.volumeFraction()
                : lower.value() * (1 + Math.max(tolerance / 2, Math.min(0.5, 0.4 * error)));
        return Math.min(fraction, certificate.largestFraction()) * setup.fullVolume();
    }

    /** Raises the lower bound, if the rates of the position's displacements do. */
    void raise(Position position, List<double[]> rates) {
        Certificate.Bound bound =
                certificate.prove(goal, rates, position.displacements, position.multipliers.weights());
        if (bound.value() == Double.POSITIVE_INFINITY) {
            dropLimit();
            lower = certificate.prove(goal, rates, position.displacements, position.multipliers.weights());
        } else if (bound.value() > lower.value()) {
            lower = bound;
        }
    }

    /** The same, by a job of its own. */
    void prove(Position position, String job) {
        raise(
                position,
                certificate.rates(
                        job + ": lower bound",
                        position.shards,
                        position.displacements,
                        position.multipliers.weights()));
    }

    private void dropLimit() {
        goal = new Goal.MinCompliance(certificate.largestFraction(), goal.worstCase());
    }

    /**
     * Tries the position for both bounds. Its design is solved for only if that may close the gap, or if forced.
     *
     * @return its objective, or NaN where that was not found or it is not admissible
     */
    double tighten(Position position, String job, boolean force) {
        prove(position, job);
        position.releaseSpent();
        // Rounding in the Newton system can overdraw the budget by some parts in 1e10.
        double shrink = goal instanceof Goal.MinCompliance ? Math.min(1, budget(0) / position.volume) : 1;
        Shards<FilledPatch> design = position.shards.derive(shrink, Iterate::filled);
        try {
            return tryDesign(position, design, job, force);
        } finally {
            design.release();
        }
    }

    private double tryDesign(Position position, Shards<FilledPatch> design, String job, boolean force) {
        Equilibrium equilibrium = new Equilibrium(domain, setup.stiffness(), job + ": stiffness", design);
        Equilibrium.Response estimate = equilibrium.estimate(position.displacements);
        position.compliance = CaseVectors.dot(position.multipliers.weights(), estimate.compliances());
        double hope = objective(estimate, position.volume);
        double leastGap = (hope - lower.value()) / Math.abs(hope);
        if (!force && !(leastGap <= tolerance)) {
            return Double.NaN;
        }
        double margin = goal instanceof Goal.MinVolume lightest
                ? 1 - compliance(estimate) / lightest.complianceLimit()
                : leastGap;
        double accuracy = Math.min(
                domain.structure().isStrained() ? STRAINED_ACCURACY : ACCURACY,
                0.01 * (margin > 0 ? margin : tolerance));
        Equilibrium.Response response = equilibrium.solve(position.displacements, Math.max(1e-13, accuracy));
        position.krylovIterations += response.iterations();
        double objective = response.converged() ? objective(response, position.volume) : Double.NaN;
        if (objective < upper || (force && best == null)) {
            best = new Evaluation(domain, job + ": design", design, response);
            upper = Double.isNaN(objective) ? upper : objective(response, best.volume());
        }
        return objective;
    }

    private double objective(Equilibrium.Response response, double volume) {
        if (goal instanceof Goal.MinVolume lightest) {
            return compliance(response) <= lightest.complianceLimit() ? volume / setup.fullVolume() : Double.NaN;
        }
        return compliance(response);
    }

    private double compliance(Equilibrium.Response response) {
        return domain.combine(response.compliances(), goal.worstCase());
    }

    /** The lower bound, for a checkpoint. */
    Map<String, double[]> save() {
        return Map.of(
                "lowerBound",
                new double[] {lower.value()},
                "dual",
                lower.dual(),
                "dualWeights",
                lower.weights(),
                "infeasible",
                new double[] {infeasible() ? 1 : 0});
    }

    void restore(Map<String, double[]> state) {
        lower = new Certificate.Bound(
                Checkpoints.array(state, "lowerBound")[0],
                Checkpoints.array(state, "dual"),
                Checkpoints.array(state, "dualWeights"));
        if (Checkpoints.array(state, "infeasible")[0] == 1) {
            dropLimit();
        }
    }
}

package org.freematerial.method.interior;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.Steps;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Iteration;
import org.freematerial.method.Outcome;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Stopwatch.Phase;
import org.freematerial.method.Workshop;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Variant;
import org.freematerial.response.DriverMatrix;

/**
 * The primal-dual method of Weldeyesus (2014, chapter 5), with Mehrotra's predictor and corrector. An iteration is
 * three jobs on the shards around one factorization on the driver. It stops on the proven gap, never on mu.
 */
public final class InteriorPoint {

    private static final double SHORT_STEP = 0.1;

    /** The gap is a little less than the complementarity, so the bounds are first tried at this many tolerances. */
    private static final double WORTH_PROVING = 3;

    private final Workshop workshop;
    private final Domain domain;
    private final Stopwatch stopwatch;
    private final DriverMatrix condensed;
    private final Variant variant;
    private final Formulation formulation;
    private final Position position;
    private final Bracket bracket;
    private final Progress progress = new Progress();
    private final Inexactness inexactness;

    private int iteration;

    private InteriorPoint(Workshop workshop, Optional<Checkpoints.Saved> saved) {
        this.workshop = workshop;
        domain = workshop.domain();
        stopwatch = workshop.stopwatch();
        variant = workshop.problem().solver().variant();
        formulation = Formulation.of(variant);
        position = new Position(workshop, formulation, saved);
        int cases = domain.vectors().cases();
        condensed = cases == 1 ? workshop.stiffness() : new DriverMatrix(domain, cases, workshop.solvers());
        bracket = new Bracket(workshop);
        inexactness = new Inexactness(
                domain.structure().mesh(), workshop.problem().solver().linear());
        saved.ifPresent(checkpoint -> {
            iteration = checkpoint.iteration();
            bracket.restore(checkpoint.driverState());
            progress.restore(checkpoint.driverState());
            inexactness.restore(checkpoint.driverState());
        });
    }

    public static Outcome solve(Workshop workshop) {
        Checkpoints checkpoints = workshop.session().checkpoints();
        InteriorPoint method = new InteriorPoint(workshop, checkpoints.latest());
        workshop.stopwatch().turnTo(Phase.ELEMENTS);
        try {
            return method.run(checkpoints, workshop.session().log());
        } finally {
            method.position.releaseSpent();
            method.position.shards.release();
        }
    }

    private Outcome run(Checkpoints checkpoints, Consumer<Iteration> log) {
        int first = iteration;
        for (long logged = iteration == 0 ? 0 : position.krylovIterations; ; iteration++) {
            if (iteration > first && checkpoints.due(iteration)) {
                stopwatch.run(Phase.CHECKPOINTS, () -> save(checkpoints));
            }
            boolean last = iteration >= workshop.problem().solver().maxIterations() || progress.stalled();
            double upper = last || relativeComplementarity() <= WORTH_PROVING * bracket.tolerance()
                    ? tighten(last)
                    : Double.NaN;
            inexactness.learn((upper / estimate() - 1) / relativeComplementarity());
            NewtonSystem newton = last || bracket.closed() ? null : linearize();
            log.accept(row(upper, position.krylovIterations - logged));
            logged = position.krylovIterations;
            if (newton == null) {
                return outcome();
            }
            if (!step(newton)) {
                progress.giveUp();
                tighten(true);
                return outcome();
            }
        }
    }

    private NewtonSystem linearize() {
        NewtonSystem newton = new NewtonSystem(workshop, condensed, position.multipliers, position.displacements);
        position.shards.collect(job("linearize"), newton.point(), Linearization::of, newton::add);
        position.releaseSpent();
        position.volume = newton.volume();
        position.compliance = newton.balance();
        stopwatch.run(Phase.CERTIFICATE, () -> bracket.raise(position, newton.rates()));
        return newton;
    }

    /** Chooses a target, steps towards it and moves; false when rounding allows no step. */
    private boolean step(NewtonSystem newton) {
        try {
            stopwatch.run(Phase.FACTOR, newton::factor);
        } catch (NotPositiveDefiniteException rounding) {
            return false;
        }
        // Only an error in equilibrium brings the estimate below the proven bound, and early on that error is the
        // step's own.
        if (bracket.goal() instanceof Goal.MinCompliance && estimatedGap() == 0 && relativeComplementarity() < 0.1) {
            inexactness.tighten();
        }
        double budget = bracket.budget(position.complementarity / Math.abs(work()));
        Stepper stepper =
                new Stepper(workshop, position, newton, "iteration " + iteration, budget, inexactness.share());
        double target = target(stepper);
        Stepper.Step step = stepper.correct(target);
        if (stepper.predicted() && steps(step).shorter() < SHORT_STEP) {
            // The second-order terms of a poor predictor mislead, and feed on themselves.
            step.corrections().release();
            stepper.forgetPrediction();
            target = Math.max(target, position.complementarity / 2);
            step = stepper.correct(target);
        }
        Steps steps = steps(step);
        if (!Double.isFinite(step.total().summary().change(steps))) {
            step.corrections().release();
            return false;
        }
        if (variant.lineSearch()) {
            steps = new LineSearch(domain, position, newton, step.direction(), step.corrections())
                    .shorten(job("line search"), steps);
        }
        double gap = estimatedGap();
        position.advance(step, steps);
        double accuracy = 0.01 * Math.min(0.01, relativeComplementarity());
        stopwatch.run(
                Phase.SOLVE, () -> formulation.settle(position, bracket, workshop, "iteration " + iteration, accuracy));

        progress.record(steps.shorter(), target, Math.max(gap, relativeComplementarity()), stepper.converged());
        return true;
    }

    private Steps steps(Stepper.Step step) {
        return formulation.steps(step.total().summary().stepsToBoundary(formulation.fractionToBoundary()));
    }

    /** The complementarity to aim at. It waits for solves that fall short and for a gap that lags, and spares effort at the end. */
    private double target(Stepper stepper) {
        double now = position.complementarity;
        double chosen = BarrierRule.of(variant).target(now, progress.lastTarget(), stepper::predict);
        double needed = 0.3 * now * Math.min(1, bracket.tolerance() / relativeComplementarity());
        needed = Math.max(needed, now * Math.min(1, 0.1 * estimatedGap() / relativeComplementarity()));
        return stepper.converged() && progress.lastSolveConverged() ? Math.max(chosen, needed) : now;
    }

    /** The objective of the position, if it were in equilibrium. */
    private double estimate() {
        return bracket.goal() instanceof Goal.MinVolume ? position.volume / workshop.fullVolume() : position.compliance;
    }

    private double estimatedGap() {
        return Math.max(0, estimate() / bracket.lower().value() - 1);
    }

    private double work() {
        return CaseVectors.dot(
                position.multipliers.weights(), domain.vectors().dots(domain.loads(), position.displacements));
    }

    private double relativeComplementarity() {
        return position.complementarity
                / (bracket.goal() instanceof Goal.MinVolume
                        ? position.multipliers.price() * position.volume
                        : Math.abs(work()));
    }

    private double tighten(boolean force) {
        return stopwatch.time(Phase.CERTIFICATE, () -> bracket.tighten(position, "iteration " + iteration, force));
    }

    private void save(Checkpoints checkpoints) {
        Map<String, double[]> state = new HashMap<>(bracket.save());
        state.putAll(progress.save());
        state.putAll(inexactness.save());
        position.save(checkpoints, iteration, state);
    }

    /** A row keeps the units of the problem's objective, also after its limit has proven infeasible. */
    private Iteration row(double upper, long krylovIterations) {
        boolean infeasible = bracket.infeasible();
        return new Iteration(
                iteration,
                infeasible ? position.volume / workshop.fullVolume() : estimate(),
                infeasible
                        ? bracket.budget(0) / workshop.fullVolume()
                        : bracket.lower().value(),
                infeasible ? Double.NaN : upper,
                relativeComplementarity(),
                progress.lastStep(),
                (int) krylovIterations,
                stopwatch.elapsed());
    }

    private Outcome outcome() {
        Status status = Status.ITERATION_LIMIT;
        String message =
                "the gap is above the tolerance after " + iteration + " iterations. Raise solver.maxIterations";
        if (bracket.infeasible()) {
            status = Status.INFEASIBLE;
            message = String.format(
                    Locale.ROOT,
                    "no design meets the compliance limit: the stiffest one found has %.7g, and none is below %.7g."
                            + " Raise optimize.complianceLimit or design.bounds.max",
                    domain.combine(
                            bracket.best().response().compliances(),
                            bracket.goal().worstCase()),
                    bracket.lower().value());
        } else if (bracket.closed()) {
            status = Status.OPTIMAL;
            message = "";
        } else if (progress.stalled()) {
            status = Status.STALLED;
            message = "the gap no longer falls. Raise solver.tolerance"
                    + (position.krylovIterations > 0 ? ", or set solver.linear=direct" : " or design.bounds.min");
        }
        return new Outcome(
                status,
                message,
                bracket.best(),
                bracket.lower(),
                bracket.infeasible() ? OptionalDouble.empty() : bracket.gap(),
                iteration,
                position.krylovIterations,
                condensed.solver().name(),
                bracket.infeasible()
                        ? Map.of("complianceLowerBound", bracket.lower().value())
                        : Map.of(),
                List.of());
    }

    private String job(String phase) {
        return "iteration " + iteration + ": " + phase;
    }
}

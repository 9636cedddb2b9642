package org.freematerial.method.interior;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.Steps;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.method.Assessment;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Method;
import org.freematerial.method.Outcome;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Stopwatch.Phase;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual method of Weldeyesus (2014, chapter 5), with Mehrotra's predictor and corrector. An iteration is
 * four jobs on the shards around one factorization on the driver. It stops on the proven gap, never on mu.
 */
public final class InteriorPoint implements Method {

    /** A corrector that allows less is found again without the predictor. */
    private static final double SHORT_STEP = 0.1;

    /** The gap is a little less than the complementarity, so the bounds are first tried at this many tolerances. */
    private static final double WORTH_PROVING = 3;

    /** Below this relative complementarity, an estimate under the proven bound is blamed on the linear solver. */
    private static final double SETTLED = 0.1;

    /** The error in energy of a nested solve, over the relative complementarity, which counts as no more than this too. */
    private static final double SOLVE_SHARE = 0.01;

    /** No target is below this share of the complementarity that the tolerance needs: going further is wasted. */
    private static final double SHARE_OF_TOLERANCE = 0.3;

    /** Nor below this share of the estimated gap, which must keep up. */
    private static final double SHARE_OF_GAP = 0.1;

    private final Setup setup;
    private final boolean relaxation;
    private final boolean strained;
    private final Domain domain;
    private final Stopwatch stopwatch;
    private final NewtonMatrix<?> matrix;
    private final Variant variant;
    private final StepRule formulation;

    private final Bracket bracket;
    private final StepHistory progress = new StepHistory();
    private final Inexactness inexactness;

    private @Nullable Position present;

    /** That of the last assessment, if a step may follow. */
    private @Nullable NewtonSystem linearized;

    private long krylovAssessed;

    private InteriorPoint(Setup setup, NewtonMatrix<?> matrix, boolean relaxation) {
        this.setup = setup;
        this.relaxation = relaxation;
        domain = setup.domain();
        strained = domain.structure().isStrained();
        stopwatch = setup.stopwatch();
        variant = setup.problem().solver().variant();
        formulation = StepRule.of(variant);
        this.matrix = matrix;
        bracket = new Bracket(setup);
        inexactness = new Inexactness(domain.structure().mesh(), matrix.inexactness() * formulation.strictness());
    }

    /**
     * Runs the method as a phase of a loop.
     *
     * @param relaxation whether the problem is only that of a later phase, which has limits or rules that these designs miss
     */
    public static Outcome solve(Loop loop, Setup setup, NewtonMatrix<?> matrix, boolean relaxation) {
        InteriorPoint method = new InteriorPoint(setup, matrix, relaxation);
        try {
            return method.outcome(loop.run(
                    Loop.CONVEX,
                    method,
                    loop.iteration() + setup.problem().solver().maxIterations()));
        } finally {
            matrix.sparse().release();
            if (method.present != null) {
                method.present.releaseSpent();
                method.present.shards.release();
            }
        }
    }

    @Override
    public void start(Optional<Checkpoints.Saved> saved) {
        present = new Position(setup, formulation, saved);
        saved.map(Checkpoints.Saved::driverState).ifPresent(state -> {
            bracket.restore(state);
            progress.restore(state);
            inexactness.restore(state);
            krylovAssessed = position().krylovIterations;
        });
    }

    private Position position() {
        return Objects.requireNonNull(present);
    }

    /** The figures keep the units of the problem's objective, also after its limit has proven infeasible. */
    @Override
    public Assessment assess(String job, boolean last) {
        Position position = position();
        boolean ending = last || progress.stalled();
        double upper = ending || relativeComplementarity() <= WORTH_PROVING * bracket.tolerance()
                ? tighten(job, ending)
                : Double.NaN;
        inexactness.learn((upper - estimate()) / Math.abs(estimate()) / relativeComplementarity());
        linearized = ending || bracket.closed() ? null : linearize(job);
        long krylovIterations = position.krylovIterations - krylovAssessed;
        krylovAssessed = position.krylovIterations;
        boolean infeasible = bracket.infeasible();
        return new Assessment(
                infeasible ? position.volume / setup.fullVolume() : estimate(),
                infeasible || relaxation ? Double.NaN : upper,
                Assessment.NO_LIMITS,
                infeasible
                        ? bracket.budget(0) / setup.fullVolume()
                        : bracket.lower().value(),
                relativeComplementarity(),
                krylovIterations,
                linearized == null ? Optional.of(status()) : Optional.empty());
    }

    private Status status() {
        if (bracket.infeasible()) {
            return Status.INFEASIBLE;
        } else if (bracket.closed()) {
            return Status.OPTIMAL;
        }
        return progress.stalled() ? Status.STALLED : Status.ITERATION_LIMIT;
    }

    /** The {@link Bracket} has the best design already, with its displacements, which spares a copy of every tensor. */
    @Override
    public double[] design() {
        return new double[0];
    }

    @Override
    public double step(String job) {
        NewtonSystem newton = Objects.requireNonNull(linearized);
        linearized = null;
        if (step(job, newton)) {
            return Math.max(Double.MIN_NORMAL, progress.lastStep());
        }
        progress.giveUp();
        tighten(job, true);
        return 0;
    }

    private NewtonSystem linearize(String job) {
        Position position = position();
        NewtonSystem newton = new NewtonSystem(setup, matrix, position);
        newton.linearize(job + ": linearize", position.shards);
        position.releaseSpent();
        position.volume = newton.volume();
        position.compliance = newton.balance();
        stopwatch.run(Phase.CERTIFICATE, () -> bracket.raise(position, newton.rates()));
        return newton;
    }

    /** Chooses a target, steps towards it and moves; false when rounding allows no step. */
    private boolean step(String job, NewtonSystem newton) {
        Position position = position();
        try {
            stopwatch.run(Phase.FACTOR, newton::factor);
        } catch (NotPositiveDefiniteException rounding) {
            return false;
        }
        // Only an error in equilibrium brings the estimate below the proven bound, and early on that error is the
        // step's own.
        if (bracket.goal() instanceof Goal.MinCompliance
                && estimatedGap() == 0
                && relativeComplementarity() < SETTLED) {
            inexactness.tighten();
        }
        double budget = bracket.budget(position.complementarity / Math.abs(work()));
        Stepper stepper = new Stepper(
                setup,
                position,
                newton,
                job,
                budget,
                inexactness.share(),
                variant.barrier() == Variant.Barrier.MEHROTRA ? formulation.outliers() : 0);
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
        if (!Double.isFinite(step.total().change(steps))) {
            step.corrections().release();
            return false;
        }
        if (variant.lineSearch()) {
            steps = new LineSearch(domain, position, newton, step.direction(), step.corrections())
                    .shorten(job + ": line search", steps);
        }
        double gap = estimatedGap();
        position.advance(job + ": step", step, steps);
        double accuracy = SOLVE_SHARE * Math.min(SOLVE_SHARE, relativeComplementarity());
        stopwatch.run(Phase.SOLVE, () -> formulation.settle(position, bracket, setup, job, accuracy));

        progress.record(steps.shorter(), target, Math.max(gap, relativeComplementarity()), stepper.converged());
        return true;
    }

    private Steps steps(Stepper.Step step) {
        return formulation.steps(step.total().stepsToBoundary(formulation.fractionToBoundary()));
    }

    /** The complementarity to aim at. It waits for solves that fall short and for a gap that lags, and spares effort at the end. */
    private double target(Stepper stepper) {
        double now = position().complementarity;
        double chosen = BarrierRule.of(variant).target(now, progress.lastTarget(), stepper::predict);
        double needed = SHARE_OF_TOLERANCE * now * Math.min(1, bracket.tolerance() / relativeComplementarity());
        needed = Math.max(needed, now * Math.min(1, SHARE_OF_GAP * estimatedGap() / relativeComplementarity()));
        return stepper.converged() && progress.lastSolveConverged() ? Math.max(chosen, needed) : now;
    }

    /** The objective of the position, if it were in equilibrium. */
    private double estimate() {
        return bracket.goal() instanceof Goal.MinVolume
                ? position().volume / setup.fullVolume()
                : position().compliance;
    }

    private double estimatedGap() {
        double lower = bracket.lower().value();
        return Math.max(0, (estimate() - lower) / Math.abs(strained ? estimate() : lower));
    }

    /** The size of the compliance. Initial strains do work without any load. */
    private double work() {
        return strained
                ? position().compliance
                : CaseVectors.dot(
                        position().multipliers.weights(),
                        domain.vectors().dots(domain.loads(), position().displacements));
    }

    private double relativeComplementarity() {
        return position().complementarity
                / (bracket.goal() instanceof Goal.MinVolume
                        ? position().multipliers.price() * position().volume
                        : Math.abs(work()));
    }

    private double tighten(String job, boolean force) {
        return stopwatch.time(Phase.CERTIFICATE, () -> bracket.tighten(position(), job, force));
    }

    @Override
    public void save(Checkpoints checkpoints, int iteration) {
        Map<String, double[]> state = new HashMap<>(bracket.save());
        state.putAll(progress.save());
        state.putAll(inexactness.save());
        position().save(checkpoints, iteration, state);
    }

    private Outcome outcome(Loop.Ending ending) {
        Status status = status();
        String message = "the gap is above the tolerance after " + ending.iteration()
                + " iterations. Raise solver.maxIterations";
        if (bracket.infeasible()) {

            message = String.format(
                    Locale.ROOT,
                    "no design meets the compliance limit: the stiffest one found has %.7g, and none is below %.7g."
                            + " Raise optimize.complianceLimit or design.bounds.max",
                    domain.combine(
                            bracket.best().response().compliances(),
                            bracket.goal().worstCase()),
                    bracket.lower().value());
        } else if (bracket.closed()) {

            message = "";
        } else if (progress.stalled()) {

            message = "the gap no longer falls. Raise solver.tolerance"
                    + (position().krylovIterations > 0 ? ", or set solver.linear=direct" : " or design.bounds.min");
        }
        return new Outcome(
                status,
                message,
                bracket.best(),
                bracket.lower(),
                bracket.infeasible() ? OptionalDouble.empty() : bracket.gap(),
                ending.iteration(),
                position().krylovIterations,
                matrix.solverName(),
                bracket.infeasible()
                        ? Map.of("complianceLowerBound", bracket.lower().value())
                        : Map.of(),
                List.of());
    }
}

package org.freematerial.method.interior;

import org.freematerial.design.cell.StepSummary;
import org.freematerial.engine.Shards;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch.Phase;
import org.jspecify.annotations.Nullable;

/** The solves and jobs of one step, from a factored Newton system. */
final class Stepper {

    private final Setup setup;
    private final Position position;
    private final NewtonSystem newton;
    private final String job;
    private final double budget;
    private final double errorLimit;
    private final double outliers;

    private @Nullable Shards<Prediction> predictions;
    private StepSummary predictor = StepSummary.NONE;
    private StepSummary total = StepSummary.NONE;
    private boolean converged = true;

    /** A direction, with its steps in the cells and what they add up to. */
    record Step(NewtonSystem.Direction direction, Shards<Correction> corrections, StepSummary total) {}

    /** The error in equilibrium that a solve may leave is given as a share of the complementarity. */
    Stepper(
            Setup setup,
            Position position,
            NewtonSystem newton,
            String job,
            double budget,
            double inexactness,
            double outliers) {
        this.outliers = outliers;
        this.setup = setup;
        this.position = position;
        this.newton = newton;
        this.job = job;
        this.budget = budget;
        errorLimit = inexactness * position.complementarity;
    }

    /** Whether every solve so far was as accurate as asked. */
    boolean converged() {
        return converged;
    }

    /** Aims at no complementarity, keeps the second-order terms, and returns what the longest steps would reach. */
    double predict() {
        NewtonSystem.Direction direction = solve(0);
        Shards<Prediction> shards = position.shards.derive(direction.forShards(), Prediction::of);
        predictions = shards;
        predictor = position.multipliers.summary();
        shards.collect(job + ": predictor", true, (shard, unused) -> shard.reply(), (reply, index) -> {
            newton.add(reply, index);
            predictor = predictor.plus(reply.summary());
        });
        newton.anticipate(direction);
        return position.complementarity + predictor.change(predictor.stepsToBoundary(1));
    }

    boolean predicted() {
        return predictions != null;
    }

    /** Lets the next step do without the second-order terms. */
    void forgetPrediction() {
        predictions = null;
        newton.forgetPrediction();
    }

    /** The step towards a complementarity, with the second-order terms if there was a predictor. */
    Step correct(double complementarity) {
        NewtonSystem.Direction direction = solve(complementarity / position.order);
        Shards<Prediction> before = predictions;
        Shards<Correction> corrections = before == null
                ? position.shards.derive(
                        direction.forShards(),
                        (iterate, to) -> Correction.of(Prediction.skipped(iterate, to.point()), to))
                : before.derive(direction.forShards(), Correction::of);
        total = position.multipliers.summary();
        corrections.collect(
                job + ": corrector",
                true,
                (shard, unused) -> shard.summary(),
                (reply, index) -> total = total.plus(reply));
        if (before != null) {
            before.release();
        }
        return new Step(direction, corrections, total);
    }

    private NewtonSystem.Direction solve(double target) {
        NewtonSystem.Direction direction =
                setup.stopwatch().time(Phase.SOLVE, () -> newton.solve(target, budget, errorLimit, outliers));
        position.krylovIterations += direction.outcome().iterations();
        converged &= direction.outcome().converged();
        return direction;
    }
}

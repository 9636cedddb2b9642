package org.freematerial;

import java.util.OptionalDouble;
import org.freematerial.method.Iteration;

/** One iteration of an optimization: a row of history.csv. */
public final class Step {
    private final Iteration iteration;
    private final double tolerance;

    Step(Iteration iteration, double tolerance) {
        this.iteration = iteration;
        this.tolerance = tolerance;
    }

    /** 0 for the start. */
    public int number() {
        return iteration.number();
    }

    /** An estimate of the objective. It is no bound, since equilibrium holds only in the limit. */
    public double estimate() {
        return iteration.estimate();
    }

    /** What no admissible design can beat. */
    public OptionalDouble lowerBound() {
        return ifFinite(iteration.lowerBound());
    }

    /** The objective of this iteration's design, where an accurate solve was thought worth its time. */
    public OptionalDouble upperBound() {
        return ifFinite(iteration.upperBound());
    }

    /** The proven relative gap, where both bounds are known. */
    public OptionalDouble gap() {
        return ifFinite((iteration.upperBound() - iteration.lowerBound()) / Math.abs(iteration.upperBound()));
    }

    /** Over the objective. On a healthy run it is close to the gap. */
    public double complementarity() {
        return iteration.complementarity();
    }

    /** The largest share by which a limit is missed, negative where all are met; empty in a phase without limits. */
    public OptionalDouble violation() {
        return ifFinite(iteration.violation());
    }

    /** The name of the run's phase, such as {@code convex} or {@code limits}. */
    public String phase() {
        return iteration.phase();
    }

    /** Of the step that led here; 1 is a full Newton step. */
    public double length() {
        return iteration.step();
    }

    public int krylovIterations() {
        return iteration.krylovIterations();
    }

    /** Since the optimization began. */
    public double seconds() {
        return iteration.seconds();
    }

    /** From 0 to 1: the share of the tolerance's digits that the run has gained. */
    public double share() {
        double digits = Math.log(gap().orElse(complementarity())) / Math.log(tolerance);
        return Double.isNaN(digits) ? 1 : Math.max(0, Math.min(1, digits));
    }

    static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}

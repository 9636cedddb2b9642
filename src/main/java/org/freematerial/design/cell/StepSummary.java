package org.freematerial.design.cell;

/**
 * What a direction (dX, dZ) does to some cones. After the steps a and b, their complementarity has changed by a
 * primalSlope + b dualSlope + a b curvature.
 *
 * @param primalRate 1 over the step at which X meets its boundary, or {@link #LEAST_RATE} if that is more
 */
public record StepSummary(double primalRate, double dualRate, double primalSlope, double dualSlope, double curvature) {
    /** No step is longer than 1, so a boundary well beyond that need not be found. */
    public static final double LEAST_RATE = 0.9;

    public static final StepSummary NONE = new StepSummary(LEAST_RATE, LEAST_RATE, 0, 0, 0);

    public StepSummary plus(StepSummary other) {
        return new StepSummary(
                Math.max(primalRate, other.primalRate),
                Math.max(dualRate, other.dualRate),
                primalSlope + other.primalSlope,
                dualSlope + other.dualSlope,
                curvature + other.curvature);
    }

    public double change(Steps steps) {
        return steps.primal() * primalSlope + steps.dual() * dualSlope + steps.primal() * steps.dual() * curvature;
    }

    /** The longest steps, up to 1, that go this fraction of the way to the nearest boundary. */
    public Steps stepsToBoundary(double fraction) {
        return new Steps(Math.min(1, fraction / primalRate), Math.min(1, fraction / dualRate));
    }
}

package org.freematerial.method;

/**
 * One row of the iteration log.
 *
 * @param number 0 for the start
 * @param estimate of the objective at this iterate; no bound, since equilibrium holds only in the limit
 * @param lowerBound the best that is proven so far
 * @param upperBound the objective of this iterate's design from an accurate solve, or NaN where that was not computed
 * @param complementarity relative to the objective; on a healthy run it is close to the gap
 * @param step the length of the step that led here
 * @param krylovIterations those spent on that step and on the upper bound
 * @param seconds since the run began
 * @param violation the largest share by which a limit is missed, negative where all are met; not finite where there is none
 * @param phase the name of the run's phase
 */
public record Iteration(
        int number,
        double estimate,
        double lowerBound,
        double upperBound,
        double complementarity,
        double step,
        int krylovIterations,
        double seconds,
        double violation,
        String phase) {

    /** A row of a problem without limits. */
    public Iteration(
            int number,
            double estimate,
            double lowerBound,
            double upperBound,
            double complementarity,
            double step,
            int krylovIterations,
            double seconds) {
        this(
                number,
                estimate,
                lowerBound,
                upperBound,
                complementarity,
                step,
                krylovIterations,
                seconds,
                Double.NaN,
                Loop.CONVEX);
    }

    static Iteration of(String phase, int number, Assessment now, double step, double seconds) {
        return new Iteration(
                number,
                now.estimate(),
                now.lowerBound(),
                now.feasible() ? now.objective() : Double.NaN,
                now.error(),
                step,
                (int) now.krylovIterations(),
                seconds,
                Double.isFinite(now.violation()) ? now.violation() : Double.NaN,
                phase);
    }
}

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
 */
public record Iteration(
        int number,
        double estimate,
        double lowerBound,
        double upperBound,
        double complementarity,
        double step,
        int krylovIterations,
        double seconds) {}

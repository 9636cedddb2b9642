package org.freematerial.solve.krylov;

import java.util.Arrays;

/**
 * The squared energy norm of the error that conjugate gradients have left. It is the sum of the gains of all steps to
 * come, and is estimated by those of the last fifth of the steps: the estimate is on the safe side whenever these at
 * least halved the error.
 */
final class ErrorEstimate {
    private static final int LEAST_WINDOW = 3;

    private double[] gains = new double[64];
    private int steps;

    /** Notes the gain of one more step. The result is infinite while there are too few. */
    double after(double gain) {
        if (steps == gains.length) {
            gains = Arrays.copyOf(gains, 2 * steps);
        }
        gains[steps++] = gain;
        int window = Math.max(LEAST_WINDOW, steps / 5);
        return steps < window
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(gains, steps - window, steps).sum();
    }
}

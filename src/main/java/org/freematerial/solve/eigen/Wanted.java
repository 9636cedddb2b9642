package org.freematerial.solve.eigen;

/**
 * Which modes to find, and how well.
 *
 * @param count at most this many of the lowest positive eigenvalues, each as often as it is repeated
 * @param ceiling eigenvalues above it are of no interest. Give one when there may be fewer positive eigenvalues than
 *     asked for, as in pure tension
 * @param tolerance on a mode's residual, which bounds the relative error of its eigenvalue. An eigenvalue that is apart
 *     from the others has about the square of that error
 */
public record Wanted(int count, double ceiling, double tolerance, int maxIterations) {
    public Wanted {
        if (count < 1 || !(ceiling > 0) || !(tolerance > 0) || maxIterations < 1) {
            throw new IllegalArgumentException("count, ceiling, tolerance and iterations must be positive");
        }
    }

    public static Wanted lowest(int count) {
        return new Wanted(count, Double.POSITIVE_INFINITY, 1e-6, 300);
    }

    public Wanted below(double newCeiling) {
        return new Wanted(count, newCeiling, tolerance, maxIterations);
    }

    public Wanted inSteps(int steps) {
        return new Wanted(count, ceiling, tolerance, steps);
    }

    public Wanted within(double newTolerance) {
        return new Wanted(count, ceiling, newTolerance, maxIterations);
    }
}

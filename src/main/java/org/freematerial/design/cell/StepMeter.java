package org.freematerial.design.cell;

import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;

/** Adds up the {@link StepSummary} of many cones, which are in the scaled space where X = Z = diag(lambda). */
public final class StepMeter {
    private final LargestEigenvalue largest = new LargestEigenvalue();
    private final double[] work = new double[36];

    private double primalRate = StepSummary.LEAST_RATE;
    private double dualRate = StepSummary.LEAST_RATE;
    private double primalSlope;
    private double dualSlope;
    private double curvature;

    void add(int n, double[] lambda, int at, double[] step, int primalAt, int dualAt) {
        for (int i = 0; i < n; i++) {
            primalSlope += lambda[at + i] * step[primalAt + i * (n + 1)];
            dualSlope += lambda[at + i] * step[dualAt + i * (n + 1)];
        }
        curvature += Products.dot(n * n, step, primalAt, step, dualAt);
        primalRate = rate(n, lambda, at, step, primalAt, primalRate);
        dualRate = rate(n, lambda, at, step, dualAt, dualRate);
    }

    /** The least r, not below the one known, with r diag(lambda) + change semidefinite. Few cones raise it. */
    private double rate(int n, double[] lambda, int at, double[] change, int changeAt, double known) {
        if (n == 1) {
            return known * lambda[at] + change[changeAt] >= 0 ? known : -change[changeAt] / lambda[at];
        }
        System.arraycopy(change, changeAt, work, 0, n * n);
        for (int i = 0; i < n; i++) {
            work[i * (n + 1)] += known * lambda[at + i];
        }
        if (Square.cholesky(n, work, 0)) {
            return known;
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                work[i * n + j] = -change[changeAt + i * n + j] / Math.sqrt(lambda[at + i] * lambda[at + j]);
            }
        }
        return Math.max(known, largest.of(n, work, 0));
    }

    public StepSummary summary() {
        return new StepSummary(primalRate, dualRate, primalSlope, dualSlope, curvature);
    }

    /** Starts anew. */
    public void clear() {
        primalRate = StepSummary.LEAST_RATE;
        dualRate = StepSummary.LEAST_RATE;
        primalSlope = 0;
        dualSlope = 0;
        curvature = 0;
    }
}

package org.freematerial.linalg;

import java.util.Arrays;

/**
 * Threaded arithmetic on vectors of one length. Longer arrays may be passed, and keep their tails. Sums do not depend
 * on the number of threads.
 */
public record Vectors(int length, Workers workers) implements Space<double[]> {
    private static final int GRAIN = 1 << 15;

    @Override
    public double[] create() {
        return new double[length];
    }

    @Override
    public void clear(double[] x) {
        forRanges((from, to) -> Arrays.fill(x, from, to, 0));
    }

    @Override
    public void scale(double a, double[] x, double[] y) {
        forRanges((from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = a * x[i];
            }
        });
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y) {
        forRanges((from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = a * x[i] + b * y[i];
            }
        });
    }

    @Override
    public double dot(double[] x, double[] y) {
        return workers.sum(length, GRAIN, (from, to) -> {
            // Two sums halve the wait for each addition.
            double even = 0;
            double odd = 0;
            int i = from;
            for (; i + 1 < to; i += 2) {
                even += x[i] * y[i];
                odd += x[i + 1] * y[i + 1];
            }
            return even + odd + (i < to ? x[i] * y[i] : 0);
        });
    }

    /** Runs a loop of the caller's over all entries, to fuse several updates into one pass. */
    public void forRanges(Workers.RangeTask task) {
        workers.forRanges(length, GRAIN, task);
    }
}

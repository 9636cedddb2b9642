package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

/**
 * The loops for blocks of 6 by 6, unrolled: shells, aggregates of a solid, and two load cases in a solid. First and last
 * entries are read first, which spares the others their bounds checks.
 */
final class Kernel6 extends BlockKernel {
    Kernel6(BlockMatrix matrix) {
        super(matrix);
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0;
        for (int k = from; k < to; k++) {
            int p = 36 * k;
            int c = 6 * columns[k];
            double x0 = x[c], x5 = x[c + 5], x1 = x[c + 1], x2 = x[c + 2], x3 = x[c + 3], x4 = x[c + 4];
            s0 += dot(p, 1, x0, x1, x2, x3, x4, x5);
            s5 += dot(p + 30, 1, x0, x1, x2, x3, x4, x5);
            s1 += dot(p + 6, 1, x0, x1, x2, x3, x4, x5);
            s2 += dot(p + 12, 1, x0, x1, x2, x3, x4, x5);
            s3 += dot(p + 18, 1, x0, x1, x2, x3, x4, x5);
            s4 += dot(p + 24, 1, x0, x1, x2, x3, x4, x5);
        }
        y[at] += s0;
        y[at + 1] += s1;
        y[at + 2] += s2;
        y[at + 3] += s3;
        y[at + 4] += s4;
        y[at + 5] += s5;
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        double x0 = x[at], x5 = x[at + 5], x1 = x[at + 1], x2 = x[at + 2], x3 = x[at + 3], x4 = x[at + 4];
        for (int k = from; k < to; k++) {
            int p = 36 * k;
            int c = 6 * columns[k];
            y[c] += dot(p, 6, x0, x1, x2, x3, x4, x5);
            y[c + 5] += dot(p + 5, 6, x0, x1, x2, x3, x4, x5);
            y[c + 1] += dot(p + 1, 6, x0, x1, x2, x3, x4, x5);
            y[c + 2] += dot(p + 2, 6, x0, x1, x2, x3, x4, x5);
            y[c + 3] += dot(p + 3, 6, x0, x1, x2, x3, x4, x5);
            y[c + 4] += dot(p + 4, 6, x0, x1, x2, x3, x4, x5);
        }
    }

    /** A row or a column of a block, times a vector. */
    private double dot(int p, int step, double x0, double x1, double x2, double x3, double x4, double x5) {
        double sum = fma(values[p], x0, values[p + 5 * step] * x5);
        sum = fma(values[p + 2 * step], x2, fma(values[p + step], x1, sum));
        return fma(values[p + 4 * step], x4, fma(values[p + 3 * step], x3, sum));
    }
}

package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

/** The loops for blocks of 2 by 2, unrolled: one load case in a plane. */
final class Kernel2 extends BlockKernel {
    Kernel2(BlockMatrix matrix) {
        super(matrix);
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        double s0 = 0;
        double s1 = 0;
        for (int k = from; k < to; k++) {
            int p = 4 * k;
            int c = 2 * columns[k];
            double x0 = x[c];
            double x1 = x[c + 1];
            s0 += fma(values[p + 1], x1, values[p] * x0);
            s1 += fma(values[p + 3], x1, values[p + 2] * x0);
        }
        y[at] += s0;
        y[at + 1] += s1;
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        double x0 = x[at];
        double x1 = x[at + 1];
        for (int k = from; k < to; k++) {
            int p = 4 * k;
            int c = 2 * columns[k];
            y[c] = fma(values[p + 2], x1, fma(values[p], x0, y[c]));
            y[c + 1] = fma(values[p + 3], x1, fma(values[p + 1], x0, y[c + 1]));
        }
    }

    @Override
    void multiply(int firstRow, int endRow, double[] x, double[] y) {
        for (int row = firstRow; row < endRow; row++) {
            int diagonal = rowStart[row + 1] - 1;
            double r0 = x[2 * row];
            double r1 = x[2 * row + 1];
            double s0 = 0;
            double s1 = 0;
            for (int k = rowStart[row]; k != diagonal; k++) {
                int p = 4 * k;
                int c = 2 * columns[k];
                double a00 = values[p], a11 = values[p + 3], a01 = values[p + 1], a10 = values[p + 2];
                double x0 = x[c], x1 = x[c + 1], y0 = y[c], y1 = y[c + 1];
                s0 = fma(a01, x1, fma(a00, x0, s0));
                s1 = fma(a11, x1, fma(a10, x0, s1));
                y[c] = fma(a10, r1, fma(a00, r0, y0));
                y[c + 1] = fma(a11, r1, fma(a01, r0, y1));
            }
            int p = 4 * diagonal;
            y[2 * row] += fma(values[p + 1], r1, fma(values[p], r0, s0));
            y[2 * row + 1] += fma(values[p + 3], r1, fma(values[p + 2], r0, s1));
        }
    }
}

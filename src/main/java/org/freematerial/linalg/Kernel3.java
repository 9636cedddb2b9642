package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

/** The loops for blocks of 3 by 3, unrolled: one load case in a solid. */
final class Kernel3 extends BlockKernel {
    Kernel3(BlockMatrix matrix) {
        super(matrix);
    }

    /** Nine sums, so that none waits for another. The first and last entries come first, which spares the others their bounds checks. */
    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        for (int k = from; k < to; k++) {
            int p = 9 * k, c = 3 * columns[k];
            double x0 = x[c], x2 = x[c + 2], x1 = x[c + 1];
            s00 = fma(values[p], x0, s00);
            s22 = fma(values[p + 8], x2, s22);
            s01 = fma(values[p + 1], x1, s01);
            s02 = fma(values[p + 2], x2, s02);
            s10 = fma(values[p + 3], x0, s10);
            s11 = fma(values[p + 4], x1, s11);
            s12 = fma(values[p + 5], x2, s12);
            s20 = fma(values[p + 6], x0, s20);
            s21 = fma(values[p + 7], x1, s21);
        }
        y[at] += s00 + s01 + s02;
        y[at + 1] += s10 + s11 + s12;
        y[at + 2] += s20 + s21 + s22;
    }

    /** The nearest column comes first, since the next row of a backward sweep waits for it. */
    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        double x0 = x[at], x1 = x[at + 1], x2 = x[at + 2];
        for (int k = to - 1; k >= from; k--) {
            int p = 9 * k, c = 3 * columns[k];
            y[c + 2] = fma(values[p + 8], x2, fma(values[p + 5], x1, fma(values[p + 2], x0, y[c + 2])));
            y[c] = fma(values[p + 6], x2, fma(values[p + 3], x1, fma(values[p], x0, y[c])));
            y[c + 1] = fma(values[p + 7], x2, fma(values[p + 4], x1, fma(values[p + 1], x0, y[c + 1])));
        }
    }

    @Override
    void multiply(int firstRow, int endRow, double[] x, double[] y) {
        for (int row = firstRow; row < endRow; row++) {
            int diagonal = rowStart[row + 1] - 1;
            double r0 = x[3 * row];
            double r1 = x[3 * row + 1];
            double r2 = x[3 * row + 2];
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int k = rowStart[row]; k < diagonal; k++) {
                int p = 9 * k;
                int c = 3 * columns[k];
                double a00 = values[p];
                double a22 = values[p + 8];
                double a01 = values[p + 1];
                double a02 = values[p + 2];
                double a10 = values[p + 3];
                double a11 = values[p + 4];
                double a12 = values[p + 5];
                double a20 = values[p + 6];
                double a21 = values[p + 7];
                double x0 = x[c];
                double x2 = x[c + 2];
                double x1 = x[c + 1];
                s0 += fma(a02, x2, fma(a01, x1, a00 * x0));
                s1 += fma(a12, x2, fma(a11, x1, a10 * x0));
                s2 += fma(a22, x2, fma(a21, x1, a20 * x0));
                double y0 = y[c];
                double y2 = y[c + 2];
                double y1 = y[c + 1];
                y[c] = fma(a20, r2, fma(a10, r1, fma(a00, r0, y0)));
                y[c + 2] = fma(a22, r2, fma(a12, r1, fma(a02, r0, y2)));
                y[c + 1] = fma(a21, r2, fma(a11, r1, fma(a01, r0, y1)));
            }
            int p = 9 * diagonal;
            y[3 * row] += s0 + values[p] * r0 + values[p + 1] * r1 + values[p + 2] * r2;
            y[3 * row + 1] += s1 + values[p + 3] * r0 + values[p + 4] * r1 + values[p + 5] * r2;
            y[3 * row + 2] += s2 + values[p + 6] * r0 + values[p + 7] * r1 + values[p + 8] * r2;
        }
    }
}

package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

/** The loops for blocks that consist of 3 by 3 tiles, as several load cases make them in solids and shells. */
final class TiledKernel extends BlockKernel {
    TiledKernel(BlockMatrix matrix) {
        super(matrix);
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        int n = size;
        for (int k = from; k < to; k++) {
            int column = n * columns[k];
            for (int i = 0; i < n; i += 3) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                for (int c = column, p = (k * n + i) * n; c != column + n; c += 3, p += 3) {
                    int q = p + n;
                    int r = q + n;
                    s0 += fma(values[p + 1], x[c + 1], fma(values[p + 2], x[c + 2], values[p] * x[c]));
                    s1 += fma(values[q + 1], x[c + 1], fma(values[q + 2], x[c + 2], values[q] * x[c]));
                    s2 += fma(values[r + 1], x[c + 1], fma(values[r + 2], x[c + 2], values[r] * x[c]));
                }
                y[at + i] += s0;
                y[at + i + 1] += s1;
                y[at + i + 2] += s2;
            }
        }
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        int n = size;
        for (int k = from; k < to; k++) {
            int column = n * columns[k];
            for (int i = 0; i < n; i += 3) {
                double x0 = x[at + i];
                double x1 = x[at + i + 1];
                double x2 = x[at + i + 2];
                for (int c = column, p = (k * n + i) * n; c != column + n; c += 3, p += 3) {
                    int q = p + n;
                    int r = q + n;
                    y[c] = fma(values[r], x2, fma(values[q], x1, fma(values[p], x0, y[c])));
                    y[c + 2] = fma(values[r + 2], x2, fma(values[q + 2], x1, fma(values[p + 2], x0, y[c + 2])));
                    y[c + 1] = fma(values[r + 1], x2, fma(values[q + 1], x1, fma(values[p + 1], x0, y[c + 1])));
                }
            }
        }
    }
}

package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

/** The loops for blocks of any size, as many load cases make them. Four rows of a block share each load of a vector. */
final class WideKernel extends BlockKernel {
    WideKernel(BlockMatrix matrix) {
        super(matrix);
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        int n = size;
        for (int k = from; k < to; k++) {
            int c = n * columns[k];
            int i = 0;
            for (; i + 4 <= n; i += 4) {
                int p = (k * n + i) * n;
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int j = 0; j < n; j++) {
                    double factor = x[c + j];
                    s0 = fma(values[p + j], factor, s0);
                    s1 = fma(values[p + n + j], factor, s1);
                    s2 = fma(values[p + 2 * n + j], factor, s2);
                    s3 = fma(values[p + 3 * n + j], factor, s3);
                }
                y[at + i] += s0;
                y[at + i + 1] += s1;
                y[at + i + 2] += s2;
                y[at + i + 3] += s3;
            }
            for (; i < n; i++) {
                int p = (k * n + i) * n;
                double sum = 0;
                for (int j = 0; j < n; j++) {
                    sum += values[p + j] * x[c + j];
                }
                y[at + i] += sum;
            }
        }
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        int n = size;
        for (int k = from; k < to; k++) {
            int c = n * columns[k];
            int i = 0;
            for (; i + 4 <= n; i += 4) {
                int p = (k * n + i) * n;
                double x0 = x[at + i];
                double x1 = x[at + i + 1];
                double x2 = x[at + i + 2];
                double x3 = x[at + i + 3];
                for (int j = 0; j < n; j++) {
                    y[c + j] = fma(
                            values[p + 3 * n + j],
                            x3,
                            fma(
                                    values[p + 2 * n + j],
                                    x2,
                                    fma(values[p + n + j], x1, fma(values[p + j], x0, y[c + j]))));
                }
            }
            for (; i < n; i++) {
                int p = (k * n + i) * n;
                double factor = x[at + i];
                for (int j = 0; j < n; j++) {
                    y[c + j] = fma(values[p + j], factor, y[c + j]);
                }
            }
        }
    }
}

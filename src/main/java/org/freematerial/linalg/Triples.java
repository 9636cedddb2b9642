package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

import org.freematerial.linalg.small.VectorApi;

/**
 * {@link BlockKernel#gather} and {@link BlockKernel#scatter} for blocks of 3 by 3, in their scalar form. The vector form
 * rounds alike.
 */
class Triples {
    static Triples fastest() {
        return Fastest.FORM;
    }

    private static final class Fastest {
        static final Triples FORM = VectorApi.form(Triples.class).orElseGet(Triples::new);
    }

    void gather(int[] columns, double[] values, int from, int to, double[] x, double[] y, int at) {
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

    /** For blocks off the diagonal. */
    void scatter(int[] columns, double[] values, int from, int to, double[] x, int at, double[] y) {
        double x0 = x[at], x1 = x[at + 1], x2 = x[at + 2];
        for (int k = from; k < to; k++) {
            int p = 9 * k, c = 3 * columns[k];
            y[c + 2] = fma(values[p + 8], x2, fma(values[p + 5], x1, fma(values[p + 2], x0, y[c + 2])));
            y[c] = fma(values[p + 6], x2, fma(values[p + 3], x1, fma(values[p], x0, y[c])));
            y[c + 1] = fma(values[p + 7], x2, fma(values[p + 4], x1, fma(values[p + 1], x0, y[c + 1])));
        }
    }
}

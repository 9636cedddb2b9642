package org.freematerial.linalg.small;

import static org.freematerial.linalg.small.Fused.fma;

/** The products of {@link Lanes} for one plain matrix at a time, each an array and an offset. */
public final class Products {
    private Products() {}

    /** C = A B. */
    public static void ab(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        Lanes.ONE.ab(m, n, k, a, aAt, b, bAt, c, cAt);
    }

    /** C = A B'. */
    public static void abt(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        Lanes.ONE.abt(m, n, k, a, aAt, b, bAt, c, cAt);
    }

    /** C = A' B. */
    public static void atb(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        Lanes.ONE.atb(m, n, k, a, aAt, b, bAt, c, cAt);
    }

    /** C += scale A B. */
    public static void addAb(
            int m, int n, int k, double scale, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        Lanes.ONE.addAb(m, n, k, scale, a, aAt, b, bAt, c, cAt);
    }

    /** C += scale A B'. */
    public static void addAbt(
            int m, int n, int k, double scale, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        Lanes.ONE.addAbt(m, n, k, scale, a, aAt, b, bAt, c, cAt);
    }

    /** Most lengths are multiples of 3, and too short for the loops that the compiler unrolls. */
    public static double dot(int k, double[] a, int aAt, double[] b, int bAt) {
        double sum = 0;
        int p = aAt;
        int q = bAt;
        for (int end = aAt + k - k % 3; p != end; p += 3, q += 3) {
            sum += fma(a[p + 1], b[q + 1], fma(a[p + 2], b[q + 2], a[p] * b[q]));
        }
        for (int end = aAt + k; p != end; p++, q++) {
            sum = fma(a[p], b[q], sum);
        }
        return sum;
    }

    /** y += factor x. */
    public static void add(int k, double factor, double[] x, int xAt, double[] y, int yAt) {
        int p = xAt;
        int q = yAt;
        for (int end = xAt + k - k % 3; p != end; p += 3, q += 3) {
            y[q] = fma(factor, x[p], y[q]);
            y[q + 2] = fma(factor, x[p + 2], y[q + 2]);
            y[q + 1] = fma(factor, x[p + 1], y[q + 1]);
        }
        for (int end = xAt + k; p != end; p++, q++) {
            y[q] = fma(factor, x[p], y[q]);
        }
    }
}

package org.freematerial.linalg.small;

import static org.freematerial.linalg.small.Fused.fma;

/**
 * Products whose result C is m by n, over an inner dimension k. Each matrix is an array and an offset, and C overlaps
 * neither factor. The sums of a tile of C stay in registers.
 */
public final class Products {
    private Products() {}

    /** C = A B. */
    public static void ab(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        plain(m, n, k, a, aAt, k, 1, b, bAt, c, cAt, false, 1);
    }

    /** C = A B'. */
    public static void abt(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        transposed(m, n, k, a, aAt, b, bAt, c, cAt, false, 1);
    }

    /** C = A' B. */
    public static void atb(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        plain(m, n, k, a, aAt, 1, m, b, bAt, c, cAt, false, 1);
    }

    /** C += scale A B. */
    public static void addAb(
            int m, int n, int k, double scale, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        plain(m, n, k, a, aAt, k, 1, b, bAt, c, cAt, true, scale);
    }

    /** C += scale A B'. */
    public static void addAbt(
            int m, int n, int k, double scale, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        transposed(m, n, k, a, aAt, b, bAt, c, cAt, true, scale);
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

    private static void transposed(
            int m,
            int n,
            int k,
            double[] a,
            int aAt,
            double[] b,
            int bAt,
            double[] c,
            int cAt,
            boolean add,
            double scale) {
        if (m == 3 && n == 3 && k == 3) {
            Tiles.three(a, aAt, 3, 1, b, bAt, 3, 1, c, cAt, add, scale);
        } else if (m % 3 == 0 && n % 3 == 0) {
            Tiles.transposed3by3(m, n, k, a, aAt, b, bAt, c, cAt, add, scale);
        } else if (m % 2 == 0 && n % 3 == 0) {
            Tiles.transposed2by3(m, n, k, a, aAt, b, bAt, c, cAt, add, scale);
        } else if (m % 2 == 0 && n % 2 == 0) {
            Tiles.transposed2by2(m, n, k, a, aAt, b, bAt, c, cAt, add, scale);
        } else {
            Tiles.any(m, n, k, a, aAt, k, 1, b, bAt, k, 1, c, cAt, add, scale);
        }
    }

    private static void plain(
            int m,
            int n,
            int k,
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            double[] c,
            int cAt,
            boolean add,
            double scale) {
        if (m == 3 && n == 3 && k == 3) {
            Tiles.three(a, aAt, aRow, aStep, b, bAt, 1, 3, c, cAt, add, scale);
        } else if (m % 3 == 0 && n % 4 == 0) {
            Tiles.plain3by4(m, n, k, a, aAt, aRow, aStep, b, bAt, c, cAt, add, scale);
        } else if (m % 3 == 0 && n % 3 == 0) {
            Tiles.plain3by3(m, n, k, a, aAt, aRow, aStep, b, bAt, c, cAt, add, scale);
        } else if (m % 2 == 0 && n % 4 == 0) {
            Tiles.plain2by4(m, n, k, a, aAt, aRow, aStep, b, bAt, c, cAt, add, scale);
        } else {
            Tiles.any(m, n, k, a, aAt, aRow, aStep, b, bAt, 1, n, c, cAt, add, scale);
        }
    }
}

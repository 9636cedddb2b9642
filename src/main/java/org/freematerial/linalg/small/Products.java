package org.freematerial.linalg.small;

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

    public static double dot(int k, double[] a, int aAt, double[] b, int bAt) {
        double sum = 0;
        for (int l = 0; l < k; l++) {
            sum += a[aAt + l] * b[bAt + l];
        }
        return sum;
    }

private static void transposed(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, boolean add, double scale) {
if (m % 3 == 0 && n % 3 == 0) { Tiles.transposed3by3(m, n, k, a, aAt, b, bAt, c, cAt, add, scale); }
else if (m % 2 == 0 && n % 3 == 0) { Tiles.transposed2by3(m, n, k, a, aAt, b, bAt, c, cAt, add, scale); }
else { Tiles.any(m, n, k, a, aAt, k, 1, b, bAt, k, 1, c, cAt, add, scale); } }

private static void plain(int m, int n, int k, double[] a, int aAt, int aRow, int aStep, double[] b, int bAt, double[] c, int cAt, boolean add, double scale) {
if (m % 3 == 0 && n % 4 == 0) { Tiles.plain3by4(m, n, k, a, aAt, aRow, aStep, b, bAt, c, cAt, add, scale); }
else if (m % 3 == 0 && n % 3 == 0) { Tiles.plain3by3(m, n, k, a, aAt, aRow, aStep, b, bAt, c, cAt, add, scale); }
else { Tiles.any(m, n, k, a, aAt, aRow, aStep, b, bAt, 1, n, c, cAt, add, scale); } }
}

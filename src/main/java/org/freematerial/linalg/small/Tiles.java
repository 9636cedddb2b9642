package org.freematerial.linalg.small;

import static org.freematerial.linalg.small.Fused.fma;

/**
 * The loops of the {@link Products}, one for each shape of tile. They set C to the product, or add a multiple of it.
 * Where B is not transposed, entry (i, l) of A is at aAt + i aRow + l aStep.
 */
final class Tiles {
    private Tiles() {}

    /** A B', where 3 divides m and n. */
    static void transposed3by3(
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
        for (int i = 0; i < m; i += 3) {
            for (int j = 0; j < n; j += 3) {
                double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
                int p = aAt + i * k, q = bAt + j * k;
                for (int l = 0; l < k; l++) {
                    double a0 = a[p + l], a1 = a[p + k + l], a2 = a[p + 2 * k + l];
                    double b0 = b[q + l], b1 = b[q + k + l], b2 = b[q + 2 * k + l];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s02 = fma(a0, b2, s02);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                    s12 = fma(a1, b2, s12);
                    s20 = fma(a2, b0, s20);
                    s21 = fma(a2, b1, s21);
                    s22 = fma(a2, b2, s22);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00, s01, s02);
                store(c, at + n, add, scale, s10, s11, s12);
                store(c, at + 2 * n, add, scale, s20, s21, s22);
            }
        }
    }

    /** A B', where 2 divides m and 3 divides n. */
    static void transposed2by3(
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
        for (int i = 0; i < m; i += 2) {
            for (int j = 0; j < n; j += 3) {
                double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0;
                int p = aAt + i * k, q = bAt + j * k;
                for (int l = 0; l < k; l++) {
                    double a0 = a[p + l], a1 = a[p + k + l];
                    double b0 = b[q + l], b1 = b[q + k + l], b2 = b[q + 2 * k + l];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s02 = fma(a0, b2, s02);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                    s12 = fma(a1, b2, s12);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00, s01, s02);
                store(c, at + n, add, scale, s10, s11, s12);
            }
        }
    }

    /** A B', where 2 divides m and n. */
    static void transposed2by2(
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
        for (int i = 0; i < m; i += 2) {
            for (int j = 0; j < n; j += 2) {
                double s00 = 0, s01 = 0, s10 = 0, s11 = 0;
                int p = aAt + i * k, q = bAt + j * k;
                for (int l = 0; l < k; l++) {
                    double a0 = a[p + l], a1 = a[p + k + l];
                    double b0 = b[q + l], b1 = b[q + k + l];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00, s01);
                store(c, at + n, add, scale, s10, s11);
            }
        }
    }

    /** A B, where 3 divides m and n. */
    static void plain3by3(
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
        for (int i = 0; i < m; i += 3) {
            for (int j = 0; j < n; j += 3) {
                double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
                for (int l = k, p = aAt + i * aRow, q = bAt + j; l > 0; l--, p += aStep, q += n) {
                    double a0 = a[p], a1 = a[p + aRow], a2 = a[p + 2 * aRow];
                    double b0 = b[q], b2 = b[q + 2], b1 = b[q + 1];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s02 = fma(a0, b2, s02);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                    s12 = fma(a1, b2, s12);
                    s20 = fma(a2, b0, s20);
                    s21 = fma(a2, b1, s21);
                    s22 = fma(a2, b2, s22);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00, s01, s02);
                store(c, at + n, add, scale, s10, s11, s12);
                store(c, at + 2 * n, add, scale, s20, s21, s22);
            }
        }
    }

    /** A B, where 3 divides m and 4 divides n. */
    static void plain3by4(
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
        for (int i = 0; i < m; i += 3) {
            for (int j = 0; j < n; j += 4) {
                double s00 = 0,
                        s01 = 0,
                        s02 = 0,
                        s03 = 0,
                        s10 = 0,
                        s11 = 0,
                        s12 = 0,
                        s13 = 0,
                        s20 = 0,
                        s21 = 0,
                        s22 = 0,
                        s23 = 0;
                for (int l = k, p = aAt + i * aRow, q = bAt + j; l > 0; l--, p += aStep, q += n) {
                    double a0 = a[p], a1 = a[p + aRow], a2 = a[p + 2 * aRow];
                    double b0 = b[q], b3 = b[q + 3], b1 = b[q + 1], b2 = b[q + 2];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s02 = fma(a0, b2, s02);
                    s03 = fma(a0, b3, s03);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                    s12 = fma(a1, b2, s12);
                    s13 = fma(a1, b3, s13);
                    s20 = fma(a2, b0, s20);
                    s21 = fma(a2, b1, s21);
                    s22 = fma(a2, b2, s22);
                    s23 = fma(a2, b3, s23);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00, s01, s02, s03);
                store(c, at + n, add, scale, s10, s11, s12, s13);
                store(c, at + 2 * n, add, scale, s20, s21, s22, s23);
            }
        }
    }

    /** A B, where 2 divides m and 4 divides n. */
    static void plain2by4(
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
        for (int i = 0; i < m; i += 2) {
            for (int j = 0; j < n; j += 4) {
                double s00 = 0, s01 = 0, s02 = 0, s03 = 0, s10 = 0, s11 = 0, s12 = 0, s13 = 0;
                for (int l = k, p = aAt + i * aRow, q = bAt + j; l > 0; l--, p += aStep, q += n) {
                    double a0 = a[p], a1 = a[p + aRow];
                    double b0 = b[q], b3 = b[q + 3], b1 = b[q + 1], b2 = b[q + 2];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s02 = fma(a0, b2, s02);
                    s03 = fma(a0, b3, s03);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                    s12 = fma(a1, b2, s12);
                    s13 = fma(a1, b3, s13);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00, s01, s02, s03);
                store(c, at + n, add, scale, s10, s11, s12, s13);
            }
        }
    }

    /** Any product of 3 by 3 matrices, without a loop over the inner dimension. */
    static void three(
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bColumn,
            int bStep,
            double[] c,
            int cAt,
            boolean add,
            double scale) {
        int q = bAt + bStep, r = q + bStep;
        double b00 = b[bAt], b01 = b[bAt + bColumn], b02 = b[bAt + 2 * bColumn];
        double b10 = b[q], b11 = b[q + bColumn], b12 = b[q + 2 * bColumn];
        double b20 = b[r], b21 = b[r + bColumn], b22 = b[r + 2 * bColumn];
        for (int i = 0; i < 3; i++) {
            int p = aAt + i * aRow;
            double a0 = a[p], a1 = a[p + aStep], a2 = a[p + 2 * aStep];
            store(
                    c,
                    cAt + 3 * i,
                    add,
                    scale,
                    fma(a2, b20, fma(a1, b10, a0 * b00)),
                    fma(a2, b21, fma(a1, b11, a0 * b01)),
                    fma(a2, b22, fma(a1, b12, a0 * b02)));
        }
    }

    /** Any product, with entry (l, j) of B at bAt + j bColumn + l bStep. */
    static void any(
            int m,
            int n,
            int k,
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bColumn,
            int bStep,
            double[] c,
            int cAt,
            boolean add,
            double scale) {
        // The last row or column of an odd size is computed twice and stored once.
        for (int i = 0; i < m; i += 2) {
            int nextRow = i + 1 < m ? aRow : 0;
            for (int j = 0; j < n; j += 2) {
                int nextColumn = j + 1 < n ? bColumn : 0;
                double s00 = 0, s01 = 0, s10 = 0, s11 = 0;
                for (int l = k, p = aAt + i * aRow, q = bAt + j * bColumn; l > 0; l--, p += aStep, q += bStep) {
                    double a0 = a[p], a1 = a[p + nextRow], b0 = b[q], b1 = b[q + nextColumn];
                    s00 = fma(a0, b0, s00);
                    s01 = fma(a0, b1, s01);
                    s10 = fma(a1, b0, s10);
                    s11 = fma(a1, b1, s11);
                }
                int at = cAt + i * n + j;
                store(c, at, add, scale, s00);
                if (j + 1 < n) {
                    store(c, at + 1, add, scale, s01);
                }
                if (i + 1 < m) {
                    store(c, at + n, add, scale, s10);
                    if (j + 1 < n) {
                        store(c, at + n + 1, add, scale, s11);
                    }
                }
            }
        }
    }

    private static void store(
            double[] c, int at, boolean add, double scale, double s0, double s1, double s2, double s3) {
        store(c, at, add, scale, s0, s1, s2);
        store(c, at + 3, add, scale, s3);
    }

    private static void store(double[] c, int at, boolean add, double scale, double s0, double s1, double s2) {
        store(c, at, add, scale, s0);
        store(c, at + 1, add, scale, s1);
        store(c, at + 2, add, scale, s2);
    }

    private static void store(double[] c, int at, boolean add, double scale, double s0, double s1) {
        store(c, at, add, scale, s0);
        store(c, at + 1, add, scale, s1);
    }

    private static void store(double[] c, int at, boolean add, double scale, double sum) {
        c[at] = add ? fma(scale, sum, c[at]) : sum;
    }
}

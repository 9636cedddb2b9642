package org.freematerial.fem;

/** Small square matrices, full and by rows, for work that is done once and not for each element. */
final class Dense {
    private Dense() {}

    static int order(double[] matrix) {
        return (int) Math.round(Math.sqrt(matrix.length));
    }

    /** By Gauss-Jordan elimination with row exchanges. A singular matrix gives entries that are not finite. */
    static double[] inverse(double[] matrix) {
        int n = order(matrix);
        double[][] rows = new double[n][2 * n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix, i * n, rows[i], 0, n);
            rows[i][n + i] = 1;
        }
        for (int k = 0; k < n; k++) {
            int best = k;
            for (int i = k + 1; i < n; i++) {
                best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
            }
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            for (int i = 0; i < n; i++) {
                double factor = i == k ? 0 : rows[i][k] / pivot[k];
                for (int j = k; j < 2 * n; j++) {
                    rows[i][j] -= factor * pivot[j];
                }
            }
        }
        double[] inverse = new double[n * n];
        for (int k = 0; k < n * n; k++) {
            inverse[k] = rows[k / n][n + k % n] / rows[k / n][k / n];
        }
        return inverse;
    }

    static double[] times(double[] a, double[] b) {
        int n = order(a);
        double[] product = new double[n * n];
        for (int k = 0; k < n * n; k++) {
            for (int m = 0; m < n; m++) {
                product[k] += a[k / n * n + m] * b[m * n + k % n];
            }
        }
        return product;
    }

    static double[] transpose(double[] matrix) {
        int n = order(matrix);
        double[] transpose = new double[n * n];
        for (int k = 0; k < n * n; k++) {
            transpose[k] = matrix[k % n * n + k / n];
        }
        return transpose;
    }

    /** The rows and columns with these numbers. */
    static double[] part(double[] matrix, int... kept) {
        int n = order(matrix);
        double[] part = new double[kept.length * kept.length];
        for (int k = 0; k < part.length; k++) {
            part[k] = matrix[kept[k / kept.length] * n + kept[k % kept.length]];
        }
        return part;
    }

    /** The largest magnitude in an array of any length. */
    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}

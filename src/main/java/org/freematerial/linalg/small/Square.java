package org.freematerial.linalg.small;

/** Operations on one n by n matrix. */
public final class Square {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private Square() {}

    /** Sets A = value I. */
    public static void setIdentity(int n, double value, double[] a, int at) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[at + i * n + j] = i == j ? value : 0;
            }
        }
    }

    public static double trace(int n, double[] a, int at) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[at + i * (n + 1)];
        }
        return sum;
    }

    /** Overwrites the symmetric A with the lower triangular L of A = L L'; false if A is not positive definite. */
    public static boolean cholesky(int n, double[] a, int at) {
        return Lanes.ONE.cholesky(n, a, at) == 0;
    }

    /** Overwrites B with A^-1 B, by elimination with partial pivoting, which destroys A. Both start at 0. */
    public static void solve(int n, double[] a, double[] b) {
        for (int j = 0; j < n; j++) {
            int pivot = j;
            for (int i = j + 1; i < n; i++) {
                if (Math.abs(a[i * n + j]) > Math.abs(a[pivot * n + j])) {
                    pivot = i;
                }
            }
            double inverse = 1 / a[pivot * n + j];
            swapAndScale(n, a, j, pivot, inverse);
            swapAndScale(n, b, j, pivot, inverse);
            for (int i = 0; i < n; i++) {
                double factor = i == j ? 0 : a[i * n + j];
                for (int l = 0; l < n; l++) {
                    a[i * n + l] -= factor * a[j * n + l];
                    b[i * n + l] -= factor * b[j * n + l];
                }
            }
        }
    }

    private static void swapAndScale(int n, double[] a, int row, int pivot, double scale) {
        for (int l = 0; l < n; l++) {
            double value = a[pivot * n + l];
            a[pivot * n + l] = a[row * n + l];
            a[row * n + l] = scale * value;
        }
    }

    /** See {@link Lanes#orthogonalizeRows}. */
    public static void orthogonalizeRows(int n, double[] a, double[] singular, int singularAt) {
        Lanes.ONE.orthogonalizeRows(n, a, singular, singularAt);
    }

    /** The upper triangle of (A + A') / 2 by rows, off the diagonal times sqrt 2, so that inner products are kept. */
    public static void svec(int n, double[] a, int at, double[] vector, int vectorAt) {
        int next = vectorAt;
        for (int i = 0; i < n; i++) {
            vector[next++] = a[at + i * n + i];
            for (int j = i + 1; j < n; j++) {
                vector[next++] = ROOT_HALF * (a[at + i * n + j] + a[at + j * n + i]);
            }
        }
    }

    /** The inverse of {@link #svec}. */
    public static void smat(int n, double[] vector, int vectorAt, double[] a, int at) {
        int next = vectorAt;
        for (int i = 0; i < n; i++) {
            a[at + i * n + i] = vector[next++];
            for (int j = i + 1; j < n; j++) {
                a[at + i * n + j] = a[at + j * n + i] = ROOT_HALF * vector[next++];
            }
        }
    }

    /** The upper triangle of A by rows, times a factor. */
    public static void pack(int n, double factor, double[] a, int at, double[] upper, int upperAt) {
        int next = upperAt;
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                upper[next++] = factor * a[at + i * n + j];
            }
        }
    }

    /** The symmetric matrix of an upper triangle, times a factor. */
    public static void unpack(int n, double factor, double[] upper, int upperAt, double[] a, int at) {
        int next = upperAt;
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                a[at + i * n + j] = a[at + j * n + i] = factor * upper[next++];
            }
        }
    }
}

package org.freematerial.linalg.small;

/** Operations on one n by n matrix. */
public final class Square {
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final int MAX_SWEEPS = 40;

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
        for (int j = 0; j < n; j++) {
            int row = at + j * n;
            double pivot = a[row + j] - Products.dot(j, a, row, a, row);
            if (!(pivot > 0)) {
                return false;
            }
            double root = Math.sqrt(pivot);
            double inverse = 1 / root;
            a[row + j] = root;
            for (int i = j + 1; i < n; i++) {
                a[at + i * n + j] = (a[at + i * n + j] - Products.dot(j, a, at + i * n, a, row)) * inverse;
                a[row + i] = 0;
            }
        }
        return true;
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

    /**
     * The singular value decomposition A = U diag(s) V' by one-sided Jacobi rotations, which find small singular values
     * to high relative accuracy. A, which starts at 0, becomes diag(s) V', and s is not sorted.
     */
    public static void orthogonalizeRows(int n, double[] a, double[] singular, int singularAt) {
        boolean rotated = true;
        for (int sweep = 0; ; sweep++) {
            for (int i = 0; i < n; i++) {
                singular[singularAt + i] = Products.dot(n, a, i * n, a, i * n);
            }
            if (!rotated || sweep == MAX_SWEEPS) {
                break;
            }
            rotated = false;
            // Pairs with the same sum of indices share no row, so the processor overlaps their square roots.
            for (int sum = 1; sum <= 2 * n - 3; sum++) {
                for (int i = Math.max(0, sum - n + 1); 2 * i < sum; i++) {
                    rotated |= rotate(n, a, i, sum - i, singular, singularAt);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            singular[singularAt + i] = Math.sqrt(singular[singularAt + i]);
        }
    }

    private static boolean rotate(int n, double[] a, int i, int j, double[] squares, int at) {
        double product = Products.dot(n, a, i * n, a, j * n);
        if (product * product <= 1e-28 * Math.abs(squares[at + i] * squares[at + j])) {
            return false;
        }
        double half = (squares[at + j] - squares[at + i]) / 2;
        double tangent = product / (half + Math.copySign(Math.sqrt(half * half + product * product), half));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = tangent * cosine;
        for (int l = 0; l < n; l++) {
            double x = a[i * n + l];
            double y = a[j * n + l];
            a[i * n + l] = cosine * x - sine * y;
            a[j * n + l] = sine * x + cosine * y;
        }
        squares[at + i] -= tangent * product;
        squares[at + j] += tangent * product;
        return true;
    }

    /** The upper triangle of (A + A') / 2 by rows, off the diagonal times sqrt 2, so that inner products are kept. */
    public static void svec(int n, double[] a, int at, double[] vector, int vectorAt) {
        if (n == 3) {
            vector[vectorAt] = a[at];
            vector[vectorAt + 5] = a[at + 8];
            vector[vectorAt + 1] = ROOT_HALF * (a[at + 1] + a[at + 3]);
            vector[vectorAt + 2] = ROOT_HALF * (a[at + 2] + a[at + 6]);
            vector[vectorAt + 3] = a[at + 4];
            vector[vectorAt + 4] = ROOT_HALF * (a[at + 5] + a[at + 7]);
            return;
        }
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

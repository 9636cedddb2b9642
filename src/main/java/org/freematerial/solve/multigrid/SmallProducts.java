package org.freematerial.solve.multigrid;

/** Products of dense blocks that lie, by rows, inside larger arrays. */
final class SmallProducts {
    private SmallProducts() {}

    /** C += A' B, where A is inner by height, B is inner by width, and each array is followed by its block's offset. */
    static void addTransposed(
            int inner, int height, int width, double[] a, int atA, double[] b, int atB, double[] c, int atC) {
        if (inner % 3 != 0 || height % 3 != 0) {
            for (int k = 0; k < inner; k++) {
                for (int i = 0; i < height; i++) {
                    for (int j = 0; j < width; j++) {
                        c[atC + i * width + j] += a[atA + k * height + i] * b[atB + k * width + j];
                    }
                }
            }
            return;
        }
        // A tile of A stays in registers while it meets three rows of B.
        for (int k = 0; k < inner; k += 3) {
            for (int i = 0; i < height; i += 3) {
                int p = atA + k * height + i;
                double a00 = a[p];
                double a01 = a[p + 1];
                double a02 = a[p + 2];
                double a10 = a[p + height];
                double a11 = a[p + height + 1];
                double a12 = a[p + height + 2];
                double a20 = a[p + 2 * height];
                double a21 = a[p + 2 * height + 1];
                double a22 = a[p + 2 * height + 2];
                int from = atB + k * width;
                int to = atC + i * width;
                for (int j = 0; j < width; j++) {
                    double b0 = b[from + j];
                    double b1 = b[from + width + j];
                    double b2 = b[from + 2 * width + j];
                    c[to + j] += a00 * b0 + a10 * b1 + a20 * b2;
                    c[to + width + j] += a01 * b0 + a11 * b1 + a21 * b2;
                    c[to + 2 * width + j] += a02 * b0 + a12 * b1 + a22 * b2;
                }
            }
        }
    }

    /** Adds a multiple of nine entries to nine others. A loop so short would cost several times its arithmetic. */
    static void addNine(double factor, double[] source, int from, double[] target, int to) {
        target[to] += factor * source[from];
        target[to + 8] += factor * source[from + 8];
        target[to + 1] += factor * source[from + 1];
        target[to + 2] += factor * source[from + 2];
        target[to + 3] += factor * source[from + 3];
        target[to + 4] += factor * source[from + 4];
        target[to + 5] += factor * source[from + 5];
        target[to + 6] += factor * source[from + 6];
        target[to + 7] += factor * source[from + 7];
    }

    /** Writes the transpose of a block of the given height and width. */
    static void transpose(int height, int width, double[] source, int from, double[] target, int to) {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                target[to + j * height + i] = source[from + i * width + j];
            }
        }
    }
}

package org.freematerial.linalg;

import static org.freematerial.linalg.small.Fused.fma;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.freematerial.linalg.small.Products;

/** A multiple of the inverse of a matrix that has only positive definite blocks on its diagonal. */
public final class BlockDiagonalInverse {
    private static final int GRAIN = 1 << 12;

    private final int rows;
    private final int n;
    private final double[] values;
    private final Workers workers;

    /** Makes room for so many blocks. */
    public BlockDiagonalInverse(int rows, int blockSize, Workers workers) {
        this.rows = rows;
        this.n = blockSize;
        this.values = new double[Math.multiplyExact(rows, n * n)];
        this.workers = workers;
    }

    /**
     * Becomes a factor times the inverse of a matrix's diagonal blocks.
     *
     * @throws NotPositiveDefiniteException when one of them is not
     */
    public void invert(BlockMatrix matrix, double factor) {
        invert(matrix.values(), matrix.pattern()::diagonal, factor);
    }

    /** The same for blocks in any array, where a function gives the number of each row's block, or -1 to leave a row as it is. */
    public void invert(double[] blocks, IntUnaryOperator blockOfRow, double factor) {

        double reciprocal = 1 / factor;
        workers.forRanges(rows, GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                int source = blockOfRow.applyAsInt(row) * n * n;
                if (source < 0) {
                    continue;
                }
                for (int k = 0; k < n * n; k++) {
                    values[row * n * n + k] = blocks[source + k] * reciprocal;
                }
                gaussJordan(values, row, n, factor);
            }
        });
    }

    /** Inverts a definite block in place; its pivots must have the given sign. */
    private static void gaussJordan(double[] a, int row, int n, double sign) {
        int at = row * n * n;
        for (int k = 0; k < n; k++) {
            int pivotRow = at + k * n;
            if (!(a[pivotRow + k] * sign > 0)) {
                throw new NotPositiveDefiniteException(row * n + k);
            }
            double reciprocal = 1 / a[pivotRow + k];
            a[pivotRow + k] = 1;
            for (int j = 0; j < n; j++) {
                a[pivotRow + j] *= reciprocal;
            }
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    double multiplier = a[at + i * n + k];
                    a[at + i * n + k] = 0;
                    for (int j = 0; j < n; j++) {
                        a[at + i * n + j] -= multiplier * a[pivotRow + j];
                    }
                }
            }
        }
    }

    /** The blocks, one after the other, each by rows. */
    public double[] values() {
        return values;
    }

    /** Adds one row of the product with x to that row of y. */
    public void addRow(int row, double[] x, double[] y) {
        addBlock(row, x, y, row * n);
    }

    private void addBlock(int block, double[] x, double[] y, int at) {
        int p = block * n * n;
        if (n == 2) {
            double x0 = x[at], x1 = x[at + 1];
            y[at + 1] = fma(values[p + 3], x1, fma(values[p + 2], x0, y[at + 1]));
            y[at] = fma(values[p + 1], x1, fma(values[p], x0, y[at]));
            return;
        }
        if (n == 3) {
            double x0 = x[at], x2 = x[at + 2], x1 = x[at + 1];
            y[at + 2] = fma(values[p + 8], x2, fma(values[p + 7], x1, fma(values[p + 6], x0, y[at + 2])));
            y[at] = fma(values[p + 2], x2, fma(values[p + 1], x1, fma(values[p], x0, y[at])));
            y[at + 1] = fma(values[p + 5], x2, fma(values[p + 4], x1, fma(values[p + 3], x0, y[at + 1])));
            return;
        }
        for (int i = 0; i < n; i++) {
            y[at + i] += Products.dot(n, values, p + i * n, x, at);
        }
    }

    /** Sets y to the product with x. */
    public void multiply(double[] x, double[] y) {
        multiply(1, x, y);
    }

    /** The same for vectors that have several load cases in each row, which share its block. */
    public void multiply(int cases, double[] x, double[] y) {
        workers.forRanges(rows, GRAIN, (from, to) -> {
            Arrays.fill(y, from * cases * n, to * cases * n, 0);
            for (int row = from, at = from * cases * n; row < to; row++) {
                for (int end = at + cases * n; at != end; at += n) {
                    addBlock(row, x, y, at);
                }
            }
        });
    }
}

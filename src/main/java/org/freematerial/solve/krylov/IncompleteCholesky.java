package org.freematerial.solve.krylov;

import java.util.Arrays;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.NotPositiveDefiniteException;

/**
 * The factors L D L', without fill, of the scalar matrix that couples one unknown of every node. When a pivot breaks
 * down, the factorization starts again with the diagonal raised by a growing fraction (Manteuffel 1980).
 */
final class IncompleteCholesky {
    private static final double FIRST_SHIFT = 1e-3;

    /** A pivot that has lost more of its diagonal entry than this would make the solves unstable. */
    private static final double LEAST_PIVOT = 1e-2;

    private final BlockPattern pattern;
    private final int unknown;

    /** L below the diagonal, and D^-1 on it. */
    private final double[] factor;

    private final double[] work;

    IncompleteCholesky(BlockPattern pattern, int unknown) {
        this.pattern = pattern;
        this.unknown = unknown;
        this.factor = new double[pattern.blocks()];
        this.work = new double[pattern.rows()];
    }

    void factor(BlockMatrix matrix) {
        // No entry of a positive definite matrix outweighs the diagonal, so a shift of the row length must succeed.
        double shift = 0;
        for (int row = attempt(matrix, shift); row >= 0; row = attempt(matrix, shift)) {
            if (shift > pattern.rows() || !(entry(matrix, pattern.diagonal(row)) > 0)) {
                throw new NotPositiveDefiniteException(row * matrix.blockSize() + unknown);
            }
            shift = Math.max(FIRST_SHIFT, 2 * shift);
        }
    }

    /** Returns the row that broke down, or -1. The work vector holds the current row of L D. */
    private int attempt(BlockMatrix matrix, double shift) {
        int[] rowStart = pattern.rowStart();
        int[] columns = pattern.columns();
        Arrays.fill(work, 0);
        for (int row = 0; row < pattern.rows(); row++) {
            int diagonal = pattern.diagonal(row);
            double pivot = (1 + shift) * entry(matrix, diagonal);
            for (int k = rowStart[row]; k < diagonal; k++) {
                int other = pattern.diagonal(columns[k]);
                double sum = entry(matrix, k);
                for (int m = rowStart[columns[k]]; m < other; m++) {
                    sum -= factor[m] * work[columns[m]];
                }
                work[columns[k]] = sum;
                factor[k] = sum * factor[other];
                pivot -= sum * factor[k];
            }
            if (!(pivot > LEAST_PIVOT * Math.abs(entry(matrix, diagonal)))) {
                return row;
            }
            factor[diagonal] = 1 / pivot;
            for (int k = rowStart[row]; k < diagonal; k++) {
                work[columns[k]] = 0;
            }
        }
        return -1;
    }

    private double entry(BlockMatrix matrix, int block) {
        return matrix.values()[(block * matrix.blockSize() + unknown) * matrix.blockSize() + unknown];
    }

    /** Solves with this unknown of every node of r, into a vector of one entry a node that the next call overwrites. */
    double[] solve(double[] r, int blockSize) {
        int[] rowStart = pattern.rowStart();
        int[] columns = pattern.columns();
        for (int row = 0; row < work.length; row++) {
            double sum = r[row * blockSize + unknown];
            for (int k = rowStart[row]; k < rowStart[row + 1] - 1; k++) {
                sum -= factor[k] * work[columns[k]];
            }
            work[row] = sum;
        }
        for (int row = 0; row < work.length; row++) {
            work[row] *= factor[rowStart[row + 1] - 1];
        }
        for (int row = work.length - 1; row >= 0; row--) {
            double value = work[row];
            for (int k = rowStart[row + 1] - 2; k >= rowStart[row]; k--) {
                work[columns[k]] -= factor[k] * value;
            }
        }
        return work;
    }
}

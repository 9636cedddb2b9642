package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.freematerial.linalg.small.Lanes;

/**
 * A Cholesky factor of the coarsest matrix. Supports can make columns of a prolongation dependent, and this matrix
 * singular. Its diagonal is therefore raised a little; the prolongation discards what that adds to the solution.
 */
final class CoarsestLevel implements CoarseSolver {
    private static final double FIRST_SHIFT = 1e-14;
    private static final double LAST_SHIFT = 1e-7;

    private final SupernodalCholesky cholesky;

    CoarsestLevel(BlockMatrix matrix, NodeLayout layout, Workers workers) {
        SymbolicCholesky symbolic = SymbolicCholesky.analyze(matrix.pattern(), layout.coordinates(), workers);
        this.cholesky = new SupernodalCholesky(symbolic, matrix.blockSize(), workers);
    }

    @Override
    public void prepare(BlockMatrix matrix) {
        for (double shift = FIRST_SHIFT; ; shift *= 100) {
            for (int unknown = 0; unknown < matrix.size(); unknown++) {
                matrix.values()[matrix.diagonalEntry(unknown)] *= 1 + shift;
            }
            try {
                cholesky.factor(matrix);
                return;
            } catch (NotPositiveDefiniteException e) {
                if (shift > LAST_SHIFT) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void solve(Lanes lanes, double[] b, double[] x) {
        System.arraycopy(b, 0, x, 0, b.length);
        cholesky.solve(lanes.width(), x);
    }
}

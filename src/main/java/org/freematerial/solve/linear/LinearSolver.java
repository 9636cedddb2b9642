package org.freematerial.solve.linear;

import org.freematerial.linalg.BlockMatrix;

/** Solves a sequence of {@link Border bordered} systems that share one sparsity pattern. */
public interface LinearSolver extends Solver {

    /**
     * Factors the matrix, or builds its preconditioner. The matrix must not change until the last solve with it.
     *
     * @throws org.freematerial.linalg.NotPositiveDefiniteException when that fails
     */
    void prepare(BlockMatrix matrix, Border border);
}

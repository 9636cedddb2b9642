package org.freematerial.solve.krylov;

import org.freematerial.linalg.BlockMatrix;

/** A symmetric positive definite approximation of each of a sequence of matrices with one pattern and block size. */
@FunctionalInterface
public interface Preconditioner {
    /**
     * Approximates a matrix. The result is good until the next call, and while the matrix keeps its values.
     *
     * @throws org.freematerial.linalg.NotPositiveDefiniteException when the matrix proves not to be
     */
    Preconditioned<double[]> prepare(BlockMatrix matrix);
}

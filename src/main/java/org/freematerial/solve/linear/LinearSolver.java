package org.freematerial.solve.linear;

import org.freematerial.linalg.BlockMatrix;

/** Solves a sequence of {@link Border bordered} systems that share one sparsity pattern. */
public interface LinearSolver {
    /** The value of {@code solver.linear} that selects this solver. */
    String name();

    /** Whether the next solve is by a Krylov method, whose time depends on the matrix's values. */
    boolean iterates();

    /**
     * Factors the matrix, or builds its preconditioner. The matrix must not change until the last solve with it.
     *
     * @throws org.freematerial.linalg.NotPositiveDefiniteException when that fails
     */
    void prepare(BlockMatrix matrix, Border border);

    /**
     * Solves with the prepared matrix. The border's rows are met exactly, however inexact the rest is.
     *
     * @param rightHandSide r, and then g
     * @param solution x, and then y; on entry, a first guess
     */
    Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy);

    /**
     * How a solve went.
     *
     * @param iterations applications of the preconditioner; 0 for a direct solve
     * @param converged whether the accuracy was reached
     */
    record Outcome(int iterations, boolean converged) {}
}

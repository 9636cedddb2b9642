package org.freematerial.solve.linear;

/** Solves {@link Border bordered} systems with a matrix that has been prepared, wherever that is. */
public interface Solver {
    /** The value of {@code solver.linear} that selects this solver. */
    String name();

    /** Whether the next solve is by a Krylov method, whose time depends on the matrix's values. */
    boolean iterates();

    /**
     * The border's rows are met exactly, however inexact the rest is.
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

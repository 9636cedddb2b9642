package org.freematerial.solve.linear;

/** When an iterative solve may stop. A direct solve is as accurate as rounding allows. */
public sealed interface Accuracy {
    /**
     * For a Newton step: r' blockdiag(A)^-1 r is at most the limit, where r is the residual in the rows of H. That
     * residual is an error in equilibrium, so it is measured by the stiffness A, not by H.
     *
     * @param stiffnessDiagonal the diagonal blocks of A, components by components for each row, positive definite and
     *     the same for all load cases
     */
    record Residual(double[] stiffnessDiagonal, double limit) implements Accuracy {}

    /** For a static analysis, which has no border: the error e has e' H e of at most this fraction of x' H x. */
    record Energy(double fraction) implements Accuracy {}
}

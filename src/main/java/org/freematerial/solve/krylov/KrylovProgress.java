package org.freematerial.solve.krylov;

/**
 * How far a Krylov method came.
 *
 * @param steps applications of the preconditioner
 */
public record KrylovProgress(int steps, boolean converged) {}

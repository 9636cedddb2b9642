package org.freematerial.solve.krylov;

/** A matrix H with a preconditioner M, as a Krylov method sees them. */
public interface Preconditioned extends FlexibleGmres.Step {
    /** Sets y = H x. */
    void multiply(double[] x, double[] y);
}

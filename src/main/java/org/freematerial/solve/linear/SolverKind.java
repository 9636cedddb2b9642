package org.freematerial.solve.linear;

import java.util.Locale;

/** The values of {@code solver.linear}. */
public enum SolverKind {
    /** Whichever of direct and multigrid is estimated to be faster and to fit in memory. */
    AUTO,
    /** Supernodal Cholesky factorization. */
    DIRECT,
    /** A Krylov method with incomplete Cholesky factors of the separate displacement components. */
    SDC,
    /** A Krylov method with a Galerkin multigrid cycle. */
    MULTIGRID,
    /** As SDC, but Newton systems keep the design as an unknown (Weldeyesus 2014, chapter 8). */
    SDC_SADDLE;

    /** The spelling in problem files and results. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * What to ask of conjugate gradients for an accuracy. They estimate their error from their last steps. Without coarse levels, those
     * show nothing of a smooth error until the rough one is far smaller.
     */
    public Accuracy demand(Accuracy wanted) {
        boolean oneLevel = this == SDC || this == SDC_SADDLE;
        return oneLevel && wanted instanceof Accuracy.Energy energy
                ? new Accuracy.Energy(1e-3 * energy.fraction())
                : wanted;
    }
}

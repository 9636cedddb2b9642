package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;

/** What a level needs from those below it: a fixed, symmetric approximation of the coarse matrix's inverse. */
sealed interface CoarseSolver permits Level, CoarsestLevel {
    void prepare(BlockMatrix matrix);

    /** Sets x, and may overwrite b. */
    void solve(double[] b, double[] x);
}

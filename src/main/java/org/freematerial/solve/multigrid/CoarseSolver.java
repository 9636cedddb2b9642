package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;

/** What a level needs from those below it: a fixed, symmetric approximation of the coarse matrix's inverse. */
public sealed interface CoarseSolver permits Level, CoarsestLevel {
    /** Builds the levels from the matrix's pattern. The last is factored, and has no more than so many entries. */
    static CoarseSolver of(BlockMatrix matrix, NodeLayout layout, long mostEntries, Workers workers) {
        return Level.isCheapToFactor(matrix, layout, mostEntries)
                ? new CoarsestLevel(matrix, layout, workers)
                : new Level(matrix, layout, mostEntries, workers);
    }

    void prepare(BlockMatrix matrix);

    /** Sets x, and may overwrite b. */
    void solve(Lanes lanes, double[] b, double[] x);
}

package org.freematerial.solve.sharded;

import java.util.Optional;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Rows;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.multigrid.Coarsening;

/** A symmetric positive definite approximation of a matrix that lies in the shards' interiors and on the seam. */
interface ShardedPreconditioner extends FlexibleGmres.Step<Spread> {
    /** What the shard of some rows needs for it, once. */
    Optional<Coarsening> transfer(Rows nodes);

    /** Approximates the matrix that the shards have, with this one on the seam. */
    void prepare(BlockMatrix onSeam);
}

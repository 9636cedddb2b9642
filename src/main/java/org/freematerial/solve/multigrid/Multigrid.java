package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.krylov.Preconditioner;
import org.jspecify.annotations.Nullable;

/**
 * One symmetric multigrid cycle as a preconditioner. The levels and their patterns follow from the mesh and are built
 * once; their values follow each matrix.
 */
public final class Multigrid implements Preconditioner {
    private final NodeLayout layout;
    private final Workers workers;
    private @Nullable Level finest;

    public Multigrid(NodeLayout layout, Workers workers) {
        this.layout = layout;
        this.workers = workers;
    }

    @Override
    public Preconditioned<double[]> prepare(BlockMatrix matrix) {
        Level level = prepared(matrix);
        BlockProduct whole = new BlockProduct(matrix, workers);
        return new Preconditioned<>() {
            @Override
            public void apply(double[] x, double[] y) {
                whole.apply(x, y);
            }

            @Override
            public void approximate(double[] r, double[] z) {
                level.solve(Lanes.ONE, r, z);
            }

            @Override
            public void precondition(double[] r, double[] z, double[] product) {
                level.cycleWithProduct(r, z, product);
            }
        };
    }

    /** The cycle alone, for a right-hand side in each lane. With more than one, the layout has one load case of a solid or a shell. */
    public Operator<double[]> prepare(BlockMatrix matrix, Lanes lanes) {
        Level level = prepared(matrix);
        return (r, z) -> level.solve(lanes, r, z);
    }

    private Level prepared(BlockMatrix matrix) {
        if (finest == null) {
            finest = new Level(matrix, layout, matrix.values().length, workers);
        }
        finest.prepare(matrix);
        return finest;
    }
}

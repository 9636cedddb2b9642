package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;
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
        if (finest == null) {
            finest = new Level(matrix, layout, matrix.values().length, workers);
        }
        Level level = finest;
        level.prepare(matrix);
        BlockProduct whole = new BlockProduct(matrix, workers);
        return new Preconditioned<>() {
            @Override
            public void apply(double[] x, double[] y) {
                whole.apply(x, y);
            }

            @Override
            public void approximate(double[] r, double[] z) {
                level.solve(r, z);
            }

            @Override
            public void precondition(double[] r, double[] z, double[] product) {
                level.cycleWithProduct(r, z, product);
            }
        };
    }
}

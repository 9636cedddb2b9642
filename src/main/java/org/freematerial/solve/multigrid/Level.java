package org.freematerial.solve.multigrid;

import java.util.HashMap;
import java.util.Map;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.FactorCost;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.freematerial.linalg.small.Lanes;

/** One level with all those below it. Its cycle is a forward sweep, a coarse correction, and a backward sweep. */
final class Level implements CoarseSolver {
    /** A level is factored once that costs no more than a few cycles: so many operations an entry of the finest matrix. */
    private static final double FACTOR_FLOPS = 300;

    /** A level of so few nodes is always factored. */
    private static final int FEW_NODES = 30;

    private final Workers workers;
    private final GaussSeidel smoother;
    private final Coarsening transfer;
    private final Prolongation prolongation;
    private final GalerkinProduct galerkin;
    private final CoarseSolver below;
    private final int size;

    /** By the number of lanes. */
    private final Map<Integer, Workspace> workspaces = new HashMap<>();

    private record Workspace(double[] work, double[] upper, double[] coarseDefect, double[] coarseError) {}

    /** Builds the levels from the matrix's pattern; its values are not read. */
    Level(BlockMatrix matrix, NodeLayout layout, long finestEntries, Workers workers) {
        this.workers = workers;
        this.size = matrix.size();
        this.smoother = new GaussSeidel(matrix, workers);
        this.transfer = Coarsening.of(matrix.pattern(), layout);
        this.prolongation = transfer.prolongation(matrix.pattern(), layout, workers);
        this.galerkin = new GalerkinProduct(matrix.pattern(), prolongation, workers);
        BlockMatrix coarse = galerkin.coarse();
        this.below = CoarseSolver.of(coarse, prolongation.coarse, finestEntries, workers);
    }

    static boolean isCheapToFactor(BlockMatrix matrix, NodeLayout layout, long finestEntries) {
        if (layout.rows() <= FEW_NODES) {
            return true;
        }
        FactorCost cost = SymbolicCholesky.estimate(matrix.pattern(), layout.coordinates(), matrix.blockSize());
        return cost.flops() <= FACTOR_FLOPS * finestEntries && cost.entries() <= finestEntries;
    }

    @Override
    public void prepare(BlockMatrix matrix) {
        smoother.prepare(matrix);
        prolongation.prepare(matrix);
        galerkin.multiply(matrix);
        try {
            below.prepare(galerkin.coarse());
        } catch (NotPositiveDefiniteException e) {
            int node = transfer.firstChild(e.unknown() / galerkin.coarse().blockSize());
            throw new NotPositiveDefiniteException(node * matrix.blockSize());
        }
    }

    @Override
    public void solve(Lanes lanes, double[] b, double[] x) {
        cycle(lanes, b, x, workspace(lanes).upper);
    }

    /** Sets x to the cycle's answer to b, and the product to H x. */
    void cycleWithProduct(double[] b, double[] x, double[] product) {
        cycle(Lanes.ONE, b, x, product);
        smoother.completeProduct(x, product);
    }

    private void cycle(Lanes lanes, double[] b, double[] x, double[] upperProduct) {
        Workspace room = workspace(lanes);
        smoother.forward(lanes, b, x, room.work);
        prolongation.restrict(lanes, room.work, room.coarseDefect, workers);
        below.solve(lanes, room.coarseDefect, room.coarseError);
        prolongation.subtract(lanes, room.coarseError, x, workers);
        smoother.backward(lanes, b, x, upperProduct, room.work);
    }

    private Workspace workspace(Lanes lanes) {
        int coarse = galerkin.coarse().size();
        return workspaces.computeIfAbsent(
                lanes.width(),
                width -> new Workspace(
                        lanes.create(size), lanes.create(size), lanes.create(coarse), lanes.create(coarse)));
    }
}

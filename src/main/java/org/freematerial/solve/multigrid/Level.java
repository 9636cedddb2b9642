package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.FactorCost;
import org.freematerial.linalg.direct.SymbolicCholesky;

/** One level with all those below it. Its cycle is a forward sweep, a coarse correction, and a backward sweep. */
final class Level implements CoarseSolver {
    /** A level is factored once that costs no more than a few cycles: so many operations an entry of the finest matrix. */
    private static final double FACTOR_FLOPS = 300;

    /** A level of so few nodes is always factored. */
    private static final int FEW_NODES = 30;

    private final Workers workers;
    private final Vectors vectors;
    private final GaussSeidel smoother;
    private final Transfer transfer;
    private final Prolongation prolongation;
    private final GalerkinProduct galerkin;
    private final CoarseSolver below;
    private final double[] work;
    private final double[] coarseDefect;
    private final double[] coarseError;
    private final double[] upper;

    /** Builds the levels from the matrix's pattern; its values are not read. */
    Level(BlockMatrix matrix, NodeLayout layout, long finestEntries, Workers workers) {
        this.workers = workers;
        this.vectors = new Vectors(matrix.size(), workers);
        this.smoother = new GaussSeidel(matrix, workers);
        this.transfer = Transfer.of(matrix.pattern(), layout);
        this.prolongation = transfer.prolongation(matrix.pattern(), layout, workers);
        this.galerkin = new GalerkinProduct(matrix.pattern(), prolongation, workers);
        BlockMatrix coarse = galerkin.coarse();
        this.below = CoarseSolver.of(coarse, prolongation.coarse, finestEntries, workers);
        this.work = vectors.create();
        this.upper = vectors.create();
        this.coarseDefect = new double[coarse.size()];
        this.coarseError = new double[coarse.size()];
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
    public void solve(double[] b, double[] x) {
        cycle(b, x, upper);
    }

    /** Sets x to the cycle's answer to b, and the product to H x. */
    void cycleWithProduct(double[] b, double[] x, double[] product) {
        cycle(b, x, product);
        smoother.completeProduct(x, product);
    }

    private void cycle(double[] b, double[] x, double[] upperProduct) {
        smoother.forward(b, x, work);
        prolongation.restrict(work, coarseDefect, workers);
        below.solve(coarseDefect, coarseError);
        prolongation.subtract(coarseError, x, workers);
        smoother.backward(b, x, upperProduct, work);
    }
}

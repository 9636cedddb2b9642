package org.freematerial.solve.linear;

import java.util.ArrayList;
import java.util.List;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.DenseLu;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Border bordered} system through the Cholesky factor of H. With H = L L' and W = L^-1 C,
 *
 * <pre>
 * [ H   C ]   [ L   0 ] [ I   0        ] [ L'  W ]
 * [ C'  K ] = [ W'  I ] [ 0   K - W' W ] [ 0   I ]
 * </pre>
 *
 * So a column of the border costs half a solve, and K itself, which may be nearly singular, is never inverted.
 */
public final class DirectSolver implements LinearSolver {
    private static final int MOST_REFINEMENTS = 2;

    /**
     * Rounding may keep an ill-conditioned analysis from the energy that was asked for. It counts as solved up to this
     * fraction, which is four digits. A loaded mechanism, whose pivots are rounding noise, ends near 1.
     */
    private static final double ROUNDING_ENERGY = 1e-8;

    private final SupernodalCholesky cholesky;
    private final Workers workers;
    private final List<double[]> solvedColumns = new ArrayList<>();
    private @Nullable Prepared prepared;

    private record Prepared(BlockMatrix matrix, Vectors vectors, int width, DenseLu schurComplement) {}

    public DirectSolver(SymbolicCholesky symbolic, int blockSize, Workers workers) {
        this.cholesky = new SupernodalCholesky(symbolic, blockSize, workers);
        this.workers = workers;
    }

    @Override
    public String name() {
        return "direct";
    }

    @Override
    public boolean iterates() {
        return false;
    }

    @Override
    public void prepare(BlockMatrix matrix, Border border) {
        prepared = null;
        cholesky.factor(matrix);
        Vectors vectors = new Vectors(matrix.size(), workers);
        int width = border.width();
        double[] schur = border.corner().clone();
        for (int i = 0; i < width; i++) {
            if (i == solvedColumns.size()) {
                solvedColumns.add(vectors.create());
            }
            System.arraycopy(border.columns()[i], 0, solvedColumns.get(i), 0, matrix.size());
            cholesky.forward(solvedColumns.get(i));
            for (int j = 0; j <= i; j++) {
                schur[i * width + j] -= vectors.dot(solvedColumns.get(i), solvedColumns.get(j));
                schur[j * width + i] = schur[i * width + j];
            }
        }
        DenseLu schurComplement = new DenseLu(schur, width);
        if (schurComplement.singular()) {
            throw new NotPositiveDefiniteException(matrix.size() - 1);
        }
        prepared = new Prepared(matrix, vectors, width, schurComplement);
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy) {
        Prepared system = prepared;
        if (system == null) {
            throw new IllegalStateException("no matrix has been prepared");
        }
        Vectors vectors = system.vectors();
        System.arraycopy(rightHandSide, 0, solution, 0, vectors.length());
        cholesky.forward(solution);
        double[] y = new double[system.width()];
        for (int i = 0; i < y.length; i++) {
            y[i] = rightHandSide[vectors.length() + i] - vectors.dot(solvedColumns.get(i), solution);
        }
        system.schurComplement().solve(y);
        for (int i = 0; i < y.length; i++) {
            vectors.add(-y[i], solvedColumns.get(i), solution);
            solution[vectors.length() + i] = y[i];
        }
        double energy = vectors.dot(solution, solution);
        cholesky.backward(solution);
        if (accuracy instanceof Accuracy.Energy wanted) {
            double error = refine(system, rightHandSide, solution, wanted.fraction() * energy);
            return new Outcome(0, error <= Math.max(wanted.fraction(), ROUNDING_ENERGY) * energy);
        }
        return new Outcome(0, Double.isFinite(energy));
    }

    /** Corrects x while the energy of its error, r' H^-1 r for the residual r, is above a limit. Returns that energy. */
    private double refine(Prepared system, double[] rightHandSide, double[] x, double limit) {
        Vectors vectors = system.vectors();
        BlockProduct product = new BlockProduct(system.matrix(), workers);
        double[] residual = vectors.create();
        for (int step = 0; ; step++) {
            product.apply(x, residual);
            vectors.combine(1, rightHandSide, -1, residual);
            cholesky.forward(residual);
            double error = vectors.dot(residual, residual);
            if (error <= limit || step == MOST_REFINEMENTS) {
                return error;
            }
            cholesky.backward(residual);
            vectors.add(1, residual, x);
        }
    }
}

package org.freematerial.linalg.direct;

import java.util.Arrays;
import java.util.Objects;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Symmetric;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a symmetric indefinite matrix [K C; C' E], where K is sparse and C has few columns, and finds its inertia.
 * K is factored as L S L' without pivoting, which is stable when K is near to quasi-definite; iterative refinement
 * repairs the rest.
 */
public final class SaddleSolver {
    private static final int REFINEMENTS = 2;

    private final SupernodalCholesky factor;
    private final Workers workers;
    private @Nullable Prepared prepared;

    /** With W = L^-1 C, the Schur complement is E - W' S W. */
    private record Prepared(
            BlockMatrix matrix, double[][] columns, double[] corner, double[][] halves, DenseLu schur) {}

    public SaddleSolver(SymbolicCholesky symbolic, int blockSize, Workers workers) {
        factor = new SupernodalCholesky(symbolic, blockSize, workers, true);
        this.workers = workers;
    }

    /** Factors the matrix, which must not change until the last solve. Returns its negative eigenvalues, or -1 if it is singular. */
    public int prepare(BlockMatrix matrix, double[][] columns, double[] corner) {
        prepared = null;
        try {
            factor.factor(matrix);
        } catch (NotPositiveDefiniteException zeroPivot) {
            return -1;
        }
        int width = columns.length;
        double[][] halves = new double[width][];
        double[] schur = corner.clone();
        for (int i = 0; i < width; i++) {
            halves[i] = columns[i].clone();
            factor.forward(halves[i]);
            for (int j = 0; j <= i; j++) {
                schur[i * width + j] -= signedDot(halves[i], halves[j]);
                schur[j * width + i] = schur[i * width + j];
            }
        }
        DenseLu lu = new DenseLu(schur, width);
        if (lu.singular()) {
            return -1;
        }
        prepared = new Prepared(matrix, columns, corner, halves, lu);
        return negatives(factor.signs()) + negatives(new Symmetric(width).eigenvalues(schur));
    }

    private static int negatives(double[] values) {
        return (int) Arrays.stream(values).filter(value -> value < 0).count();
    }

    private double signedDot(double[] x, double[] y) {
        double[] signs = factor.signs();
        double sum = 0;
        for (int i = 0; i < signs.length; i++) {
            sum += x[i] * signs[i] * y[i];
        }
        return sum;
    }

    /** The solution for a right-hand side. In both, the rows of the border come last. */
    public double[] solve(double[] rightHandSide) {
        return solve(rightHandSide, REFINEMENTS);
    }

    /** The same, with so many steps of refinement. */
    public double[] solve(double[] rightHandSide, int refinements) {
        Prepared system = Objects.requireNonNull(prepared, "no matrix has been prepared");
        int size = system.matrix.size();
        int width = system.columns.length;
        Vectors vectors = new Vectors(size, workers);
        BlockProduct product = new BlockProduct(system.matrix, workers);
        double[] x = rightHandSide.clone();
        substitute(system, vectors, x);
        double[] residual = new double[x.length];
        for (int step = 0; step < refinements; step++) {
            product.apply(x, residual);
            for (int i = 0; i < width; i++) {
                vectors.add(x[size + i], system.columns[i], residual);
                residual[size + i] =
                        vectors.dot(system.columns[i], x) + Products.dot(width, system.corner, i * width, x, size);
            }
            Arrays.setAll(residual, i -> rightHandSide[i] - residual[i]);
            substitute(system, vectors, residual);
            Arrays.setAll(x, i -> x[i] + residual[i]);
        }
        return x;
    }

    private void substitute(Prepared system, Vectors vectors, double[] x) {
        int size = vectors.length();
        factor.forward(x);
        double[] y = new double[system.halves.length];
        Arrays.setAll(y, i -> x[size + i] - signedDot(system.halves[i], x));
        system.schur.solve(y);
        for (int i = 0; i < y.length; i++) {
            vectors.add(-y[i], system.halves[i], x);
            x[size + i] = y[i];
        }
        for (int i = 0; i < size; i++) {
            x[i] *= factor.signs()[i];
        }
        factor.backward(x);
    }
}

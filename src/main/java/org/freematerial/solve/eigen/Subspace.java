package org.freematerial.solve.eigen;

import java.util.Arrays;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.Workers;

/**
 * A basis V that is orthonormal in A, with the projection V' B V. Products with A and B are formed anew and never
 * updated, so rounding does not pile up in them.
 */
final class Subspace {
    /** Among unit vectors, a combination with less than this squared length is rounding noise. */
    private static final double DEPENDENT = 1e-12;

    private final BlockProduct a;
    private final BlockProduct b;
    private final TallMatrix basis;
    private final TallMatrix images;
    private final double[] vector;
    private final double[] image;
    private SmallMatrix projection = new SmallMatrix(0, 0, new double[0]);

    Subspace(BlockProduct a, BlockProduct b, int size, int block, int capacity, Workers workers) {
        this.a = a;
        this.b = b;
        basis = new TallMatrix(size, capacity, workers);
        images = new TallMatrix(size, block, workers);
        vector = new double[size];
        image = new double[size];
    }

    TallMatrix basis() {
        return basis;
    }

    /** The Ritz values mu = 1 / lambda, descending, with the coefficients of their vectors. */
    SmallMatrix.Spectrum ritzPairs() {
        return projection.spectrum();
    }

    /** Adds what is new in a block of directions, which it overwrites. Returns whether there was anything. */
    boolean expand(TallMatrix directions) {
        SmallMatrix gram = projectOut(directions);
        int count = gram.rows();
        SmallMatrix toUnit =
                SmallMatrix.of(count, count, (i, j) -> i == j && gram.at(i, i) > 0 ? 1 / Math.sqrt(gram.at(i, i)) : 0);
        directions.setProduct(
                directions, toUnit.times(whitening(toUnit.times(gram).times(toUnit), DEPENDENT)));
        // Twice is enough: a unit vector that loses half its length again lay in the subspace all along.
        directions.setProduct(directions, whitening(projectOut(directions), 0.25));

        int old = basis.columns();
        for (int column = 0; column < directions.columns(); column++) {
            directions.read(column, vector);
            basis.append(vector);
        }
        SmallMatrix added = basis.innerProducts(multiply(b, directions));
        SmallMatrix before = projection;
        projection = SmallMatrix.of(
                basis.columns(),
                basis.columns(),
                (i, j) -> Math.max(i, j) < old ? before.at(i, j) : added.at(Math.min(i, j), Math.max(i, j) - old));
        return basis.columns() > old;
    }

    /** Keeps only these orthonormal combinations of the basis. */
    void restrict(SmallMatrix combinations) {
        basis.setProduct(basis, combinations);
        projection = combinations.transposed().times(projection).times(combinations);
    }

    /** Makes the directions W orthogonal to the basis, and returns W' A W. */
    private SmallMatrix projectOut(TallMatrix directions) {
        directions.subtractProduct(basis, basis.innerProducts(multiply(a, directions)));
        return directions.innerProducts(multiply(a, directions));
    }

    /** The C with C' G C = I, over the eigenvalues of G above a threshold (Stathopoulos and Wu, 2002). */
    private static SmallMatrix whitening(SmallMatrix gram, double threshold) {
        SmallMatrix.Spectrum spectrum = gram.spectrum();
        int kept = (int) Arrays.stream(spectrum.values())
                .filter(value -> value > threshold)
                .count();
        return SmallMatrix.of(
                gram.rows(), kept, (i, j) -> spectrum.vectors().at(i, j) / Math.sqrt(spectrum.values()[j]));
    }

    private TallMatrix multiply(BlockProduct matrix, TallMatrix vectors) {
        images.clear();
        for (int column = 0; column < vectors.columns(); column++) {
            vectors.read(column, vector);
            matrix.apply(vector, image);
            images.append(image);
        }
        return images;
    }
}

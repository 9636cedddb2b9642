package org.freematerial.method.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.linalg.small.Products;

/**
 * Weighted load cases as the fewest cases of weight 1 that have the same compliance in every design. With the loads as the
 * columns of F and their weights in W, these are F W^1/2 Q, where the orthonormal columns of Q span the rows of F W^1/2.
 *
 * @param mixes the columns of Q
 */
record LoadRank(Domain whole, double[][] mixes) {
    /** A load depends on others when they leave no more than this share of its length, which is rounding. */
    private static final double DEPENDENT = 1e-12;

    /** Empty where no case can be spared, or the cases do not share their supports and a stress-free state. */
    static Optional<LoadRank> of(Domain domain) {
        CaseVectors vectors = domain.vectors();
        if (vectors.cases() == 1
                || !domain.structure().sameSupports()
                || domain.structure().isStrained()) {
            return Optional.empty();
        }
        double[][] loads = loadedRows(domain);
        double[][] mixes = orthonormal(Arrays.stream(orthonormal(loads))
                .map(direction -> IntStream.range(0, loads.length)
                        .mapToDouble(loadCase -> CaseVectors.dot(direction, loads[loadCase]))
                        .toArray())
                .toArray(double[][]::new));
        return mixes.length < vectors.cases() && mixes.length > 0
                ? Optional.of(new LoadRank(domain, mixes))
                : Optional.empty();
    }

    /** F W^1/2 by columns, without the rows that no case loads. */
    private static double[][] loadedRows(Domain domain) {
        CaseVectors vectors = domain.vectors();
        int n = vectors.components(), cases = vectors.cases();
        int[] loaded = IntStream.range(0, vectors.rows() * n)
                .map(unknown -> unknown / n * cases * n + unknown % n)
                .filter(at -> IntStream.range(0, cases).anyMatch(loadCase -> domain.loads()[at + loadCase * n] != 0))
                .toArray();
        return IntStream.range(0, cases)
                .mapToObj(loadCase -> Arrays.stream(loaded)
                        .mapToDouble(at -> Math.sqrt(domain.weights()[loadCase]) * domain.loads()[at + loadCase * n])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A basis of what some vectors span, by Gram and Schmidt's method twice. */
    private static double[][] orthonormal(double[][] vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            for (int k = 0; k < 2 * basis.size(); k++) {
                double[] known = basis.get(k % basis.size());
                Products.add(rest.length, -CaseVectors.dot(known, rest), known, 0, rest, 0);
            }
            double length = Math.sqrt(CaseVectors.dot(rest, rest));
            if (length > DEPENDENT * Math.sqrt(CaseVectors.dot(vector, vector))) {
                basis.add(Arrays.stream(rest).map(entry -> entry / length).toArray());
            }
        }
        return basis.toArray(double[][]::new);
    }

    /** The domain under the mixed loads. */
    Domain reduced() {
        CaseVectors vectors = whole.vectors();
        int rank = mixes.length, cases = vectors.cases();
        double[] matrix = new double[rank * cases];
        Arrays.setAll(matrix, k -> mixes[k / cases][k % cases] * Math.sqrt(whole.weights()[k % cases]));
        double[] ones = new double[rank];
        Arrays.fill(ones, 1);
        return new Domain(
                whole.structure(),
                whole.model(),
                whole.patches(),
                whole.passive(),
                whole.constant(),
                new CaseVectors(vectors.rows(), rank, vectors.components()),
                mix(matrix, rank, cases, whole.loads()),
                new double[rank],
                ones,
                whole.cellVolume());
    }

    /** The displacements W^-1/2 Q u of the original cases, from the u of the mixed ones. A case of weight 0 gets none. */
    double[] expand(double[] mixed) {
        int rank = mixes.length, cases = whole.vectors().cases();
        double[] matrix = new double[cases * rank];
        Arrays.setAll(
                matrix,
                k -> whole.weights()[k / rank] > 0
                        ? mixes[k % rank][k / rank] / Math.sqrt(whole.weights()[k / rank])
                        : 0);
        return mix(matrix, cases, rank, mixed);
    }

    private double[] mix(double[] matrix, int to, int from, double[] x) {
        int rows = whole.vectors().rows(), n = whole.vectors().components();
        double[] y = new double[rows * to * n];
        for (int row = 0; row < rows; row++) {
            Products.ab(to, n, from, matrix, 0, x, row * from * n, y, row * to * n);
        }
        return y;
    }
}

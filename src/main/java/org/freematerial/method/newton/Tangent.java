package org.freematerial.method.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;

/**
 * A change of the design and its displacements, or a gradient by them.
 *
 * @param cells the zeta of each shard's cells
 * @param nodes the nodal du of each load case; none where no limit depends on it
 */
record Tangent(double[][] cells, double[][] nodes) {
    /** This plus a multiple of another, in new arrays. */
    Tangent plus(double factor, Tangent other) {
        return new Tangent(plus(cells, factor, other.cells), plus(nodes, factor, other.nodes));
    }

    Tangent times(double factor) {
        return plus(factor - 1, this);
    }

    double dot(Tangent other) {
        return dot(cells, other.cells) + dot(nodes, other.nodes);
    }

    static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, i -> x[i] + factor * y[i]);
        return sum;
    }

    static double[][] plus(double[][] x, double factor, double[][] y) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> plus(x[i], factor, y[i]))
                .toArray(double[][]::new);
    }

    private static double dot(double[][] x, double[][] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> CaseVectors.dot(x[i], y[i]))
                .sum();
    }
}

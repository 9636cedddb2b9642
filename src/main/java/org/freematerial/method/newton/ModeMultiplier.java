package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Symmetric;

/** Builds a multiplier of a matrix inequality: a sum of outer products of vectors, measured in the energy of a stiffness A. */
final class ModeMultiplier {
    private final BlockMatrix stiffness;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> forces = new ArrayList<>();

    ModeMultiplier(BlockMatrix stiffness) {
        this.stiffness = stiffness;
    }

    /** Adds a share of the outer product of each vector. */
    void add(double share, List<double[]> parts) {
        for (int i = 0; share > 0 && i < parts.size(); i++) {
            double[] vector = Arrays.stream(parts.get(i))
                    .map(value -> Math.sqrt(share) * value)
                    .toArray();
            vectors.add(vector);
            forces.add(stiffness.times(vector));
        }
    }

    /** Raises the weight of a mode of unit energy to at least this. */
    void raise(double[] mode, double least) {
        double weight = forces.stream()
                .mapToDouble(force -> Math.pow(CaseVectors.dot(force, mode), 2))
                .sum();
        add(least - weight, List.of(mode));
    }

    /** The sum of the vectors' energies. */
    double weight() {
        return IntStream.range(0, vectors.size())
                .mapToDouble(i -> CaseVectors.dot(forces.get(i), vectors.get(i)))
                .sum();
    }

    /** The same sum by vectors that are orthogonal in A, the largest first: at most so many, and none under a weight. */
    List<double[]> principal(int most, double least) {
        int count = vectors.size();
        if (count == 0) {
            return List.of();
        }
        double[] gram = new double[count * count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i * count + j] = CaseVectors.dot(forces.get(i), vectors.get(j));
                gram[j * count + i] = gram[i * count + j];
            }
        }
        Symmetric symmetric = new Symmetric(count);
        double[] weights = symmetric.decompose(gram, 0);
        return IntStream.range(0, count)
                .boxed()
                .filter(i -> weights[i] > least)
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .limit(most)
                .map(i -> combine(symmetric.vectors(), i * count))
                .toList();
    }

    private double[] combine(double[] coefficients, int from) {
        double[] sum = new double[stiffness.size()];
        for (int k = 0; k < vectors.size(); k++) {
            Products.addAb(1, sum.length, 1, 1, coefficients, from + k, vectors.get(k), 0, sum, 0);
        }
        return sum;
    }
}

package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.fem.ContinuumElement;
import org.freematerial.mesh.ElementType;

/**
 * The shape function gradients of one element at a time, times the square roots of the quadrature weights. They are
 * kept while one element is congruent to the last, so a box computes them once a patch and nothing is stored.
 */
final class Gradients {
    private final Patch patch;
    private final int dimension;
    private final int maxNodes;
    private final int maxPoints;
    private final double[] shape;
    private final double[] candidate;
    private final double[] raw;
    private final double[] values;
    private final double[] rootWeights;

    private int loaded = -1;

    private int nodes;
    private int points;

    Gradients(Patch patch) {
        this.patch = patch;
        dimension = patch.kinematics().components();
        maxNodes = patch.maxNodes();
        maxPoints = Arrays.stream(patch.types())
                .distinct()
                .mapToInt(type -> ContinuumElement.of(type).points())
                .max()
                .orElse(0);
        shape = new double[3 * maxNodes];
        candidate = new double[3 * maxNodes];
        raw = new double[maxPoints * maxNodes * dimension];
        values = new double[raw.length];
        rootWeights = new double[maxPoints];
    }

    void select(int element) {
        ElementType type = patch.types()[element];
        nodes = type.nodes();
        patch.coordinatesOf(element, candidate);
        double extent = 0;
        double difference = 0;
        for (int i = 3 * nodes - 1; i >= 0; i--) {
            candidate[i] -= candidate[i % 3];
            extent += Math.abs(candidate[i]);
            difference += Math.abs(candidate[i] - shape[i]);
        }
        if (loaded >= 0
                && difference <= 1e-12 * extent
                && patch.types()[loaded] == type
                && patch.thickness()[loaded] == patch.thickness()[element]) {
            return;
        }
        loaded = element;

        System.arraycopy(candidate, 0, shape, 0, 3 * nodes);
        ContinuumElement reference = ContinuumElement.of(type);
        points = reference.points();
        reference.gradients(shape, raw, rootWeights);
        int rows = nodes * dimension;
        for (int point = 0; point < points; point++) {
            rootWeights[point] = Math.sqrt(rootWeights[point] * patch.thickness()[element]);
            for (int row = 0; row < rows; row++) {
                values[row * points + point] = rootWeights[point] * raw[point * rows + row];
            }
        }
    }

    int nodes() {
        return nodes;
    }

    int points() {
        return points;
    }

    int maxNodes() {
        return maxNodes;
    }

    int maxPoints() {
        return maxPoints;
    }

    /** By node, axis and point. */
    double[] values() {
        return values;
    }

    double[] rootWeights() {
        return rootWeights;
    }

    /** The element whose gradients these are: the selected one, or an earlier one that is congruent to it. */
    int shape() {
        return loaded;
    }
}

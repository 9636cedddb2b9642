package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.Shuffle;

/**
 * The Mandel strain of plane and solid elements. B is never formed: du_i/dx_a enters one strain component, with the
 * factor 1 or 1/sqrt 2, so every product goes through the gradients alone. A lane keeps its gradients, and what follows
 * from them alone, while its elements are congruent.
 */
final class ContinuumOperator implements LaneOperator {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final Lanes lanes;
    private final Gradients gradients;
    private final int dimension;
    private final int size;

    // For du_i/dx_a, at i * dimension + a: its strain component and factor.
    private final int[] component;
    private final double[] factor;

    /** From an elasticity tensor to C(i a, j b), by i, j, a and b. */
    private final Shuffle tensorByAxes = new Shuffle();

    /** From G' to G' times the strain of a unit of du_i/dx_a, by i, row and a. */
    private final Shuffle basisByAxes = new Shuffle();

    /** From one matrix for each component i to their svecs. */
    private final Shuffle packRows = new Shuffle();

    /** The element whose shape each lane has. */
    private final int[] shapes;

    /** By node, axis and point. */
    private final double[] values;

    private final double[] rootWeights;

    /** For each pair of nodes m up to n, the integrals of dN_n/dx_a dN_m/dx_b, by a and b. */
    private final double[] pairProducts;

    private final double[] tensor;
    private final double[] turned;
    private final double[] nodeStrains;
    private final double[] spread;
    private final double[] outer;
    private final double[] volume;
    private final double[] norms;
    private int generation;
    private int generationOfPairs = -1;

    ContinuumOperator(Patch patch, Lanes lanes) {
        this.lanes = lanes;
        gradients = new Gradients(patch);
        dimension = patch.kinematics().components();
        size = patch.kinematics().tensorSize();
        component = dimension == 2 ? new int[] {0, 2, 2, 1} : new int[] {0, 5, 4, 5, 1, 3, 4, 3, 2};
        factor = Arrays.stream(component)
                .mapToDouble(c -> c < dimension ? 1 : ROOT_HALF)
                .toArray();
        for (int i = 0; i < component.length; i += dimension) {
            for (int j = 0; j < component.length; j += dimension) {
                for (int k = 0; k < component.length; k++) {
                    int ia = i + k / dimension, jb = j + k % dimension;
                    tensorByAxes.take(factor[ia] * factor[jb], component[ia] * size + component[jb]);
                }
            }
            for (int k = 0; k < size * dimension; k++) {
                basisByAxes.take(factor[i + k % dimension], k / dimension * size + component[i + k % dimension]);
            }
            packRows.svec(size, i / dimension * size * size);
        }
        shapes = new int[lanes.width()];
        Arrays.fill(shapes, -1);
        int maxNodes = gradients.maxNodes();
        values = lanes.create(maxNodes * dimension * gradients.maxPoints());
        rootWeights = lanes.create(gradients.maxPoints());
        pairProducts = lanes.create(maxNodes * (maxNodes + 1) / 2 * component.length);
        tensor = lanes.create(component.length * gradients.maxPoints());
        turned = lanes.create(capacity());
        nodeStrains = lanes.create(maxNodes * dimension * size);
        spread = lanes.create(component.length * component.length);
        outer = lanes.create(dimension * size * size);
        volume = lanes.create(1);
        norms = lanes.create(1);
    }

    @Override
    public void select(int[] elements) {
        for (int lane = 0; lane < shapes.length; lane++) {
            gradients.select(elements[lane]);
            if (shapes[lane] != gradients.shape()) {
                shapes[lane] = gradients.shape();
                generation++;
                lanes.put(gradients.nodes() * dimension * gradients.points(), gradients.values(), 0, values, 0, lane);
                lanes.put(gradients.points(), gradients.rootWeights(), 0, rootWeights, 0, lane);
            }
        }
    }

    /** A number that changes whenever the shape in some lane does. */
    int generation() {
        return generation;
    }

    @Override
    public int samples(int block) {
        return gradients.points();
    }

    @Override
    public double[] rootWeights() {
        return rootWeights;
    }

    @Override
    public int capacity() {
        return size * gradients.maxPoints();
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        int points = gradients.points();
        lanes.atb(dimension, dimension * points, gradients.nodes(), displacement, 0, values, 0, tensor, 0);
        for (int i = 0; i < dimension; i++) {
            for (int a = i; a < dimension; a++) {
                int upper = i * dimension + a, lower = a * dimension + i;
                double weight = i == a ? 0.5 : ROOT_HALF;
                lanes.combine(
                        points,
                        weight,
                        tensor,
                        upper * points,
                        weight,
                        tensor,
                        lower * points,
                        strain,
                        at + component[upper] * points);
            }
        }
    }

    @Override
    public void forces(double[] stress, int at, double[] forces) {
        int points = gradients.points();
        for (int k = 0; k < component.length; k++) {
            int from = at + component[k] * points;
            lanes.combine(points, factor[k], stress, from, 0, stress, from, tensor, k * points);
        }
        lanes.abt(gradients.nodes(), dimension, dimension * points, values, 0, tensor, 0, forces, 0);
    }

    /** K(n i, m j) is the sum over a and b of C(i a, j b) times the integral of dN_n/dx_a dN_m/dx_b. */
    @Override
    public void stiffness(double[] cells, double[] pairs) {
        int nodes = gradients.nodes(), points = gradients.points(), stride = dimension * points;
        for (int n = 0, at = 0; generationOfPairs != generation && n < nodes; n++) {
            for (int m = 0; m <= n; m++, at += component.length) {
                lanes.abt(dimension, dimension, points, values, n * stride, values, m * stride, pairProducts, at);
            }
        }
        generationOfPairs = generation;
        lanes.shuffle(tensorByAxes, cells, 0, spread, 0);
        lanes.abt(nodes * (nodes + 1) / 2, component.length, component.length, pairProducts, 0, spread, 0, pairs, 0);
    }

    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] rows, int rowsAt, int nodeStride) {
        int points = gradients.points();
        lanes.product(size, points, size, scale, bases, 0, size, 1, strain, at, 1, points, turned, 0, points, false);
        lanes.abt(gradients.nodes() * dimension, size, points, values, 0, turned, 0, nodeStrains, 0);
        lanes.shuffle(basisByAxes, bases, 0, spread, 0);
        for (int node = 0; node < gradients.nodes(); node++) {
            lanes.ab(dimension * size, size, dimension, spread, 0, nodeStrains, node * dimension * size, outer, 0);
            lanes.shuffle(packRows, outer, 0, rows, rowsAt + node * nodeStride);
        }
    }

    @Override
    public double[] stresses(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        int points = gradients.points();
        lanes.ab(size, points, size, cells, 0, strain, at, turned, 0);
        lanes.dot(points, rootWeights, 0, rootWeights, 0, volume, 0);
        lanes.dot(size * points, turned, 0, turned, 0, norms, 0);
        for (int lane = 0; lane < norms.length; lane++) {
            volume[lane] = 1 / volume[lane];
            norms[lane] = Math.sqrt(norms[lane] * volume[lane]);
        }
        lanes.abt(size, 1, points, turned, 0, rootWeights, 0, mean, meanAt);
        lanes.scale(size, 1, volume, 0, mean, meanAt, mean, meanAt);
        return norms;
    }
}

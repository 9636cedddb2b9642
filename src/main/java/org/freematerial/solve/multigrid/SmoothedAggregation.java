package org.freematerial.solve.multigrid;

import static org.freematerial.linalg.small.Fused.fma;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;

/**
 * The prolongation P = (I - omega D^-1 H) T: the {@link TentativeSpace} T after one step of block Jacobi, with omega =
 * 4 / (3 rho(D^-1 H)). With several load cases, H is here the sum of their own blocks, so that one P serves them all.
 */
final class SmoothedAggregation extends Prolongation {
    private static final int POWER_STEPS = 8;
    private static final double OMEGA = 1.33;

    /**
     * A node with so many times the mean number of neighbours, such as the master of a rigid link, is not smoothed: it
     * would couple all the aggregates around it with each other.
     */
    private static final int HUB = 5;

    private final NodeGraph graph;
    private final TentativeSpace tentative;
    private final Workers workers;
    private final int components;
    private final int modes;

    /** Components by modes for each entry, by rows. */
    private final double[] weights;

    private SmoothedAggregation(
            NodeLayout fine,
            NodeGraph graph,
            TentativeSpace tentative,
            int[] rowStart,
            int[] parents,
            Workers workers) {
        super(fine, tentative.coarse(), rowStart, parents);
        this.graph = graph;
        this.tentative = tentative;
        this.workers = workers;
        this.components = fine.components();
        this.modes = coarse.components();
        this.weights = new double[Math.multiplyExact(parents.length, components * modes)];
    }

    static SmoothedAggregation of(BlockPattern pattern, NodeLayout fine, Workers workers) {
        NodeGraph graph = NodeGraph.of(pattern, fine);
        Aggregates aggregates = Aggregates.of(graph, fine.coordinates());
        int[] ofNode = aggregates.ofNode();
        int[] rowStart = new int[fine.rows() + 1];
        IntStream.Builder parents = IntStream.builder();
        Slots distinct = new Slots(aggregates.count());
        for (int node = 0; node < fine.rows(); node++) {
            distinct.clear();
            if (ofNode[node] >= 0) {
                distinct.of(ofNode[node]);
                for (int k = graph.start()[node]; !isHub(graph, node) && k < graph.start()[node + 1]; k++) {
                    distinct.of(ofNode[graph.neighbours()[k]]);
                }
            }
            distinct.keys().forEach(parents);
            rowStart[node + 1] = rowStart[node] + distinct.count();
        }
        return new SmoothedAggregation(
                fine,
                graph,
                TentativeSpace.of(fine, aggregates),
                rowStart,
                parents.build().toArray(),
                workers);
    }

    private static boolean isHub(NodeGraph graph, int node) {
        return graph.degree(node) > Math.max(64, (double) HUB * graph.neighbours().length / graph.nodes());
    }

    @Override
    void prepare(BlockMatrix matrix) {
        BlockMatrix summed = fine.cases() == 1 ? matrix : sumOfCases(matrix);
        BlockDiagonalInverse inverse = new BlockDiagonalInverse(fine.rows(), components, workers);
        inverse.invert(summed, 1);
        inverse.invert(summed, -OMEGA / spectralRadius(summed, inverse));
        workers.forRanges(fine.rows(), 1 << 9, (from, to) -> {
            double[] scaled = new double[components * components];
            Arrays.fill(weights, rowStart[from] * components * modes, rowStart[to] * components * modes, 0);
            for (int node = from; node < to; node++) {
                if (rowStart[node] < rowStart[node + 1]) {
                    smooth(node, summed.values(), inverse.values(), scaled);
                }
            }
        });
    }

    /** One row of P. Its first entry is that of the node's own aggregate. The inverse is -omega D^-1. */
    private void smooth(int node, double[] matrix, double[] inverse, double[] scaled) {
        int n = components;
        double[] basis = tentative.basis();
        System.arraycopy(basis, node * n * modes, weights, rowStart[node] * n * modes, n * modes);
        int end = isHub(graph, node) ? 0 : graph.start()[node + 1];
        for (int k = graph.start()[node]; k < end; k++) {
            int neighbour = graph.neighbours()[k];
            int block = graph.blocks()[k] * n * n;
            int rowStride = neighbour > node ? 1 : n;
            int columnStride = neighbour > node ? n : 1;
            Lanes.ONE.product(
                    n,
                    n,
                    n,
                    1,
                    matrix,
                    block,
                    columnStride,
                    rowStride,
                    inverse,
                    node * n * n,
                    n,
                    1,
                    scaled,
                    0,
                    n,
                    false);
            int entry = rowStart[node];
            while (parents[entry] != tentative.aggregates().ofNode()[neighbour]) {
                entry++;
            }
            SmallProducts.addTransposed(
                    n, n, modes, scaled, 0, basis, neighbour * n * modes, weights, entry * n * modes);
        }
    }

    private BlockMatrix sumOfCases(BlockMatrix matrix) {
        BlockMatrix sum = BlockMatrix.zero(matrix.pattern(), components);
        int size = matrix.blockSize();
        workers.forRanges(matrix.pattern().blocks(), 1 << 12, (from, to) -> {
            for (int block = from; block < to; block++) {
                for (int row = 0; row < size; row++) {
                    int i = row % components;
                    for (int j = 0; j < components; j++) {
                        sum.values()[(block * components + i) * components + j] +=
                                matrix.values()[(block * size + row) * size + row - i + j];
                    }
                }
            }
        });
        return sum;
    }

    /** The power method on D^-1 H. */
    private double spectralRadius(BlockMatrix matrix, BlockDiagonalInverse inverse) {
        Vectors vectors = new Vectors(matrix.size(), workers);
        BlockProduct product = new BlockProduct(matrix, workers);
        double[] force = new SplittableRandom(0).doubles(matrix.size(), -1, 1).toArray();
        // A start of equal energy in every unknown favours neither the void nor any unit.
        for (int unknown = 0; unknown < force.length; unknown++) {
            force[unknown] /= Math.sqrt(inverse.values()[unknown * components + unknown % components]);
        }
        double[] x = vectors.create();
        double radius = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            inverse.multiply(force, x);
            double diagonalEnergy = vectors.dot(x, force);
            product.apply(x, force);
            radius = vectors.dot(x, force) / diagonalEnergy;
        }
        return radius;
    }

    @Override
    void project(int entry, int width, double[] source, int from, double[] target, int to) {
        for (int loadCase = 0; loadCase < fine.cases(); loadCase++) {
            SmallProducts.addTransposed(
                    components,
                    modes,
                    width,
                    weights,
                    entry * components * modes,
                    source,
                    from + loadCase * components * width,
                    target,
                    to + loadCase * modes * width);
        }
    }

    @Override
    void restrictNode(int coarseNode, double[] x, double[] y) {
        int[] nodes = children.columns();
        int[] entries = children.entries();
        int cases = fine.cases(), last = modes - 3;
        // With three modes, the second three sums repeat the first.
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0;
            for (int k = children.start()[coarseNode]; k != children.start()[coarseNode + 1]; k++) {
                int at = entries[k] * components * modes, from = (nodes[k] * cases + loadCase) * components;
                for (int i = from; i != from + components; i++, at += modes) {
                    double value = x[i];
                    s0 = fma(weights[at], value, s0);
                    s5 = fma(weights[at + last + 2], value, s5);
                    s1 = fma(weights[at + 1], value, s1);
                    s2 = fma(weights[at + 2], value, s2);
                    s3 = fma(weights[at + last], value, s3);
                    s4 = fma(weights[at + last + 1], value, s4);
                }
            }
            int at = (coarseNode * cases + loadCase) * modes;
            y[at] = s0;
            y[at + 1] = s1;
            y[at + 2] = s2;
            y[at + last] = s3;
            y[at + last + 1] = s4;
            y[at + last + 2] = s5;
        }
    }

    @Override
    void subtractAtNode(int fineNode, double[] y, double[] x) {
        int cases = fine.cases();
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            for (int i = 0; i < components; i++) {
                double sum = 0;
                for (int k = rowStart[fineNode]; k < rowStart[fineNode + 1]; k++) {
                    int at = (k * components + i) * modes;
                    int parent = (parents[k] * cases + loadCase) * modes;
                    sum += weights[at] * y[parent] + weights[at + 1] * y[parent + 1] + weights[at + 2] * y[parent + 2];
                    if (modes == 6) {
                        sum += weights[at + 3] * y[parent + 3]
                                + weights[at + 4] * y[parent + 4]
                                + weights[at + 5] * y[parent + 5];
                    }
                }
                x[(fineNode * cases + loadCase) * components + i] -= sum;
            }
        }
    }
}

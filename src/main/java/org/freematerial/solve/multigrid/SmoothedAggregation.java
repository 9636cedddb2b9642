package org.freematerial.solve.multigrid;

import static org.freematerial.linalg.small.Fused.fma;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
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
public final class SmoothedAggregation extends Prolongation {
    private static final int GRAIN = 1 << 9;
    private static final int POWER_STEPS = 8;
    private static final double OMEGA = 1.33;

    /**
     * A node with so many times the mean number of neighbours, such as the master of a rigid link, is not smoothed: it
     * would couple all the aggregates around it with each other.
     */
    private static final int HUB = 5;

    private final NodeGraph graph;
    private final Coarsening transfer;
    private final Workers workers;
    private final int components;
    private final int modes;

    /** Components by modes for each entry, by rows. */
    private final double[] weights;

    SmoothedAggregation(BlockPattern pattern, NodeLayout fine, Coarsening transfer, Workers workers) {
        super(fine, transfer);
        this.graph = NodeGraph.of(pattern, fine);
        this.transfer = transfer;
        this.workers = workers;
        this.components = fine.components();
        this.modes = coarse.components();
        this.weights = new double[Math.multiplyExact(parents.length, components * modes)];
    }

    static Coarsening transfer(BlockPattern pattern, NodeLayout fine) {
        NodeGraph graph = NodeGraph.of(pattern, fine);
        Aggregates aggregates = Aggregates.of(graph, fine.coordinates());
        int[] ofNode = aggregates.ofNode();
        int[] rowStart = new int[fine.rows() + 1];
        IntStream.Builder parents = IntStream.builder();
        Slots distinct = new Slots(aggregates.count());
        boolean[] hubs = new boolean[fine.rows()];
        for (int node = 0; node < fine.rows(); node++) {
            distinct.clear();
            hubs[node] = isHub(graph, node);
            if (ofNode[node] >= 0) {
                distinct.of(ofNode[node]);
                for (int k = graph.start()[node]; !hubs[node] && k < graph.start()[node + 1]; k++) {
                    distinct.of(ofNode[graph.neighbours()[k]]);
                }
            }
            distinct.keys().forEach(parents);
            rowStart[node + 1] = rowStart[node] + distinct.count();
        }
        TentativeSpace tentative = TentativeSpace.of(fine, aggregates);
        return new Coarsening(tentative.coarse(), rowStart, parents.build().toArray(), tentative.basis(), hubs);
    }

    private static boolean isHub(NodeGraph graph, int node) {
        return graph.degree(node) > Math.max(64, (double) HUB * graph.neighbours().length / graph.nodes());
    }

    @Override
    void prepare(BlockMatrix matrix) {
        Smoothing smoothing = begin(matrix, node -> true);
        smoothing.finish(smoothing.radius);
    }

    /**
     * Sets the entries to H T, which can be added up over the parts of a matrix.
     *
     * @param whole whether this part has all of a node's diagonal block
     */
    public Smoothing begin(BlockMatrix matrix, IntPredicate whole) {
        BlockMatrix summed = fine.cases() == 1 ? matrix : sumOfCases(matrix);
        workers.forRanges(fine.rows(), GRAIN, (from, to) -> {
            double[] transposed = new double[components * components];
            Arrays.fill(weights, rowStart[from] * components * modes, rowStart[to] * components * modes, 0);
            for (int node = from; node < to; node++) {
                if (!transfer.hubs()[node]) {
                    multiply(node, summed.values(), transposed);
                }
            }
        });
        return new Smoothing(summed, whole);
    }

    /** Components by modes for each entry. Shared. */
    public double[] weights() {
        return weights;
    }

    /** One row of H T. */
    private void multiply(int node, double[] matrix, double[] transposed) {
        int n = components;
        for (int k = graph.start()[node]; k < graph.start()[node + 1]; k++) {
            int neighbour = graph.neighbours()[k];
            int block = graph.blocks()[k] * n * n;
            boolean lower = neighbour < node;
            if (lower) {
                SmallProducts.transpose(n, n, matrix, block, transposed, 0);
            }
            int entry = rowStart[node];
            while (parents[entry] != parents[rowStart[neighbour]]) {
                entry++;
            }
            SmallProducts.addTransposed(
                    n,
                    n,
                    modes,
                    lower ? transposed : matrix,
                    lower ? 0 : block,
                    transfer.basis(),
                    neighbour * n * modes,
                    weights,
                    entry * n * modes);
        }
    }

    /** The step from H T to P. */
    public final class Smoothing {
        private final BlockDiagonalInverse inverse = new BlockDiagonalInverse(fine.rows(), components, workers);
        private final double radius;

        private Smoothing(BlockMatrix matrix, IntPredicate whole) {
            inverse.invert(
                    matrix.values(), node -> whole.test(node) ? matrix.pattern().diagonal(node) : -1, 1);
            radius = spectralRadius(matrix, inverse);
        }

        /** That of D^-1 H between the whole nodes. */
        public double radius() {
            return radius;
        }

        /** Completes the entries of the whole nodes. The radius may differ between parts, since H turns no rigid motion into a force. */
        public void finish(double largestRadius) {
            int area = components * modes;
            workers.forRanges(fine.rows(), GRAIN, (from, to) -> {
                double[] product = new double[area];
                for (int node = from; node < to; node++) {
                    for (int entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
                        Arrays.fill(product, 0);
                        SmallProducts.addTransposed(
                                components,
                                components,
                                modes,
                                inverse.values(),
                                node * components * components,
                                weights,
                                entry * area,
                                product,
                                0);
                        for (int i = 0; i < area; i++) {
                            weights[entry * area + i] =
                                    (entry == rowStart[node] ? transfer.basis()[node * area + i] : 0)
                                            - OMEGA / largestRadius * product[i];
                        }
                    }
                }
            });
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
            double flexibility = inverse.values()[unknown * components + unknown % components];
            force[unknown] = flexibility > 0 ? force[unknown] / Math.sqrt(flexibility) : 0;
        }
        double[] x = vectors.create();
        double radius = 1;
        for (int step = 0; step < POWER_STEPS; step++) {
            inverse.multiply(force, x);
            double diagonalEnergy = vectors.dot(x, force);
            product.apply(x, force);
            radius = diagonalEnergy > 0 ? vectors.dot(x, force) / diagonalEnergy : 1;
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

    @Override
    void restrictNode(Lanes lanes, int coarseNode, double[] x, double[] y) {
        lanes.fill(modes, 0, y, coarseNode * modes);
        for (int k = children.start()[coarseNode]; k < children.start()[coarseNode + 1]; k++) {
            int at = children.entries()[k] * components * modes;
            lanes.gather(
                    modes,
                    components,
                    1,
                    weights,
                    at,
                    0,
                    1,
                    modes,
                    children.columns(),
                    k,
                    k + 1,
                    x,
                    y,
                    coarseNode * modes);
        }
    }

    @Override
    void subtractAtNode(Lanes lanes, int fineNode, double[] y, double[] x) {
        lanes.gather(
                components,
                modes,
                -1,
                weights,
                0,
                components * modes,
                modes,
                1,
                parents,
                rowStart[fineNode],
                rowStart[fineNode + 1],
                y,
                x,
                fineNode * components);
    }
}

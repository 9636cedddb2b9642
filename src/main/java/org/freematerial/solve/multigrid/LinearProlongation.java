package org.freematerial.solve.multigrid;

import java.util.Arrays;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.small.Lanes;

/** The prolongation that gives each fine node the mean of its parents. */
final class LinearProlongation extends Prolongation {
    private final int size;
    private final double[] weights;

    LinearProlongation(NodeLayout fine, Coarsening transfer) {
        super(fine, transfer);
        this.size = fine.blockSize();
        this.weights = new double[parents.length];
        for (int node = 0; node < fine.rows(); node++) {
            for (int k = rowStart[node]; k < rowStart[node + 1]; k++) {
                weights[k] = 1.0 / (rowStart[node + 1] - rowStart[node]);
            }
        }
    }

    /** A coarse unknown is fixed only when all of its children are: any other still adds to the coarse space. */
    static boolean[] fixedParents(NodeLayout fine, int coarseRows, int[] rowStart, int[] parents) {
        int size = fine.blockSize();
        boolean[] fixed = new boolean[coarseRows * size];
        Arrays.fill(fixed, true);
        for (int node = 0; node < fine.rows(); node++) {
            for (int k = rowStart[node]; k < rowStart[node + 1]; k++) {
                for (int i = 0; i < size; i++) {
                    fixed[parents[k] * size + i] &= fine.fixed()[node * size + i];
                }
            }
        }
        return fixed;
    }

    @Override
    void prepare(BlockMatrix matrix) {
        // The weights follow from the mesh alone.
    }

    @Override
    void project(int entry, int width, double[] source, int from, double[] target, int to) {
        double weight = weights[entry];
        int length = size * width;
        if (length == 9) {
            SmallProducts.addNine(weight, source, from, target, to);
        } else if (length % 9 == 0) {
            for (int i = 0; i != length; i += 9) {
                SmallProducts.addNine(weight, source, from + i, target, to + i);
            }
        } else {
            for (int i = 0; i < length; i++) {
                target[to + i] += weight * source[from + i];
            }
        }
    }

    @Override
    void restrictNode(int coarseNode, double[] x, double[] y) {
        int[] nodes = children.columns();
        int[] entries = children.entries();
        int end = children.start()[coarseNode + 1];
        // Three unknowns at a time; the last ones repeat where fewer are left.
        for (int i = 0; i < size; i += 3) {
            int second = Math.min(i + 1, size - 1);
            int third = Math.min(i + 2, size - 1);
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int k = children.start()[coarseNode]; k < end; k++) {
                double weight = weights[entries[k]];
                int at = nodes[k] * size;
                s0 += weight * x[at + i];
                s1 += weight * x[at + second];
                s2 += weight * x[at + third];
            }
            y[coarseNode * size + i] = s0;
            y[coarseNode * size + second] = s1;
            y[coarseNode * size + third] = s2;
        }
    }

    @Override
    void subtractAtNode(int fineNode, double[] y, double[] x) {
        int at = fineNode * size;
        for (int i = 0; i < size; i += 3) {
            int second = Math.min(i + 1, size - 1);
            int third = Math.min(i + 2, size - 1);
            double x0 = x[at + i];
            double x1 = x[at + second];
            double x2 = x[at + third];
            for (int k = rowStart[fineNode]; k < rowStart[fineNode + 1]; k++) {
                int parent = parents[k] * size;
                x0 -= weights[k] * y[parent + i];
                x1 -= weights[k] * y[parent + second];
                x2 -= weights[k] * y[parent + third];
            }
            x[at + i] = x0;
            x[at + second] = x1;
            x[at + third] = x2;
        }
    }

    @Override
    void restrictNode(Lanes lanes, int coarseNode, double[] x, double[] y) {
        lanes.fill(size, 0, y, coarseNode * size);
        for (int k = children.start()[coarseNode]; k < children.start()[coarseNode + 1]; k++) {
            lanes.add(size, weights[children.entries()[k]], x, children.columns()[k] * size, y, coarseNode * size);
        }
    }

    @Override
    void subtractAtNode(Lanes lanes, int fineNode, double[] y, double[] x) {
        for (int k = rowStart[fineNode]; k < rowStart[fineNode + 1]; k++) {
            lanes.add(size, -weights[k], y, parents[k] * size, x, fineNode * size);
        }
    }
}

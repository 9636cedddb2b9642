package org.freematerial.solve.multigrid;

import java.util.stream.IntStream;
import org.freematerial.linalg.NodeLayout;

/**
 * Interpolation from the corners of quadratic elements to the middles of their edges. A node in the middle stays on the
 * coarse level when it or an end of its edge has local axes, because the mean of the ends would mix directions.
 */
final class CornerCoarsening {
    private CornerCoarsening() {}

    static Interpolation of(NodeLayout fine) {
        int[] kept = IntStream.range(0, fine.rows())
                .filter(node -> !isInterpolated(fine, node))
                .toArray();
        int[] number = new int[fine.rows()];
        for (int k = 0; k < kept.length; k++) {
            number[kept[k]] = k;
        }
        int[] rowStart = new int[fine.rows() + 1];
        int[] parents = new int[2 * fine.rows() - kept.length];
        int count = 0;
        for (int node = 0; node < fine.rows(); node++) {
            if (isInterpolated(fine, node)) {
                parents[count++] = number[fine.edgeEnds()[2 * node]];
                parents[count++] = number[fine.edgeEnds()[2 * node + 1]];
            } else {
                parents[count++] = number[node];
            }
            rowStart[node + 1] = count;
        }
        NodeLayout coarse = new NodeLayout(
                fine.components(),
                fine.cases(),
                select(fine.coordinates(), fine.rows(), kept),
                Interpolation.fixedParents(fine, kept.length, rowStart, parents),
                new int[0],
                new int[0],
                select(fine.rigidMotions(), fine.rows(), kept));
        return new Interpolation(fine, coarse, rowStart, parents);
    }

    private static boolean isInterpolated(NodeLayout layout, int node) {
        int first = layout.edgeEnds()[2 * node];
        int second = layout.edgeEnds()[2 * node + 1];
        return first >= 0
                && layout.edgeEnds()[2 * first] < 0
                && layout.edgeEnds()[2 * second] < 0
                && RigidMotions.haveSameAxes(layout, node, first)
                && RigidMotions.haveSameAxes(layout, node, second);
    }

    private static double[] select(double[] values, int rows, int[] kept) {
        int width = values.length / rows;
        double[] selected = new double[kept.length * width];
        for (int k = 0; k < kept.length; k++) {
            System.arraycopy(values, kept[k] * width, selected, k * width, width);
        }
        return selected;
    }
}

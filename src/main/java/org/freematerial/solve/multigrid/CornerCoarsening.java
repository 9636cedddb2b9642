package org.freematerial.solve.multigrid;

import java.util.stream.IntStream;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Rows;

/**
 * Interpolation from the corners of quadratic elements to the middles of their edges. A node in the middle stays on the
 * coarse level when it or an end of its edge has local axes, because the mean of the ends would mix directions.
 */
final class CornerCoarsening {
    private CornerCoarsening() {}

    static Coarsening of(NodeLayout fine) {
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
                new Rows(kept).take(fine.coordinates(), 3),
                LinearProlongation.fixedParents(fine, kept.length, rowStart, parents),
                new int[0],
                new int[0],
                new Rows(kept).take(fine.rigidMotions(), fine.rigidMotions().length / fine.rows()));
        return new Coarsening(coarse, rowStart, parents);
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
}

package org.freematerial.solve.multigrid;

import java.util.Arrays;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.NodeLayout;

/**
 * Both triangles of a pattern, without the nodes whose unknowns are all fixed. A node is one of its own neighbours.
 *
 * @param blocks for each neighbour, the stored block; it is the transpose when the neighbour has the higher number
 */
record NodeGraph(int[] start, int[] neighbours, int[] blocks) {
    static NodeGraph of(BlockPattern pattern, NodeLayout layout) {
        int rows = pattern.rows();
        boolean[] free = new boolean[rows];
        for (int unknown = 0; unknown < layout.fixed().length; unknown++) {
            free[unknown / layout.blockSize()] |= !layout.fixed()[unknown];
        }
        Incidence upper = Incidence.transposeOf(pattern.rowStart(), pattern.columns(), rows);
        int[] start = new int[rows + 1];
        int[] neighbours = new int[2 * pattern.blocks()];
        int[] blocks = new int[neighbours.length];
        int count = 0;
        for (int node = 0; node < rows; node++) {
            for (int k = pattern.rowStart()[node]; free[node] && k < pattern.diagonal(node); k++) {
                if (free[pattern.columns()[k]]) {
                    neighbours[count] = pattern.columns()[k];
                    blocks[count++] = k;
                }
            }
            for (int k = upper.start()[node]; free[node] && k < upper.start()[node + 1]; k++) {
                if (free[upper.columns()[k]]) {
                    neighbours[count] = upper.columns()[k];
                    blocks[count++] = upper.entries()[k];
                }
            }
            start[node + 1] = count;
        }
        return new NodeGraph(start, Arrays.copyOf(neighbours, count), Arrays.copyOf(blocks, count));
    }

    int nodes() {
        return start.length - 1;
    }

    int degree(int node) {
        return start[node + 1] - start[node];
    }
}

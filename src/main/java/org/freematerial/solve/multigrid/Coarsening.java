package org.freematerial.solve.multigrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;

/**
 * All of a {@link Prolongation} that follows from the mesh: the coarse level, and the parents of each fine node.
 *
 * @param basis that of the {@link TentativeSpace}, where a node's first parent is its aggregate; empty where a node takes the mean of its parents
 * @param hubs with a basis, the nodes that are not smoothed
 */
public record Coarsening(NodeLayout coarse, int[] rowStart, int[] parents, double[] basis, boolean[] hubs) {
    Coarsening(NodeLayout coarse, int[] rowStart, int[] parents) {
        this(coarse, rowStart, parents, new double[0], new boolean[0]);
    }

    /** Interpolated displacements and rotations would lock in a thin shell, so shells are always aggregated. */
    public static Coarsening of(BlockPattern pattern, NodeLayout layout) {
        if (layout.components() <= 3 && layout.gridIndex().length > 0) {
            return GridCoarsening.of(layout);
        }
        if (layout.components() <= 3 && layout.edgeEnds().length > 0) {
            return CornerCoarsening.of(layout);
        }
        return SmoothedAggregation.transfer(pattern, layout);
    }

    public boolean aggregates() {
        return basis.length > 0;
    }

    public Prolongation prolongation(BlockPattern pattern, NodeLayout fine, Workers workers) {
        return aggregates()
                ? new SmoothedAggregation(pattern, fine, this, workers)
                : new LinearProlongation(fine, this);
    }

    /** The entries of some fine nodes. */
    public Rows entries(Rows fine) {
        return new Rows(Arrays.stream(fine.numbers())
                .flatMap(node -> IntStream.range(rowStart[node], rowStart[node + 1]))
                .toArray());
    }

    public Rows parentsOf(Rows fine) {
        BitSet used = new BitSet();
        Arrays.stream(entries(fine).numbers()).forEach(entry -> used.set(parents[entry]));
        return Rows.of(used);
    }

    /** The part between some fine nodes and {@link #parentsOf their parents}. */
    public Coarsening on(Rows fine) {
        Rows used = parentsOf(fine);
        int[] start = new int[fine.count() + 1];
        for (int k = 0; k < fine.count(); k++) {
            start[k + 1] = start[k] + rowStart[fine.numbers()[k] + 1] - rowStart[fine.numbers()[k]];
        }
        int nodes = rowStart.length - 1;
        return new Coarsening(
                used.take(coarse),
                start,
                Arrays.stream(entries(fine).numbers())
                        .map(entry -> used.place(parents[entry]))
                        .toArray(),
                fine.take(basis, basis.length / nodes),
                fine.take(hubs, hubs.length / nodes));
    }

    /** A fine node that a coarse node moves. */
    public int firstChild(int coarseNode) {
        return IntStream.range(0, rowStart.length - 1)
                .filter(node -> Arrays.stream(parents, rowStart[node], rowStart[node + 1])
                        .anyMatch(parent -> parent == coarseNode))
                .findFirst()
                .orElseThrow();
    }
}

package org.freematerial.solve.multigrid;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;

/**
 * The map P from a coarse level to a fine one. An entry is a block that ties a fine node to one of its coarse parents,
 * and treats all load cases alike. Rows of fixed unknowns count as zero. They need not be zero, because those unknowns
 * have no defect after a sweep, and the next sweep resets them.
 */
public abstract sealed class Prolongation permits LinearProlongation, SmoothedAggregation {
    private static final int GRAIN = 1 << 12;

    final NodeLayout fine;
    final NodeLayout coarse;
    final int[] rowStart;
    final int[] parents;
    final Incidence children;

    Prolongation(NodeLayout fine, Coarsening transfer) {
        this.fine = fine;
        this.coarse = transfer.coarse();
        this.rowStart = transfer.rowStart();
        this.parents = transfer.parents();
        this.children = Incidence.transposeOf(rowStart, parents, coarse.rows());
    }

    /** Adapts the entries to the fine matrix. The pattern stays. */
    abstract void prepare(BlockMatrix matrix);

    /**
     * Adds an entry's transpose times a dense matrix to another. Both have the given width and are stored by rows, one
     * for each unknown of a fine node and of a coarse node.
     */
    abstract void project(int entry, int width, double[] source, int from, double[] target, int to);

    abstract void restrictNode(int coarseNode, double[] x, double[] y);

    abstract void subtractAtNode(int fineNode, double[] y, double[] x);

    /** The same in lanes, for one load case. */
    abstract void restrictNode(Lanes lanes, int coarseNode, double[] x, double[] y);

    abstract void subtractAtNode(Lanes lanes, int fineNode, double[] y, double[] x);

    /** Sets y = P' x. */
    public final void restrict(Lanes lanes, double[] x, double[] y, Workers workers) {
        workers.forRanges(coarse.rows(), GRAIN / 8, (from, to) -> {
            for (int node = from; node < to; node++) {
                if (lanes.width() == 1) {
                    restrictNode(node, x, y);
                } else {
                    restrictNode(lanes, node, x, y);
                }
            }
        });
    }

    /** Subtracts P y from x. */
    public final void subtract(Lanes lanes, double[] y, double[] x, Workers workers) {
        workers.forRanges(fine.rows(), GRAIN, (from, to) -> {
            for (int node = from; node < to; node++) {
                if (lanes.width() == 1) {
                    subtractAtNode(node, y, x);
                } else {
                    subtractAtNode(lanes, node, y, x);
                }
            }
        });
    }
}

package org.freematerial.solve.linear;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.krylov.Preconditioner;
import org.jspecify.annotations.Nullable;

/** One preconditioner of a matrix of one load case, applied to many. */
public final class CaseInverse {
    private static final int GRAIN = 1 << 13;

    private final Preconditioner preconditioner;
    private final NodeLayout layout;
    private final Workers workers;
    private final double[] single;
    private final double[] solved;
    private @Nullable Preconditioned<double[]> prepared;

    CaseInverse(Preconditioner preconditioner, NodeLayout layout, Workers workers) {
        this.preconditioner = preconditioner;
        this.layout = layout;
        this.workers = workers;
        single = new double[layout.rows() * layout.components()];
        solved = new double[single.length];
    }

    /** See {@link Preconditioner#prepare}. */
    public void prepare(BlockMatrix matrix) {
        prepared = preconditioner.prepare(matrix);
    }

    /** Sets z = M^-1 r in some load cases of vectors that have so many. */
    public void approximate(int cases, int[] chosen, double[] r, double[] z) {
        Preconditioned<double[]> inverse = prepared;
        if (inverse == null) {
            throw new IllegalStateException("no matrix has been prepared");
        }
        int n = layout.components();
        for (int loadCase : chosen) {
            copy(r, cases * n, loadCase * n, single, n, 0);
            inverse.approximate(single, solved);
            copy(solved, n, 0, z, cases * n, loadCase * n);
        }
    }

    private void copy(double[] source, int sourceStride, int from, double[] target, int stride, int to) {
        int n = layout.components();
        workers.forRanges(layout.rows(), GRAIN, (first, end) -> {
            for (int i = 0; i < n; i++) {
                for (int row = first; row < end; row++) {
                    target[row * stride + to + i] = source[row * sourceStride + from + i];
                }
            }
        });
    }
}

package org.freematerial.solve.linear;

import java.util.function.Function;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.solve.multigrid.Multigrid;
import org.jspecify.annotations.Nullable;

/** One preconditioner of a matrix of one load case, applied to some of the cases in a vector. */
public final class CaseInverse {
    private static final int GRAIN = 1 << 12;

    /** A cycle in all lanes takes about as long as so many for one case. */
    private static final int WORTH_LANES = 3;

    /** Makes an approximate inverse, for vectors that have the values of its load cases at each unknown. */
    private final Function<BlockMatrix, Operator<double[]>> inverter;

    private final NodeLayout layout;
    private final int[] chosen;

    /** The load cases that the inverse takes at once. */
    private final int sides;

    private final Workers workers;
    private final double[] given;
    private final double[] solved;
    private @Nullable Operator<double[]> prepared;

    private CaseInverse(
            Function<BlockMatrix, Operator<double[]>> inverter,
            NodeLayout layout,
            int[] chosen,
            int sides,
            Workers workers) {
        this.inverter = inverter;
        this.layout = layout;
        this.chosen = chosen;
        this.sides = sides;
        this.workers = workers;
        given = new double[layout.rows() * layout.components() * sides];
        solved = new double[given.length];
    }

    /** One cycle for a case in each lane. Planes, whose blocks the lanes do not serve, and a few cases take one each. */
    static CaseInverse multigrid(NodeLayout layout, int[] chosen, Workers workers) {
        Multigrid multigrid = new Multigrid(layout, workers);
        Lanes lanes = layout.components() % 3 == 0 && chosen.length >= WORTH_LANES ? Lanes.fastest() : Lanes.ONE;
        return new CaseInverse(matrix -> multigrid.prepare(matrix, lanes), layout, chosen, lanes.width(), workers);
    }

    /** One pass over the factor for all cases. */
    static CaseInverse factored(SymbolicCholesky symbolic, NodeLayout layout, int[] chosen, Workers workers) {
        SupernodalCholesky cholesky = new SupernodalCholesky(symbolic, layout.components(), workers);
        Function<BlockMatrix, Operator<double[]>> inverter = matrix -> {
            cholesky.factor(matrix);
            return (r, z) -> {
                System.arraycopy(r, 0, z, 0, z.length);
                cholesky.solve(chosen.length, z);
            };
        };
        return new CaseInverse(inverter, layout, chosen, chosen.length, workers);
    }

    /** Approximates a matrix, which must keep its values from here on. */
    public void prepare(BlockMatrix matrix) {
        prepared = inverter.apply(matrix);
    }

    /** Sets z = M^-1 r in its own load cases, of vectors that have so many. */
    public void approximate(int cases, double[] r, double[] z) {
        Operator<double[]> inverse = prepared;
        if (inverse == null) {
            throw new IllegalStateException("no matrix has been prepared");
        }
        for (int first = 0; first < chosen.length; first += sides) {
            exchange(cases, first, r, given, true);
            inverse.apply(given, solved);
            exchange(cases, first, z, solved, false);
        }
    }

    private void exchange(int cases, int first, double[] all, double[] own, boolean take) {
        int n = layout.components();
        // Lanes beyond the last case keep what they had, and no result is taken from them.
        int live = Math.min(sides, chosen.length - first);
        workers.forRanges(layout.rows(), GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int side = 0; side != live; side++) {
                    int at = (row * cases + chosen[first + side]) * n, place = row * n * sides + side;
                    for (int end = at + n; at != end; at++, place += sides) {
                        if (take) {
                            own[place] = all[at];
                        } else {
                            all[at] = own[place];
                        }
                    }
                }
            }
        });
    }
}

package org.freematerial.solve.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.NodeLayout;

/**
 * The coarse space in which every aggregate moves rigidly. With the motions of an aggregate's nodes factored as Q R, Q
 * is its basis and R holds the rigid motions of its coarse node. A motion that the aggregate cannot make on its own,
 * such as the turning of a line of nodes about itself, becomes a fixed coarse unknown.
 *
 * @param basis the rows of Q for each fine node: components by motions
 */
record TentativeSpace(Aggregates aggregates, double[] basis, NodeLayout coarse) {
    /** A motion depends on the earlier ones when no more than this fraction of its length is new. */
    private static final double DEPENDENT = 1e-9;

    static TentativeSpace of(NodeLayout fine, Aggregates aggregates) {
        int modes = RigidMotions.count(fine);
        int components = fine.components();
        int count = aggregates.count();
        double[] basis = RigidMotions.of(fine);
        double[] triangles = new double[count * modes * modes];
        double[] centres = new double[3 * count];
        boolean[] fixed = new boolean[count * fine.cases() * modes];

        // Nodes without an aggregate go to one more, which is left out.
        int[] groups = Arrays.stream(aggregates.ofNode())
                .map(group -> group < 0 ? count : group)
                .toArray();
        Incidence members =
                Incidence.transposeOf(IntStream.rangeClosed(0, fine.rows()).toArray(), groups, count + 1);
        for (int group = 0; group < count; group++) {
            int[] nodes = Arrays.copyOfRange(members.columns(), members.start()[group], members.start()[group + 1]);
            int[] rows = new int[nodes.length * components];
            Arrays.setAll(rows, k -> (nodes[k / components] * components + k % components) * modes);
            for (int mode = 0; mode < modes; mode++) {
                boolean independent = orthonormalize(basis, rows, mode, triangles, group * modes * modes + mode, modes);
                for (int loadCase = 0; loadCase < fine.cases(); loadCase++) {
                    fixed[(group * fine.cases() + loadCase) * modes + mode] = !independent;
                }
            }
            for (int k = 0; k < 3 * nodes.length; k++) {
                centres[3 * group + k % 3] += fine.coordinates()[3 * nodes[k / 3] + k % 3] / nodes.length;
            }
        }
        NodeLayout coarse = new NodeLayout(modes, fine.cases(), centres, fixed, new int[0], new int[0], triangles);
        return new TentativeSpace(aggregates, basis, coarse);
    }

    /** Gram-Schmidt, twice, on one column of the rows that begin at the given offsets. Fills that column of R. */
    private static boolean orthonormalize(double[] q, int[] rows, int column, double[] r, int at, int stride) {
        double before = Math.sqrt(dot(q, rows, column, column));
        for (int pass = 0; pass < 2 * column; pass++) {
            int earlier = pass % column;
            double overlap = dot(q, rows, earlier, column);
            r[at + earlier * stride] += overlap;
            for (int row : rows) {
                q[row + column] -= overlap * q[row + earlier];
            }
        }
        double length = Math.sqrt(dot(q, rows, column, column));
        boolean independent = length > DEPENDENT * before;
        r[at + column * stride] = independent ? length : 0;
        for (int row : rows) {
            q[row + column] = independent ? q[row + column] / length : 0;
        }
        return independent;
    }

    private static double dot(double[] q, int[] rows, int first, int second) {
        double sum = 0;
        for (int row : rows) {
            sum += q[row + first] * q[row + second];
        }
        return sum;
    }
}

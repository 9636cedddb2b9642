package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The map T from free unknowns, in local axes, to nodal ones in global axes. Both are numbered alike; the column of a
 * supported, dependent or unused unknown is zero, and it is called fixed. Most rows of T are those of the identity, less
 * the fixed columns, and are not stored.
 */
final class DofMap {
    /** The most rows that links may couple all to each other; a dense block of them is factored in seconds. */
    private static final int MAX_CLIQUE = 5000;

    /**
     * The blocks of one block row of T.
     *
     * @param columns the free rows that it depends on
     * @param blocks for each of them, a square matrix by rows
     */
    record Row(int[] columns, double[][] blocks) {}

    final int components;

    private final Unknowns unknowns;
    /** For each row, a bit for each fixed component. */
    private final byte[] fixed;

    private final @Nullable Row[] stored;
    private final double[] identity;
    /** The dependent unknowns that are not zero, in local axes. */
    private final Map<Integer, Form> expressions = new HashMap<>();

    private boolean couplesRows;

    DofMap(Unknowns unknowns, Elimination elimination) {
        this.unknowns = unknowns;
        components = unknowns.components;
        fixed = new byte[unknowns.rows()];
        stored = new Row[unknowns.rows()];
        identity = new double[components * components];
        Arrays.setAll(identity, k -> k / components == k % components ? 1 : 0);
        for (int row = 0; row < fixed.length; row++) {
            boolean plain = !unknowns.hasLocalAxes(unknowns.node(row));
            for (int component = 0; component < components; component++) {
                if (elimination.isDependent(row * components + component)) {
                    fixed[row] |= (byte) (1 << component);
                    plain &=
                            elimination.expression(row * components + component).size() == 0;
                }
            }
            if (!plain) {
                stored[row] = compose(row, unknowns, elimination);
            }
        }
    }

    private DofMap(DofMap whole, Rows rows) {
        unknowns = whole.unknowns;
        components = whole.components;
        identity = whole.identity;
        couplesRows = whole.couplesRows;
        fixed = new byte[rows.count()];
        stored = new Row[rows.count()];
        for (int k = 0; k < fixed.length; k++) {
            fixed[k] = whole.fixed[rows.numbers()[k]];
            Row row = whole.stored[rows.numbers()[k]];
            stored[k] = row == null
                    ? null
                    : new Row(rows.places(new Rows(row.columns)).numbers(), row.blocks);
        }
    }

    /** For a {@link Reduction}: the part between some rows, which include the {@link #linkedRows}. */
    DofMap on(Rows rows) {
        return new DofMap(this, rows);
    }

    BitSet linkedRows() {
        BitSet linked = new BitSet();
        for (int row = 0; row < rows(); row++) {
            if (!isPlain(row)) {
                linked.set(row);
                Arrays.stream(row(row).columns).forEach(linked::set);
            }
        }
        return linked;
    }

    private Row compose(int row, Unknowns unknowns, Elimination elimination) {
        Map<Integer, double[]> blocks = new TreeMap<>();
        for (int local = row * components; local < (row + 1) * components; local++) {
            Form global = unknowns.inGlobalAxes(local);
            Form free = elimination.expression(local);
            if (elimination.isDependent(local) && free.size() > 0) {
                expressions.put(local, free);
            }
            for (int k = 0; k < free.size(); k++) {
                couplesRows |= free.unknown(k) / components != row;
                double[] block =
                        blocks.computeIfAbsent(free.unknown(k) / components, unused -> new double[identity.length]);
                for (int g = 0; g < global.size(); g++) {
                    block[global.unknown(g) % components * components + free.unknown(k) % components] +=
                            global.coefficient(g) * free.coefficient(k);
                }
            }
        }
        return new Row(
                blocks.keySet().stream().mapToInt(Integer::intValue).toArray(),
                blocks.values().toArray(double[][]::new));
    }

    int rows() {
        return fixed.length;
    }

    /** Whether some row depends on another, so that T' K T has another pattern than K. */
    boolean couplesRows() {
        return couplesRows;
    }

    int fixedBits(int row) {
        return fixed[row];
    }

    boolean isFixed(int row, int component) {
        return (fixed[row] >> component & 1) != 0;
    }

    /** T as equations in local axes, when some free unknowns, in ascending order, are held too. */
    List<List<Term>> equations(int[] held) {
        List<List<Term>> equations = new ArrayList<>();
        for (int unknown = 0; unknown < unknowns.size(); unknown++) {
            int row = unknown / components;
            if ((isFixed(row, unknown % components) || Arrays.binarySearch(held, unknown) >= 0)
                    && unknowns.index(unknowns.node(row), unknowns.dof(unknown)) == unknown) {
                Form value = expressions.getOrDefault(unknown, new Form());
                Form equation = new Form().add(unknown, 1);
                for (int k = 0; k < value.size(); k++) {
                    equation.add(
                            value.unknown(k),
                            Arrays.binarySearch(held, value.unknown(k)) < 0 ? -value.coefficient(k) : 0);
                }
                equations.add(unknowns.terms(equation));
            }
        }
        return equations;
    }

    boolean isPlain(int row) {
        return stored[row] == null;
    }

    /** A block row; a plain one comes with its fixed columns still in it. */
    Row row(int row) {
        Row known = stored[row];
        return known != null ? known : new Row(new int[] {row}, new double[][] {identity});
    }

    /** One row of T. */
    Form inFreeUnknowns(int nodal) {
        Row row = row(nodal / components);
        Form form = new Form();
        for (int b = 0; b < row.columns.length; b++) {
            for (int j = 0; j < components; j++) {
                if (!isFixed(row.columns[b], j)) {
                    form.add(row.columns[b] * components + j, row.blocks[b][nodal % components * components + j]);
                }
            }
        }
        return form;
    }

    /** T u. */
    double[] expand(double[] free, int cases) {
        return multiply(free, cases, false);
    }

    /** A left inverse of T. */
    double[] contract(double[] nodal, int cases) {
        int c = components;
        double[] free = new double[nodal.length];
        for (int at = 0; at < free.length; at++) {
            int row = at / (cases * c);
            if (isFixed(row, at % c)) {
                continue;
            }
            if (isPlain(row)) {
                free[at] = nodal[at];
                continue;
            }
            Form global = unknowns.inGlobalAxes(row * c + at % c);
            for (int k = 0; k < global.size(); k++) {
                free[at] += global.coefficient(k) * nodal[at - at % c + global.unknown(k) % c];
            }
        }
        return free;
    }

    /** T' f. */
    double[] restrict(double[] nodal, int cases) {
        return multiply(nodal, cases, true);
    }

    private double[] multiply(double[] x, int cases, boolean transposed) {
        int size = cases * components;
        double[] y = Arrays.copyOf(x, rows() * size);
        for (int row = 0; row < rows(); row++) {
            for (int k = 0; (stored[row] != null || fixed[row] != 0) && k < size; k++) {
                if (stored[row] != null || isFixed(row, k % components)) {
                    y[row * size + k] = 0;
                }
            }
        }
        for (int row = 0; row < rows(); row++) {
            Row linked = stored[row];
            if (linked == null) {
                continue;
            }
            for (int b = 0; b < linked.columns.length; b++) {
                for (int k = 0; k < size; k++) {
                    int nodal = row * size + k;
                    int free = linked.columns[b] * size + k - k % components;
                    for (int j = 0; j < components; j++) {
                        double entry = linked.blocks[b][k % components * components + j];
                        y[transposed ? free + j : nodal] += entry * x[transposed ? nodal : free + j];
                    }
                }
            }
        }
        return y;
    }

    /**
     * The free rows that each clique of nodal rows couples. A dependent row that is in no clique, such as the loaded
     * reference of a distributing link, couples nothing.
     */
    Cliques freeCliques(Cliques nodal, Origin origin) {
        int[] start = new int[nodal.count() + 1];
        int[] lastClique = new int[rows()];
        IntStream.Builder members = IntStream.builder();
        int[] self = new int[1];
        for (int clique = 1; clique <= nodal.count(); clique++) {
            start[clique] = start[clique - 1];
            for (int k = nodal.start()[clique - 1]; k < nodal.start()[clique]; k++) {
                self[0] = nodal.members()[k];
                for (int column : isPlain(self[0]) ? self : row(self[0]).columns) {
                    if (lastClique[column] != clique) {
                        lastClique[column] = clique;
                        members.add(column);
                        start[clique]++;
                    }
                }
            }
            if (start[clique] - start[clique - 1] > MAX_CLIQUE) {
                throw new InputException(
                        origin,
                        "a distributing link or equation that carries stiffness, a support or a vibrating mass couples "
                                + (start[clique] - start[clique - 1]) + " nodes all to each other, and the limit is "
                                + MAX_CLIQUE,
                        "Use a rigid link there, or fewer nodes");
            }
        }
        return new Cliques(start, members.build().toArray());
    }
}

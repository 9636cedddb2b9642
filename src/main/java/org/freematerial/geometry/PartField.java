package org.freematerial.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The nodal field whose level of one half is the smooth surface of a set of solid cells. The mean of the cells around
 * each node would thin out slender members, and lose those of one cell. So it is corrected until the surface encloses,
 * around each node, as much as is solid there.
 */
public final class PartField {
    public static final double LEVEL = 0.5;

    /** A strut of one cell has its section after three. Many more would bring back the cells' steps. */
    private static final int CORRECTIONS = 8;

    /** A whole step would overshoot where the field is flat, as on a plate of one cell. */
    private static final double DAMPING = 0.6;

    /** How far above the level a node is put to keep the part in one piece. */
    private static final double BRIDGE = 0.1;

    private PartField() {}

    /**
     * The corrected field.
     *
     * @param start the mean around each node
     * @param fitted the cells whose content counts; the others have their shape from {@code kept}
     * @param kept the nodes that are inside whatever the field
     */
    public static double[] fit(Body body, double[] start, IntPredicate solid, IntPredicate fitted, IntPredicate kept) {
        double[] field = start.clone();
        double[] corners = new double[8];
        for (int round = 0; round < CORRECTIONS; round++) {
            double[] lack = body.toNodes(cell -> {
                int size = body.cells().size(cell);
                for (int i = 0; i < size; i++) {
                    int node = body.cells().corner(cell, i);
                    corners[i] = Math.max(field[node] - LEVEL, kept.test(node) ? 0 : -1);
                }
                double wanted = solid.test(cell) ? 1 : 0;
                return fitted.test(cell) ? wanted - Polyhedron.withCorners(size).shareAbove(corners) : 0;
            });
            Arrays.setAll(field, node -> Math.max(0, Math.min(1, field[node] + DAMPING * lack[node])));
        }
        return field;
    }

    /**
     * Raises the field on paths through solid cells, so that what those join is one piece at the level, and lowers it at
     * the nodes that touch no solid cell. It takes the paths that are highest already.
     */
    public static double[] joined(Body body, double[] field, double level, IntPredicate solid, IntPredicate kept) {
        Polytopes cells = body.cells();
        int[] solids = IntStream.range(0, cells.count()).filter(solid).toArray();
        BitSet touched = new BitSet();
        Arrays.stream(solids).forEach(cell -> cornersOf(cells, cell).forEach(touched::set));
        double[] raised = field.clone();
        Arrays.setAll(raised, node -> touched.get(node) ? field[node] : Math.min(field[node], level - BRIDGE));
        IntPredicate inside = node -> raised[node] >= level || kept.test(node);
        DisjointSets groups = DisjointSets.of(body, inside);
        BitSet pieces = new BitSet();
        touched.stream().filter(inside).forEach(node -> pieces.set(groups.leader(node)));
        if (pieces.cardinality() > 1) {
            for (int node : bridges(cells, solids, raised, groups, inside)) {
                raised[node] = level + BRIDGE;
            }
        }
        return raised;
    }

    private record Edge(int from, int to, double height) {}

    /** The outside nodes of a maximum spanning forest (Kruskal 1956), less its branches that end outside. */
    private static int[] bridges(
            Polytopes cells, int[] solids, double[] field, DisjointSets groups, IntPredicate inside) {
        Pairs pairs = new Pairs(field.length);
        for (int cell : solids) {
            for (int[] edge : Polyhedron.withCorners(cells.size(cell)).edges()) {
                int a = cells.corner(cell, edge[0]);
                int b = cells.corner(cell, edge[1]);
                if (!inside.test(a) || !inside.test(b)) {
                    pairs.number(Math.min(a, b), Math.max(a, b));
                }
            }
        }
        int[] degree = new int[field.length];
        // With one neighbour left, the exclusive or of a node's neighbours is that one.
        int[] neighbours = new int[field.length];
        IntStream.range(0, pairs.count())
                .mapToObj(pair -> new Edge(
                        pairs.first(pair),
                        pairs.second(pair),
                        height(field, inside, pairs.first(pair)) + height(field, inside, pairs.second(pair))))
                .sorted(Comparator.comparingDouble(Edge::height).reversed())
                .forEachOrdered(edge -> {
                    if (groups.leader(edge.from()) != groups.leader(edge.to())) {
                        groups.join(edge.from(), edge.to());
                        degree[edge.from()]++;
                        degree[edge.to()]++;
                        neighbours[edge.from()] ^= edge.to();
                        neighbours[edge.to()] ^= edge.from();
                    }
                });
        for (int start = 0; start < field.length; start++) {
            for (int leaf = start; degree[leaf] == 1 && !inside.test(leaf); leaf = neighbours[leaf]) {
                degree[leaf] = 0;
                degree[neighbours[leaf]]--;
                neighbours[neighbours[leaf]] ^= leaf;
            }
        }
        return IntStream.range(0, field.length)
                .filter(node -> degree[node] > 0 && !inside.test(node))
                .toArray();
    }

    private static double height(double[] field, IntPredicate inside, int node) {
        return inside.test(node) ? 1 : field[node];
    }

    private static IntStream cornersOf(Polytopes cells, int cell) {
        return Arrays.stream(cells.corners(), cells.start()[cell], cells.start()[cell + 1]);
    }
}

package org.freematerial.geometry;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Nodes in groups that can be joined: a disjoint-set forest. */
public final class DisjointSets {
    private final int[] parent;

    private DisjointSets(int nodes) {
        parent = IntStream.range(0, nodes).toArray();
    }

    /** The nodes that are inside, joined where they share a face of a cell, as a {@link IsoSurface} joins them. */
    public static DisjointSets of(Body solid, IntPredicate inside) {
        DisjointSets groups = new DisjointSets(solid.nodeVolumes().length);
        Polytopes cells = solid.cells();
        for (int cell = 0; cell < cells.count(); cell++) {
            int set = 0;
            for (int i = 0; i < cells.size(cell); i++) {
                set |= inside.test(cells.corner(cell, i)) ? 1 << i : 0;
            }
            if (set != 0 && !Polyhedron.withCorners(cells.size(cell)).parts(set)) {
                int first = cells.corner(cell, Integer.numberOfTrailingZeros(set));
                for (int rest = set & (set - 1); rest != 0; rest &= rest - 1) {
                    groups.join(first, cells.corner(cell, Integer.numberOfTrailingZeros(rest)));
                }
            }
        }
        return groups;
    }

    /** The node that stands for a node's group. */
    public int leader(int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    public void join(int a, int b) {
        int first = leader(a);
        int second = leader(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }
}

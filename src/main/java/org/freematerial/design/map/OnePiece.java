package org.freematerial.design.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.freematerial.mesh.Mesh;

/** The solid is joined through faces: one piece in each body of the mesh, of which ties and links can make several. */
final class OnePiece implements Rule {
    private final Mesh mesh;
    private final double[] volumes;
    /** The face neighbours of each element. */
    private final int[][] neighbours;

    private final int[] bodies;

    private record Reached(int element, double cost) {}

    OnePiece(Mesh mesh, double[] volumes) {
        this.mesh = mesh;
        this.volumes = volumes;
        neighbours = new int[mesh.elements()][];
        int[] found = new int[Byte.MAX_VALUE];
        for (int element = 0; element < neighbours.length; element++) {
            int count = 0;
            for (int side = 0; side < mesh.type(element).facets(); side++) {
                int other = mesh.adjacency().next(Mesh.facet(element, side));
                if (other >= 0 && Mesh.facetElement(other) != element) {
                    found[count++] = Mesh.facetElement(other);
                }
            }
            neighbours[element] = Arrays.copyOf(found, count);
        }
        bodies = byFaces(element -> true);
    }

    /** For each element, the lowest of its piece. One that is not solid is its own piece. */
    private int[] byFaces(IntPredicate solid) {
        int[] parent = singles();
        for (int element = 0; element < parent.length; element++) {
            for (int other : neighbours[element]) {
                if (other < element && solid.test(element) && solid.test(other)) {
                    unite(parent, element, other);
                }
            }
        }
        return roots(parent);
    }

    private int[] byNodes(boolean[] solid) {
        int[] parent = singles();
        int[] last = new int[mesh.nodes()];
        Arrays.fill(last, -1);
        for (int element = 0; element < parent.length; element++) {
            for (int corner = 0; solid[element] && corner < mesh.type(element).corners(); corner++) {
                int node = mesh.node(element, corner);
                if (last[node] >= 0 && bodies[last[node]] == bodies[element]) {
                    unite(parent, element, last[node]);
                }
                last[node] = element;
            }
        }
        return roots(parent);
    }

    private int[] singles() {
        int[] parent = new int[neighbours.length];
        Arrays.setAll(parent, element -> element);
        return parent;
    }

    private static void unite(int[] parent, int a, int b) {
        int first = root(parent, a);
        int second = root(parent, b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    private static int root(int[] parent, int start) {
        int element = start;
        while (parent[element] != element) {
            parent[element] = parent[parent[element]];
            element = parent[element];
        }
        return element;
    }

    private static int[] roots(int[] parent) {
        Arrays.setAll(parent, element -> root(parent, element));
        return parent;
    }

    /** Marks the largest solid piece of each body, at its lowest element. */
    private boolean[] largest(int[] pieces, boolean[] solid) {
        double[] sizes = new double[pieces.length];
        for (int element = 0; element < pieces.length; element++) {
            sizes[pieces[element]] += solid[element] ? volumes[element] : 0;
        }
        int[] best = singles();
        for (int piece = 0; piece < pieces.length; piece++) {
            if (sizes[piece] > (1 + Cloud.ROUNDING) * sizes[best[bodies[piece]]]) {
                best[bodies[piece]] = piece;
            }
        }
        boolean[] largest = new boolean[pieces.length];
        for (int piece = 0; piece < pieces.length; piece++) {
            largest[piece] = solid[piece] && best[bodies[piece]] == piece;
        }
        return largest;
    }

    /** Removes what shares not even a node with the largest piece of its body, or with a piece that has a needed element. */
    void dropIslands(boolean[] solid, boolean[] needed) {
        int[] pieces = byNodes(solid);
        boolean[] kept = largest(pieces, solid);
        for (int element = 0; element < pieces.length; element++) {
            kept[pieces[element]] |= needed[element];
        }
        for (int element = 0; element < pieces.length; element++) {
            solid[element] &= kept[pieces[element]];
        }
    }

    @Override
    public String name() {
        return "the rule of one piece";
    }

    /** Joins every piece to the largest by its cheapest path, after Dijkstra. */
    @Override
    public int grow(boolean[] solid, double[] cost) {
        int[] pieces = byFaces(element -> solid[element]);
        boolean[] largest = largest(pieces, solid);
        double[] distance = new double[pieces.length];
        int[] before = new int[pieces.length];
        Arrays.fill(before, -1);
        int loose = 0;
        for (int element = 0; element < pieces.length; element++) {
            distance[element] = largest[pieces[element]] ? 0 : Double.POSITIVE_INFINITY;
            loose += solid[element] && !largest[pieces[element]] ? 1 : 0;
        }
        PriorityQueue<Reached> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Reached::cost).thenComparingInt(Reached::element));
        for (int element = 0; loose > 0 && element < pieces.length; element++) {
            if (distance[element] == 0) {
                queue.add(new Reached(element, 0));
            }
        }
        boolean[] given = solid.clone();
        while (loose > 0 && !queue.isEmpty()) {
            int element = queue.remove().element;
            if (given[element] && !largest[pieces[element]]) {
                loose--;
                for (int back = before[element]; !solid[back]; back = before[back]) {
                    solid[back] = true;
                }
            }
            for (int other : neighbours[element]) {
                // The cost lies on the element, so the first path to reach one is its cheapest.
                double reached = distance[element] + (given[other] ? 0 : cost[other]);
                if (Double.isInfinite(distance[other]) && Double.isFinite(reached)) {
                    distance[other] = reached;
                    before[other] = element;
                    queue.add(new Reached(other, reached));
                }
            }
        }
        for (int element = 0; loose > 0 && element < pieces.length; element++) {
            if (given[element] && Double.isInfinite(distance[element])) {
                return element;
            }
        }
        return -1;
    }
}

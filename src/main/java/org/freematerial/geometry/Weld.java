package org.freematerial.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/**
 * Rids a surface of the slivers that arise where it passes close to a node, and that a mesher chokes on. The vertices
 * near one node merge (Treece, Prager and Gee 1999), an edge at a time and only where the surface stays a manifold and
 * no triangle turns over. Where the surface hugs a node, it ends up on that node, so such faces and edges are exact.
 */
public final class Weld {
    /** A vertex belongs to a node within this part of its edge. More gives better triangles, and a rougher surface. */
    private static final double REACH = 0.25;

    /** The least cosine between a triangle's normals before and after a move. */
    private static final double LEAST_COSINE = 0.3;

    private static final int NONE = -1;

    /** In ascending order of their claim to stay where they are. */
    private enum Seat {
        WITHIN,
        SKIN_EDGE,
        SKIN_NODE
    }

    private final Surface surface;
    private final double[] xyz;
    /** A triangle that has collapsed has {@link #NONE} for its first corner. */
    private final int[] corners;

    private final int[] home;
    private final Seat[] seat;
    /** How many of the surface's vertices each stands for. */
    private final int[] weight;

    private final int[][] around;

    private Weld(Surface surface) {
        this.surface = surface;
        Triangles rough = Triangles.of(surface);
        xyz = rough.xyz();
        corners = rough.corners();
        int vertices = xyz.length / 3;
        int own = surface.xyz().length / 3;
        around = trianglesAround(vertices);
        home = new int[vertices];
        Arrays.setAll(home, vertex -> vertex < own ? surface.nodeWithin(vertex, REACH) : homeOfCentre(vertex));
        weight = new int[vertices];
        Arrays.fill(weight, 0, own, 1);
        seat = new Seat[vertices];
        Arrays.fill(seat, Seat.WITHIN);
        for (int vertex : surface.caps().corners()) {
            seat[vertex] = surface.onNode(vertex) ? Seat.SKIN_NODE : Seat.SKIN_EDGE;
        }
    }

    public static Triangles of(Surface surface) {
        Weld weld = new Weld(surface);
        boolean changed = true;
        while (changed) {
            changed = weld.collapseEdges();
        }
        weld.settleOnNodes();
        return weld.remainder();
    }

    private int[][] trianglesAround(int vertices) {
        int[] degree = new int[vertices];
        Arrays.stream(corners).forEach(vertex -> degree[vertex]++);
        int[][] lists = new int[vertices][];
        Arrays.setAll(lists, vertex -> new int[degree[vertex]]);
        for (int at = 0; at < corners.length; at++) {
            lists[corners[at]][--degree[corners[at]]] = at / 3;
        }
        return lists;
    }

    /** The centre of a loop goes with it if that shrinks to a point or a line. */
    private int homeOfCentre(int centre) {
        int[] homes = Arrays.stream(around[centre])
                .map(triangle -> home[following(triangle, centre)])
                .distinct()
                .sorted()
                .toArray();
        return homes.length <= 2 ? homes[0] : NONE;
    }

    private int following(int triangle, int vertex) {
        int at = 3 * triangle;
        return corners[corners[at] == vertex ? at + 1 : corners[at + 1] == vertex ? at + 2 : at];
    }

    private boolean has(int triangle, int vertex) {
        int at = 3 * triangle;
        return corners[at] == vertex || corners[at + 1] == vertex || corners[at + 2] == vertex;
    }

    private boolean collapseEdges() {
        boolean changed = false;
        for (int at = 0; at < corners.length; at++) {
            if (corners[at - at % 3] != NONE) {
                int kept = corners[at];
                int lost = following(at / 3, kept);
                if (home[kept] != NONE && home[kept] == home[lost] && seat[kept].compareTo(seat[lost]) >= 0) {
                    changed |= collapse(kept, lost);
                }
            }
        }
        return changed;
    }

    private boolean collapse(int kept, int lost) {
        Vec place = Vec.at(xyz, kept);
        if (seat[kept] == seat[lost] && weight[lost] > 0) {
            double part = (double) weight[lost] / (weight[kept] + weight[lost]);
            place = place.plus(Vec.at(xyz, lost).minus(place).times(part));
        }
        if (!staysManifold(kept, lost) || turnsOver(kept, place) || turnsOver(lost, place)) {
            return false;
        }
        int[] both = Arrays.copyOf(around[kept], around[kept].length + around[lost].length);
        int count = around[kept].length;
        for (int triangle : around[lost]) {
            both[count] = triangle;
            count += has(triangle, kept) ? 0 : 1;
        }
        int[] vanishing = around[lost];
        around[kept] = Arrays.copyOf(both, count);
        around[lost] = new int[0];
        for (int triangle : vanishing) {
            boolean flat = has(triangle, kept);
            for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
                if (flat) {
                    forget(corners[at], triangle);
                }
                corners[at] = flat ? NONE : corners[at] == lost ? kept : corners[at];
            }
        }
        weight[kept] += weight[lost];
        move(kept, place);
        return true;
    }

    private void forget(int vertex, int triangle) {
        int[] list = around[vertex];
        for (int k = 0; k < list.length; k++) {
            if (list[k] == triangle) {
                list[k] = list[list.length - 1];
                around[vertex] = Arrays.copyOf(list, list.length - 1);
                return;
            }
        }
    }

    /** The link condition: the ends share just the two neighbours beside their edge, and are not of a tetrahedron. */
    private boolean staysManifold(int a, int b) {
        int shared = 0;
        for (int ofA : around[a]) {
            for (int ofB : around[b]) {
                shared += following(ofA, a) == following(ofB, b) ? 1 : 0;
            }
        }
        return shared == 2 && around[a].length + around[b].length > 6;
    }

    /** Slivers, which have a second corner at the same node, have no direction worth keeping. */
    private boolean turnsOver(int vertex, Vec place) {
        for (int triangle : around[vertex]) {
            int second = following(triangle, vertex);
            int third = following(triangle, second);
            boolean sliver = home[second] == home[vertex]
                    || home[third] == home[vertex]
                    || (home[second] != NONE && home[second] == home[third]);
            Vec side = Vec.at(xyz, third).minus(Vec.at(xyz, second));
            Vec before = side.cross(Vec.at(xyz, vertex).minus(Vec.at(xyz, second)));
            Vec after = side.cross(place.minus(Vec.at(xyz, second)));
            if (!sliver && before.dot(after) <= LEAST_COSINE * before.length() * after.length()) {
                return true;
            }
        }
        return false;
    }

    /** A vertex that is left alone at a node moves onto it, if it hugs the node or has merged along the skin. */
    private void settleOnNodes() {
        int[] tenants = new int[surface.nodes().length / 3];
        int[] live = IntStream.range(0, home.length)
                .filter(vertex -> home[vertex] != NONE && around[vertex].length > 0)
                .toArray();
        Arrays.stream(live).forEach(vertex -> tenants[home[vertex]]++);
        for (int vertex : live) {
            Vec node = Vec.at(surface.nodes(), home[vertex]);
            boolean drawn = surface.hugs(home[vertex]) || (seat[vertex] == Seat.SKIN_EDGE && weight[vertex] > 1);
            if (drawn && tenants[home[vertex]] == 1 && !turnsOver(vertex, node)) {
                move(vertex, node);
            }
        }
    }

    private void move(int vertex, Vec place) {
        System.arraycopy(place.toArray(), 0, xyz, 3 * vertex, 3);
    }

    private Triangles remainder() {
        int[] number = new int[home.length];
        int count = 0;
        for (int vertex = 0; vertex < number.length; vertex++) {
            if (around[vertex].length > 0) {
                System.arraycopy(xyz, 3 * vertex, xyz, 3 * count, 3);
                number[vertex] = count++;
            }
        }
        return new Triangles(
                Arrays.copyOf(xyz, 3 * count),
                Arrays.stream(corners)
                        .filter(vertex -> vertex != NONE)
                        .map(vertex -> number[vertex])
                        .toArray());
    }
}

package org.freematerial.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/**
 * Triangles that can be changed a vertex or an edge at a time. A change is refused if the surface would cease to be a
 * manifold, or would get a fold or a sliver that is worse than what is there.
 */
final class Editable {
    static final int NONE = -1;

    /** Neighbours whose normals have a lower cosine, and so meet at less than 45 degrees, make a fold. */
    private static final double FOLD = -0.7;

    /** A triangle of a lower quality is a sliver. That of an equilateral one is 1. */
    private static final double SLIVER = 0.2;

    private final double[] xyz;

    /** A triangle that has collapsed has {@link #NONE} for its corners. */
    private final int[] corners;

    private final int[][] around;

    Editable(Triangles start) {
        xyz = start.xyz().clone();
        corners = start.corners().clone();
        int[] degree = new int[xyz.length / 3];
        Arrays.stream(corners).forEach(vertex -> degree[vertex]++);
        around = new int[degree.length][];
        Arrays.setAll(around, vertex -> new int[degree[vertex]]);
        for (int at = 0; at < corners.length; at++) {
            around[corners[at]][--degree[corners[at]]] = at / 3;
        }
    }

    int vertices() {
        return around.length;
    }

    /** Three for each triangle. Shared. */
    int[] corners() {
        return corners;
    }

    /** The triangles at a vertex; none once it has been merged away. Shared. */
    int[] around(int vertex) {
        return around[vertex];
    }

    Vec at(int vertex) {
        return Vec.at(xyz, vertex);
    }

    int following(int triangle, int vertex) {
        int at = 3 * triangle;
        return corners[corners[at] == vertex ? at + 1 : corners[at + 1] == vertex ? at + 2 : at];
    }

    /** The triangle that has the edge in this direction. */
    int along(int from, int to) {
        for (int triangle : around[from]) {
            if (following(triangle, from) == to) {
                return triangle;
            }
        }
        return NONE;
    }

    /** Twice the area times the unit normal. */
    Vec normal(int triangle) {
        return normal(corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]);
    }

    Vec normal(int a, int b, int c) {
        return at(b).minus(at(a)).cross(at(c).minus(at(a)));
    }

    double quality(int a, int b, int c) {
        Vec first = at(b).minus(at(a));
        Vec second = at(c).minus(at(a));
        double squares = first.dot(first) + second.dot(second) - first.dot(second);
        return squares > 0 ? Math.sqrt(3) * first.cross(second).length() / squares : 0;
    }

    private record Soundness(double cosine, double quality) {
        /** Collapses clear a nest of slivers in steps, some of which thin one further. */
        boolean mayFollow(Soundness before, double thinning) {
            return cosine >= Math.min(FOLD, before.cosine) && quality >= Math.min(SLIVER, thinning * before.quality);
        }
    }

    private Soundness soundness(int... triangles) {
        double cosine = 1;
        double quality = 1;
        for (int triangle : triangles) {
            int at = 3 * triangle;
            Vec normal = normal(triangle).unit();
            quality = Math.min(quality, quality(corners[at], corners[at + 1], corners[at + 2]));
            for (int side = 0; side < 3; side++) {
                int neighbour = along(corners[at + (side + 1) % 3], corners[at + side]);
                cosine = Math.min(cosine, normal.dot(normal(neighbour).unit()));
            }
        }
        return new Soundness(cosine, quality);
    }

    boolean move(int vertex, Vec place) {
        Vec old = at(vertex);
        place.store(xyz, vertex);
        Soundness after = soundness(around[vertex]);
        if (after.cosine >= FOLD && after.quality >= SLIVER) {
            return true;
        }
        old.store(xyz, vertex);
        boolean sound = after.mayFollow(soundness(around[vertex]), 1);
        (sound ? place : old).store(xyz, vertex);
        return sound;
    }

    /** Merges the ends of an edge at a place. */
    boolean collapse(int kept, int lost, Vec place) {
        if (!staysManifold(kept, lost)) {
            return false;
        }
        int left = along(kept, lost);
        int right = along(lost, kept);
        int[] touched = {kept, lost, following(left, lost), following(right, kept)};
        int[] both = IntStream.concat(Arrays.stream(around[kept]), Arrays.stream(around[lost]))
                .distinct()
                .toArray();
        Soundness before = soundness(both);
        Runnable undo = snapshot(touched, both);
        for (int triangle : around[lost]) {
            for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
                corners[at] = triangle == left || triangle == right ? NONE : corners[at] == lost ? kept : corners[at];
            }
        }
        around[kept] = without(without(both, left), right);
        around[lost] = new int[0];
        around[touched[2]] = without(around[touched[2]], left);
        around[touched[3]] = without(around[touched[3]], right);
        place.store(xyz, kept);
        return keepIf(soundness(around[kept]).mayFollow(before, 0.5), undo);
    }

    /** Puts the other diagonal in place of an edge. */
    boolean flip(int a, int b) {
        int left = along(a, b);
        int right = along(b, a);
        int c = following(left, b);
        int d = following(right, a);
        if (c == d || along(c, d) != NONE) {
            return false;
        }
        Soundness before = soundness(left, right);
        Runnable undo = snapshot(new int[] {a, b, c, d}, new int[] {left, right});
        System.arraycopy(new int[] {c, a, d}, 0, corners, 3 * left, 3);
        System.arraycopy(new int[] {d, b, c}, 0, corners, 3 * right, 3);
        around[a] = without(around[a], right);
        around[b] = without(around[b], left);
        around[c] = with(around[c], right);
        around[d] = with(around[d], left);
        return keepIf(soundness(left, right).mayFollow(before, 1), undo);
    }

    private static boolean keepIf(boolean sound, Runnable undo) {
        if (!sound) {
            undo.run();
        }
        return sound;
    }

    /** What puts these vertices' lists and these triangles back, and the first vertex in its place. */
    private Runnable snapshot(int[] vertices, int[] triangles) {
        Vec place = at(vertices[0]);
        int[][] lists = new int[vertices.length][];
        Arrays.setAll(lists, k -> around[vertices[k]]);
        int[] old = new int[3 * triangles.length];
        Arrays.setAll(old, k -> corners[3 * triangles[k / 3] + k % 3]);
        return () -> {
            place.store(xyz, vertices[0]);
            IntStream.range(0, vertices.length).forEach(k -> around[vertices[k]] = lists[k]);
            IntStream.range(0, old.length).forEach(k -> corners[3 * triangles[k / 3] + k % 3] = old[k]);
        };
    }

    private static int[] without(int[] list, int item) {
        int[] shorter = new int[list.length - 1];
        int count = 0;
        for (int other : list) {
            if (other != item) {
                shorter[count++] = other;
            }
        }
        return shorter;
    }

    private static int[] with(int[] list, int item) {
        int[] longer = Arrays.copyOf(list, list.length + 1);
        longer[list.length] = item;
        return longer;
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

    /** The vertices keep their numbers, so those that were merged away are in no triangle. Shares the coordinates. */
    Triangles triangles() {
        return new Triangles(
                xyz, Arrays.stream(corners).filter(vertex -> vertex != NONE).toArray());
    }
}

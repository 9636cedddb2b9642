package org.freematerial.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.mesh.ElementType;

/**
 * A solid cell, and how a contour passes through it: the tables of marching cubes, derived from the faces.
 *
 * <p>On each face the contour cuts off every run of outside corners. That rule sees the face alone, so both cells of a
 * face agree on it, and the contour has no holes.
 */
public final class Polyhedron {
    private static final Polyhedron TETRAHEDRON = new Polyhedron(ElementType.TET4);
    private static final Polyhedron WEDGE = new Polyhedron(ElementType.WEDGE6);
    private static final Polyhedron HEXAHEDRON = new Polyhedron(ElementType.HEX8);

    private final int[][] faces;
    private final int[][][][] loops;

    private record Edge(int inner, int outer) {}

    private Polyhedron(ElementType type) {
        faces = IntStream.range(0, type.facets()).mapToObj(type::facetCorners).toArray(int[][]::new);
        loops = IntStream.range(0, 1 << type.corners()).mapToObj(this::trace).toArray(int[][][][]::new);
    }

    /** The shape with 4, 6 or 8 corners. */
    public static Polyhedron withCorners(int corners) {
        return corners == 4 ? TETRAHEDRON : corners == 6 ? WEDGE : HEXAHEDRON;
    }

    /**
     * For each set of inside corners, as bits, the polygons of the contour, anticlockwise seen from outside. A vertex
     * is given by the inner and the outer corner of its edge.
     */
    public int[][][][] loops() {
        return loops;
    }

    /** Whether a cell whose corners may repeat still has the four faces that it takes to enclose anything. */
    boolean hasVolume(int[] corners) {
        int whole = 0;
        for (int[] face : faces) {
            int sides = 0;
            for (int i = 0; i < face.length; i++) {
                sides += corners[face[i]] != corners[face[i == 0 ? face.length - 1 : i - 1]] ? 1 : 0;
            }
            whole += sides >= 3 ? 1 : 0;
        }
        return whole >= 4;
    }

    private int[][][] trace(int inside) {
        Map<Edge, Edge> following = new LinkedHashMap<>();
        for (int[] face : faces) {
            int n = face.length;
            for (int last = 0; last < n; last++) {
                if (has(inside, face[last]) && !has(inside, face[(last + 1) % n])) {
                    int again = last + 2;
                    while (!has(inside, face[again % n])) {
                        again++;
                    }
                    following.put(
                            new Edge(face[again % n], face[(again - 1) % n]),
                            new Edge(face[last], face[(last + 1) % n]));
                }
            }
        }
        List<int[][]> found = new ArrayList<>();
        while (!following.isEmpty()) {
            List<int[]> loop = new ArrayList<>();
            Edge edge = following.remove(following.keySet().iterator().next());
            for (; edge != null; edge = following.remove(edge)) {
                loop.add(new int[] {edge.inner(), edge.outer()});
            }
            found.add(loop.toArray(int[][]::new));
        }
        return found.toArray(int[][][]::new);
    }

    private static boolean has(int set, int corner) {
        return (set >> corner & 1) != 0;
    }
}

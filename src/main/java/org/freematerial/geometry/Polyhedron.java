package org.freematerial.geometry;

import java.util.ArrayList;
import java.util.Arrays;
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
    /** Along each axis. With 4, a share is known to about 2%. */
    private static final int SAMPLES = 4;

    private static final Polyhedron TETRAHEDRON = new Polyhedron(ElementType.TET4);
    private static final Polyhedron WEDGE = new Polyhedron(ElementType.WEDGE6);
    private static final Polyhedron HEXAHEDRON = new Polyhedron(ElementType.HEX8);

    private final int[][] faces;
    private final int[][][][] loops;
    private final int[][] edges;
    /** For points spread evenly through the cell, the weight of each corner. */
    private final double[][] samples;

    private record Edge(int inner, int outer) {}

    private Polyhedron(ElementType type) {
        faces = IntStream.range(0, type.facets()).mapToObj(type::facetCorners).toArray(int[][]::new);
        loops = IntStream.range(0, 1 << type.corners()).mapToObj(this::trace).toArray(int[][][][]::new);
        edges = IntStream.range(0, type.edges()).mapToObj(type::edgeNodes).toArray(int[][]::new);
        samples = IntStream.range(0, SAMPLES * SAMPLES * SAMPLES)
                .mapToObj(k -> weights(type, middle(k), middle(k / SAMPLES), middle(k / SAMPLES / SAMPLES)))
                .toArray(double[][]::new);
    }

    private static double middle(int step) {
        return (step % SAMPLES + 0.5) / SAMPLES;
    }

    /** The roots map the unit cube onto a simplex so that equal volumes stay equal. */
    private static double[] weights(ElementType type, double r, double s, double t) {
        double[] base = type == ElementType.HEX8
                ? new double[] {(1 - r) * (1 - s), r * (1 - s), r * s, (1 - r) * s}
                : new double[] {1 - Math.sqrt(r), Math.sqrt(r) * (1 - s), Math.sqrt(r) * s};
        double[] weights = new double[type.corners()];
        if (type == ElementType.TET4) {
            Arrays.setAll(weights, k -> k < 3 ? Math.cbrt(t) * base[k] : 1 - Math.cbrt(t));
        } else {
            Arrays.setAll(weights, k -> base[k % base.length] * (k < base.length ? 1 - t : t));
        }
        return weights;
    }

    /** The two corners of each edge. */
    int[][] edges() {
        return edges;
    }

    /** About how much of the cell has a value of at least zero, for these values at the corners. */
    double shareAbove(double[] values) {
        int corners = samples[0].length;
        int inside = 0;
        for (int i = 0; i < corners; i++) {
            inside += values[i] >= 0 ? 1 : 0;
        }
        if (inside == 0 || inside == corners) {
            return inside == 0 ? 0 : 1;
        }
        int above = 0;
        for (double[] weights : samples) {
            double value = 0;
            for (int i = 0; i < corners; i++) {
                value += weights[i] * values[i];
            }
            above += value >= 0 ? 1 : 0;
        }
        return (double) above / samples.length;
    }

    /** Whether the contour parts these inside corners. It does so only with two that share no face. */
    boolean parts(int inside) {
        return Integer.bitCount(inside) == 2 && loops[inside].length == 2;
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

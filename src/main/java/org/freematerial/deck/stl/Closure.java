package org.freematerial.deck.stl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Shape;

/** Joins the corners of loose triangles, and checks that they close: every edge is in an even number of them. */
final class Closure {
    /** Corners that differ by this share of the largest coordinate differ by the rounding of six digits. */
    private static final double ROUNDING = 1e-5;

    private final double[] corners;

    /** For each corner, the first that is at its place. */
    private final int[] vertex;

    private final int[] triangles;

    /** Each edge of each triangle, sorted: its lower vertex, its higher one, and a bit for its sense. */
    private final long[] edges;

    private record Site(long x, long y, long z) {}

    private Closure(double[] corners, int[] vertex) {
        this.corners = corners;
        this.vertex = vertex;
        triangles = IntStream.range(0, vertex.length / 3)
                .filter(t -> IntStream.range(3 * t, 3 * t + 3).allMatch(k -> vertex[k] != vertex[next(k)]))
                .toArray();
        edges = cornersInUse().mapToLong(this::edge).sorted().toArray();
    }

    /**
     * The body inside the triangles.
     *
     * @param lines of each triangle, or empty
     */
    static Shape.Polyhedron of(String path, double[] corners, int[] lines) {
        Closure closure = new Closure(corners, equalCorners(corners));
        if (closure.triangles.length == 0) {
            throw new InputException(
                    new Origin(path, 0), "the STL is empty: it has no triangle", "Export the solid body again");
        }
        if (closure.openCorners().length > 0) {
            closure = new Closure(corners, closure.withNearCornersJoined());
        }
        int[] open = closure.openCorners();
        if (open.length > 0) {
            throw new InputException(
                    new Origin(path, lines.length > 0 ? lines[open[0] / 3] : 0),
                    "the surface is open: no triangle adjoins the edge from " + closure.describe(open[0]) + " to "
                            + closure.describe(next(open[0])) + " of triangle " + (open[0] / 3 + 1)
                            + (open.length > 1 ? ", and " + (open.length - 1) + " more edges are so" : ""),
                    "Close the holes, or export the solid body and not its faces");
        }
        if (!closure.hasVolume()) {
            throw new InputException(
                    new Origin(path, 0), "the STL is empty: its surface encloses no volume", "Export a solid body");
        }
        return closure.polyhedron();
    }

    private static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    private IntStream cornersInUse() {
        return Arrays.stream(triangles).flatMap(t -> IntStream.range(3 * t, 3 * t + 3));
    }

    private long edge(int corner) {
        int from = vertex[corner];
        int to = vertex[next(corner)];
        return (long) Math.min(from, to) << 32 | (long) Math.max(from, to) << 1 | (from < to ? 0 : 1);
    }

    private double[] position(int corner) {
        return Arrays.copyOfRange(corners, 3 * corner, 3 * corner + 3);
    }

    private String describe(int corner) {
        return Mesh.format(position(corner));
    }

    private static int[] equalCorners(double[] corners) {
        Map<List<Double>, Integer> first = new HashMap<>();
        // Adding zero makes -0 equal to 0.
        return IntStream.range(0, corners.length / 3)
                .map(k -> first.computeIfAbsent(
                        List.of(corners[3 * k] + 0.0, corners[3 * k + 1] + 0.0, corners[3 * k + 2] + 0.0), unused -> k))
                .toArray();
    }

    /** The corners at which an open edge begins. */
    private int[] openCorners() {
        List<Long> open = new ArrayList<>();
        for (int from = 0, to = 0; from < edges.length; from = to) {
            while (to < edges.length && edges[to] >> 1 == edges[from] >> 1) {
                to++;
            }
            if ((to - from) % 2 != 0) {
                open.add(edges[from] >> 1);
            }
        }
        long[] sorted = open.stream().mapToLong(Long::longValue).toArray();
        return cornersInUse()
                .filter(corner -> Arrays.binarySearch(sorted, edge(corner) >> 1) >= 0)
                .toArray();
    }

    /** Joins the ends of open edges that differ by rounding, as they do when each face was written alone. */
    private int[] withNearCornersJoined() {
        double reach = ROUNDING * Arrays.stream(corners).map(Math::abs).max().orElseThrow();
        int[] joined = vertex.clone();
        Map<Site, Integer> sites = new HashMap<>();
        for (int end : Arrays.stream(openCorners())
                .flatMap(corner -> IntStream.of(vertex[corner], vertex[next(corner)]))
                .distinct()
                .toArray()) {
            long[] at = Arrays.stream(position(end))
                    .mapToLong(x -> Math.round(2 * x / reach))
                    .toArray();
            for (int k = 0; k < 125 && joined[end] == end; k++) {
                joined[end] =
                        sites.getOrDefault(new Site(at[0] + k % 5 - 2, at[1] + k / 5 % 5 - 2, at[2] + k / 25 - 2), end);
            }
            if (joined[end] == end) {
                sites.put(new Site(at[0], at[1], at[2]), end);
            }
        }
        return Arrays.stream(vertex).map(v -> joined[v]).toArray();
    }

    /** A surface whose triangles all come in pairs, back to back, has none. */
    private boolean hasVolume() {
        Map<List<Integer>, Integer> copies = new HashMap<>();
        for (int t : triangles) {
            copies.merge(
                    Arrays.stream(vertex, 3 * t, 3 * t + 3).sorted().boxed().toList(), 1, Integer::sum);
        }
        return copies.values().stream().anyMatch(count -> count % 2 != 0);
    }

    private Shape.Polyhedron polyhedron() {
        boolean oriented = true;
        for (int k = 0, balance = 0; k < edges.length; k++) {
            balance += (edges[k] & 1) == 0 ? 1 : -1;
            oriented &= balance == 0 || (k + 1 < edges.length && edges[k + 1] >> 1 == edges[k] >> 1);
        }
        return new Shape.Polyhedron(
                cornersInUse()
                        .mapToObj(corner -> position(vertex[corner]))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                oriented);
    }
}

package org.freematerial.geometry;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The closed surface of the part of a solid where a nodal field reaches a level. It consists of the contour within the
 * solid, and of caps where the part meets the solid's skin. Polygons run anticlockwise seen from outside, and each of
 * their sides belongs to exactly two of them.
 *
 * <p>Each vertex lies on a node or on an edge of the mesh. Smoothing slides vertices along their edges, so the surface
 * stays within the solid, keeps its holes and flat faces, and cannot pass through itself.
 */
public final class Surface {
    /** Vertices keep this part of their edge away from its nodes, so that no polygon shrinks to nothing. */
    private static final double MARGIN = 0.02;

    private static final int SMOOTHING_ROUNDS = 6;
    /** The two steps of a round (Taubin 1995). The second undoes the shrinking by the first. */
    private static final double[] SMOOTHING_STEPS = {0.6, -0.63};

    private final double[] nodes;
    /** Of the field over the level. */
    private final double[] excess;
    /** For each vertex, the inner and the outer node of its edge; a vertex on a node has that node twice. */
    private final Pairs vertices;

    private final Cells contour;
    private final Cells caps;
    private final double[] along;
    private final double[] xyz;

    /** The nodes that are kept count as inside; where the field does not reach the level there, the surface hugs them. */
    public Surface(Body solid, double[] field, double level, IntPredicate kept) {
        nodes = solid.xyz();
        vertices = new Pairs(field.length);
        excess = new double[field.length];
        Arrays.setAll(excess, node -> Math.max(field[node] - level, kept.test(node) ? 0 : -Double.MAX_VALUE));
        // Where cells touch in an edge alone, four caps would share it. Taking its nodes as just outside parts them.
        solid.outline().junctions().stream().forEach(node -> excess[node] = Math.min(excess[node], -Double.MIN_NORMAL));
        contour = contour(solid.cells());
        caps = caps(solid.skin());
        along = new double[vertices.count()];
        xyz = new double[3 * vertices.count()];
        for (int vertex = 0; vertex < along.length; vertex++) {
            double inner = excess[vertices.first(vertex)];
            place(vertex, onNode(vertex) ? 0 : inner / (inner - excess[vertices.second(vertex)]));
        }
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            double[] normals = contour.pointNormals(xyz);
            for (double step : SMOOTHING_STEPS) {
                smooth(normals, step);
            }
        }
    }

    /** Three coordinates a vertex. */
    public double[] xyz() {
        return xyz;
    }

    public Cells contour() {
        return contour;
    }

    /** Convex polygons on the solid's skin. */
    public Cells caps() {
        return caps;
    }

    /** The node that a vertex lies on, or else the inner node of its edge. */
    public int innerNode(int vertex) {
        return vertices.first(vertex);
    }

    public boolean onNode(int vertex) {
        return vertices.first(vertex) == vertices.second(vertex);
    }

    private Cells contour(Cells cells) {
        Cells.Builder polygons = new Cells.Builder();
        for (int cell = 0; cell < cells.count(); cell++) {
            int inside = 0;
            for (int i = 0; i < cells.size(cell); i++) {
                inside |= excess[cells.corner(cell, i)] >= 0 ? 1 << i : 0;
            }
            for (int[][] loop : Polyhedron.withCorners(cells.size(cell)).loops()[inside]) {
                for (int[] edge : loop) {
                    polygons.add(vertices.number(cells.corner(cell, edge[0]), cells.corner(cell, edge[1])));
                }
                polygons.endPolygon();
            }
        }
        return polygons.build();
    }

    private Cells caps(Cells skin) {
        Cells.Builder polygons = new Cells.Builder();
        for (int face = 0; face < skin.count(); face++) {
            for (int i = 0; i < skin.size(face); i++) {
                int from = skin.corner(face, i);
                int to = skin.next(face, i);
                if (excess[from] >= 0) {
                    polygons.add(vertices.number(from, from));
                    if (excess[to] < 0) {
                        polygons.add(vertices.number(from, to));
                    }
                } else if (excess[to] >= 0) {
                    polygons.add(vertices.number(to, from));
                }
            }
            polygons.endPolygon();
        }
        return polygons.build();
    }

    private void place(int vertex, double part) {
        along[vertex] = Math.max(MARGIN, Math.min(1 - MARGIN, part));
        for (int axis = 0; axis < 3; axis++) {
            double inner = nodes[3 * vertices.first(vertex) + axis];
            xyz[3 * vertex + axis] = inner + along[vertex] * (nodes[3 * vertices.second(vertex) + axis] - inner);
        }
    }

    /** Moves each vertex by the normal part of the way to its neighbours' mean, so that a plane stays as it is. */
    private void smooth(double[] normals, double step) {
        double[] pull = new double[xyz.length];
        int[] neighbours = new int[along.length];
        for (int polygon = 0; polygon < contour.count(); polygon++) {
            for (int i = 0; i < contour.size(polygon); i++) {
                int a = contour.corner(polygon, i);
                int b = contour.next(polygon, i);
                for (int axis = 0; axis < 3; axis++) {
                    double side = xyz[3 * b + axis] - xyz[3 * a + axis];
                    pull[3 * a + axis] += side;
                    pull[3 * b + axis] -= side;
                }
                neighbours[a]++;
                neighbours[b]++;
            }
        }
        for (int vertex = 0; vertex < along.length; vertex++) {
            Vec edge = Vec.at(nodes, vertices.second(vertex)).minus(Vec.at(nodes, vertices.first(vertex)));
            if (neighbours[vertex] > 0 && excess[vertices.first(vertex)] > 0 && edge.dot(edge) > 0) {
                Vec normal = Vec.at(normals, vertex).unit();
                double lift = step * Vec.at(pull, vertex).dot(normal) / neighbours[vertex];
                place(vertex, along[vertex] + lift * edge.dot(normal) / edge.dot(edge));
            }
        }
    }
}

package org.freematerial.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.freematerial.linalg.Vec;

/**
 * The closed surface of the part of a solid where a nodal field reaches a level. It consists of the contour within the
 * solid, and of caps where the part meets the solid's skin. Polygons run anticlockwise seen from outside, and each of
 * their sides belongs to exactly two of them.
 *
 * <p>Each vertex lies on a node or on an edge of the mesh. Smoothing slides vertices along their edges, so the surface
 * stays within the solid, keeps its holes and flat faces, and cannot pass through itself.
 */
public final class IsoSurface {
    /** Vertices keep this part of their edge away from its nodes, so that no polygon shrinks to nothing. */
    public static final double MARGIN = 0.02;

    private static final double JUST_OUTSIDE = -Double.MIN_NORMAL;

    private static final int SMOOTHING_ROUNDS = 6;
    /** The two steps of a round (Taubin 1995). The second undoes the shrinking by the first. */
    private static final double[] SMOOTHING_STEPS = {0.6, -0.63};

    private final double[] nodes;
    /** Of the field over the level. */
    private final double[] excess;
    /** For each vertex, the inner and the outer node of its edge; a vertex on a node has that node twice. */
    private final Pairs vertices;

    private final double margin;
    private final BitSet onSkin = new BitSet();
    private final IntPredicate hugged;
    private final Polytopes contour;
    private final Polytopes caps;
    private final double[] along;
    private final double[] xyz;

    /** The nodes that are kept count as inside; where the field does not reach the level there, the surface hugs them. */
    public IsoSurface(Body solid, double[] field, double level, IntPredicate kept) {
        this(solid, field, level, kept, node -> false, MARGIN);
    }

    /**
     * The nodes that are barred count as outside, unless they are kept; the surface hugs them from the other side.
     *
     * @param margin in place of {@link #MARGIN}, at the nodes that are not hugged
     */
    public IsoSurface(Body solid, double[] field, double level, IntPredicate kept, IntPredicate barred, double margin) {
        this.margin = margin;
        Arrays.stream(solid.skin().corners()).forEach(onSkin::set);
        nodes = solid.xyz();
        vertices = new Pairs(field.length);
        excess = new double[field.length];
        Arrays.setAll(excess, node -> {
            double own = Math.min(field[node] - level, barred.test(node) ? JUST_OUTSIDE : Double.MAX_VALUE);
            return Math.max(own, kept.test(node) ? 0 : -Double.MAX_VALUE);
        });
        hugged = node -> excess[node] == JUST_OUTSIDE || (excess[node] == 0 && kept.test(node));
        // Where cells touch in an edge alone, four caps would share it. Taking its nodes as just outside parts them.
        solid.outline().junctions().stream().forEach(node -> excess[node] = Math.min(excess[node], JUST_OUTSIDE));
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

    public Polytopes contour() {
        return contour;
    }

    /** Convex polygons on the solid's skin. */
    public Polytopes caps() {
        return caps;
    }

    /** The node that a vertex lies on, or else the inner node of its edge. */
    public int innerNode(int vertex) {
        return vertices.first(vertex);
    }

    public boolean onNode(int vertex) {
        return vertices.first(vertex) == vertices.second(vertex);
    }

    public boolean isInside(int node) {
        return excess[node] >= 0;
    }

    /** The coordinates of the solid's nodes. */
    double[] nodes() {
        return nodes;
    }

    /** Whether the surface is meant to pass through a node, from which it keeps only its margin. */
    boolean hugs(int node) {
        return hugged.test(node);
    }

    /** The length of a vertex's edge; or, where that leads out to the skin or a hole, what is left of it. */
    double room(int vertex) {
        int outer = vertices.second(vertex);
        double length = Vec.at(nodes, outer)
                .minus(Vec.at(nodes, vertices.first(vertex)))
                .length();
        return onSkin.get(outer) || hugs(outer) ? (1 - along[vertex]) * length : length;
    }

    /** The node that a vertex is within a part of its edge from, or -1. */
    int nodeWithin(int vertex, double part) {
        return along[vertex] < part ? vertices.first(vertex) : along[vertex] > 1 - part ? vertices.second(vertex) : -1;
    }

    private Polytopes contour(Polytopes cells) {
        Polytopes.Builder polygons = new Polytopes.Builder();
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

    private Polytopes caps(Polytopes skin) {
        Polytopes.Builder polygons = new Polytopes.Builder();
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
        double least = hugs(vertices.first(vertex)) ? MARGIN : margin;
        along[vertex] = Math.max(least, Math.min(1 - (hugs(vertices.second(vertex)) ? MARGIN : margin), part));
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
            boolean free = excess[vertices.first(vertex)] > 0 && excess[vertices.second(vertex)] < JUST_OUTSIDE;
            if (neighbours[vertex] > 0 && free && edge.dot(edge) > 0) {
                Vec normal = Vec.at(normals, vertex).unit();
                double lift = step * Vec.at(pull, vertex).dot(normal) / neighbours[vertex];
                place(vertex, along[vertex] + lift * edge.dot(normal) / edge.dot(edge));
            }
        }
    }
}

package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;

/**
 * The part of a surface that lies in a closed box: its areas if it has any, or else its lines, or else its points. A
 * panel is cut into simplices on which its map is taken as linear, and these are clipped in reference coordinates
 * (Sutherland and Hodgman, 1974). That is exact for a flat triangle or parallelogram; other panels are cut finely
 * enough to place the box's sides within about {@link #ACCURACY} of their size.
 */
final class Clipping {
    private static final double ACCURACY = 1e-4;
    private static final int MAX_DIVISIONS = 32;
    /** In reference coordinates. */
    private static final double TINY = 1e-11;

    private final Region.Box box;
    private final double slack;
    private final List<Piece> pieces = new ArrayList<>();
    private int dimension;
    /** A line along an edge of the mesh is taken from the first panel that has it. */
    private final Map<Long, Panel> edgeOwners = new HashMap<>();

    private record Vertex(double[] reference, double[] position) {
        Vertex toward(Vertex other, double share) {
            return new Vertex(
                    Vec.plus(reference, share, Vec.minus(other.reference, reference)),
                    Vec.plus(position, share, Vec.minus(other.position, position)));
        }
    }

    Clipping(Region.Box box, double slack) {
        this.box = box;
        this.slack = slack;
    }

    List<Piece> pieces() {
        return pieces;
    }

    void add(Panel panel) {
        double[] coordinates = panel.mesh().coordinates();
        if (Arrays.stream(panel.nodes()).allMatch(node -> box.contains(coordinates, 3 * node, slack))) {
            keep(Piece.whole(panel));
        } else if (isNear(panel)) {
            int divisions = divisions(panel);
            for (int i = 0; i < divisions; i++) {
                if (panel.dimension() == 1) {
                    clip(panel, List.of(vertex(panel, i, 0, divisions), vertex(panel, i + 1, 0, divisions)));
                } else {
                    clipRow(panel, i, divisions);
                }
            }
        }
    }

    /** A quadratic panel can bulge beyond its nodes, by less than a quarter of their extent. */
    private boolean isNear(Panel panel) {
        for (int axis = 0; axis < box.low().length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int node : panel.nodes()) {
                low = Math.min(low, panel.mesh().coordinates()[3 * node + axis]);
                high = Math.max(high, panel.mesh().coordinates()[3 * node + axis]);
            }
            double margin = slack + (panel.nodes().length > panel.shape().corners() ? (high - low) / 4 : 0);
            if (low - margin > box.high()[axis] || high + margin < box.low()[axis]) {
                return false;
            }
        }
        return true;
    }

    /** The error of a linear map falls with the square of the divisions. */
    private static int divisions(Panel panel) {
        Vertex origin = vertex(panel, 0, 0, 1);
        double[][] sides = {
            Vec.minus(vertex(panel, 1, 0, 1).position, origin.position),
            Vec.minus(vertex(panel, 0, 1, 1).position, origin.position)
        };
        double deviation = 0;
        for (int a = 0; a < panel.nodes().length; a++) {
            double[] miss = Vec.minus(panel.mesh().position(panel.nodes()[a]), origin.position);
            for (int axis = 0; axis < panel.dimension(); axis++) {
                double from = origin.reference[axis];
                miss = Vec.plus(miss, -(panel.shape().functions().position(a)[axis] - from) / (1 - from), sides[axis]);
            }
            deviation = Math.max(deviation, Vec.length(miss));
        }
        double size = Math.max(Vec.length(sides[0]), Vec.length(sides[1]));
        return Math.max(1, (int) Math.min(MAX_DIVISIONS, Math.ceil(Math.sqrt(deviation / size / ACCURACY))));
    }

    private static Vertex vertex(Panel panel, int i, int j, int divisions) {
        double from = panel.shape().corners() == 3 ? 0 : -1;
        double[] reference = {
            from + (1 - from) * i / divisions, panel.dimension() == 1 ? 0 : from + (1 - from) * j / divisions, 0
        };
        return new Vertex(reference, panel.position(panel.shape().functions().values(reference)));
    }

    private void clipRow(Panel panel, int i, int divisions) {
        boolean triangle = panel.shape().corners() == 3;
        int cells = triangle ? divisions - i : divisions;
        Vertex left = vertex(panel, i, 0, divisions);
        Vertex right = vertex(panel, i + 1, 0, divisions);
        for (int j = 1; j <= cells; j++) {
            Vertex upperLeft = vertex(panel, i, j, divisions);
            Vertex upperRight = vertex(panel, i + 1, j, divisions);
            clip(panel, List.of(left, right, upperLeft));
            if (!triangle || j < cells) {
                clip(panel, List.of(right, upperRight, upperLeft));
            }
            left = upperLeft;
            right = upperRight;
        }
    }

    private void clip(Panel panel, List<Vertex> simplex) {
        List<Vertex> polygon = simplex;
        for (int axis = 0; axis < box.low().length; axis++) {
            polygon = cut(cut(polygon, axis, box.low()[axis], 1), axis, box.high()[axis], -1);
        }
        if (!polygon.isEmpty() && !keepArea(panel, polygon) && dimension < 2) {
            double[][] points = polygon.stream().map(Vertex::reference).toArray(double[][]::new);
            // What is left is a line or a point. A piece of an edge keeps its sense, which gives the normal.
            double[] along = Arrays.stream(points)
                    .map(point -> Vec.minus(point, points[0]))
                    .max((a, b) -> Double.compare(Vec.length(a), Vec.length(b)))
                    .orElseThrow();
            double sense = panel.dimension() == 1 ? Math.signum(along[0]) : 1;
            Arrays.sort(points, (a, b) -> Double.compare(sense * Vec.dot(a, along), sense * Vec.dot(b, along)));
            if (Vec.length(along) > TINY) {
                keepLine(panel, points[0], points[points.length - 1]);
            } else {
                keepPoint(panel, polygon.get(0));
            }
        }
    }

    /** The part where sign * (x - level) is not negative. A vertex within the slack counts as on the side itself. */
    private List<Vertex> cut(List<Vertex> polygon, int axis, double level, int sign) {
        List<Vertex> kept = new ArrayList<>();
        for (int k = 0; k < polygon.size(); k++) {
            Vertex from = polygon.get(k);
            Vertex to = polygon.get((k + 1) % polygon.size());
            double here = sign * (from.position[axis] - level);
            double there = sign * (to.position[axis] - level);
            if (here >= -slack) {
                kept.add(from);
            }
            if (Math.min(here, there) < -slack && Math.max(here, there) > slack) {
                kept.add(from.toward(to, here / (here - there)));
            }
        }
        return kept;
    }

    private boolean keepArea(Panel panel, List<Vertex> polygon) {
        boolean any = false;
        for (int k = 2; k < polygon.size(); k++) {
            double[][] triangle = {polygon.get(0).reference, polygon.get(k - 1).reference, polygon.get(k).reference};
            if (turn(triangle[0], triangle[1], triangle[2]) > TINY) {
                keep(new Piece(panel, triangle));
                any = true;
            }
        }
        return any;
    }

    private static double turn(double[] a, double[] b, double[] c) {
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    }

    private void keepLine(Panel panel, double[] from, double[] to) {
        int corners = panel.shape().corners();
        for (int a = 0; panel.dimension() == 2 && a < corners; a++) {
            int b = (a + 1) % corners;
            double[] start = panel.shape().functions().position(a);
            double[] end = panel.shape().functions().position(b);
            if (Math.abs(turn(start, end, from)) + Math.abs(turn(start, end, to)) < TINY) {
                long edge = MeshSet.edge(panel.nodes()[a], panel.nodes()[b]);
                if (edgeOwners.computeIfAbsent(edge, unused -> panel).nodes() != panel.nodes()) {
                    return;
                }
            }
        }
        // Two simplices of one panel both yield the side between them.
        double[] middle = Vec.plus(from, 1, to);
        for (int k = pieces.size() - 1; k >= 0 && pieces.get(k).panel().nodes() == panel.nodes(); k--) {
            double[][] other = pieces.get(k).simplex();
            if (other.length == 2 && Vec.length(Vec.minus(middle, Vec.plus(other[0], 1, other[1]))) < TINY) {
                return;
            }
        }
        keep(new Piece(panel, new double[][] {from, to}));
    }

    private void keepPoint(Panel panel, Vertex point) {
        if (dimension == 0 && pieces.stream().noneMatch(other -> isAt(other, point.position))) {
            keep(new Piece(panel, new double[][] {point.reference}));
        }
    }

    private boolean isAt(Piece point, double[] position) {
        Panel panel = point.panel();
        double[] own = panel.position(panel.shape().functions().values(point.simplex()[0]));
        return Vec.length(Vec.minus(own, position)) <= 4 * slack;
    }

    private void keep(Piece piece) {
        if (piece.dimension() > dimension) {
            dimension = piece.dimension();
            pieces.clear();
        }
        if (piece.dimension() == dimension) {
            pieces.add(piece);
        }
    }
}

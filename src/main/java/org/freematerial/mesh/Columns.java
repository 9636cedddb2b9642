package org.freematerial.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** The triangles of a polyhedron, sorted into columns along z, in which rays and distances are cheap. */
final class Columns implements Shape.Probe {
    /** An STL holds floats, or six digits, so its faces are known to about this share of its coordinates. */
    private static final double PRECISION = 2e-6;

    /** Long triangles lie in many columns, so the columns along an axis are few. */
    private static final int MOST_COLUMNS = 128;

    private final double[] corners;
    private final boolean oriented;
    private final Region.Box bounds;
    private final double precision;
    private final int count;
    private final int[] start;
    private final int[] triangles;

    Columns(Shape.Polyhedron shape) {
        corners = shape.corners();
        oriented = shape.oriented();
        bounds = shape.bounds();
        precision = PRECISION * Arrays.stream(corners).map(Math::abs).max().orElseThrow();
        count = (int) Math.min(MOST_COLUMNS, 1 + Math.sqrt(corners.length / 9.0) / 2);
        start = new int[count * count + 1];
        for (int at = 0; at < corners.length; at += 9) {
            forColumnsOf(at, column -> start[column + 1]++);
        }
        Arrays.parallelPrefix(start, Math::addExact);
        triangles = new int[start[count * count]];
        int[] next = start.clone();
        for (int at = 0; at < corners.length; at += 9) {
            int triangle = at;
            forColumnsOf(at, column -> triangles[next[column]++] = triangle);
        }
    }

    private void forColumnsOf(int at, IntConsumer visit) {
        for (int i = column(0, least(at)); i <= column(0, greatest(at)); i++) {
            for (int j = column(1, least(at + 1)); j <= column(1, greatest(at + 1)); j++) {
                visit.accept(i * count + j);
            }
        }
    }

    private double least(int at) {
        return Math.min(corners[at], Math.min(corners[at + 3], corners[at + 6]));
    }

    private double greatest(int at) {
        return Math.max(corners[at], Math.max(corners[at + 3], corners[at + 6]));
    }

    private int column(int axis, double value) {
        double share = (value - bounds.low()[axis]) / (bounds.high()[axis] - bounds.low()[axis]);
        return Math.max(0, Math.min(count - 1, (int) (share * count)));
    }

    /** Which of the points with these ascending heights above (x, y) are inside. */
    BitSet inside(double x, double y, double[] heights) {
        int[] change = new int[heights.length + 1];
        int column = column(0, x) * count + column(1, y);
        for (int k = start[column]; k < start[column + 1]; k++) {
            int a = triangles[k], b = a + 3, c = a + 6;
            double ofA = side(b, c, x, y), ofB = side(c, a, x, y), ofC = side(a, b, x, y);
            if ((ofA > 0 && ofB > 0 && ofC > 0) || (ofA < 0 && ofB < 0 && ofC < 0)) {
                double z = (ofA * corners[a + 2] + ofB * corners[b + 2] + ofC * corners[c + 2]) / (ofA + ofB + ofC);
                int found = Arrays.binarySearch(heights, z);
                change[found < 0 ? -found - 1 : found] += ofA > 0 ? 1 : -1;
            }
        }
        BitSet inside = new BitSet();
        for (int k = 0, winding = 0; k < heights.length; k++) {
            winding += change[k];
            inside.set(k, oriented ? winding != 0 : winding % 2 != 0);
        }
        return inside;
    }

    /**
     * Twice the signed area of an edge and a point, seen along z. Both triangles of an edge get the same number with
     * opposite signs, and a point on it counts as moved by (e, e^2) for a tiny e, so no ray slips between them.
     */
    private double side(int from, int to, double x, double y) {
        double dx = corners[to] - corners[from];
        double dy = corners[to + 1] - corners[from + 1];
        if (dx == 0 && dy == 0) {
            return 0;
        }
        double area = (corners[from] - x) * (corners[to + 1] - y) - (corners[to] - x) * (corners[from + 1] - y);
        return area != 0 ? area : Math.copySign(Double.MIN_NORMAL, dy != 0 ? -dy : dx);
    }

    @Override
    public boolean reaches(double[] point, double slack) {
        double reach = slack + precision;
        if (!bounds.contains(point, 0, reach)) {
            return false;
        }
        if (inside(point[0], point[1], new double[] {point[2]}).get(0)) {
            return true;
        }
        for (int i = column(0, point[0] - reach); i <= column(0, point[0] + reach); i++) {
            int first = start[i * count + column(1, point[1] - reach)];
            int end = start[i * count + column(1, point[1] + reach) + 1];
            for (int k = first; k < end; k++) {
                if (isNear(triangles[k], point, reach)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isNear(int at, double[] point, double reach) {
        for (int axis = 0; axis < 3; axis++) {
            if (point[axis] < least(at + axis) - reach || point[axis] > greatest(at + axis) + reach) {
                return false;
            }
        }
        double[][] arms = new double[3][3];
        double[][] edges = new double[3][3];
        for (int k = 0; k < 9; k++) {
            arms[k / 3][k % 3] = point[k % 3] - corners[at + k];
            edges[k / 3][k % 3] = corners[at + (k + 3) % 9] - corners[at + k];
        }
        double[] normal = cross(edges[0], edges[1]);
        boolean above = true;
        for (int k = 0; k < 3; k++) {
            double share = Math.max(0, Math.min(1, dot(arms[k], edges[k]) / dot(edges[k], edges[k])));
            double[] foot = {share * edges[k][0], share * edges[k][1], share * edges[k][2]};
            if (Shape.distance(arms[k], foot) <= reach) {
                return true;
            }
            above &= dot(cross(edges[k], arms[k]), normal) > 0;
        }
        return above && Math.abs(dot(arms[0], normal)) <= reach * Math.sqrt(dot(normal, normal));
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}

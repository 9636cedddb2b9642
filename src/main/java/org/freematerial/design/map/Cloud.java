package org.freematerial.design.map;

import java.util.Arrays;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * Elements as points with sizes, which is all that filters and rules need of a mesh.
 *
 * @param points three coordinates each
 * @param longest the distance to the farthest face neighbour, roughly: a brick's longest edge
 * @param shortest likewise to the nearest
 */
record Cloud(double[] points, double[] longest, double[] shortest) {
    /** The relative margin that keeps rounding, and so the units, from deciding a comparison of lengths. */
    static final double ROUNDING = 1e-6;

    /** The size of a triangle or tetrahedron in its mean edges: their centres are closer than those of bricks. */
    private static final double SIMPLEX = 0.8;

    /** Less than half, so that no two cells of a grid are ever taken for one. */
    private static final double SAME_COLUMN = 0.45;

    static Cloud of(Mesh mesh) {
        return seenAlong(mesh, new double[3]);
    }

    /** The shadows of the elements on the plane across a unit direction. */
    static Cloud seenAlong(Mesh mesh, double[] direction) {
        int count = mesh.elements();
        Cloud cloud = new Cloud(new double[3 * count], new double[count], new double[count]);
        double[] vector = new double[3];
        for (int e = 0; e < count; e++) {
            for (int axis = 0; axis < 3; axis++) {
                vector[axis] = mesh.centroid(e, axis);
            }
            flatten(vector, direction);
            System.arraycopy(vector, 0, cloud.points, 3 * e, 3);
            cloud.measure(mesh, e, direction, vector);
        }
        return cloud;
    }

    private void measure(Mesh mesh, int element, double[] direction, double[] edge) {
        ElementType type = mesh.type(element);
        double sum = 0;
        shortest[element] = Double.POSITIVE_INFINITY;
        for (int k = 0; k < type.edges(); k++) {
            int from = 3 * mesh.node(element, type.edgeNodes(k)[0]);
            int to = 3 * mesh.node(element, type.edgeNodes(k)[1]);
            for (int axis = 0; axis < 3; axis++) {
                edge[axis] = mesh.coordinates()[to + axis] - mesh.coordinates()[from + axis];
            }
            double whole = Math.sqrt(dot(edge, edge));
            flatten(edge, direction);
            double length = Math.sqrt(dot(edge, edge));
            sum += length;
            if (length > whole / 2) {
                shortest[element] = Math.min(shortest[element], length);
            }
            longest[element] = Math.max(longest[element], length);
        }
        if (type.corners() == type.dimension() + 1) {
            longest[element] = SIMPLEX * sum / type.edges();
            shortest[element] = longest[element];
        }
        shortest[element] = Math.min(shortest[element], longest[element]);
    }

    private static void flatten(double[] vector, double[] direction) {
        double along = dot(vector, direction);
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] -= along * direction[axis];
        }
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    int size() {
        return longest.length;
    }

    /** A copy. */
    double[] point(int index) {
        return Arrays.copyOfRange(points, 3 * index, 3 * index + 3);
    }

    /** Numbers the columns of a cloud of shadows, which are about an element wide. */
    int[] columns() {
        return groups(SAME_COLUMN);
    }

    /** Numbers groups of points in the order of their first ones, each of which takes those within a share of its size. */
    int[] groups(double share) {
        PointTree tree = new PointTree(points);
        int[] group = new int[size()];
        Arrays.fill(group, -1);
        for (int first = 0, count = 0; first < group.length; first++) {
            if (group[first] < 0) {
                for (int near : tree.within(point(first), share * shortest[first])) {
                    group[near] = group[near] < 0 ? count : group[near];
                }
                count++;
            }
        }
        return group;
    }

    /** The first point of each group. */
    Cloud firstOf(int[] groups) {
        int count = Arrays.stream(groups).max().orElseThrow() + 1;
        Cloud firsts = new Cloud(new double[3 * count], new double[count], new double[count]);
        for (int i = groups.length - 1; i >= 0; i--) {
            System.arraycopy(points, 3 * i, firsts.points, 3 * groups[i], 3);
            firsts.longest[groups[i]] = longest[i];
            firsts.shortest[groups[i]] = shortest[i];
        }
        return firsts;
    }

    /** The height of each point along a unit direction. */
    double[] heights(double[] direction) {
        double[] heights = new double[size()];
        Arrays.setAll(heights, i -> dot(point(i), direction));
        return heights;
    }
}

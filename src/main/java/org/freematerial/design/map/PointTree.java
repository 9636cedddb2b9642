package org.freematerial.design.map;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A k-d tree of points in space, which finds neighbours equally fast on even and on graded meshes. */
final class PointTree {
    private static final int LEAF = 8;

    private final double[] points;
    /** The middle of each range splits it. */
    private final int[] order;

    private final byte[] axes;

    /** Three coordinates for each point. */
    PointTree(double[] points) {
        this.points = points;
        order = IntStream.range(0, points.length / 3).toArray();
        axes = new byte[order.length];
        split(0, order.length);
    }

    private void split(int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = longestSide(from, to);
        for (int low = from, high = to - 1; low < high; ) {
            double pivot = coordinate(middle, axis);
            int i = low;
            int j = high;
            while (i <= j) {
                while (coordinate(i, axis) < pivot) {
                    i++;
                }
                while (coordinate(j, axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    int moved = order[i];
                    order[i++] = order[j];
                    order[j--] = moved;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
        axes[middle] = (byte) axis;
        split(from, middle);
        split(middle + 1, to);
    }

    private int longestSide(int from, int to) {
        int longest = 0;
        double length = 0;
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                low = Math.min(low, coordinate(k, axis));
                high = Math.max(high, coordinate(k, axis));
            }
            if (high - low > length) {
                length = high - low;
                longest = axis;
            }
        }
        return longest;
    }

    private double coordinate(int place, int axis) {
        return points[3 * order[place] + axis];
    }

    double squaredDistance(int point, double[] centre) {
        double x = points[3 * point] - centre[0];
        double y = points[3 * point + 1] - centre[1];
        double z = points[3 * point + 2] - centre[2];
        return x * x + y * y + z * z;
    }

    /** Whether all points of a closed ball pass a test. It stops at the first that fails. */
    boolean all(double[] centre, double radius, IntPredicate test) {
        return all(0, order.length, centre, radius, test);
    }

    private boolean all(int from, int to, double[] centre, double radius, IntPredicate test) {
        if (to - from <= LEAF) {
            for (int k = from; k < to; k++) {
                if (squaredDistance(order[k], centre) <= radius * radius && !test.test(order[k])) {
                    return false;
                }
            }
            return true;
        }
        int middle = (from + to) >>> 1;
        double beyond = centre[axes[middle]] - coordinate(middle, axes[middle]);
        return all(middle, middle + 1, centre, radius, test)
                && (beyond > radius || all(from, middle, centre, radius, test))
                && (beyond < -radius || all(middle + 1, to, centre, radius, test));
    }

    /** The points of a closed ball, ascending. */
    int[] within(double[] centre, double radius) {
        IntStream.Builder found = IntStream.builder();
        all(centre, radius, point -> found.add(point) != null);
        int[] sorted = found.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** The nearest point of a closed ball, or -1. */
    int nearest(double[] centre, double radius) {
        int nearest = -1;
        for (int point : within(centre, radius)) {
            if (nearest < 0
                    || squaredDistance(point, centre) < (1 - Cloud.ROUNDING) * squaredDistance(nearest, centre)) {
                nearest = point;
            }
        }
        return nearest;
    }
}

package org.freematerial.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.freematerial.linalg.Vec;

/** Finds where a surface passes through itself. Triangles are compared within the cubes of a grid that they reach into. */
final class Crossings {
    /** The side of a cube, in mean sizes of a triangle; and the most cubes that one may span along an axis. */
    private static final double SIDE = 2;

    private static final double SPAN = 8;

    /** An edge and a triangle whose angle has a lower sine are parallel, and rounding alone would make them cross. */
    private static final double PARALLEL = 1e-7;

    private final double[] xyz;
    private final int[] corners;
    private final double[] low;
    private final double[] high;
    private final BitSet found = new BitSet();

    private Crossings(Triangles surface) {
        xyz = surface.xyz();
        corners = surface.corners();
        low = new double[corners.length];
        high = new double[corners.length];
        for (int k = 0; k < corners.length; k++) {
            int first = k - k % 3;
            double a = xyz[3 * corners[first] + k % 3];
            double b = xyz[3 * corners[first + 1] + k % 3];
            double c = xyz[3 * corners[first + 2] + k % 3];
            low[k] = Math.min(a, Math.min(b, c));
            high[k] = Math.max(a, Math.max(b, c));
        }
    }

    /** The corners of the triangles that cross another. */
    static BitSet of(Triangles surface) {
        Crossings crossings = new Crossings(surface);
        long[] entries = crossings.entries();
        for (int first = 0; first < entries.length; first++) {
            for (int second = first + 1;
                    second < entries.length && entries[second] >> Integer.SIZE == entries[first] >> Integer.SIZE;
                    second++) {
                crossings.compare((int) entries[first], (int) entries[second]);
            }
        }
        return crossings.found;
    }

    /** Sorted, each with the hash of a cube in its high half and a triangle in its low half. */
    private long[] entries() {
        double sum = 0;
        double largest = 0;
        for (int triangle = 0; 3 * triangle < corners.length; triangle++) {
            double size = Vec.at(high, triangle).minus(Vec.at(low, triangle)).length();
            sum += size;
            largest = Math.max(largest, size);
        }
        double side = Math.max(SIDE * 3 * sum / corners.length, largest / SPAN);
        LongStream.Builder entries = LongStream.builder();
        for (int at = 0; at < corners.length; at += 3) {
            for (long x = (long) Math.floor(low[at] / side); x <= high[at] / side; x++) {
                for (long y = (long) Math.floor(low[at + 1] / side); y <= high[at + 1] / side; y++) {
                    for (long z = (long) Math.floor(low[at + 2] / side); z <= high[at + 2] / side; z++) {
                        entries.add(((x * 1_000_003 + y) * 1009 + z) << Integer.SIZE | at / 3);
                    }
                }
            }
        }
        long[] sorted = entries.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private void compare(int first, int second) {
        for (int axis = 0; axis < 3; axis++) {
            if (low[3 * first + axis] > high[3 * second + axis] || low[3 * second + axis] > high[3 * first + axis]) {
                return;
            }
        }
        if (pierces(first, second) || pierces(second, first)) {
            for (int k = 0; k < 3; k++) {
                found.set(corners[3 * first + k]);
                found.set(corners[3 * second + k]);
            }
        }
    }

    /** Whether an edge of one triangle passes through another, with which it shares no corner (Moller and Trumbore 1997). */
    private boolean pierces(int triangle, int target) {
        for (int side = 0; side < 3; side++) {
            int from = corners[3 * triangle + side];
            int to = corners[3 * triangle + (side + 1) % 3];
            if (!has(target, from) && !has(target, to) && pierces(Vec.at(xyz, from), Vec.at(xyz, to), target)) {
                return true;
            }
        }
        return false;
    }

    private boolean pierces(Vec from, Vec to, int target) {
        Vec origin = Vec.at(xyz, corners[3 * target]);
        Vec first = Vec.at(xyz, corners[3 * target + 1]).minus(origin);
        Vec second = Vec.at(xyz, corners[3 * target + 2]).minus(origin);
        Vec normal = first.cross(second);
        Vec edge = to.minus(from);
        Vec start = from.minus(origin);
        double rate = -edge.dot(normal);
        double part = start.dot(normal) / rate;
        if (!(part >= 0 && part <= 1) || Math.abs(rate) <= PARALLEL * edge.length() * normal.length()) {
            return false;
        }
        Vec turned = start.cross(edge);
        double u = second.dot(turned) / rate;
        double v = -first.dot(turned) / rate;
        return u >= 0 && v >= 0 && u + v <= 1;
    }

    private boolean has(int triangle, int vertex) {
        return corners[3 * triangle] == vertex
                || corners[3 * triangle + 1] == vertex
                || corners[3 * triangle + 2] == vertex;
    }
}

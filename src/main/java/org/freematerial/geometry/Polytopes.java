package org.freematerial.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/** Polygons or polyhedra, each a list of points. Cell c has the corners from start[c] up to start[c + 1]. */
public record Polytopes(int[] start, int[] corners) {
    public int count() {
        return start.length - 1;
    }

    public int size(int cell) {
        return start[cell + 1] - start[cell];
    }

    public int corner(int cell, int index) {
        return corners[start[cell] + index];
    }

    /** The corner of a polygon that follows the given one. */
    public int next(int cell, int index) {
        return corner(cell, index + 1 == size(cell) ? 0 : index + 1);
    }

    public Vec centre(int cell, double[] xyz) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int at = start[cell]; at < start[cell + 1]; at++) {
            x += xyz[3 * corners[at]];
            y += xyz[3 * corners[at] + 1];
            z += xyz[3 * corners[at] + 2];
        }
        return new Vec(x, y, z).times(1.0 / size(cell));
    }

    /** Twice a polygon's area times its unit normal. */
    public Vec areaNormal(int cell, double[] xyz) {
        Vec first = Vec.at(xyz, corner(cell, 0));
        Vec sum = Vec.ZERO;
        for (int i = 2; i < size(cell); i++) {
            Vec side = Vec.at(xyz, corner(cell, i - 1)).minus(first);
            sum = sum.plus(side.cross(Vec.at(xyz, corner(cell, i)).minus(first)));
        }
        return sum;
    }

    /** For each point, the sum of the area normals of the polygons that meet in it. */
    public double[] pointNormals(double[] xyz) {
        double[] normals = new double[xyz.length];
        for (int cell = 0; cell < count(); cell++) {
            Vec normal = areaNormal(cell, xyz);
            for (int i = 0; i < size(cell); i++) {
                normal.addTo(normals, corner(cell, i));
            }
        }
        return normals;
    }

    /** Collects cells corner by corner. */
    static final class Builder {
        private final IntStream.Builder start = IntStream.builder().add(0);
        private int[] corners = new int[1024];
        private int first;
        private int length;

        void add(int corner) {
            if (length == corners.length) {
                corners = Arrays.copyOf(corners, 2 * length);
            }
            corners[length++] = corner;
        }

        void endCell() {
            start.add(length);
            first = length;
        }

        /**
         * Ends a polygon, less the corners that repeat their neighbour, as on a collapsed face.
         *
         * @return false when fewer than three corners remained, and the polygon was dropped
         */
        boolean endPolygon() {
            int kept = first;
            for (int at = first; at < length; at++) {
                if (kept == first || corners[at] != corners[kept - 1]) {
                    corners[kept++] = corners[at];
                }
            }
            if (kept > first && corners[kept - 1] == corners[first]) {
                kept--;
            }
            if (kept - first < 3) {
                length = first;
                return false;
            }
            length = kept;
            endCell();
            return true;
        }

        Polytopes build() {
            return new Polytopes(start.build().toArray(), Arrays.copyOf(corners, length));
        }
    }
}

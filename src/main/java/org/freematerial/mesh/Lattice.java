package org.freematerial.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The points of a regular grid in two or three dimensions, numbered so that the axis with most cells runs slowest. A
 * cell has the number of its lowest corner.
 */
record Lattice(double[] low, double[] size, int[] cells, int[] strides) {
    /** The most points that an int can number, with room for rounding. */
    static final double MAX_POINTS = 2e9;

    Lattice(double[] low, double[] size, int[] cells) {
        this(low, size, cells, stridesOf(cells));
    }

    private static int[] stridesOf(int[] cells) {
        int[] strides = new int[cells.length];
        int points = 1;
        for (int axis : IntStream.range(0, cells.length)
                .boxed()
                .sorted(Comparator.comparingInt(a -> cells[a]))
                .toList()) {
            strides[axis] = points;
            points *= cells[axis] + 1;
        }
        return strides;
    }

    int index(int point, int axis) {
        return point / strides[axis] % (cells[axis] + 1);
    }

    double coordinate(int axis, double index) {
        return low[axis] + size[axis] * (index / cells[axis]);
    }

    double[] position(int point) {
        return IntStream.range(0, cells.length)
                .mapToDouble(axis -> coordinate(axis, index(point, axis)))
                .toArray();
    }

    ElementType type() {
        return cells.length == 2 ? ElementType.QUAD4 : ElementType.HEX8;
    }

    /** From a cell to each of its corners. */
    int[] offsets() {
        int[] offsets = new int[type().nodes()];
        for (int a = 0; a < offsets.length; a++) {
            for (int axis = 0; axis < cells.length; axis++) {
                offsets[a] += type().referenceCoordinate(a, axis) > 0 ? strides[axis] : 0;
            }
        }
        return offsets;
    }

    BitSet allCells() {
        int points = Arrays.stream(cells).reduce(1, (product, count) -> product * (count + 1));
        BitSet all = new BitSet(points);
        for (int point = 0; point < points; point++) {
            boolean inner = true;
            for (int axis = 0; axis < cells.length; axis++) {
                inner &= index(point, axis) < cells[axis];
            }
            all.set(point, inner);
        }
        return all;
    }

    BitSet cornersOf(BitSet filled) {
        BitSet corners = new BitSet(filled.length());
        for (int offset : offsets()) {
            filled.stream().forEach(cell -> corners.set(cell + offset));
        }
        return corners;
    }
}

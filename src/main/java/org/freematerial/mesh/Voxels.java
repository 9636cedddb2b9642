package org.freematerial.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/**
 * The cells of a grid whose centres lie in a polyhedron. The grid ends on the polyhedron's bounds, so each axis has the
 * whole number of cells that is nearest to the size asked for.
 */
public final class Voxels {
    /**
     * Centres move toward the middle of the grid by these shares of a cell. Where one lies on a face, its mirror image
     * then falls on the same side.
     */
    private static final double[] NUDGE = {1e-3, 1.7e-3, 2.3e-3};

    /** A loose piece with less than this share of the cells is the rest of a feature that is thinner than a cell. */
    private static final double SPECK = 0.01;

    /** The relative error in volume from which the user is told. */
    private static final double NOTED_ERROR = 0.05;

    private final Origin origin;
    private final Lattice lattice;
    private final BitSet filled = new BitSet();
    private final List<String> notes = new ArrayList<>();

    private Voxels(Origin origin, Lattice lattice) {
        this.origin = origin;
        this.lattice = lattice;
    }

    /** Finds the cells, with one bit of memory for each. The size is positive. */
    public static Voxels fill(Origin origin, Shape.Polyhedron shape, double size) {
        Region.Box bounds = shape.bounds();
        double[] extent = new double[3];
        Arrays.setAll(extent, axis -> bounds.high()[axis] - bounds.low()[axis]);
        if (Arrays.stream(extent).map(length -> length / size + 1).reduce(1, (a, b) -> a * b) > Lattice.MAX_POINTS) {
            throw new InputException(
                    origin,
                    "cells of this size make a grid of more than 2 billion points over " + shape,
                    "Use larger cells, in the units of the STL");
        }
        if (Arrays.stream(extent).anyMatch(length -> length < size / 2)) {
            throw tooCoarse(origin, shape);
        }
        int[] cells = Arrays.stream(extent)
                .mapToInt(length -> (int) Math.round(length / size))
                .toArray();
        Voxels voxels = new Voxels(origin, new Lattice(bounds.low(), extent, cells));
        voxels.mark(new Columns(shape));
        if (voxels.filled.isEmpty()) {
            throw tooCoarse(origin, shape);
        }
        voxels.dropSpecks();
        voxels.compareVolume(shape);
        return voxels;
    }

    private static InputException tooCoarse(Origin origin, Shape shape) {
        return new InputException(
                origin, "cells of this size are too large for " + shape, "Use smaller cells, in the units of the STL");
    }

    private void mark(Columns columns) {
        double[][] centres = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int count = lattice.cells()[axis];
            centres[axis] = new double[count];
            for (int k = 0; k < count; k++) {
                centres[axis][k] = lattice.coordinate(axis, k + 0.5 + NUDGE[axis] * Math.signum(count - 1 - 2 * k));
            }
        }
        int[] stride = lattice.strides();
        for (int i = 0; i < centres[0].length; i++) {
            for (int j = 0; j < centres[1].length; j++) {
                int foot = i * stride[0] + j * stride[1];
                columns.inside(centres[0][i], centres[1][j], centres[2]).stream()
                        .forEach(k -> filled.set(foot + k * stride[2]));
            }
        }
    }

    private void dropSpecks() {
        int all = filled.cardinality();
        BitSet open = (BitSet) filled.clone();
        BitSet specks = new BitSet();
        int pieces = 0;
        for (int seed = open.nextSetBit(0); seed >= 0; seed = open.nextSetBit(seed)) {
            int[] piece = take(seed, open);
            if (piece.length < SPECK * all) {
                Arrays.stream(piece).forEach(specks::set);
            } else {
                pieces++;
            }
        }
        if (pieces == 0) {
            throw new InputException(
                    origin,
                    "the voxels fall apart into specks, as the walls are thinner than a cell",
                    "Use smaller cells");
        }
        if (!specks.isEmpty()) {
            filled.andNot(specks);
            notes.add(specks.cardinality() + " voxels that share no face with the rest are left out, the first near "
                    + Mesh.format(lattice.position(specks.nextSetBit(0))));
        }
        if (pieces > 1) {
            notes.add("the voxels form " + pieces + " separate pieces; if the STL is one, use smaller cells");
        }
    }

    /** Removes from the open cells those that faces join to one. The last point of each row is no cell, and parts rows. */
    private int[] take(int seed, BitSet open) {
        int[] strides = lattice.strides();
        int[] piece = {seed};
        int count = 1;
        open.clear(seed);
        for (int k = 0; k < count; k++) {
            for (int side = 0; side < 6; side++) {
                int next = piece[k] + (side < 3 ? strides[side] : -strides[side - 3]);
                if (next >= 0 && open.get(next)) {
                    open.clear(next);
                    piece = count < piece.length ? piece : Arrays.copyOf(piece, count + count / 2 + 1);
                    piece[count++] = next;
                }
            }
        }
        return Arrays.copyOf(piece, count);
    }

    private void compareVolume(Shape.Polyhedron shape) {
        double[] c = shape.corners();
        double volume = 0;
        for (int at = 0; at < c.length; at += 9) {
            double area = (c[at + 3] - c[at]) * (c[at + 7] - c[at + 1]) - (c[at + 6] - c[at]) * (c[at + 4] - c[at + 1]);
            volume += area * (c[at + 2] + c[at + 5] + c[at + 8] - 3 * c[2]) / 6;
        }
        double ratio = elements() / Math.abs(volume);
        for (int axis = 0; axis < 3; axis++) {
            ratio *= lattice.size()[axis] / lattice.cells()[axis];
        }
        if (shape.oriented() && Math.abs(ratio - 1) > NOTED_ERROR) {
            notes.add(String.format(
                    Locale.ROOT,
                    "the voxels have %.0f%% of the volume of the STL's bodies; unless those overlap, use smaller cells",
                    100 * ratio));
        }
    }

    public long elements() {
        return filled.cardinality();
    }

    public long nodes() {
        return lattice.cornersOf(filled).cardinality();
    }

    /** What the user should know of the filling. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public Mesh mesh() {
        return BoxMesh.of(origin, lattice, filled);
    }

    /**
     * A box that lies between two planes of a voxel mesh's grid, moved to the one on which the voxels have a face of the
     * STL that lay in the box. Any other box stays.
     */
    public static Region.Box snap(Region.Box box, Mesh mesh) {
        Grid grid = mesh.grid().orElseThrow();
        Region.Box bounds = mesh.bounds();
        double slack = mesh.slack();
        double[] low = box.low().clone();
        double[] high = box.high().clone();
        for (int axis = 0; axis < low.length; axis++) {
            // Every element is a whole cell, and its corners 0 and 6 are opposite.
            double edge = mesh.position(mesh.node(0, 6))[axis] - mesh.position(mesh.node(0, 0))[axis];
            double first = bounds.low()[axis];
            double from = (low[axis] - slack - first) / edge;
            double to = (high[axis] + slack - first) / edge;
            if (Math.floor(to) < from && to - from < 0.5) {
                double middle = (from + to) / 2;
                long plane = Math.round(middle + NUDGE[axis] * Math.signum(middle - grid.cells()[axis] / 2.0));
                low[axis] = first + plane * edge;
                high[axis] = low[axis];
            }
        }
        return new Region.Box(low, high);
    }
}

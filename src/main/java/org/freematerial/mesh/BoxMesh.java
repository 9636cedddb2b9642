package org.freematerial.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** Bilinear or trilinear elements on a box with one corner at the origin. The axis with most cells runs slowest. */
public final class BoxMesh {
    /** The most nodes whose couplings can be counted in an int. */
    private static final double MAX_NODES = 1e8;

    private BoxMesh() {}

    /** A whole box, of two or three positive sizes and as many positive counts. */
    public static Mesh of(Origin origin, double[] size, int[] cells) {
        if (Arrays.stream(cells).mapToDouble(count -> count + 1.0).reduce(1, (a, b) -> a * b) > MAX_NODES) {
            throw new InputException(
                    origin,
                    "a box of " + Arrays.toString(cells) + " cells has more than the limit of 100 million nodes",
                    "Use fewer cells");
        }
        Lattice lattice = new Lattice(new double[cells.length], size, cells);
        return of(origin, lattice, lattice.allCells());
    }

    /** Some cells of a lattice. */
    static Mesh of(Origin origin, Lattice lattice, BitSet filled) {
        int[] points = lattice.cornersOf(filled).stream().toArray();
        int[] index = new int[3 * points.length];
        double[] coordinates = new double[3 * points.length];
        for (int node = 0; node < points.length; node++) {
            for (int axis = 0; axis < lattice.cells().length; axis++) {
                index[3 * node + axis] = lattice.index(points[node], axis);
                coordinates[3 * node + axis] = lattice.coordinate(axis, index[3 * node + axis]);
            }
        }
        ElementType[] types = new ElementType[filled.cardinality()];
        Arrays.fill(types, lattice.type());
        int[] offsets = lattice.offsets();
        int[] nodes = new int[types.length * offsets.length];
        // The cells ascend, and so does each of their corners.
        int[] corner = new int[offsets.length];
        for (int cell = filled.nextSetBit(0), k = 0; cell >= 0; cell = filled.nextSetBit(cell + 1)) {
            for (int a = 0; a < offsets.length; a++) {
                while (points[corner[a]] < cell + offsets[a]) {
                    corner[a]++;
                }
                nodes[k++] = corner[a];
            }
        }
        return mesh(
                origin, coordinates, new Cells(types, Cells.starts(types), nodes), new Grid(lattice.cells(), index));
    }

    /** A box mesh without some of its elements, but not all, and without the nodes that only those used. */
    public static Mesh without(Mesh box, BitSet dropped) {
        Grid grid = box.grid().orElseThrow();
        int[] elements =
                IntStream.range(0, box.elements()).filter(e -> !dropped.get(e)).toArray();
        int[] nodes = Renumbering.usedBy(box, elements).stream().toArray();
        Mesh kept = new Renumbering(box, nodes, elements, new BitSet()).mesh();
        int[] index = new int[3 * nodes.length];
        Arrays.setAll(index, k -> grid.index()[3 * nodes[k / 3] + k % 3]);
        return mesh(box.origin(0), kept.coordinates(), kept.cells, new Grid(grid.cells(), index));
    }

    private static Mesh mesh(Origin origin, double[] coordinates, Cells cells, Grid grid) {
        Labels nodes = Labels.counting(coordinates.length / 3, origin);
        return new Mesh(coordinates, cells, nodes, Labels.counting(cells.types().length, origin), Map.of(), grid);
    }
}

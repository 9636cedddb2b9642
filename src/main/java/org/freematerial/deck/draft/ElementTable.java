package org.freematerial.deck.draft;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.MeshSet;

/** Elements as a file gives them, one a row, until it is known which of them make the mesh and which mark its boundary. */
public final class ElementTable {
    private final List<Origin> origins = new ArrayList<>();
    private final List<ElementShape> shapes = new ArrayList<>();
    private final IntArrayList ids = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList nodes = new IntArrayList();
    private final long[] ordered = new long[ElementType.MAX_NODES];
    private final BitSet beside = new BitSet();

    /** Copies the shape's number of node ids, and returns the row. */
    public int add(Origin origin, int id, ElementShape shape, int[] nodeIds) {
        ModelSize.checkCount(size() + 1, "elements", origin);
        origins.add(origin);
        shapes.add(shape);
        ids.add(id);
        starts.add(nodes.size());
        nodes.add(nodeIds, 0, shape.nodes());

        return size() - 1;
    }

    public int size() {
        return ids.size();
    }

    /** The highest among the elements that can be part of a mesh. It takes a pass over all rows. */
    public int dimension() {
        return IntStream.range(0, size())
                .filter(row -> isStructural(row, shape(row).dimension()))
                .map(row -> shape(row).dimension())
                .max()
                .orElse(0);
    }

    public Origin origin(int row) {
        return origins.get(row);
    }

    public ElementShape shape(int row) {
        return shapes.get(row);
    }

    public int id(int row) {
        return ids.get(row);
    }

    /** The ids of an element's nodes, in the file's order. */
    public int[] nodes(int row) {
        return Arrays.copyOfRange(
                nodes.buffer, starts.get(row), starts.get(row) + shape(row).nodes());
    }

    public void setNode(int row, int place, int nodeId) {
        nodes.set(starts.get(row) + place, nodeId);
    }

    /** Whether a row belongs in a mesh of this dimension. */
    public boolean isStructural(int row, int meshDimension) {
        return shape(row).type() != null && shape(row).dimension() == meshDimension && !beside.get(row);
    }

    /** Keeps a row out of the mesh, whatever its type. */
    public void setAside(int row) {
        beside.set(row);
    }

    /** Gives a {@linkplain #isStructural structural} row to a builder, with an offset on every id. */
    public void addTo(MeshBuilder builder, int row, long offset, Findings findings) {
        ElementShape shape = shape(row);
        for (int a = 0; a < shape.order().length; a++) {
            ordered[a] = offset + nodes.get(starts.get(row) + shape.order()[a]);
        }
        builder.element(origin(row), offset + id(row), Objects.requireNonNull(shape.type()), ordered);
        if (shape.isPyramid()) {
            findings.note("Pyramids are solved, and counted, as hexahedra with a collapsed top");
        }
    }

    /** The numbers in a mesh of a row's nodes, which must all be defined. */
    public int[] nodesIn(Mesh mesh, int row, long offset) {
        int[] numbers = nodes(row);
        for (int a = 0; a < numbers.length; a++) {
            int nodeId = numbers[a];
            numbers[a] = mesh.findNode(offset + nodeId);
            if (numbers[a] < 0) {
                throw Missing.node(origin(row), "element " + id(row), Integer.toString(nodeId));
            }
        }
        return numbers;
    }

    /** Whether a row is of lower dimension than a mesh and has only nodes of its elements. */
    public boolean liesOn(Mesh mesh, int row, long offset) {
        return shape(row).dimension() < mesh.dimension()
                && mesh.elements() > 0
                && Arrays.stream(nodesIn(mesh, row, offset)).allMatch(node -> node < mesh.usedNodes());
    }

    /** Adds a row of lower dimension to a set, as the nodes and the facet or edge that it marks. */
    public void mark(MeshSet.Builder set, Mesh mesh, int row, long offset) {
        set.boundary(shape(row).corners(), nodesIn(mesh, row, offset));
    }
}

package org.freematerial.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.freematerial.diagnostics.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Nodes and elements, numbered from 0 so that neighbours have close numbers. Nodes in no element come last. All elements
 * have the same dimension. A facet is one number, made by {@link #facet}. Returned arrays are shared and must not be
 * changed.
 */
public final class Mesh {
    static final int FACETS_PER_ELEMENT = 6;

    final Cells cells;
    final Labels nodeLabels;
    final Labels elementLabels;
    private final double[] coordinates;
    private final Map<String, MeshSet> sets;
    private final @Nullable Grid grid;
    private final int usedNodes;
    private @Nullable Adjacency adjacency;

    Mesh(
            double[] coordinates,
            Cells cells,
            Labels nodeLabels,
            Labels elementLabels,
            Map<String, MeshSet> sets,
            @Nullable Grid grid) {
        this.coordinates = coordinates;
        this.cells = cells;
        this.nodeLabels = nodeLabels;
        this.elementLabels = elementLabels;
        this.sets = Collections.unmodifiableMap(new LinkedHashMap<>(sets));
        this.grid = grid;
        int last = -1;
        for (int node : cells.nodes()) {
            last = Math.max(last, node);
        }
        this.usedNodes = last + 1;
    }

    /** The same mesh with these named sets in place of its own. */
    public Mesh withSets(Map<String, MeshSet> named) {
        Mesh mesh = new Mesh(coordinates, cells, nodeLabels, elementLabels, named, grid);
        mesh.adjacency = adjacency;
        return mesh;
    }

    public int nodes() {
        return coordinates.length / 3;
    }

    /** The number of nodes that belong to an element. */
    public int usedNodes() {
        return usedNodes;
    }

    public int elements() {
        return cells.types().length;
    }

    /** 3 for solids; 2 for plane elements and shells, and for a mesh of nodes alone. */
    public int dimension() {
        return elements() == 0 ? 2 : type(0).dimension();
    }

    /** Three for each node. */
    public double[] coordinates() {
        return coordinates;
    }

    /** A copy of one node's coordinates. */
    public double[] position(int node) {
        return Arrays.copyOfRange(coordinates, 3 * node, 3 * node + 3);
    }

    public ElementType type(int element) {
        return cells.types()[element];
    }

    /** The first entry of each element in {@link #connectivity}, and then the number of entries. */
    public int[] elementStart() {
        return cells.start();
    }

    /** The nodes of all elements. A collapsed element, such as a hexahedron in the shape of a wedge, repeats nodes. */
    public int[] connectivity() {
        return cells.nodes();
    }

    public int node(int element, int local) {
        return cells.nodes()[cells.start()[element] + local];
    }

    /** A copy of an element's nodes. */
    public int[] elementNodes(int element) {
        return Arrays.copyOfRange(cells.nodes(), cells.start()[element], cells.start()[element + 1]);
    }

    /** Copies the coordinates of an element's nodes, three for each, to the start of {@code xyz}. */
    public void gather(int element, double[] xyz) {
        int to = 0;
        for (int k = cells.start()[element]; k < cells.start()[element + 1]; k++) {
            int from = 3 * cells.nodes()[k];
            xyz[to++] = coordinates[from];
            xyz[to++] = coordinates[from + 1];
            xyz[to++] = coordinates[from + 2];
        }
    }

    /** One coordinate of the mean of an element's corners. */
    public double centroid(int element, int axis) {
        int corners = type(element).corners();
        double sum = 0;
        for (int a = 0; a < corners; a++) {
            sum += coordinates[3 * node(element, a) + axis];
        }
        return sum / corners;
    }

    /** The smallest box around the elements' nodes, or around all nodes when there are no elements. */
    public Region.Box bounds() {
        double[] low = position(0);
        double[] high = position(0);
        for (int node = 1; node < (usedNodes > 0 ? usedNodes : nodes()); node++) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], coordinates[3 * node + axis]);
                high[axis] = Math.max(high[axis], coordinates[3 * node + axis]);
            }
        }
        return new Region.Box(low, high);
    }

    /** The distance within which a point counts as lying on the side of a box. It takes a pass over the nodes. */
    public double slack() {
        double largest = 0;
        for (int k = 0; k < 3 * (usedNodes > 0 ? usedNodes : nodes()); k++) {
            largest = Math.max(largest, Math.abs(coordinates[k]));
        }
        return 1e-9 * largest;
    }

    public Optional<Grid> grid() {
        return Optional.ofNullable(grid);
    }

    public Map<String, MeshSet> sets() {
        return sets;
    }

    /** The id that the builder was given; unique among the nodes. */
    public long nodeId(int node) {
        return nodeLabels.id(node);
    }

    public long elementId(int element) {
        return elementLabels.id(element);
    }

    /** The number that the user gave to the node or element with an id. */
    public static long userNumber(long id) {
        return id - ((long) instance(id) << Labels.NUMBER_BITS);
    }

    /** The instance of the node or element with an id, counted from 1; 0 outside instances. */
    public static int instance(long id) {
        return (int) (Math.max(0, id) >> Labels.NUMBER_BITS);
    }

    /** The node with an id, or -1. */
    public int findNode(long id) {
        return nodeLabels.find(id);
    }

    /** The element with an id, or -1. */
    public int findElement(long id) {
        return elementLabels.find(id);
    }

    public Origin origin(int element) {
        return elementLabels.origin(element);
    }

    /** For messages, such as "node 17 at (1, 0.5, 0)". */
    public String describeNode(int node) {
        return "node " + nodeLabels.name(node) + " at " + format(position(node));
    }

    /** For messages, such as "element Bolt-1.4 near (1, 0.5, 0)". */
    public String describeElement(int element) {
        return "element " + elementLabels.name(element) + " near "
                + format(centroid(element, 0), centroid(element, 1), centroid(element, 2));
    }

    /** A point or direction for messages, to six digits of its largest coordinate. */
    public static String format(double... point) {
        double largest = Arrays.stream(point).map(Math::abs).max().orElse(0);
        String[] words = new String[point.length];
        for (int k = 0; k < point.length; k++) {
            double value = Math.abs(point[k]) <= 1e-9 * largest ? 0 : point[k];
            words[k] = String.format(Locale.ROOT, "%.6g", value).replaceFirst("(\\.0+|(\\.\\d*?)0+)(?=e|$)", "$2");
        }
        return "(" + String.join(", ", words) + ")";
    }

    /** The number of an element's facet in the whole mesh. */
    public static int facet(int element, int side) {
        return FACETS_PER_ELEMENT * element + side;
    }

    public static int facetElement(int facet) {
        return facet / FACETS_PER_ELEMENT;
    }

    public static int facetSide(int facet) {
        return facet % FACETS_PER_ELEMENT;
    }

    /** The nodes of a facet, in the order of {@link ElementType#facetNodes}. */
    public int[] facetNodes(int facet) {
        int element = facetElement(facet);
        int[] nodes = type(element).facetNodes(facetSide(facet)).clone();
        for (int a = 0; a < nodes.length; a++) {
            nodes[a] = node(element, nodes[a]);
        }
        return nodes;
    }

    /** The facets that belong to one element only, ascending. */
    public int[] boundaryFacets() {
        return adjacency().boundary();
    }

    /** Which facets coincide; computed on first use. */
    public synchronized Adjacency adjacency() {
        if (adjacency == null) {
            adjacency = new Adjacency(cells, usedNodes);
        }
        return adjacency;
    }
}

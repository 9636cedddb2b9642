package org.freematerial.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/**
 * Collects nodes and elements in any order and with any ids, for one call of {@link #build}. Sets are added to the
 * finished mesh, where {@link Mesh#findNode} and {@link Mesh#findElement} turn ids into numbers.
 */
public final class MeshBuilder {
    private final Map<String, Integer> sources = new LinkedHashMap<>();
    private final Map<String, Integer> instances = new LinkedHashMap<>();
    private final LongStream.Builder nodeIds = LongStream.builder();
    private final LongStream.Builder nodePlaces = LongStream.builder();
    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final LongStream.Builder elementIds = LongStream.builder();
    private final LongStream.Builder elementPlaces = LongStream.builder();
    private final LongStream.Builder connectivity = LongStream.builder();
    private final List<ElementType> types = new ArrayList<>();

    /**
     * What to add to the numbers, below 2^40, of an instance's nodes and elements to get ids that are unique in the
     * mesh. Messages then show them as "instance.number".
     */
    public long instance(String name) {
        return (long) instances.computeIfAbsent(name, unused -> instances.size() + 1) << Labels.NUMBER_BITS;
    }

    /** A node may be given twice, at the same position. */
    public void node(Origin origin, long id, double x, double y, double z) {
        if (!Double.isFinite(x + y + z)) {
            throw new InputException(origin, "a coordinate of this node is not a finite number", "Correct it");
        }
        nodeIds.add(id);
        nodePlaces.add(place(origin));
        coordinates.add(x).add(y).add(z);
    }

    /** The first {@code type.nodes()} entries of {@code nodes} are read, in VTK's order; the array may be used again. */
    public void element(Origin origin, long id, ElementType type, long... nodes) {
        elementIds.add(id);
        elementPlaces.add(place(origin));
        types.add(type);
        for (int a = 0; a < type.nodes(); a++) {
            connectivity.add(nodes[a]);
        }
    }

    private long place(Origin origin) {
        Integer source = sources.get(origin.source());
        if (source == null) {
            source = sources.size();
            sources.put(origin.source(), source);
        }
        return ((long) source << 32) | origin.line();
    }

    /**
     * The mesh, renumbered for locality.
     *
     * @param file where to report a fault of the whole mesh
     */
    public Mesh build(Origin file) {
        if (types.isEmpty()) {
            throw new InputException(
                    file, "the mesh has no plane, shell or solid elements", "Mesh the model and save its elements");
        }
        return buildWithoutElements();
    }

    /** The same for a model that has beams, rods or springs, and so may have no elements in its mesh. It needs a node. */
    public Mesh buildWithoutElements() {
        Labels nodes = labels(nodeIds, nodePlaces);
        Labels elements = labels(elementIds, elementPlaces);
        double[] xyz = coordinates.build().toArray();
        checkNodes(nodes, xyz);
        checkElements(elements);
        Cells cells = cells(nodes, elements);

        BandOrder order = new BandOrder(cells, xyz.length / 3);
        IntStream unused = IntStream.range(0, xyz.length / 3)
                .filter(node -> !order.isUsed(node) && nodes.find(nodes.id(node)) == node);
        int[] nodeOrder = IntStream.concat(Arrays.stream(order.nodes()), unused).toArray();
        Mesh asGiven = new Mesh(xyz, cells, nodes, elements, Map.of(), null);
        return new Renumbering(asGiven, nodeOrder, order.elements(), new BitSet()).mesh();
    }

    private Labels labels(LongStream.Builder ids, LongStream.Builder places) {
        return new Labels(
                ids.build().toArray(),
                places.build().toArray(),
                List.copyOf(sources.keySet()),
                List.copyOf(instances.keySet()));
    }

    private static void checkNodes(Labels nodes, double[] xyz) {
        for (int node = 0; node < xyz.length / 3; node++) {
            int first = nodes.find(nodes.id(node));
            for (int axis = 0; axis < 3; axis++) {
                if (xyz[3 * node + axis] != xyz[3 * first + axis]) {
                    throw definedTwice("node", nodes, node, first);
                }
            }
        }
    }

    private void checkElements(Labels elements) {
        for (int e = 0; e < types.size(); e++) {
            int first = elements.find(elements.id(e));
            if (first != e) {
                throw definedTwice("element", elements, e, first);
            }
            if (types.get(e).dimension() != types.get(0).dimension()) {
                throw new InputException(
                        elements.origin(e),
                        "the mesh mixes solids with shells or plane elements: element " + elements.name(e) + " is a "
                                + types.get(e) + " and element " + elements.name(0) + " is a " + types.get(0),
                        "Model the structure with one kind only");
            }
        }
    }

    private static InputException definedTwice(String what, Labels labels, int second, int first) {
        return new InputException(
                labels.origin(second),
                what + " " + labels.name(second) + " is defined twice, first at " + labels.origin(first),
                "Give each " + what + " its own id");
    }

    private Cells cells(Labels nodes, Labels elements) {
        ElementType[] allTypes = types.toArray(ElementType[]::new);
        int[] start = Cells.starts(allTypes);
        long[] ids = connectivity.build().toArray();
        int[] numbers = new int[ids.length];
        for (int e = 0; e < allTypes.length; e++) {
            for (int k = start[e]; k < start[e + 1]; k++) {
                numbers[k] = nodes.find(ids[k]);
                if (numbers[k] < 0) {
                    throw new InputException(
                            elements.origin(e),
                            "element " + elements.name(e) + " uses node " + nodes.nameOf(ids[k])
                                    + ", which is not defined",
                            "Add the missing node, or check that the file is complete");
                }
            }
        }
        return new Cells(allTypes, start, numbers);
    }
}

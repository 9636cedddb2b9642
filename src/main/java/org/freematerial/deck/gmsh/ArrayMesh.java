package org.freematerial.deck.gmsh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.ElementType;

/** An immutable mesh that a program gives as arrays, with nodes and elements by their index. It is kept as a Gmsh file. */
public final class ArrayMesh {
    /** Gmsh's numbers of the elements that are an {@link ElementType} as they stand, and of a point. */
    private static final int[] TYPES = {2, 9, 3, 16, 10, 4, 11, 6, 18, 5, 17, 12};

    private static final int POINT = 15;

    private record Run(int number, ElementShape shape, int[] nodes) {
        int size() {
            return nodes.length / shape.nodes();
        }
    }

    private record Named(String name, boolean ofNodes, int[] members) {}

    private final Origin origin;
    private final double[] xyz;
    private final List<Run> runs;
    private final List<Named> sets;

    private ArrayMesh(Origin origin, double[] xyz, List<Run> runs, List<Named> sets) {
        this.origin = origin;
        this.xyz = xyz;
        this.runs = runs;
        this.sets = sets;
    }

    /** With nodes alone. */
    public static ArrayMesh of(Origin origin, int dimension, double[] coordinates) {
        if ((dimension != 2 && dimension != 3) || coordinates.length % dimension != 0) {
            throw new InputException(
                    origin,
                    coordinates.length + " coordinates are no nodes of dimension " + dimension,
                    "Give the dimension 2 or 3, and so many numbers for each node");
        }
        double[] xyz = new double[coordinates.length / dimension * 3];
        for (int at = 0; at < coordinates.length; at++) {
            if (!Double.isFinite(coordinates[at])) {
                throw new InputException(
                        origin,
                        "the node of index " + at / dimension + " has the coordinate " + coordinates[at],
                        "Give finite numbers");
            }
            xyz[at / dimension * 3 + at % dimension] = coordinates[at];
        }
        return new ArrayMesh(origin, xyz, List.of(), List.of());
    }

    /** With more elements, whose nodes are in VTK's order. */
    public ArrayMesh withElements(Origin at, String typeName, int[] nodes) {
        ElementType type = Arrays.stream(ElementType.values())
                .filter(known -> known.name().equals(typeName.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        at,
                        "there is no element type '" + typeName + "'",
                        "Give one of " + Arrays.toString(ElementType.values())));
        if (nodes.length % type.nodes() != 0) {
            throw new InputException(
                    at, nodes.length + " nodes make no whole count of " + type, "Give " + type.nodes() + " for each");
        }
        if (!runs.isEmpty() && runs.get(0).shape().dimension() != type.dimension()) {
            throw new InputException(
                    at, "the mesh mixes solids with shells or plane elements", "Give arrays of one kind, or a deck");
        }
        requireIndices(at, Arrays.stream(nodes).asDoubleStream().toArray(), "node", xyz.length / 3);
        Run run = Arrays.stream(TYPES)
                .mapToObj(number -> new Run(number, GmshShapes.of(number, at), nodes))
                .filter(each -> each.shape().type() == type)
                .map(each -> new Run(each.number(), each.shape(), nodes.clone()))
                .findFirst()
                .orElseThrow();
        return new ArrayMesh(
                origin, xyz, Stream.concat(runs.stream(), Stream.of(run)).toList(), sets);
    }

    public ArrayMesh withNodeSet(Origin at, String name, List<? extends Number> nodes) {
        return withSet(at, name, true, nodes);
    }

    public ArrayMesh withElementSet(Origin at, String name, List<? extends Number> elements) {
        return withSet(at, name, false, elements);
    }

    private ArrayMesh withSet(Origin at, String name, boolean ofNodes, List<? extends Number> members) {
        if (name.isBlank() || !name.equals(name.strip()) || name.chars().anyMatch(c -> c == '"' || c < ' ')) {
            throw new InputException(
                    at, "this is no name for a set", "Give text on one line, without quotes or outer spaces");
        }
        if (sets.stream().anyMatch(set -> set.name().equalsIgnoreCase(name))) {
            throw new InputException(at, "there is a set '" + name + "' already", "Give each set its own name");
        }
        double[] indices = members.stream().mapToDouble(Number::doubleValue).toArray();
        requireIndices(at, indices, ofNodes ? "node" : "element", ofNodes ? xyz.length / 3 : elements());
        Named set = new Named(
                name,
                ofNodes,
                Arrays.stream(indices).mapToInt(index -> (int) index).toArray());
        return new ArrayMesh(
                origin, xyz, runs, Stream.concat(sets.stream(), Stream.of(set)).toList());
    }

    private static void requireIndices(Origin at, double[] indices, String thing, int count) {
        for (double index : indices) {
            if (!(index >= 0 && index < count && index == Math.rint(index))) {
                throw new InputException(
                        at,
                        "there is no " + thing + " of index "
                                + String.valueOf(index).replaceFirst("\\.0$", "") + ", as the mesh has " + count
                                + " so far",
                        "Count from 0, and add elements before their sets");
            }
        }
    }

    private int elements() {
        return runs.stream().mapToInt(Run::size).sum();
    }

    /** In version 2.2, which lists an element again for each of its groups, and a group's nodes as points. */
    public byte[] toGmsh() {
        if (elements() == 0) {
            throw new InputException(origin, "the mesh from these nodes has no elements", "Add them");
        }
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
        text.append("$PhysicalNames\n").append(sets.size()).append('\n');
        for (int group = 0; group < sets.size(); group++) {
            Named set = sets.get(group);
            int dimension = set.ofNodes() ? 0 : runs.get(0).shape().dimension();
            text.append(dimension + " " + (group + 1) + " \"" + set.name() + "\"\n");
        }
        text.append("$EndPhysicalNames\n$Nodes\n").append(xyz.length / 3).append('\n');
        for (int at = 0; at < xyz.length; at += 3) {
            text.append((at / 3 + 1) + " " + xyz[at] + " " + xyz[at + 1] + " " + xyz[at + 2] + "\n");
        }
        int rows =
                elements() + sets.stream().mapToInt(set -> set.members().length).sum();
        text.append("$EndNodes\n$Elements\n").append(rows).append('\n');
        int id = 0;
        for (int count = elements(); id < count; id++) {
            row(text.append(id + 1), 0, id);
        }
        for (int group = 1; group <= sets.size(); group++) {
            Named set = sets.get(group - 1);
            for (int member : set.members()) {
                if (set.ofNodes()) {
                    text.append(++id).append(" " + POINT + " 2 " + group + " " + group + " " + (member + 1) + "\n");
                } else {
                    row(text.append(++id), group, member);
                }
            }
        }
        return text.append("$EndElements\n").toString().getBytes(UTF_8);
    }

    private void row(StringBuilder text, int group, int element) {
        int left = element;
        int which = 0;
        for (; left >= runs.get(which).size(); which++) {
            left -= runs.get(which).size();
        }
        Run run = runs.get(which);
        int[] listed = new int[run.shape().nodes()];
        for (int a = 0; a < listed.length; a++) {
            listed[run.shape().order()[a]] = run.nodes()[left * listed.length + a] + 1;
        }
        text.append(" " + run.number() + " 2 " + group + " " + (group + 1));
        Arrays.stream(listed).forEach(node -> text.append(' ').append(node));
        text.append('\n');
    }
}

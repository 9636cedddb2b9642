package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.NamedSets;
import org.freematerial.deck.draft.Sectioning;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.MeshSet;

/**
 * The built mesh, and the way from the deck's numbers and names to it.
 *
 * @param shapes of each element of the mesh
 */
record Assembly(Part root, Mesh mesh, ElementShape[] shapes, Units units, DialectRules rules, Findings findings) {
    static Assembly of(Part root, MeshBuilder builder, Origin file, DialectRules rules, Findings findings) {
        boolean others = false;
        for (Part part : root.withInstances()) {
            for (int row = 0; row < part.elements.size(); row++) {
                others |= part.elements.shape(row).nodes() != AbaqusShapes.ANY;
                if (AbaqusShapes.isMembrane(part.elements.shape(row))) {
                    part.elements.setAside(row);
                }
            }
        }
        int dimension = root.withInstances().stream()
                .mapToInt(part -> part.elements.dimension())
                .max()
                .orElse(0);
        for (Part part : root.withInstances()) {
            part.nodes.addTo(builder, part.offset, part.placement);
            for (int row = 0; row < part.elements.size(); row++) {
                ElementShape shape = part.elements.shape(row);
                if (part.elements.isStructural(row, dimension)) {
                    part.elements.addTo(builder, row, part.offset, findings);
                } else if (shape.nodes() == AbaqusShapes.ANY) {
                    String name = Words.shown(shape.name());
                    findings.unsupported(name, part.elements.origin(row), "the element type " + name);
                }
            }
        }
        Mesh mesh = MeshGeometry.build(builder, dimension > 0, others, file);
        ElementShape[] shapes = new ElementShape[mesh.elements()];
        Arrays.setAll(shapes, e -> checked(root.element(mesh.elementId(e)).shape(), mesh, e));
        return new Assembly(root, mesh, shapes, new Units(mesh), rules, findings);
    }

    /** An id that a spring or a boundary line shares with an element hides that element's row. */
    private static ElementShape checked(ElementShape shape, Mesh mesh, int element) {
        if (shape.type() != mesh.type(element)) {
            throw new InputException(
                    mesh.origin(element),
                    "the id of " + mesh.describeElement(element) + " is defined twice, also for a " + shape.name(),
                    "Give each element its own id");
        }
        return shape;
    }

    /** The kept keywords with any of these names, part by part. */
    List<Part.Card> cards(String... names) {
        Set<String> wanted = Set.of(names);
        return root.withInstances().stream()
                .flatMap(part -> part.keywords().stream()
                        .filter(keyword -> wanted.contains(keyword.name()))
                        .map(keyword -> new Part.Card(part, keyword)))
                .toList();
    }

    /** The definitions of a name, which is sought in a part and then in the assembly. */
    List<Part.Card> named(Part part, String kind, String label, Origin user) {
        List<Part.Card> own = part.named(kind, label);
        List<Part.Card> found = own.isEmpty() ? root.named(kind, label) : own;
        if (found.isEmpty()) {
            throw Missing.thing(user, "this line", kind.toLowerCase(Locale.ROOT), Words.quoted(label));
        }
        return found;
    }

    /** The one definition of a name. */
    Part.Card definition(Part part, String kind, String label, Origin user) {
        List<Part.Card> found = named(part, kind, label, user);
        if (found.size() > 1 && kind.equals("MATERIAL") && !rules.isAbaqus()) {
            findings.note("Material " + Words.quoted(label) + " is defined twice. As in CalculiX, the first ("
                    + found.get(0).keyword().origin() + ") is used");
        } else if (found.size() > 1) {
            throw found.get(1).keyword().error("repeats the name " + Words.quoted(label), "Keep one definition");
        }
        return found.get(0);
    }

    /** The nodes that a number or a set's name stands for. */
    int[] nodes(Part part, String label, Origin origin) {
        long[] ids = part.nodeSets.resolve(label, origin, true);
        int[] nodes = new int[ids.length];
        Arrays.setAll(nodes, k -> mesh.findNode(ids[k]));
        return nodes;
    }

    int[] nodes(Part part, Fields row, int field) {
        return nodes(part, label(row, field), row.origin());
    }

    /** The same as {@link #nodes}, with each node as often as its set lists it. */
    int[] listedNodes(Part part, Fields row, int field) {
        return Arrays.stream(part.nodeSets.listed(label(row, field), row.origin(), true))
                .mapToInt(mesh::findNode)
                .toArray();
    }

    /** The nodes of the set that a parameter names. */
    int[] nodeSet(Part.Card card, String parameter) {
        return Arrays.stream(card.part()
                        .nodeSets
                        .resolveSet(
                                card.keyword().value(parameter), card.keyword().origin(), true))
                .mapToInt(mesh::findNode)
                .toArray();
    }

    /** The nodes in the first field of a line that only says how they move. CalculiX passes over a gap in the numbering. */
    int[] definedNodes(Part part, Fields row) {
        if (row.isInteger(0) && !rules.isAbaqus() && part.nodes.isGap(row.id(0)) && !part.nodeSets.has(row.text(0))) {
            findings.noteFirst(
                    "Supports, temperatures and equations of nodes that are not defined are left out", row.origin());
            return new int[0];
        }
        return nodes(part, row, 0);
    }

    /** The one node that a parameter names. */
    int node(Part.Card card, String parameter) {
        int[] nodes = nodes(
                card.part(), card.keyword().value(parameter), card.keyword().origin());
        if (nodes.length != 1) {
            throw card.keyword().error("has " + nodes.length + " nodes as its " + parameter, "Name one node");
        }
        return nodes[0];
    }

    /** The ids of the elements, structural or not, in the keyword's ELSET. */
    long[] elementIds(Part.Card card) {
        return card.part()
                .elementSets
                .resolveSet(card.keyword().value("ELSET"), card.keyword().origin(), false);
    }

    /** Those of some ids that are elements of the mesh. */
    int[] elements(long[] ids) {
        return Arrays.stream(ids)
                .mapToInt(mesh::findElement)
                .filter(e -> e >= 0)
                .toArray();
    }

    static String label(Fields row, int field) {
        if (row.isBlank(field)) {
            throw row.expected(field, "a number or a name");
        }
        return KeywordInput.unquoted(row.text(field));
    }

    Model.Kind kind() {
        if (mesh.elements() == 0 || (mesh.dimension() == 2 && AbaqusShapes.isShell(shapes[0]))) {
            return Model.Kind.SHELL;
        }
        // Gmsh calls every surface element a plane one, and writes no sections.
        return mesh.dimension() == 2 && !cards("SOLID SECTION").isEmpty()
                ? Model.Kind.PLANE
                : Sectioning.kindByShape(mesh);
    }

    /** The mesh with every node set, element set and surface. Those of an instance are called "instance.name". */
    Mesh meshWithSets() {
        NamedSets sets = new NamedSets(mesh);
        Map<String, String> spellings = new HashMap<>();
        for (Part part : root.withInstances()) {
            Function<String, MeshSet.Builder> named = name ->
                    sets.named(spellings.computeIfAbsent(Part.key(part.qualify(name)), key -> part.qualify(name)));
            for (Sets.Block first : part.nodeSets.definitions()) {
                MeshSet.Builder set = named.apply(first.name);
                Arrays.stream(part.nodeSets.members(first)).forEach(id -> set.node(mesh.findNode(id)));
            }
            for (Sets.Block first : part.elementSets.definitions()) {
                addElements(named.apply(first.name), part.elementSets.members(first));
            }
            for (Keyword keyword : part.keywords()) {
                if (keyword.is("SURFACE") && NamedSurface.isSupported(keyword)) {
                    NamedSurface.of(this, List.of(new Part.Card(part, keyword)))
                            .addTo(named.apply(keyword.value("NAME")), units);
                }
            }
        }
        return sets.build();
    }

    private void addElements(MeshSet.Builder set, long[] ids) {
        for (long id : ids) {
            int e = mesh.findElement(id);
            if (e >= 0) {
                set.element(e);
            } else if (units.of(id).findAny().isPresent()) {
                units.of(id).flatMap(unit -> Arrays.stream(units.nodes(unit))).forEach(set::node);
            } else if (root.element(id).shape().dimension() > 0) {
                Part.Element marker = root.element(id);
                marker.part().elements.mark(set, mesh, marker.row(), marker.part().offset);
            }
        }
    }
}

package org.freematerial.deck.nastran;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Geometry;
import org.freematerial.deck.draft.NamedSets;
import org.freematerial.deck.draft.Shape;
import org.freematerial.deck.draft.Vector;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Renumbering;

/** Makes the mesh of the bulk data, with its sets. */
final class BulkMesh {
    private BulkMesh() {}

    static Mesh build(Bulk bulk, Systems systems, Origin file, Findings findings) {
        MeshBuilder builder = new MeshBuilder();
        for (int row = 0; row < bulk.grids.size(); row++) {
            Vector position = systems.position(row);
            builder.node(bulk.grids.origin(row), bulk.grids.id(row), position.x(), position.y(), position.z());
        }
        ElementTable table = bulk.elements;
        Map<Integer, Fields> properties = bulk.byId(Vocabulary.PROPERTIES);
        for (int row = 0; row < table.size(); row++) {
            Shape shape = table.shape(row);
            if (table.isStructural(row, table.dimension())) {
                table.addTo(builder, row, 0, findings);
            } else if (!properties.isEmpty() || table.dimension() == 0) {
                leaveOut(table, row, findings);
            }
            if (shape.type() == ElementType.HEX8 || shape.type() == ElementType.WEDGE6) {
                findings.note(
                        "Linear CHEXA and CPENTA elements are integrated fully here; Nastran's are softer in bending");
            }
        }
        Mesh mesh = rightHanded(builder.build(file), findings);
        NamedSets sets = new NamedSets(mesh);
        addPropertySets(bulk, properties, mesh, sets, findings);
        addListedSets(bulk, mesh, sets);
        return sets.build();
    }

    private static void leaveOut(ElementTable table, int row, Findings findings) {
        Shape shape = table.shape(row);
        String beside = shape.dimension() == 2 ? " beside solids" : "";
        findings.unsupported(shape.name(), table.origin(row), "the element " + shape.name() + beside);
    }

    /** Nastran takes a solid's nodes in either sense. One that is truly inverted then overlaps a neighbour. */
    private static Mesh rightHanded(Mesh given, Findings findings) {
        BitSet left = given.dimension() == 3 ? Renumbering.leftHanded(given) : new BitSet();
        if (left.isEmpty()) {
            return given;
        }
        Mesh mesh = Renumbering.rightHanded(given).mesh();
        BitSet odd = (BitSet) left.clone();
        if (2 * left.cardinality() > mesh.elements()) {
            odd.flip(0, mesh.elements());
        }
        odd.stream().filter(e -> overlapsNeighbour(mesh, e)).findFirst().ifPresent(e -> {
            throw new InputException(
                    mesh.origin(e),
                    mesh.describeElement(e) + " is inverted: it overlaps a neighbour",
                    "Check the positions of its nodes, or mesh that place again");
        });
        findings.note("Solid elements that list their nodes left-handed, which Nastran allows: " + left.cardinality());
        return mesh;
    }

    private static boolean overlapsNeighbour(Mesh mesh, int element) {
        return IntStream.range(0, mesh.type(element).facets())
                .map(side -> Mesh.facet(element, side))
                .anyMatch(facet -> {
                    int twin = mesh.adjacency().next(facet);
                    return twin >= 0
                            && twin != facet
                            && Geometry.area(mesh, Geometry.facetCorners(mesh, facet))
                                            .dot(Geometry.area(mesh, Geometry.facetCorners(mesh, twin)))
                                    > 0;
                });
    }

    /** In a bare mesh, as Gmsh writes one, lines and faces mark the boundary and the property id tells their group. */
    private static void addPropertySets(
            Bulk bulk, Map<Integer, Fields> properties, Mesh mesh, NamedSets sets, Findings findings) {
        ElementTable table = bulk.elements;
        MeshSet.Builder set = null;
        for (int row = 0; row < table.size(); row++) {
            boolean structural = table.isStructural(row, mesh.dimension());
            if (!structural && !properties.isEmpty()) {
                set = null;
                continue;
            }
            if (set == null
                    || bulk.property(row) != bulk.property(row - 1)
                    || !table.shape(row).equals(table.shape(row - 1))) {
                Fields property = properties.get(bulk.property(row));
                set = sets.named(
                        (property == null ? table.shape(row).name() : property.card()) + "-" + bulk.property(row));
            }
            if (structural) {
                set.element(mesh.findElement(table.id(row)));
            } else if (table.liesOn(mesh, row, 0)) {
                table.mark(set, mesh, row, 0);
                findings.note("The deck has no properties, so its lines and faces only mark the boundary in sets");
            } else {
                leaveOut(table, row, findings);
            }
        }
    }

    /** OptiStruct's SET, MSC's SET3 and NX's GROUP, as far as they list grids or elements. */
    private static void addListedSets(Bulk bulk, Mesh mesh, NamedSets sets) {
        for (Fields card : bulk.cards("SET")) {
            if (card.isBlank(3) || card.word(3).equals("LIST")) {
                add(sets, mesh, card, 2, 9, card.size());
            }
        }
        bulk.cards("SET3").forEach(card -> add(sets, mesh, card, 2, 3, card.size()));
        for (Fields card : bulk.cards("GROUP")) {
            int type = 9;
            for (int line = 9; line < card.size(); line += CardReader.PER_LINE) {
                type = card.isBlank(line) ? type : line;
                add(sets, mesh, card, type, line + 1, line + CardReader.PER_LINE);
            }
        }
    }

    private static void add(NamedSets sets, Mesh mesh, Fields card, int typeField, int from, int to) {
        String type = card.word(typeField);
        boolean plain = IntStream.range(from, to)
                .allMatch(k -> card.isBlank(k)
                        || card.isInteger(k)
                        || Set.of("THRU", "BY").contains(card.word(k)));
        if (plain && (type.equals("GRID") || type.equals("ELEM"))) {
            MeshSet.Builder set = sets.named(card.card() + "-" + card.text(1));
            if (type.equals("GRID")) {
                Arrays.stream(Numbering.ofNodes(mesh).list(card, from, to, false))
                        .forEach(set::node);
            } else {
                Arrays.stream(Numbering.ofElements(mesh).list(card, from, to, false))
                        .forEach(set::element);
            }
        }
    }
}

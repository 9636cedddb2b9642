package org.freematerial.deck.nastran;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.NamedSets;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Renumbering;

/** Makes the mesh of the bulk data, with its sets. */
final class BulkMesh {
    private BulkMesh() {}

    /** Membranes are members, unless they are all the sheets of a model that lies in one plane z = constant. */
    static Mesh build(Bulk bulk, Systems systems, Map<Integer, Origin> scalars, Origin file, Findings findings) {
        ElementTable table = bulk.elements;
        Map<Integer, Fields> properties = bulk.byId(CardNames.PROPERTIES);
        IntStream.range(0, table.size())
                .filter(row -> Optional.ofNullable(properties.get(bulk.property(row)))
                        .filter(ShellProperty::isMembraneStack)
                        .isPresent())
                .forEach(table::setAside);
        int[] sheets = IntStream.range(0, table.size())
                .filter(row -> table.isStructural(row, 2))
                .toArray();
        int[] membranes = Arrays.stream(sheets)
                .filter(row -> Optional.ofNullable(properties.get(bulk.property(row)))
                        .filter(ShellProperty::isMembrane)
                        .isPresent())
                .toArray();
        Mesh mesh = unnamed(bulk, systems, scalars, file, findings);
        if (mesh.dimension() == 2
                && membranes.length > 0
                && (membranes.length < sheets.length || !isPlane(table, mesh))) {
            Arrays.stream(membranes).forEach(table::setAside);
            mesh = unnamed(bulk, systems, scalars, file, findings);
        }
        NamedSets sets = new NamedSets(mesh);
        addPropertySets(bulk, properties, mesh, sets, findings);
        addListedSets(bulk, mesh, sets);
        return sets.build();
    }

    private static Mesh unnamed(
            Bulk bulk, Systems systems, Map<Integer, Origin> scalars, Origin file, Findings findings) {
        MeshBuilder builder = new MeshBuilder();
        for (int row = 0; row < bulk.grids.size(); row++) {
            Vec position = systems.position(row);
            builder.node(bulk.grids.origin(row), bulk.grids.id(row), position.x(), position.y(), position.z());
        }
        for (Middles.Middle middle : bulk.middles) {
            Vec point = systems.positionOf(middle.first(), middle.origin())
                    .plus(systems.positionOf(middle.second(), middle.origin()))
                    .times(0.5);
            builder.node(middle.origin(), middle.id(), point.x(), point.y(), point.z());
        }
        scalars.forEach((id, origin) -> builder.node(origin, id, 0, 0, 0));
        ElementTable table = bulk.elements;
        int dimension = table.dimension();
        IntStream.range(0, table.size())
                .filter(row -> table.isStructural(row, dimension))
                .forEach(row -> table.addTo(builder, row, 0, findings));
        boolean others = table.size() > 0
                || Stream.of("CELAS1", "CELAS2", "CELAS3", "CELAS4", "CBUSH", "CBUSH1D")
                        .anyMatch(name -> !bulk.cards(name).isEmpty());
        return rightHanded(MeshGeometry.build(builder, dimension > 0, others, file), findings);
    }

    /** Whether the sheets, and any rods beside them, are flat. Beams would bend out of the plane. */
    private static boolean isPlane(ElementTable table, Mesh mesh) {
        double height = MeshGeometry.position(mesh, 0).z();
        return MeshGeometry.isFlat(mesh)
                && IntStream.range(0, table.size())
                        .filter(row -> !table.isStructural(row, 2))
                        .allMatch(row -> !Set.of("CBAR", "CBEAM")
                                        .contains(table.shape(row).name())
                                && Arrays.stream(table.nodesIn(mesh, row, 0))
                                        .allMatch(node -> Math.abs(MeshGeometry.position(mesh, node)
                                                                .z()
                                                        - height)
                                                <= mesh.slack()));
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
                            && MeshGeometry.area(mesh, MeshGeometry.facetCorners(mesh, facet))
                                            .dot(MeshGeometry.area(mesh, MeshGeometry.facetCorners(mesh, twin)))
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
            if (!structural && (!properties.isEmpty() || table.shape(row).name().equals("CONROD"))) {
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
                findings.unsupported(
                        table.shape(row).name(),
                        table.origin(row),
                        "a " + table.shape(row).name() + " without a property");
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

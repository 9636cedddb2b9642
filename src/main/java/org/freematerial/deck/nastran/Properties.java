package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.MaterialAxes;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.Sectioning;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Section;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * Gives each element the section that its property defines, and makes members of those outside the mesh. Curved material
 * systems are taken at the centroid.
 */
final class Properties {
    private final Context context;
    private final Bulk bulk;
    private final Mesh mesh;
    private final MaterialCards materials;
    private final Map<Integer, Fields> cards;
    private final Map<Integer, ShellProperty> laminates = new HashMap<>();
    private final Map<Object, Section.Shell> shells = new HashMap<>();
    private final Model.Kind kind;
    private final Sectioning sectioning;

    private final TemperatureCards temperatures;
    private final ExtraMasses masses;
    private final MaterialAxes materialAxes;
    private final Formulation[] formulations;
    private final List<PointMass> lumps = new ArrayList<>();

    Properties(Context context, TemperatureCards temperatures, ExtraMasses masses, MaterialAxes materialAxes) {
        this.temperatures = temperatures;
        this.masses = masses;
        this.materialAxes = materialAxes;
        this.formulations = new Formulation[context.mesh().elements()];
        Arrays.fill(formulations, Formulation.FULL);
        this.context = context;
        this.bulk = context.bulk();
        this.mesh = context.mesh();
        this.materials = new MaterialCards(context);
        this.cards = bulk.byId(CardNames.PROPERTIES);
        this.kind = kind();
        this.sectioning = new Sectioning(mesh, kind);
    }

    private IntStream structuralRows() {
        return IntStream.range(0, bulk.elements.size())
                .filter(row -> bulk.elements.isStructural(row, mesh.dimension()));
    }

    /** Shell elements make a plane model when they are all membranes and lie parallel to the xy plane. */
    private Model.Kind kind() {
        if (mesh.dimension() == 3 || cards.isEmpty() || mesh.elements() == 0) {
            return Sectioning.kindByShape(mesh);
        }
        if (structuralRows().allMatch(row -> card(row).card().equals("PPLANE"))) {
            return Model.Kind.PLANE;
        }
        return structuralRows().allMatch(row -> ShellProperty.isMembrane(card(row)))
                ? Sectioning.kindByShape(mesh)
                : Model.Kind.SHELL;
    }

    private Fields card(int row) {
        Fields card = cards.get(bulk.property(row));
        if (card == null) {
            throw Missing.thing(
                    bulk.elements.origin(row),
                    "element " + bulk.elements.id(row),
                    "property",
                    Integer.toString(bulk.property(row)));
        }
        return card;
    }

    Model model(Origin file) {
        BeamCards beams = new BeamCards(context, materials, temperatures);
        for (int row = 0; row < bulk.elements.size(); row++) {
            ElementShape shape = bulk.elements.shape(row);
            boolean own = shape.name().equals("CONROD");
            if (cards.isEmpty() && !own) {
                continue;
            }
            if (shape.type() == null) {
                Fields element = bulk.details(row).orElseThrow();
                beams.add(element, own ? element : card(row), masses.on(row));
            } else if (bulk.elements.isStructural(row, mesh.dimension())) {
                assign(row);
            } else {
                addShell(row);
            }
        }
        Model model = context.units().addTo(sectioning.model(mesh, file, "Give it a property"));
        return Arrays.stream(formulations).allMatch(Formulation.FULL::equals)
                ? model
                : model.withFormulations(List.of(formulations));
    }

    /** The non-structural mass of plane elements, whose sections have no place for it. */
    List<PointMass> lumps() {
        return lumps;
    }

    private void assign(int row) {
        Fields card = card(row);
        int e = mesh.findElement(bulk.elements.id(row));
        if (kind == Model.Kind.SOLID && card.card().equals("PSOLID")) {
            assignSolid(e, card);
        } else if (kind == Model.Kind.PLANE) {
            assignPlane(row, e, card);
        } else if (kind == Model.Kind.SHELL && isShell(card)) {
            sectioning.assign(e, shell(row, e, FaceElement.of(mesh, e)));
        } else {
            leaveOut(row, "its elements have no material and the thickness 1");
            sectioning.assign(e, card, () -> Sectioning.withoutMaterial(card.origin(), kind, 1, false));
        }
    }

    private static boolean isShell(Fields property) {
        return Set.of("PSHELL", "PCOMP", "PCOMPG", "PCOMP1").contains(property.card());
    }

    private void leaveOut(int row, String whenSkipped) {
        Fields card = card(row);
        context.findings()
                .unsupported(
                        card.card(),
                        card.origin(),
                        card.card() + " on " + bulk.elements.shape(row).name(),
                        whenSkipped);
    }

    /** A shell beside solids, or a membrane. */
    private void addShell(int row) {
        Fields card = card(row);
        if (!isShell(card)) {
            leaveOut(row, "its elements are left out");
            return;
        }
        FaceElement sheet = FaceElement.of(mesh, bulk.elements, row, 0);
        Section.Shell section = shell(row, context.units().size(), sheet);
        if (!section.hasMaterial()) {
            throw card.expected(2, "a material");
        }
        context.units()
                .add(new Member.Shell(
                        sheet.origin(),
                        bulk.elements.id(row),
                        sheet.nodes(),
                        sheet.type(),
                        section,
                        !ShellProperty.isMembrane(card) && !ShellProperty.isMembraneStack(card)));
    }

    private Section.Shell shell(int row, int unit, FaceElement sheet) {
        Fields card = card(row);
        boolean single = card.card().equals("PSHELL");
        ShellProperty laminate = laminates.computeIfAbsent(
                card.id(1),
                id -> single
                        ? ShellProperty.ofShell(context, materials, card)
                        : ShellProperty.ofComposite(context, materials, card));
        ShellDetails given = ShellDetails.of(context, row, sheet, card, laminate.thickness());
        ShellDetails details = laminate.isIsotropic() ? given.undirected() : given;
        if (given.radians() != 0 || !given.equals(details)) {
            materialAxes.put(bulk.elements.id(row), given.axes(sheet).x());
        }
        if (laminate.expands()) {
            temperatures.expands(
                    unit,
                    switch (card.card()) {
                        case "PSHELL" -> materials.referenceTemperature(card, card.integer(2, 0) == 0 ? 4 : 2);
                        case "PCOMP1" -> materials.referenceTemperature(card, 6);
                        default -> card.real(6, 0);
                    });
        }
        double mass = masses.on(row);
        // MYSTRAN has these names for Kirchhoff plates.
        boolean thin = bulk.elements.shape(row).name().endsWith("K");
        return shells.computeIfAbsent(
                List.of(card, details, mass, thin),
                unused -> (thin ? laminate.rigidInShear() : laminate).section(details, mass, context.findings()));
    }

    /** Unless PSOLID asks for full integration, a linear hexahedron bends. A quadratic one may ask for two points a side. */
    private Formulation formulation(int e, Fields card) {
        ElementType type = mesh.type(e);
        if (Set.of("FULL", "1").contains(card.word(6))) {
            return Formulation.FULL;
        }
        if (type == ElementType.WEDGE6) {
            context.findings()
                    .note("Linear CPENTA elements are integrated fully here; Nastran's are softer in bending");
        }
        if (type == ElementType.HEX8 && mesh.node(e, 4) != mesh.node(e, 6)) {
            return Formulation.INCOMPATIBLE;
        }
        return type == ElementType.HEX20 && Set.of("2", "TWO").contains(card.word(4))
                ? Formulation.REDUCED
                : Formulation.FULL;
    }

    private void assignSolid(int e, Fields card) {
        if (!card.isBlank(7) && !card.word(7).equals("SMECH")) {
            context.findings()
                    .unsupported("PSOLID", card.origin(), "a fluid PSOLID", "it is a solid without a material");
            sectioning.assign(e, card, () -> Sectioning.withoutMaterial(card.origin(), kind, 1, false));
            return;
        }
        Optional<Law> law = materials.in(card, 2);
        formulations[e] = formulation(e, card);
        if (law.filter(Law::expands).isPresent()) {
            temperatures.expands(e, materials.referenceTemperature(card, 2));
        }
        boolean directed = law.isPresent() && !law.get().isotropic();
        if (directed && card.integer(3, 0) < 0) {
            context.findings()
                    .unsupported("CORDM", card.origin(), "a material in element axes (CORDM)", "it is in basic axes");
        }
        Frame axes = directed && card.integer(3, 0) > 0
                ? context.systems().in(card, 3).at(MeshGeometry.centroid(mesh, e))
                : Frame.GLOBAL;
        sectioning.assign(
                e,
                directed ? List.of(card, axes) : card,
                () -> new Section.Continuum(card.origin(), 1, false, law.map(known -> known.inSolid(axes))));
    }

    /** PPLANE and PSHELL both begin with a material and a thickness. */
    private void assignPlane(int row, int e, Fields card) {
        boolean strain = card.card().equals("PSHELL")
                ? card.integer(4, 0) < 0
                : bulk.elements.shape(row).name().startsWith("CPLSTN");
        FaceElement sheet = FaceElement.of(mesh, e);
        Optional<Law> law = strain ? materials.in(card, 2) : materials.inSheet(card, 2);
        if (law.filter(Law::expands).isPresent()) {
            temperatures.expands(e, materials.referenceTemperature(card, 2));
        }
        double extra =
                masses.on(row) + context.massScale() * card.real(card.card().equals("PSHELL") ? 8 : 4, 0);
        for (int node : extra == 0 ? new int[0] : sheet.corners()) {
            lumps.add(new PointMass(
                    card.origin(), node, extra * sheet.area() / sheet.type().corners()));
        }
        ShellDetails details = ShellDetails.of(context, row, sheet, card, card.real(3, strain ? 1 : 0));
        Frame axes = law.isPresent() && !law.get().isotropic() ? details.axes(sheet) : Frame.GLOBAL;
        sectioning.assign(
                e,
                List.of(card, strain, details.thickness(), axes),
                () -> new Section.Continuum(
                        card.origin(), details.thickness(), strain, law.map(known -> known.inPlane(axes, strain))));
    }
}

package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.MaterialAxes;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Sectioning;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Material;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Gives the elements of the mesh their sections, and makes members of the other elements that have one. Orientations are
 * taken at each element's centroid.
 */
final class SectionKeywords {
    private static final String[] KEYWORDS = {
        "SOLID SECTION",
        "SHELL SECTION",
        "SHELL GENERAL SECTION",
        "MEMBRANE SECTION",
        "BEAM SECTION",
        "BEAM GENERAL SECTION"
    };

    private final Assembly assembly;
    private final Mesh mesh;
    private final Model.Kind kind;
    private final Climate climate;
    private final MaterialAxes axes;
    private final Materials materials;
    private final Extras extras;
    private final Beams beams;
    private final Sectioning sectioning;
    /** The last section that names each element. */
    private final Map<Long, Part.Card> ofOthers = new HashMap<>();

    private final Part.Card[] ofElement;

    SectionKeywords(Assembly assembly, Climate climate, MaterialAxes axes) {
        this.assembly = assembly;
        this.mesh = assembly.mesh();
        this.kind = assembly.kind();
        this.climate = climate;
        this.axes = axes;
        this.materials = new Materials(assembly, climate);
        this.extras = new Extras(assembly);
        this.beams = new Beams(assembly, materials, extras, climate);
        this.sectioning = new Sectioning(mesh, kind);
        this.ofElement = new Part.Card[mesh.elements()];
    }

    Model model(Origin file) {
        checkShapes();
        List<Part.Card> cards = assembly.cards(KEYWORDS);
        List<long[]> sets = cards.stream().map(assembly::elementIds).toList();
        for (int k = 0; k < cards.size(); k++) {
            for (long id : sets.get(k)) {
                int e = mesh.findElement(id);
                if (e >= 0) {
                    ofElement[e] = cards.get(k);
                } else {
                    ofOthers.put(id, cards.get(k));
                }
            }
        }
        for (int k = 0; k < cards.size(); k++) {
            assign(cards.get(k), sets.get(k));
        }
        assembly.root().withInstances().forEach(this::checkOthers);
        Model model = sectioning.model(assembly.meshWithSets(), file, "Add it to the ELSET of a section");
        IdentityHashMap<ElementShape, Formulation> ofShape = new IdentityHashMap<>();
        List<Formulation> formulations = Arrays.stream(assembly.shapes())
                .map(shape -> ofShape.computeIfAbsent(shape, AbaqusShapes::formulation))
                .toList();
        return assembly.units()
                .addTo(
                        formulations.stream().allMatch(Formulation.FULL::equals)
                                ? model
                                : model.withFormulations(formulations));
    }

    private void assign(Part.Card card, long[] ids) {
        Keyword keyword = card.keyword();
        int[] elements = Arrays.stream(assembly.elements(ids))
                .filter(e -> card.equals(ofElement[e]))
                .toArray();
        boolean ofShells = keyword.name().startsWith("SHELL") || keyword.is("MEMBRANE SECTION");
        if (ofShells && climate.isHeated() && keyword.number("TEMPERATURE", 1) > 1) {
            assembly.findings()
                    .unsupported(
                            "POINTS",
                            keyword.origin(),
                            "a shell with temperatures at several points",
                            "they are read as a temperature and a gradient");
        }
        ShellSections shells = ofShells && ids.length > 0 ? new ShellSections(assembly, materials, extras, card) : null;
        if (elements.length > 0 && !keyword.name().startsWith(kind == Model.Kind.SHELL ? "SHELL" : "SOLID")) {
            throw unsuited(keyword, assembly.shapes()[elements[0]]);
        }
        if (shells != null) {
            Arrays.stream(elements).forEach(e -> assignShell(card, shells, e));
        } else if (elements.length > 0) {
            assignContinuum(card, elements);
        }
        for (long id : ids) {
            Part.Element element =
                    card.equals(ofOthers.get(id)) ? assembly.root().element(id) : null;
            if (element != null && element.shape().dimension() == 1) {
                beams.add(card, id);
            } else if (element != null && element.shape().dimension() == 2) {
                addShell(card, shells, id, element);
            }
        }
    }

    private static InputException unsuited(Keyword keyword, ElementShape shape) {
        return keyword.error("does not suit " + shape.name() + " elements", "Use their own kind of section");
    }

    private void assignShell(Part.Card card, ShellSections shells, int e) {
        FaceElement sheet = FaceElement.of(mesh, e);
        Section.Shell section = shells.of(mesh.elementId(e), sheet);
        sectioning.assign(e, section);
        expands(e, shells.laws(), card.keyword());
        if (section.reference().length == 0) {
            axes.put(
                    mesh.elementId(e),
                    card.keyword().has("ORIENTATION")
                            ? shells.materialAxis(mesh.elementId(e), sheet)
                            : Orientation.GLOBAL.onShell(sheet, assembly.rules()));
        }
    }

    /** A shell beside solids, or a membrane. */
    private void addShell(Part.Card card, @Nullable ShellSections shells, long id, Part.Element element) {
        ElementShape shape = element.shape();
        FaceElement sheet = FaceElement.of(mesh, element.part().elements, element.row(), element.part().offset);
        if (shape.name().startsWith("CP")) {
            assembly.findings()
                    .unsupported(shape.name(), sheet.origin(), "the element type " + shape.name() + " beside solids");
            return;
        }
        if (shells == null) {
            throw unsuited(card.keyword(), shape);
        }
        Section.Shell section = shells.of(id, sheet);
        if (!section.hasMaterial()) {
            throw card.keyword().error("has a material without elastic constants", "Add *ELASTIC to it");
        }
        Member shell = new Member.Shell(
                sheet.origin(), id, sheet.nodes(), sheet.type(), section, !AbaqusShapes.isMembrane(shape));
        expands(assembly.units().add(shell), shells.laws(), card.keyword());
    }

    private void expands(int unit, List<Law> laws, Keyword section) {
        if (!climate.isHeated()) {
            return;
        }
        List<Swelling> swellings = laws.stream()
                .filter(Law::expands)
                .map(materials::swelling)
                .distinct()
                .toList();
        if (swellings.size() > 1) {
            assembly.findings()
                    .unsupported(
                            "EXPANSION",
                            section.origin(),
                            "a stack of materials whose expansions vary differently with temperature",
                            "all vary as the first does");
        }
        swellings.stream().findFirst().ifPresent(swelling -> climate.expands(unit, swelling));
    }

    private void checkShapes() {
        ElementShape[] shapes = assembly.shapes();
        Set<String> seen = new HashSet<>();
        for (int e = 0; e < shapes.length; e++) {
            if (seen.add(shapes[e].name())) {
                AbaqusShapes.noteDifferences(shapes[e], assembly.findings());
                if (AbaqusShapes.isShell(shapes[e]) != AbaqusShapes.isShell(shapes[0])) {
                    throw new InputException(
                            mesh.origin(e), "the mesh mixes shells with plane elements", "Use one of the two kinds");
                }
            }
        }
    }

    /** Lines and faces without a section only mark the boundary, as Gmsh writes them. */
    private void checkOthers(Part part) {
        ElementTable table = part.elements;
        for (int row = 0; row < table.size(); row++) {
            ElementShape shape = table.shape(row);
            if (shape.dimension() == 0
                    || table.isStructural(row, mesh.dimension())
                    || ofOthers.containsKey(part.offset + table.id(row))) {
                continue;
            }
            if (table.liesOn(mesh, row, part.offset)) {
                assembly.findings()
                        .note(shape.name() + " elements have no section, so they only mark the boundary in sets");
            } else {
                assembly.findings()
                        .unsupported(
                                shape.name(), table.origin(row), "a " + shape.name() + " element without a section");
            }
        }
    }

    private void assignContinuum(Part.Card card, int[] elements) {
        Keyword keyword = card.keyword();
        boolean nodal = kind == Model.Kind.PLANE && keyword.has("NODAL THICKNESS");
        double nominal = kind == Model.Kind.PLANE && !nodal && !keyword.rows().isEmpty()
                ? keyword.row(0).positive(0)
                : 1;
        boolean graded = !keyword.has("COMPOSITE")
                && climate.steadyAt(mesh.elementNodes(elements[0])).isPresent()
                && materials.varies(keyword.value("MATERIAL"), keyword.origin());
        Optional<Law> uniform = keyword.has("COMPOSITE") || graded
                ? Optional.empty()
                : materials.named(keyword.value("MATERIAL"), keyword.origin());
        Optional<Orientation> orientation = Orientation.of(assembly, card);
        for (int e : elements) {
            double temperature = graded ? climate.steadyAt(mesh.elementNodes(e)).orElseThrow() : 0;
            Optional<Law> law =
                    graded ? materials.at(temperature, keyword.value("MATERIAL"), keyword.origin()) : uniform;
            boolean turned = orientation.isPresent()
                    && law.filter(known -> !known.isotropic()).isPresent();
            Frame frame = turned
                    ? orientation.orElseThrow().ofElement(mesh.elementId(e)).at(MeshGeometry.centroid(mesh, e))
                    : card.part().placement;
            boolean strain = assembly.shapes()[e].name().startsWith("CPE");
            double thickness = nodal ? extras.thickness(FaceElement.of(mesh, e), keyword) : nominal;
            sectioning.assign(e, List.of(card, strain, turned ? frame : card, thickness, temperature), () -> {
                Optional<Material> material = law.map(
                        known -> kind == Model.Kind.SOLID ? known.inSolid(frame) : known.inPlane(frame, strain));
                return new Section.Continuum(keyword.origin(), thickness, strain, material);
            });
            if (climate.isHeated()) {
                expands(e, law.stream().toList(), keyword);
            }
        }
    }
}

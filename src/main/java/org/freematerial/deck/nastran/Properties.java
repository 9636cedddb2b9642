package org.freematerial.deck.nastran;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Geometry;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.Sectioning;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.mesh.Mesh;

/** Gives each element the section that its property defines. Curved material systems are taken at its centroid. */
final class Properties {
    private final Context context;
    private final Bulk bulk;
    private final Mesh mesh;
    private final Materials materials;
    private final Map<Integer, Fields> cards;
    private final Map<Integer, Laminate> laminates = new HashMap<>();
    private final Model.Kind kind;
    private final Sectioning sectioning;

    Properties(Context context) {
        this.context = context;
        this.bulk = context.bulk();
        this.mesh = context.mesh();
        this.materials = new Materials(context);
        this.cards = bulk.byId(Vocabulary.PROPERTIES);
        this.kind = kind();
        this.sectioning = new Sectioning(mesh, kind);
    }

    private IntStream structuralRows() {
        return IntStream.range(0, bulk.elements.size())
                .filter(row -> bulk.elements.isStructural(row, mesh.dimension()));
    }

    /** Shell elements make a plane model when they are all membranes and lie parallel to the xy plane. */
    private Model.Kind kind() {
        if (mesh.dimension() == 3 || cards.isEmpty()) {
            return Sectioning.kindByShape(mesh);
        }
        if (structuralRows().allMatch(row -> card(row).card().equals("PPLANE"))) {
            return Model.Kind.PLANE;
        }
        return structuralRows().allMatch(row -> Laminate.isMembrane(card(row)))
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
        if (!cards.isEmpty()) {
            structuralRows().forEach(this::assign);
        }
        return sectioning.model(file, "Give it a property");
    }

    private void assign(int row) {
        Fields card = card(row);
        int e = mesh.findElement(bulk.elements.id(row));
        if (kind == Model.Kind.SOLID && card.card().equals("PSOLID")) {
            assignSolid(e, card);
        } else if (kind == Model.Kind.PLANE) {
            assignPlane(row, e, card);
        } else if (kind == Model.Kind.SHELL
                && Set.of("PSHELL", "PCOMP", "PCOMPG").contains(card.card())) {
            Laminate laminate = laminates.computeIfAbsent(
                    card.id(1),
                    id -> card.card().equals("PSHELL")
                            ? Laminate.ofShell(context, materials, card)
                            : Laminate.ofComposite(context, materials, card));
            ShellDetails given = ShellDetails.of(context, row, e, laminate.thickness());
            ShellDetails details = laminate.isIsotropic() ? given.undirected() : given;
            sectioning.assign(e, List.of(card, details), () -> laminate.section(details));
        } else {
            context.findings()
                    .unsupported(
                            card.card(),
                            card.origin(),
                            card.card() + " on " + bulk.elements.shape(row).name(),
                            "its elements have no material and the thickness 1");
            sectioning.assign(e, card, () -> Sectioning.withoutMaterial(card.origin(), kind, 1, false));
        }
    }

    private void assignSolid(int e, Fields card) {
        if (!card.isBlank(7) && !card.word(7).equals("SMECH")) {
            context.findings()
                    .unsupported("PSOLID", card.origin(), "a fluid PSOLID", "it is a solid without a material");
            sectioning.assign(e, card, () -> Sectioning.withoutMaterial(card.origin(), kind, 1, false));
            return;
        }
        Optional<Law> law = materials.in(card, 2);
        boolean directed = law.isPresent() && !law.get().isotropic();
        if (directed && card.integer(3, 0) < 0) {
            context.findings()
                    .unsupported("CORDM", card.origin(), "a material in element axes (CORDM)", "it is in basic axes");
        }
        Frame axes = directed && card.integer(3, 0) > 0
                ? context.systems().in(card, 3).at(Geometry.centroid(mesh, e))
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
        Optional<Law> law = materials.in(card, 2);
        ShellDetails details = ShellDetails.of(context, row, e, card.real(3, strain ? 1 : 0));
        Frame axes = law.isPresent() && !law.get().isotropic() ? details.axes(mesh, e) : Frame.GLOBAL;
        sectioning.assign(
                e,
                List.of(card, strain, details.thickness(), axes),
                () -> new Section.Continuum(
                        card.origin(), details.thickness(), strain, law.map(known -> known.inPlane(axes, strain))));
    }
}

package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Geometry;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.Sectioning;
import org.freematerial.deck.draft.Shape;
import org.freematerial.deck.draft.Vector;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.mesh.Mesh;

/** Interprets *SOLID SECTION and the shell sections. Orientations are taken at each element's centroid. */
final class Sections {
    private final Assembly assembly;
    private final Mesh mesh;
    private final Model.Kind kind;
    private final Materials materials;
    private final Sectioning sectioning;
    private final LongHashSet othersWithSections = new LongHashSet();

    /** One layer of a shell section, which has an angle or else its own orientation. */
    private record Layer(double thickness, Law law, double degrees, Optional<Orientation> orientation) {}

    Sections(Assembly assembly) {
        this.assembly = assembly;
        this.mesh = assembly.meshWithSets();
        this.kind = assembly.kind();
        this.materials = new Materials(assembly);
        this.sectioning = new Sectioning(mesh, kind);
    }

    Model model(Origin file) {
        checkShapes();
        for (Part.Card card : assembly.cards("SOLID SECTION", "SHELL SECTION", "SHELL GENERAL SECTION")) {
            long[] ids = assembly.elementIds(card);
            int[] elements = assembly.elements(ids);
            if (elements.length < ids.length) {
                Arrays.stream(ids).filter(id -> mesh.findElement(id) < 0).forEach(othersWithSections::add);
            }
            if (elements.length == 0) {
                continue;
            }
            if (card.keyword().is("SOLID SECTION") == (kind == Model.Kind.SHELL)) {
                throw card.keyword()
                        .error(
                                "does not suit " + assembly.shapes()[elements[0]].name() + " elements",
                                "Use the other kind of section");
            }
            if (kind == Model.Kind.SHELL) {
                assignShell(card, elements);
            } else {
                assignContinuum(card, elements);
            }
        }
        assembly.root().withInstances().forEach(this::checkLowerDimensions);
        return sectioning.model(file, "Add it to the ELSET of a section");
    }

    private void checkShapes() {
        Shape[] shapes = assembly.shapes();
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
    private void checkLowerDimensions(Part part) {
        ElementTable table = part.elements;
        for (int row = 0; row < table.size(); row++) {
            Shape shape = table.shape(row);
            if (shape.dimension() == 0 || shape.dimension() == mesh.dimension()) {
                continue;
            }
            if (othersWithSections.contains(part.offset + table.id(row)) || !table.liesOn(mesh, row, part.offset)) {
                String beside = shape.dimension() == 2 ? " beside solids" : "";
                assembly.findings()
                        .unsupported(shape.name(), table.origin(row), "the element type " + shape.name() + beside);
            } else {
                assembly.findings()
                        .note(shape.name() + " elements have no section, so they only mark the boundary in sets");
            }
        }
    }

    private void assignContinuum(Part.Card card, int[] elements) {
        Keyword keyword = card.keyword();
        boolean hasThickness = kind == Model.Kind.PLANE && !keyword.rows().isEmpty();
        double thickness = hasThickness ? keyword.row(0).positive(0) : 1;
        Optional<Law> law = keyword.has("COMPOSITE")
                ? Optional.empty()
                : materials.named(keyword.value("MATERIAL"), keyword.origin());
        Optional<Orientation> orientation = Orientation.of(assembly, card);
        boolean turned = orientation.isPresent()
                && law.filter(known -> !known.isotropic()).isPresent();
        for (int e : elements) {
            Frame axes = turned ? orientation.orElseThrow().at(Geometry.centroid(mesh, e)) : card.part().placement;
            boolean strain = assembly.shapes()[e].name().startsWith("CPE");
            sectioning.assign(e, List.of(card, strain, turned ? axes : card), () -> {
                Optional<Material> material =
                        law.map(known -> kind == Model.Kind.SOLID ? known.inSolid(axes) : known.inPlane(axes, strain));
                return new Section.Continuum(keyword.origin(), thickness, strain, material);
            });
        }
    }

    private void assignShell(Part.Card card, int[] elements) {
        Keyword keyword = card.keyword();
        List<Layer> layers = layers(card);
        if (layers.isEmpty()) {
            Section bare = Sectioning.withoutMaterial(
                    keyword.origin(), kind, keyword.row(0).positive(0), false);
            Arrays.stream(elements).forEach(e -> sectioning.assign(e, card, () -> bare));
            return;
        }
        Orientation orientation = Orientation.of(assembly, card).orElse(Orientation.GLOBAL);
        boolean isotropic = layers.stream().allMatch(layer -> layer.law().isotropic());
        for (int e : elements) {
            if (isotropic) {
                sectioning.assign(e, card, () -> shell(keyword, layers, new double[0], layer -> 0));
                continue;
            }
            Vector point = Geometry.centroid(mesh, e);
            Vector normal = Geometry.normal(mesh, e);
            Vector reference = orientation.onShell(point, normal, assembly.rules());
            List<Double> angles = layers.stream()
                    .map(layer -> layer.orientation()
                            .map(own -> angle(reference, own.onShell(point, normal, assembly.rules()), normal))
                            .orElse(Math.toRadians(layer.degrees())))
                    .toList();
            sectioning.assign(
                    e,
                    List.of(card, reference, angles),
                    () -> shell(keyword, layers, reference.toArray(), angles::get));
        }
    }

    /** About a normal, between the projections of two directions. */
    private static double angle(Vector from, Vector to, Vector normal) {
        return Math.atan2(from.cross(to).dot(normal), from.across(normal).dot(to));
    }

    /** From the bottom up; none when the section has no elastic material. */
    private List<Layer> layers(Part.Card card) {
        Keyword keyword = card.keyword();
        if (!keyword.has("COMPOSITE")) {
            if (keyword.is("SHELL GENERAL SECTION") && !keyword.has("MATERIAL")) {
                keyword.leaveOut(assembly.findings(), " that gives its stiffness directly");
                return List.of();
            }
            return materials.named(keyword.value("MATERIAL"), keyword.origin()).stream()
                    .map(law -> new Layer(keyword.row(0).positive(0), law, 0, Optional.empty()))
                    .toList();
        }
        List<Layer> layers = new ArrayList<>();
        for (Fields row : keyword.rows()) {
            Law law = materials
                    .named(Assembly.label(row, 2), row.origin())
                    .orElseThrow(
                            () -> row.error("has a ply without elastic constants", "Add *ELASTIC to its material"));
            layers.add(
                    row.isBlank(3) || row.isNumber(3)
                            ? new Layer(row.positive(0), law, row.real(3, 0), Optional.empty())
                            : new Layer(
                                    row.positive(0),
                                    law,
                                    0,
                                    Optional.of(Orientation.named(
                                            assembly, card.part(), Assembly.label(row, 3), row.origin()))));
        }
        for (int k = keyword.has("SYMMETRIC") ? layers.size() - 1 : -1; k >= 0; k--) {
            layers.add(layers.get(k));
        }
        return layers;
    }

    /** OFFSET is the height of the nodes above the middle, as a fraction of the thickness. */
    private static Section shell(Keyword keyword, List<Layer> layers, double[] reference, IntToDoubleFunction angle) {
        List<Section.Ply> plies = IntStream.range(0, layers.size())
                .mapToObj(k -> new Section.Ply(
                        layers.get(k).law().inShell(), layers.get(k).thickness(), angle.applyAsDouble(k)))
                .toList();
        double thickness = layers.stream().mapToDouble(Layer::thickness).sum();
        double offset = switch (keyword.option("OFFSET", "")) {
            case "SPOS" -> 0.5;
            case "SNEG" -> -0.5;
            default -> keyword.number("OFFSET", 0);
        };
        return new Section.Shell(
                keyword.origin(),
                thickness,
                0 - offset * thickness,
                plies,
                reference,
                1,
                Section.Shell.SHEAR_CORRECTION,
                keyword.number("DENSITY", 0));
    }
}

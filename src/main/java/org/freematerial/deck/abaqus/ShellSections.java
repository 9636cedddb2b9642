package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Stiffness;
import org.freematerial.deck.text.Fields;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;
import org.jspecify.annotations.Nullable;

/** Interprets one *SHELL SECTION, *SHELL GENERAL SECTION or *MEMBRANE SECTION. */
final class ShellSections {
    private final Assembly assembly;
    private final Part.Card card;
    private final Keyword keyword;
    private final Extras extras;
    private final List<Layer> layers;
    private final Orientation orientation;
    private @Nullable Stiffness stiffness;
    private final Map<Variant, Section.Shell> made = new HashMap<>();

    /** One layer, which has an angle or else its own orientation. */
    private record Layer(double thickness, Law law, double degrees, Optional<Orientation> orientation) {}

    /** What differs between the elements of the keyword. A thickness of 0 stands for that of the layers. */
    private record Variant(Optional<Vec> reference, List<Double> angles, double thickness, double extraMass) {}

    ShellSections(Assembly assembly, Materials materials, Extras extras, Part.Card card) {
        this.assembly = assembly;
        this.card = card;
        this.keyword = card.keyword();
        this.extras = extras;
        this.layers = layers(materials);
        this.orientation = Orientation.of(assembly, card).orElse(Orientation.GLOBAL);
    }

    List<Law> laws() {
        return layers.stream().map(Layer::law).toList();
    }

    /** The direction that angles count from. */
    Vec materialAxis(long id, FaceElement sheet) {
        return orientation.ofElement(id).onShell(sheet.centre(), sheet.normal(), assembly.rules());
    }

    /** Elements that are alike get the same object. */
    Section.Shell of(long id, FaceElement sheet) {
        double thickness = keyword.has("NODAL THICKNESS") ? extras.thickness(sheet, keyword) : 0;
        if (layers.stream().allMatch(layer -> layer.law().isotropic())) {
            return made.computeIfAbsent(
                    new Variant(Optional.empty(), List.of(), thickness, extras.mass(id)), this::section);
        }
        Vec normal = sheet.normal();
        Vec reference = materialAxis(id, sheet);
        List<Double> angles = layers.stream()
                .map(layer -> layer.orientation()
                        .map(own -> MeshGeometry.angle(
                                reference, own.ofElement(id).onShell(sheet.centre(), normal, assembly.rules()), normal))
                        .orElse(Math.toRadians(layer.degrees())))
                .toList();
        return made.computeIfAbsent(
                new Variant(Optional.of(reference), angles, thickness, extras.mass(id)), this::section);
    }

    /** From the bottom up; none when the section has no elastic material. */
    private List<Layer> layers(Materials materials) {
        if (!keyword.has("COMPOSITE")) {
            if (keyword.is("SHELL GENERAL SECTION") && !keyword.has("MATERIAL")) {
                return List.of(direct());
            }
            return materials.named(keyword.value("MATERIAL"), keyword.origin()).stream()
                    .map(law -> new Layer(
                            keyword.has("NODAL THICKNESS") ? 1 : keyword.row(0).positive(0), law, 0, Optional.empty()))
                    .toList();
        }
        List<Layer> listed = new ArrayList<>();
        for (Fields row : keyword.rows()) {
            Law law = materials
                    .named(Assembly.label(row, 2), row.origin())
                    .orElseThrow(
                            () -> row.error("has a ply without elastic constants", "Add *ELASTIC to its material"));
            listed.add(
                    row.isBlank(3) || row.isNumber(3)
                            ? new Layer(row.positive(0), law, row.real(3, 0), Optional.empty())
                            : new Layer(
                                    row.positive(0),
                                    law,
                                    0,
                                    Optional.of(Orientation.named(
                                            assembly, card.part(), Assembly.label(row, 3), row.origin()))));
        }
        for (int k = keyword.has("SYMMETRIC") ? listed.size() - 1 : -1; k >= 0; k--) {
            listed.add(listed.get(k));
        }
        return listed;
    }

    /** OFFSET is the height of the nodes above the middle, as a fraction of the thickness. */
    private Section.Shell section(Variant variant) {
        if (layers.isEmpty()) {
            double thickness = variant.thickness() > 0
                    ? variant.thickness()
                    : keyword.row(0).positive(0);
            return Section.Shell.homogeneous(keyword.origin(), thickness, Optional.empty());
        }
        double nominal = layers.stream().mapToDouble(Layer::thickness).sum();
        double scale = variant.thickness() > 0 ? variant.thickness() / nominal : 1;
        List<Section.Ply> plies = IntStream.range(0, layers.size())
                .mapToObj(k -> new Section.Ply(
                        layers.get(k).law().inShell(),
                        scale * layers.get(k).thickness(),
                        variant.angles().isEmpty() ? 0 : variant.angles().get(k)))
                .toList();
        double offset = switch (keyword.option("OFFSET", "")) {
            case "SPOS" -> 0.5;
            case "SNEG" -> -0.5;
            default -> keyword.number("OFFSET", 0);
        };
        Section.Shell shell = new Section.Shell(
                keyword.origin(),
                scale * nominal,
                0 - offset * (scale * nominal),
                plies,
                variant.reference().map(Vec::toArray).orElse(new double[0]),
                1,
                Section.Shell.SHEAR_CORRECTION,
                keyword.number("DENSITY", 0) + variant.extraMass());
        return stiffness == null ? shell : stiffness.on(shell, assembly.findings());
    }

    /** The upper triangle of the 6 x 6 stiffness, by columns. Its thickness and its transverse shear are Abaqus's estimates. */
    private Layer direct() {
        double[][] blocks = new double[3][9];
        for (int j = 0, next = 0; j < 6; j++) {
            for (int i = 0; i <= j; i++, next++) {
                double[] block = blocks[i / 3 + j / 3];
                block[3 * (i % 3) + j % 3] = keyword.row(next / 8).real(next % 8, 0);
                if (i / 3 == j / 3) {
                    block[3 * (j % 3) + i % 3] = block[3 * (i % 3) + j % 3];
                }
            }
        }
        double[] a = blocks[0];
        double t = Math.sqrt(12 * (blocks[2][0] + blocks[2][4] + blocks[2][8]) / (a[0] + a[4] + a[8]));
        if (!(t > 0)
                || keyword.rows().size() > 3
                || blocks[1][1] != blocks[1][3]
                || blocks[1][2] != blocks[1][6]
                || blocks[1][5] != blocks[1][7]) {
            throw keyword.error(
                    "has a stiffness that no stack of plies has, or one that depends on temperature",
                    "Give 21 constants, with a symmetric coupling");
        }
        double[] sheet = Stiffness.times(1 / t, Elasticity.fromVoigt(a));
        stiffness = new Stiffness(
                sheet,
                Stiffness.times(1 / (t * t), Elasticity.fromVoigt(blocks[1])),
                Stiffness.times(12 / (t * t * t), Elasticity.fromVoigt(blocks[2])));
        double shear = ((a[0] + a[4]) / 6 + a[8] / 3) / (t * Section.Shell.SHEAR_CORRECTION);
        return new Layer(
                t,
                Law.ofSheet(keyword.origin(), keyword.value("ELSET"), sheet, Law.diagonal(shear, shear), 0),
                0,
                Optional.empty());
    }
}

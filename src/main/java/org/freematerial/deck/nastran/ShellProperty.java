package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.Stiffness;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;

/**
 * What PSHELL, PCOMP or PCOMPG defines, before an element gives it a direction and perhaps another thickness.
 *
 * @param layers from the bottom up; empty without a material
 * @param stiffness replaces that of the one layer
 * @param middle the height of the middle above the property's reference plane
 */
record ShellProperty(
        Origin origin,
        double thickness,
        List<Layer> layers,
        double middle,
        double bendingFactor,
        double shearFactor,
        double extraMass,
        Optional<Stiffness> stiffness) {

    /** Without MID3 a shell does not yield in shear. This leaves a ten-thousandth of the yielding, and the matrix well conditioned. */
    private static final double RIGID_IN_SHEAR = 1e4 * Section.Shell.SHEAR_CORRECTION;

    /** Materials whose moduli are in proportion to this accuracy are one, written with few digits. */
    private static final double SAME_MATERIAL = 1e-4;

    /** The share is of the whole thickness. */
    record Layer(Law law, double share, double radians) {}

    /** Without a material for bending, a PSHELL is a membrane; with -1 there, it is in plane strain. */
    static boolean isMembrane(Fields property) {
        return property.card().equals("PSHELL") && property.integer(4, 0) <= 0 && property.integer(2, 0) != 0;
    }

    /** Whether a property is a stack that only stretches. */
    static boolean isMembraneStack(Fields property) {
        return property.card().startsWith("PCOMP") && property.word(8).equals("MEM");
    }

    static ShellProperty ofShell(Context context, MaterialCards materials, Fields card) {
        Optional<Law> membrane = materials.inSheet(card, 2);
        double bending = card.real(5, 1);
        if (card.integer(4, 0) < 0) {
            context.findings()
                    .unsupported(
                            "PSHELL",
                            card.origin(),
                            "a PSHELL in plane strain outside a plane model",
                            "it is in plane stress");
        } else if (card.integer(2, 0) == 0 && card.integer(4, 0) != 0) {
            context.findings()
                    .noteFirst(
                            "A PSHELL that only bends also stretches here, with its bending material. On a flat plate that changes no deflection",
                            card.origin());
            membrane = materials.inSheet(card, 4);
        }
        Optional<Stiffness> stiffness = Optional.empty();
        if (membrane.isPresent() && !isMembrane(card)) {
            double[] own = membrane.get().sheet();
            double[] other = materials.inSheet(card, 4).map(Law::sheet).orElse(own);
            double ratio = other[0] / own[0];
            if (card.integer(11, 0) == 0
                    && IntStream.range(0, own.length)
                            .allMatch(k -> Math.abs(other[k] / ratio - own[k]) <= SAME_MATERIAL * own[0])) {
                bending *= ratio;
            } else {
                // Nastran's curvature has the other sign.
                double[] coupling = Stiffness.times(
                        -1, materials.inSheet(card, 11).map(Law::sheet).orElse(new double[9]));
                stiffness = Optional.of(new Stiffness(own, coupling, Stiffness.times(bending, other)));
                bending = 1;
            }
        }
        if (card.integer(6, 0) != 0) {
            membrane = membrane.map(
                    law -> law.withTransverseShear(materials.transverseShear(card, 6, law.transverseShear())));
        }
        List<Layer> layers = membrane.stream().map(law -> new Layer(law, 1, 0)).toList();
        double shear = card.integer(6, 0) == 0 && !isMembrane(card)
                ? RIGID_IN_SHEAR
                : card.real(7, Section.Shell.SHEAR_CORRECTION);
        return new ShellProperty(
                card.origin(),
                card.real(3, 0),
                layers,
                0,
                bending,
                shear,
                context.massScale() * card.real(8, 0),
                stiffness);
    }

    /** PCOMP has two plies on a line, PCOMPG one after its id. A blank material or thickness repeats the last. MYSTRAN's PCOMP1 has one of each, and then angles. */
    static ShellProperty ofComposite(Context context, MaterialCards materials, Fields card) {
        boolean global = card.card().equals("PCOMPG");
        List<Layer> plies = new ArrayList<>();
        boolean alike = card.card().equals("PCOMP1");
        int material = alike ? 6 : global ? 10 : 9;
        int thickness = material + 1;
        for (int at = alike ? 9 : material; at < card.size(); at += alike ? 1 : global ? 8 : 4) {
            if (IntStream.range(at, at + (alike ? 1 : 4)).allMatch(card::isBlank)) {
                continue;
            }
            material = alike || card.isBlank(at) ? material : at;
            thickness = alike || card.isBlank(at + 1) ? thickness : at + 1;
            Law law = materials.inSheet(card, material).orElse(null);
            if (law == null) {
                throw card.expected(material, "a material for shells");
            }
            plies.add(new Layer(law, card.positive(thickness), Math.toRadians(card.real(alike ? at : at + 2, 0))));
        }
        if (plies.isEmpty()) {
            throw card.error("has no plies", "Add them on continuation lines");
        }
        String option = card.word(8);
        for (int k = option.equals("SYM") ? plies.size() - 1 : -1; k >= 0; k--) {
            plies.add(plies.get(k));
        }
        boolean smeared = option.equals("SMEAR") && !context.expanding();
        if (!Set.of("", "SYM", "MEM").contains(option) && !smeared) {
            String name = Words.shown(option);
            context.findings().unsupported(name, card.origin(), name + " on " + card.card(), "the plies lie as listed");
        }
        double total = plies.stream().mapToDouble(Layer::share).sum();
        double bottom = switch (card.word(2)) {
            case "TOP" -> -total;
            case "BOTTOM" -> 0;
            default -> card.real(2, -total / 2);
        };
        List<Layer> layers = plies.stream()
                .map(ply -> new Layer(ply.law(), ply.share() / total, ply.radians()))
                .toList();
        double extraMass = context.massScale() * card.real(3, 0);
        return new ShellProperty(
                card.origin(),
                total,
                smeared ? List.of(smeared(card, layers)) : layers,
                bottom + total / 2,
                1,
                smeared ? RIGID_IN_SHEAR : Section.Shell.SHEAR_CORRECTION,
                extraMass,
                Optional.empty());
    }

    /** One layer with the mean of the plies' moduli, whatever their order. */
    private static Layer smeared(Fields card, List<Layer> layers) {
        double[] sheet = new double[9];
        for (Layer layer : layers) {
            double[] turned = Elasticity.rotate(layer.law().sheet(), layer.radians());
            Arrays.setAll(sheet, k -> sheet[k] + layer.share() * turned[k]);
        }
        double density = layers.stream()
                .mapToDouble(layer -> layer.share() * layer.law().density())
                .sum();
        return new Layer(
                Law.ofSheet(
                        card.origin(),
                        card.card() + " " + card.text(1),
                        sheet,
                        layers.get(0).law().transverseShear(),
                        density),
                1,
                0);
    }

    boolean isIsotropic() {
        return stiffness.isEmpty()
                && layers.stream().allMatch(layer -> layer.law().isotropic());
    }

    ShellProperty rigidInShear() {
        return new ShellProperty(
                origin, thickness, layers, middle, bendingFactor, RIGID_IN_SHEAR, extraMass, stiffness);
    }

    boolean expands() {
        return layers.stream().anyMatch(layer -> layer.law().expands());
    }

    Section.Shell section(ShellDetails details, double moreMass, Findings findings) {
        List<Section.Ply> plies = layers.stream()
                .map(layer -> new Section.Ply(
                        layer.law().inShell(),
                        layer.share() * details.thickness(),
                        layer.radians() + details.radians()))
                .toList();
        double[] reference = details.reference().map(Vec::toArray).orElse(new double[0]);
        Section.Shell shell = new Section.Shell(
                origin,
                details.thickness(),
                middle + details.offset(),
                plies,
                reference,
                bendingFactor,
                shearFactor,
                extraMass + moreMass);
        return stiffness.map(given -> given.on(shell, findings)).orElse(shell);
    }
}

package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.Vector;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Section;

/**
 * What PSHELL, PCOMP or PCOMPG defines, before an element gives it a direction and perhaps another thickness.
 *
 * @param layers from the bottom up; empty without a material
 * @param middle the height of the middle above the property's reference plane
 */
record Laminate(
        Origin origin,
        double thickness,
        List<Layer> layers,
        double middle,
        double bendingFactor,
        double shearFactor,
        double extraMass) {

    /** The share is of the whole thickness. */
    record Layer(Law law, double share, double radians) {}

    /** Without a material for bending, a PSHELL is a membrane; with -1 there, it is in plane strain. */
    static boolean isMembrane(Fields property) {
        return property.card().equals("PSHELL") && property.integer(4, 0) <= 0 && property.integer(2, 0) != 0;
    }

    static Laminate ofShell(Context context, Materials materials, Fields card) {
        Optional<Law> membrane = materials.in(card, 2);
        double bending = card.real(5, 1);
        if (isMembrane(card)) {
            context.findings()
                    .unsupported(
                            "PSHELL",
                            card.origin(),
                            "a membrane PSHELL in a shell model",
                            "it also bends, with its one material");
        } else if (card.integer(2, 0) == 0 && card.integer(4, 0) != 0) {
            context.findings().unsupported("PSHELL", card.origin(), "a PSHELL that only bends", "it also stretches");
            membrane = materials.in(card, 4);
        } else if (membrane.isPresent()) {
            bending *= proportion(
                    context, card, membrane.get(), materials.in(card, 4).orElse(membrane.get()));
        }
        if (card.integer(11, 0) != 0) {
            context.findings()
                    .unsupported("MID4", card.origin(), "MID4 on PSHELL", "stretching and bending are uncoupled");
        }
        if (card.integer(6, 0) != 0) {
            membrane = membrane.map(
                    law -> law.withTransverseShear(materials.transverseShear(card, 6, law.transverseShear())));
        } else if (membrane.isPresent()) {
            context.findings()
                    .note("A PSHELL without MID3 deforms in transverse shear here, as its other material does");
        }
        List<Layer> layers = membrane.stream().map(law -> new Layer(law, 1, 0)).toList();
        double shear = card.real(7, Section.Shell.SHEAR_CORRECTION);
        return new Laminate(
                card.origin(), card.real(3, 0), layers, 0, bending, shear, context.massScale() * card.real(8, 0));
    }

    /** The bending material as a multiple of the membrane's, which is all that a section of plies can express. */
    private static double proportion(Context context, Fields card, Law membrane, Law bending) {
        double[] own = membrane.sheet();
        double ratio = bending.sheet()[0] / own[0];
        if (IntStream.range(0, own.length)
                .anyMatch(k -> Math.abs(bending.sheet()[k] / ratio - own[k]) > 1e-4 * own[0])) {
            context.findings()
                    .unsupported(
                            "MID2",
                            card.origin(),
                            "a PSHELL whose MID2 is no multiple of its MID1",
                            "MID1 is used for bending");
            return 1;
        }
        return ratio;
    }

    /** PCOMP has two plies on a line, PCOMPG one after its id. A blank material or thickness repeats the last. */
    static Laminate ofComposite(Context context, Materials materials, Fields card) {
        boolean global = card.card().equals("PCOMPG");
        List<Layer> plies = new ArrayList<>();
        int material = global ? 10 : 9;
        int thickness = material + 1;
        for (int at = material; at < card.size(); at += global ? 8 : 4) {
            if (IntStream.range(at, at + 4).allMatch(card::isBlank)) {
                continue;
            }
            material = card.isBlank(at) ? material : at;
            thickness = card.isBlank(at + 1) ? thickness : at + 1;
            Law law = materials.in(card, material).orElse(null);
            if (law == null) {
                throw card.expected(material, "a material for shells");
            }
            plies.add(new Layer(law, card.positive(thickness), Math.toRadians(card.real(at + 2, 0))));
        }
        if (plies.isEmpty()) {
            throw card.error("has no plies", "Add them on continuation lines");
        }
        String option = card.word(8);
        for (int k = option.equals("SYM") ? plies.size() - 1 : -1; k >= 0; k--) {
            plies.add(plies.get(k));
        }
        if (!option.isEmpty() && !option.equals("SYM")) {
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
        return new Laminate(
                card.origin(), total, layers, bottom + total / 2, 1, Section.Shell.SHEAR_CORRECTION, extraMass);
    }

    boolean isIsotropic() {
        return layers.stream().allMatch(layer -> layer.law().isotropic());
    }

    Section section(ShellDetails details) {
        List<Section.Ply> plies = layers.stream()
                .map(layer -> new Section.Ply(
                        layer.law().inShell(),
                        layer.share() * details.thickness(),
                        layer.radians() + details.radians()))
                .toList();
        double[] reference = details.reference().map(Vector::toArray).orElse(new double[0]);
        return new Section.Shell(
                origin,
                details.thickness(),
                middle + details.offset(),
                plies,
                reference,
                bendingFactor,
                shearFactor,
                extraMass);
    }
}

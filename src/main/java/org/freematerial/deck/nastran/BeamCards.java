package org.freematerial.deck.nastran;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.Member;
import org.freematerial.fem.Profile;
import org.freematerial.linalg.Vec;

/** Makes members of bars, beams, rods, tubes and shear panels. */
final class BeamCards {
    /** PSHEAR's factors up to this are shares of the panel's width, and larger ones multiples of its thickness. */
    private static final double LARGEST_SHARE = 1.01;

    private final Context context;
    private final MaterialCards materials;
    private final TemperatureCards temperatures;
    private final Map<Integer, Optional<BeamProperty>> properties = new HashMap<>();

    BeamCards(Context context, MaterialCards materials, TemperatureCards temperatures) {
        this.context = context;
        this.materials = materials;
        this.temperatures = temperatures;
    }

    /** A CONROD is its own property. The mass is what NSM adds to the property's. */
    void add(Fields card, Fields property, double mass) {
        switch (card.card() + " " + property.card()) {
            case "CONROD CONROD" -> rod(card, 2, card, 4, mass);
            case "CROD PROD" -> rod(card, 3, property, 2, mass);
            case "CTUBE PTUBE" -> tube(card, property, mass);
            case "CSHEAR PSHEAR" -> panel(card, property, mass);
            default -> {
                Optional<BeamProperty> known = card.card().startsWith("CB")
                        ? properties.computeIfAbsent(
                                property.id(1), id -> BeamProperty.of(property, context.findings()))
                        : Optional.empty();
                String type = property.card().endsWith("L") ? " of the type " + Words.shown(property.word(4)) : "";
                known.ifPresentOrElse(
                        section -> beam(card, property, section, mass),
                        () -> context.findings()
                                .unsupported(
                                        property.card(),
                                        property.origin(),
                                        property.card() + type + " on " + card.card(),
                                        "its elements are left out"));
            }
        }
    }

    private void add(Member member, Member.Moduli moduli, Fields property, int materialField) {
        int unit = context.units().add(member);
        if (moduli.expansion() != 0) {
            temperatures.expands(unit, materials.referenceTemperature(property, materialField));
        }
    }

    private int[] nodes(Fields card, int first, int count) {
        return IntStream.range(first, first + count)
                .map(field -> context.nodes().one(card, field))
                .toArray();
    }

    /** The material is followed by the area, the torsion constant, a coefficient for stress, and the mass. */
    private void rod(Fields card, int firstNode, Fields property, int material, double mass) {
        Member.Moduli moduli = materials.moduli(property, material);
        add(
                new Member.Rod(
                        card.origin(),
                        card.id(1),
                        nodes(card, firstNode, 2),
                        moduli,
                        property.real(material + 1, 0),
                        property.real(material + 2, 0),
                        mass + context.massScale() * property.real(material + 4, 0)),
                moduli,
                property,
                material);
    }

    /** Without a thickness it is solid. */
    private void tube(Fields card, Fields property, double mass) {
        Member.Moduli moduli = materials.moduli(property, 2);
        double outer = property.positive(3) / 2;
        double thickness = property.real(4, 0);
        Profile tube = Profile.tube(outer, thickness == 0 ? 0 : Math.max(0, outer - thickness));
        add(
                new Member.Rod(
                        card.origin(),
                        card.id(1),
                        nodes(card, 3, 2),
                        moduli,
                        tube.area(),
                        tube.torsion(),
                        mass + context.massScale() * property.real(5, 0)),
                moduli,
                property,
                2);
    }

    /** F1 puts a rod without mass on each of the sides 1-2 and 3-4, and F2 on the other two. */
    private void panel(Fields card, Fields property, double mass) {
        Member.Moduli moduli = materials.moduli(property, 2);
        int[] nodes = nodes(card, 3, 4);
        double thickness = property.positive(3);
        context.units()
                .add(new Member.ShearPanel(
                        card.origin(),
                        card.id(1),
                        nodes,
                        moduli,
                        thickness,
                        mass + context.massScale() * property.real(4, 0)));
        Member.Moduli massless = new Member.Moduli(moduli.young(), moduli.shear(), 0, moduli.expansion());
        for (int side = 0; side < 4; side++) {
            double factor = property.real(5 + side % 2, 0);
            double width = (length(nodes, side + 1) + length(nodes, side + 3)) / 2;
            double area = factor * thickness * (factor <= LARGEST_SHARE ? width : thickness) / 2;
            if (area > 0) {
                add(
                        new Member.Rod(
                                card.origin(),
                                card.id(1),
                                new int[] {nodes[side], nodes[(side + 1) % 4]},
                                massless,
                                area,
                                0,
                                0),
                        massless,
                        property,
                        2);
            }
        }
    }

    private double length(int[] ring, int side) {
        return MeshGeometry.position(context.mesh(), ring[side % 4])
                .minus(MeshGeometry.position(context.mesh(), ring[(side + 1) % 4]))
                .length();
    }

    /** The letters of OFFT give the axes of the orientation and of each offset: the Grid's, the Basic ones, or its Own. */
    private void beam(Fields card, Fields property, BeamProperty section, double mass) {
        int[] nodes = nodes(card, 3, 2);
        Fields defaults = context.bulk().defaultsOf(card).orElse(card);
        String flags = (card.isBlank(8) ? defaults : card).word(8).replace('E', 'O');
        String axes = flags.matches("[GB][GO][GO]") ? flags : "GGG";
        if (!flags.isEmpty() && !flags.equals(axes) && !card.isNumber(8)) {
            throw card.expected(8, "a code such as GGG or BOO");
        }
        if (card.isNumber(8) && card.real(8) != 0) {
            context.findings()
                    .unsupported(
                            "BIT",
                            card.origin(),
                            "a built-in twist (BIT) on " + card.card(),
                            "the beam is not twisted");
        }
        Fields source = IntStream.rangeClosed(5, 7).allMatch(card::isBlank) ? defaults : card;
        Vec towardsY = source.isInteger(5) && source.isBlank(6) && source.isBlank(7)
                ? context.position(source, 5).minus(context.position(card, 3))
                : (axes.charAt(0) == 'G' ? context.axes(nodes[0]) : Frame.GLOBAL).direction(CardVectors.at(source, 5));
        Member.End[] ends = new Member.End[2];
        for (int end = 0; end < 2; end++) {
            Frame frame = axes.charAt(1 + end) == 'G'
                    ? context.axes(nodes[end])
                    : Frame.ofXY(Vec.ZERO, context.span(card, 3), towardsY, card.origin());
            ends[end] = new Member.End(
                    frame.direction(CardVectors.at(card, 11 + 3 * end)).toArray(),
                    Dofs.toSet(Numbering.dofs(card, 9 + end)));
        }
        if (card.integer(17, 0) != 0 || card.integer(18, 0) != 0) {
            context.findings()
                    .noteFirst("Beams twist freely here, without the stiffness of restrained warping", card.origin());
        }
        Member.Moduli moduli = materials.moduli(property, 2);
        Profile profile = moduli.shear() == 0 ? section.profile().withShear(0, 0) : section.profile();
        add(
                new Member.Beam(
                        card.origin(),
                        card.id(1),
                        nodes,
                        moduli,
                        profile,
                        towardsY.toArray(),
                        ends[0],
                        ends[1],
                        mass + context.massScale() * section.extraMass()),
                moduli,
                property,
                2);
    }
}

package org.freematerial.deck.nastran;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Taper;
import org.freematerial.deck.text.Fields;
import org.freematerial.linalg.Vec;

/**
 * What the card of a shell element adds to its property.
 *
 * @param reference the direction that the material's angle counts from; empty for the element's first side
 * @param radians the material's angle
 * @param offset of the property's reference plane above the nodes
 */
record ShellDetails(Optional<Vec> reference, double radians, double offset, double thickness) {
    private static final int FIRST_THICKNESS = 11;

    /** The fields of THETA or MCID, which ZOFFS follows, and of TFLAG. */
    private record Layout(int angle, int flag) {}

    private static final Map<String, Layout> LAYOUTS = Map.of(
            "CTRIA3",
            new Layout(6, 10),
            "CTRIAR",
            new Layout(6, 10),
            "CTRIA3K",
            new Layout(6, 10),
            "CQUAD4K",
            new Layout(7, 10),
            "CQUAD4",
            new Layout(7, 10),
            "CQUADR",
            new Layout(7, 10),
            "CTRIA6",
            new Layout(9, 14),
            "CQUAD8",
            new Layout(15, 17));

    /** The nominal thickness is the property's. So is an offset, as OptiStruct's PSHELL gives one, unless the element has its own. */
    static ShellDetails of(Context context, int row, FaceElement sheet, Fields property, double nominal) {
        Fields card = context.bulk().details(row).orElse(null);
        Layout layout = card == null ? null : LAYOUTS.get(card.card());
        if (card == null || layout == null) {
            if (card != null
                    && IntStream.range(NastranShapes.afterNodes(card.card()), card.size())
                            .anyMatch(k -> card.real(k, 0) != 0)) {
                context.findings()
                        .unsupported(
                                card.card(), card.origin(), "an angle or thickness on " + card.card(), "it is ignored");
            }
            return new ShellDetails(Optional.empty(), 0, offset(property, nominal), nominal);
        }
        double thickness = meanThickness(context, card, layout, sheet.type().corners(), nominal);
        double offset = card.isBlank(layout.angle() + 1)
                ? offset(property, thickness)
                : offset(card, layout.angle() + 1, thickness);
        if (!card.isInteger(layout.angle())) {
            return new ShellDetails(Optional.empty(), Math.toRadians(card.real(layout.angle(), 0)), offset, thickness);
        }
        Frame axes = context.systems().in(card, layout.angle()).at(sheet.centre());
        return new ShellDetails(Optional.of(axes.x()), 0, offset, thickness);
    }

    private static double offset(Fields property, double thickness) {
        return property.card().equals("PSHELL") ? offset(property, 13, thickness) : 0;
    }

    private static double offset(Fields card, int field, double thickness) {
        return switch (card.word(field)) {
            case "TOP" -> -thickness / 2;
            case "BOTTOM" -> thickness / 2;
            default -> card.real(field, 0);
        };
    }

    private static double meanThickness(Context context, Fields card, Layout layout, int corners, double nominal) {
        double unit = card.integer(layout.flag(), 0) == 1 ? nominal : 1;
        double[] values = IntStream.range(FIRST_THICKNESS, FIRST_THICKNESS + corners)
                .mapToDouble(field -> card.isBlank(field) ? nominal : unit * card.real(field))
                .toArray();
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            return values[0] == 0 ? nominal : values[0];
        }
        Taper.note(context.findings(), values, card.origin());
        return Arrays.stream(values).average().orElseThrow();
    }

    /** The same without its direction, which an isotropic material does not need. */
    ShellDetails undirected() {
        return new ShellDetails(Optional.empty(), 0, offset, thickness);
    }

    /** The material's axes in an element. */
    Frame axes(FaceElement sheet) {
        Vec normal = sheet.normal();
        return Frame.ofZX(Frame.Kind.RECTANGULAR, Vec.ZERO, normal, reference.orElse(sheet.firstSide()), sheet.origin())
                .turned(Vec.ZERO, normal, Math.toDegrees(radians));
    }
}

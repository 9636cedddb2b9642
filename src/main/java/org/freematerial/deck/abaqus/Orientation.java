package org.freematerial.deck.abaqus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;

/**
 * What *ORIENTATION defines: a coordinate system, and a further turn about one of its axes.
 *
 * @param ofElements the systems that *DISTRIBUTION gives single elements in place of that one
 * @param normal that axis, from 0 to 2, which in Abaqus is the one near a shell's normal
 */
record Orientation(Frame frame, int normal, double degrees, Map<Long, Frame> ofElements) {
    static final Orientation GLOBAL = new Orientation(Frame.GLOBAL, 2, 0);

    private Orientation(Frame frame, int normal, double degrees) {
        this(frame, normal, degrees, Map.of());
    }

    Orientation ofElement(long id) {
        Frame own = ofElements.get(id);
        return own == null ? this : new Orientation(own, normal, degrees);
    }

    /** The one that a keyword names by its parameter ORIENTATION, if it has one. */
    static Optional<Orientation> of(Assembly assembly, Part.Card user) {
        Keyword keyword = user.keyword();
        return keyword.has("ORIENTATION")
                ? Optional.of(named(assembly, user.part(), keyword.value("ORIENTATION"), keyword.origin()))
                : Optional.empty();
    }

    /** The one that a keyword names, or else the axes of its part. */
    static Orientation orOfPart(Assembly assembly, Part.Card user) {
        return of(assembly, user).orElse(new Orientation(user.part().placement, 2, 0));
    }

    static Orientation named(Assembly assembly, Part part, String name, Origin user) {
        Part.Card card = assembly.definition(part, "ORIENTATION", name, user);
        Keyword keyword = card.keyword();
        String definition = keyword.option("DEFINITION", "COORDINATES");
        Fields first = keyword.row(0);
        Frame frame;
        Map<Long, Frame> ofElements = new HashMap<>();
        if (definition.equals("NODES")) {
            Vec[] points = {Vec.ZERO, Vec.ZERO, Vec.ZERO};
            for (int k = 0; k < Math.min(3, first.size()); k++) {
                for (int node : assembly.nodes(card.part(), first, k)) {
                    points[k] = MeshGeometry.position(assembly.mesh(), node);
                }
            }
            frame = frame(keyword, points[0], points[1], points[2]);
        } else if (definition.equals("COORDINATES") && (first.isBlank(0) || first.isNumber(0))) {
            frame = card.part()
                    .placement
                    .place(frame(
                            keyword, CardVectors.at(first, 0), CardVectors.at(first, 3), CardVectors.at(first, 6)));
        } else if (definition.equals("COORDINATES")) {
            Part.Card table =
                    assembly.definition(card.part(), "DISTRIBUTION", Assembly.label(first, 0), first.origin());
            frame = card.part().placement;
            for (Fields row : table.keyword().rows()) {
                Frame own = table.part()
                        .placement
                        .place(frame(keyword, CardVectors.at(row, 1), CardVectors.at(row, 4), Vec.ZERO));
                if (row.isBlank(0)) {
                    frame = own;
                } else {
                    Arrays.stream(table.part().elementSets.resolve(Assembly.label(row, 0), row.origin(), true))
                            .forEach(id -> ofElements.put(id, own));
                }
            }
        } else {
            assembly.findings()
                    .unsupported(
                            keyword.name(),
                            keyword.origin(),
                            keyword + " from the nodes of each element",
                            "the global axes are used");
            return GLOBAL;
        }
        if (keyword.rows().size() == 1) {
            return new Orientation(frame, 0, 0, ofElements);
        }
        Fields turn = keyword.row(1);
        int axis = turn.integer(0, 1);
        if (axis < 1 || axis > 3) {
            throw turn.expected(0, "an axis from 1 to 3");
        }
        return new Orientation(frame, axis - 1, turn.real(1, 0), ofElements);
    }

    private static Frame frame(Keyword keyword, Vec a, Vec b, Vec origin) {
        if (keyword.option("SYSTEM", "").equals("ZRECTANGULAR")) {
            return Frame.ofZX(Frame.Kind.RECTANGULAR, origin, a.minus(origin), b.minus(origin), keyword.origin());
        }
        return frame(MeshKeywords.kind(keyword, "SYSTEM"), a, b, origin, keyword.origin());
    }

    /** In a rectangular system a is on the x axis and b in the xy plane; in the others both are on the z axis. */
    static Frame frame(Frame.Kind kind, Vec a, Vec b, Vec origin, Origin where) {
        return kind == Frame.Kind.RECTANGULAR
                ? Frame.ofXY(origin, a.minus(origin), b.minus(origin), where)
                : Frame.about(kind, a, b.minus(a), where);
    }

    /** The rectangular axes at a point. */
    Frame at(Vec point) {
        Frame axes = frame.at(point);
        return degrees == 0 ? axes : axes.turned(axes.origin(), axes.axis(normal), degrees);
    }

    /**
     * The direction whose projection on a shell is its direction 1. In Abaqus that is the axis after {@link #normal}, and
     * in CalculiX always the first. Where that has no projection, the axis before it serves.
     */
    Vec onShell(Vec point, Vec shellNormal, DialectRules rules) {
        Frame axes = at(point);
        Vec inAbaqus = projecting(axes, (normal + 1) % 3, shellNormal);
        Vec inCalculix = projecting(axes, 0, shellNormal);
        boolean abaqus = inAbaqus.equals(inCalculix)
                || rules.decides(
                        "a shell's direction 1 is the axis after that on the second line of its *ORIENTATION, by default the y axis",
                        "a shell's direction 1 is the x axis of its *ORIENTATION");
        return abaqus ? inAbaqus : inCalculix;
    }

    Vec onShell(FaceElement sheet, DialectRules rules) {
        return onShell(
                sheet.centre(), MeshGeometry.area(sheet.mesh(), sheet.corners()).times(1 / sheet.area()), rules);
    }

    private static Vec projecting(Frame axes, int axis, Vec shellNormal) {
        boolean projects = Math.abs(axes.axis(axis).dot(shellNormal)) < Math.cos(Math.toRadians(0.1));
        return axes.axis(projects ? axis : (axis + 2) % 3);
    }
}

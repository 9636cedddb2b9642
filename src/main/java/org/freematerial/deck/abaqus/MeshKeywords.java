package org.freematerial.deck.abaqus;

import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;

/** Reads the keywords that list nodes and elements. */
final class MeshKeywords {
    /** Abaqus continues the nodes of an element on the next line after this many fields. */
    private static final int FULL_LINE = 16;

    private final KeywordInput input;
    private final Findings findings;
    private final int[] nodes = new int[ElementType.MAX_NODES];
    private Frame system = Frame.GLOBAL;

    MeshKeywords(KeywordInput input, Findings findings) {
        this.findings = findings;
        this.input = input;
    }

    /** Ends the reach of *SYSTEM, as the start or end of a part does. */
    void resetSystem() {
        system = Frame.GLOBAL;
    }

    /** An origin, then optionally a point on the x axis, then optionally a point in the xy plane. */
    void readSystem(Keyword keyword) {
        if (keyword.rows().isEmpty()) {
            resetSystem();
            return;
        }
        Fields first = keyword.row(0);
        Vec origin = CardVectors.at(first, 0);
        Vec alongX = CardVectors.at(first, 3).minus(origin);
        if (first.size() <= 3) {
            system = Frame.GLOBAL.shifted(origin);
        } else if (keyword.rows().size() == 1) {
            system = Frame.ofZX(Frame.Kind.RECTANGULAR, origin, Vec.Z, alongX, keyword.origin());
        } else {
            system =
                    Frame.ofXY(origin, alongX, CardVectors.at(keyword.row(1), 0).minus(origin), keyword.origin());
        }
    }

    /** The kind of coordinates that a parameter names by R, C or S, or by a word that begins so. */
    static Frame.Kind kind(Keyword keyword, String parameter) {
        return switch (keyword.option(parameter, "R")) {
            case "R", "RECTANGULAR" -> Frame.Kind.RECTANGULAR;
            case "C", "CYLINDRICAL" -> Frame.Kind.CYLINDRICAL;
            case "S", "SPHERICAL" -> Frame.Kind.GEOGRAPHIC;
            default -> throw keyword.badOption(parameter, "a rectangular, cylindrical or spherical system");
        };
    }

    void readNodes(Keyword keyword, Part part) {
        Frame frame = system.withKind(kind(keyword, "SYSTEM"));
        Sets.Block set = part.nodeSets.open(keyword, "NSET");
        while (input.nextRow()) {
            Fields row = input.row();
            if (row.size() > 4 && !isNormal(row)) {
                row.requireAtMost(4);
            }
            int id = row.id(0);
            Vec position = frame.point(CardVectors.at(row, 1));
            if (!part.nodes.contains(id)) {
                part.nodes.add(row.origin(), id, position);
            } else if (part.nodes.position(id, row).minus(position).length() > 0) {
                findings.noteFirst("Nodes that are defined twice have their last position", row.origin());
                part.nodes.put(row.origin(), id, position);
            }
            set.ids.add(id);
        }
    }

    /** Direction cosines may follow the coordinates. */
    private static boolean isNormal(Fields row) {
        double length = CardVectors.at(row, 4).length();
        return row.size() <= 7 && !row.isInteger(4) && (length == 0 || Math.abs(length - 1) < 0.01);
    }

    void readElements(Keyword keyword, Part part) {
        ElementShape shape = AbaqusShapes.of(Words.key(keyword.value("TYPE")));
        Sets.Block set = part.elementSets.open(keyword, "ELSET");
        while (input.nextRow()) {
            Origin origin = input.row().origin();
            int id = input.row().id(0);
            if (AbaqusShapes.isBeam(shape)
                    && input.row().size() == shape.nodes() + 2
                    && input.row().id(shape.nodes() + 1) > 0) {
                // A further node orients the section.
                ElementShape oriented = ElementShape.other(shape.name(), 1, shape.nodes() + 1);
                readConnectivity(oriented, id, origin);
                part.addElement(origin, id, oriented, nodes);
                set.ids.add(id);
                continue;
            }
            if (shape.nodes() == AbaqusShapes.ANY) {
                while (input.endsInComma() && input.row().size() >= FULL_LINE && input.nextRow()) {
                    // Only the id of an unsupported element is kept.
                }
            } else {
                readConnectivity(shape, id, origin);
            }
            part.addElement(origin, id, shape, nodes);
            set.ids.add(id);
        }
    }

    private void readConnectivity(ElementShape shape, int id, Origin origin) {
        int count = 0;
        for (int first = 1; ; first = 0) {
            Fields row = input.row();
            while (count + row.size() - first > shape.nodes()
                    && row.text(row.size() - 1).equals("0")) {
                row.truncate(row.size() - 1);
            }
            if (count + row.size() - first > shape.nodes()) {
                throw wrongCount(shape, id, origin);
            }
            for (int k = first; k < row.size(); k++) {
                nodes[count++] = row.id(k);
            }
            if (count == shape.nodes()) {
                return;
            }
            if (!input.nextRow()) {
                throw input.isAtEnd() ? Missing.end(origin, "inside element " + id) : wrongCount(shape, id, origin);
            }
        }
    }

    private static InputException wrongCount(ElementShape shape, int id, Origin origin) {
        return new InputException(
                origin,
                "element " + id + " does not list the " + shape.nodes() + " nodes of a " + shape.name(),
                "Correct its nodes, or the TYPE of *ELEMENT");
    }
}

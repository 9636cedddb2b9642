package org.freematerial.deck.nastran;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.text.Fields;
import org.freematerial.mesh.ElementType;

/** The cards that define elements. One name covers the linear element and the quadratic one. */
final class NastranShapes {
    private static final int FIRST_NODE = 3;

    private record Pair(ElementShape linear, ElementShape quadratic) {}

    private static final Map<String, Pair> PAIRS = new HashMap<>();

    static {
        pair("CTETRA", ElementType.TET4, ElementType.TET10);
        pair("CPENTA", ElementType.WEDGE6, ElementType.WEDGE15, 12, 13, 14, 9, 10, 11);
        pair("CHEXA", ElementType.HEX8, ElementType.HEX20, 16, 17, 18, 19, 12, 13, 14, 15);
        for (String name : List.of("CTRIA3", "CTRIAR", "CTRIA3K", "CPLSTS3", "CPLSTN3")) {
            pair(name, ElementType.TRI3, ElementType.TRI3);
        }
        for (String name : List.of("CQUAD4", "CQUADR", "CQUAD4K", "CPLSTS4", "CPLSTN4")) {
            pair(name, ElementType.QUAD4, ElementType.QUAD4);
        }
        for (String name : List.of("CTRIA6", "CPLSTS6", "CPLSTN6")) {
            pair(name, ElementType.TRI3, ElementType.TRI6);
        }
        for (String name : List.of("CQUAD8", "CPLSTS8", "CPLSTN8")) {
            pair(name, ElementType.QUAD4, ElementType.QUAD8);
        }
        for (String name : List.of("CPYRAM", "CPYRA")) {
            PAIRS.put(name, new Pair(ElementShape.pyramid(name), ElementShape.other(name, 3, 13)));
        }
        for (String name : List.of("CBAR", "CBEAM", "CROD", "CTUBE", "CONROD")) {
            PAIRS.put(name, new Pair(ElementShape.other(name, 1, 2), ElementShape.other(name, 1, 2)));
        }
        PAIRS.put("CSHEAR", new Pair(ElementShape.other("CSHEAR", 2, 4), ElementShape.other("CSHEAR", 2, 4)));
    }

    private NastranShapes() {}

    private static void pair(String name, ElementType linear, ElementType quadratic, int... lastNodes) {
        PAIRS.put(name, new Pair(ElementShape.of(name, linear), ElementShape.reordered(name, quadratic, lastNodes)));
    }

    static boolean isElement(String card) {
        return PAIRS.containsKey(card);
    }

    /** The field after the nodes that a card has room for. */
    static int afterNodes(String card) {
        return FIRST_NODE + Objects.requireNonNull(PAIRS.get(card)).quadratic().nodes();
    }

    /** Fills in the node ids, with 0 for a middle node that is left out, and returns the shape. */
    static ElementShape read(Fields card, int[] nodes) {
        Pair pair = Objects.requireNonNull(PAIRS.get(card.card()));
        int first = card.card().equals("CONROD") ? FIRST_NODE - 1 : FIRST_NODE;
        int given = 0;
        for (int a = 0; a < pair.quadratic().nodes(); a++) {
            nodes[a] = a < pair.linear().nodes() ? card.id(first + a) : card.integer(first + a, 0);
            given += a < pair.linear().nodes() || nodes[a] != 0 ? 1 : 0;
        }
        return given == pair.linear().nodes() ? pair.linear() : pair.quadratic();
    }
}

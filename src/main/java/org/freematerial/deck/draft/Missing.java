package org.freematerial.deck.draft;

import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** The refusals of references to things that a deck does not define, and of decks that stop early. */
public final class Missing {
    private Missing() {}

    public static InputException node(Origin origin, String user, String node) {
        return thing(origin, user, "node", node);
    }

    public static InputException thing(Origin origin, String user, String kind, String name) {
        return new InputException(
                origin,
                user + " uses " + kind + " " + name + ", which is not defined",
                "Add the missing " + kind + " or correct the reference, and check that the file is complete");
    }

    /** The last argument says how the file ends, such as "without ENDDATA". */
    public static InputException end(Origin origin, String how) {
        return new InputException(
                origin, "the file is truncated: it ends " + how, "Export or copy it again, or complete it");
    }
}

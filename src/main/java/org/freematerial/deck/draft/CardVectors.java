package org.freematerial.deck.draft;

import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;

/** Vectors as cards give them. */
public final class CardVectors {
    private CardVectors() {}

    /** Three fields of a card, of which blank ones are zero. */
    public static Vec at(Fields fields, int first) {
        return new Vec(fields.real(first, 0), fields.real(first + 1, 0), fields.real(first + 2, 0));
    }

    /** The same direction with length 1. A vector without a direction is refused as a fault of the given line. */
    public static Vec unit(Vec vector, Origin origin) {
        double length = vector.length();
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InputException(
                    origin,
                    "a direction or axis here is undefined: it is zero, or its points coincide or lie on one line",
                    "Correct the vectors or points that define it");
        }
        return vector.unit();
    }
}

package org.freematerial.deck.draft;

import org.freematerial.diagnostics.Origin;

/**
 * One kind of thing in a deck that would change the mechanics and that cannot be solved.
 *
 * @param card its name in {@code mesh.skip}
 * @param origin where it first occurs
 * @param what the thing, as the subject of a sentence
 * @param whenSkipped what skipping it does, as a clause
 */
public record Unsupported(String card, Origin origin, String what, String whenSkipped) {
    @Override
    public String toString() {
        return origin + ": " + what + " is not supported";
    }
}

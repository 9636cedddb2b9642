package org.freematerial.deck.nastran;

import java.util.List;
import java.util.Set;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;

/**
 * The PARAM cards that matter in linear statics. All others are ignored.
 *
 * @param massScale WTMASS, which multiplies every mass
 * @param relief INREL: 0 for none, -1 for inertia relief from the dofs of SUPORT, -2 for that about the mean axes
 */
record Parameters(double massScale, int relief) {
    static final Parameters DEFAULTS = new Parameters(1, 0);

    /** These scale matrices or loads, so any value but 1 is refused. */
    private static final Set<String> FACTORS = Words.keys("CK1, CK3, CM1, CP1");

    /** These, as some cards change them. */
    Parameters with(List<Fields> cards, Findings findings) {
        double scale = massScale;
        int inrel = relief;
        for (Fields card : cards) {
            String name = card.word(1);
            if (name.equals("WTMASS")) {
                scale = card.positive(2);
            } else if (name.equals("INREL") && card.real(2) <= 0 && card.real(2) >= -2) {
                inrel = (int) card.real(2);
            } else if (name.equals("INREL") || (FACTORS.contains(name) && card.real(2) != 1)) {
                findings.unsupported(name, card.origin(), "PARAM " + name + " = " + Words.shown(card.text(2)));
            }
        }
        return new Parameters(scale, inrel);
    }
}

package org.freematerial.deck;

import java.util.List;
import org.freematerial.deck.draft.MaterialAxes;
import org.freematerial.deck.draft.Unsupported;
import org.freematerial.fem.Model;

/**
 * A mesh or deck as it was read. It may lack materials, supports or loads.
 *
 * @param format "Gmsh", "Abaqus" (which includes CalculiX) or "Nastran"
 * @param notes what the user should know about how it was read, as sentences without a full stop
 * @param axes those of the materials of shells
 * @param unsupported what the model lacks of the file, apart from the skipped cards; empty after {@link Decks#read}
 */
public record Deck(Model model, String format, List<String> notes, List<Unsupported> unsupported, MaterialAxes axes) {
    /** The same deck, in which each shell section's reference is its material axis and its plies' angles count from that. */
    public Deck withMaterialAxes() {
        return new Deck(axes.applyTo(model), format, notes, unsupported, new MaterialAxes());
    }
}

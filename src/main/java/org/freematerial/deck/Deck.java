package org.freematerial.deck;

import java.util.List;
import org.freematerial.deck.draft.Unsupported;
import org.freematerial.fem.Model;

/**
 * A mesh or deck as it was read. It may lack materials, supports or loads.
 *
 * @param format "Gmsh", "Abaqus" (which includes CalculiX) or "Nastran"
 * @param notes what the user should know about how it was read, as sentences without a full stop
 * @param unsupported what the model lacks of the file, apart from the skipped cards; empty after {@link Decks#read}
 */
public record Deck(Model model, String format, List<String> notes, List<Unsupported> unsupported) {}

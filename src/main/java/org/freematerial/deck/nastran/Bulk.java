package org.freematerial.deck.nastran;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.mesh.ElementType;

/** The bulk data as it was read: grids and elements in tables, and the other cards by name. */
final class Bulk {
    final Grids grids = new Grids();
    /** Filled once all is read. */
    final List<Middles.Middle> middles = new ArrayList<>();

    final ElementTable elements = new ElementTable();

    private final Findings findings;
    private final IntArrayList properties = new IntArrayList();
    private final IntObjectHashMap<Fields> detailed = new IntObjectHashMap<>();
    private final Map<String, List<Fields>> cards = new LinkedHashMap<>();
    private final int[] nodes = new int[ElementType.MAX_NODES];

    Bulk(Findings findings) {
        this.findings = findings;
    }

    /** Reads up to ENDDATA, and returns whether there was one. */
    boolean read(CardReader reader) {
        for (Fields card = reader.next(); card != null; card = reader.next()) {
            String name = card.card();
            if (name.equals("GRID")) {
                grids.add(card);
            } else if (NastranShapes.isElement(name)) {
                addElement(card);
            } else if (CardNames.isKept(name)) {
                keep(card);
            } else if (name.equals("ENDDATA")) {
                return true;
            } else if (CardNames.DESIGN.contains(name)) {
                findings.note("The deck's own optimization cards are ignored");
            } else if (CardNames.FOREIGN.contains(name)) {
                findings.noteFirst("Other solvers' commands for debugging and output are ignored", card.origin());
            } else if (name.equals("SNORM")) {
                findings.noteFirst("Shells have the normals of their own surface, whatever SNORM says", card.origin());
            } else if (name.equals("BEGIN")) {
                findings.unsupported(name, card.origin(), "a second BEGIN", "its cards are part of the one model");
            } else if (!CardNames.isHarmless(name)) {
                findings.unsupported(Words.shown(name), card.origin(), "the card " + Words.shown(name));
            }
        }
        return false;
    }

    void keep(Fields card) {
        Fields copy = card.copy();
        copy.dropTrailingBlanks();
        cards.computeIfAbsent(card.card(), unused -> new ArrayList<>()).add(copy);
    }

    private void addElement(Fields card) {
        ElementShape shape = NastranShapes.read(card, nodes);
        if (shape.type() == null && shape.dimension() == 3) {
            findings.unsupported(card.card(), card.origin(), card.card() + " with middle nodes");
            return;
        }
        int row = elements.add(card.origin(), card.id(1), shape, nodes);
        properties.add(card.card().equals("CONROD") ? 0 : card.integer(2, card.id(1)));
        int after = NastranShapes.afterNodes(card.card());
        if (shape.dimension() == 3 || Set.of("CROD", "CTUBE", "CSHEAR").contains(card.card())) {
            card.requireAtMost(after);
        }
        if (shape.type() == null || IntStream.range(after, card.size()).anyMatch(field -> !card.isBlank(field))) {
            detailed.put(row, card.copy());
        }
    }

    /** Applies GRDSET, and the properties of BAROR and BEAMOR. */
    void applyDefaults() {
        cards("GRDSET").forEach(grids::setDefaults);
        for (int row = 0; row < elements.size(); row++) {
            Fields card = detailed.get(row);
            Fields defaults =
                    card == null || !card.isBlank(2) ? null : defaultsOf(card).orElse(null);
            if (defaults != null && !defaults.isBlank(2)) {
                properties.set(row, defaults.id(2));
            }
        }
    }

    /** The BAROR of a CBAR, or the BEAMOR of a CBEAM. */
    Optional<Fields> defaultsOf(Fields element) {
        return cards(element.card().substring(1) + "OR").stream().findFirst();
    }

    /** The id of an element's property. */
    int property(int row) {
        return properties.get(row);
    }

    /** The card of a line or a shear panel, or of a shell element that has more than nodes. */
    Optional<Fields> details(int row) {
        return Optional.ofNullable(detailed.get(row));
    }

    List<Fields> cards(String name) {
        return cards.getOrDefault(name, List.of());
    }

    /** The cards with any of some names, by the id of the set that they are in. */
    Map<Integer, List<Fields>> sets(Set<String> names) {
        Map<Integer, List<Fields>> sets = new TreeMap<>();
        cards.forEach((name, alike) -> {
            if (names.contains(name)) {
                alike.forEach(card -> sets.computeIfAbsent(card.id(1), unused -> new ArrayList<>())
                        .add(card));
            }
        });
        return sets;
    }

    /** The cards with any of some names, by their ids. A card may be repeated exactly. */
    Map<Integer, Fields> byId(Set<String> names) {
        Map<Integer, Fields> byId = new HashMap<>();
        sets(names).forEach((id, alike) -> {
            Fields first = alike.get(0);
            for (Fields card : alike) {
                if (IntStream.range(0, Math.max(first.size(), card.size()))
                        .anyMatch(k -> !card.word(k).equals(first.word(k)))) {
                    throw card.error("repeats the id " + id + " of " + first.origin(), "Give each its own id");
                }
            }
            byId.put(id, first);
        });
        return byId;
    }
}

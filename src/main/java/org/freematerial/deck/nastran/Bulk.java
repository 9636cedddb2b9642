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
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Shape;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.mesh.ElementType;

/** The bulk data as it was read: grids and elements in tables, and the other cards by name. */
final class Bulk {
    final Grids grids = new Grids();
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
            } else if (Vocabulary.isKept(name)) {
                keep(card);
            } else if (name.equals("ENDDATA")) {
                return true;
            } else if (Vocabulary.DESIGN.contains(name)) {
                findings.note("The deck's own optimization cards are ignored");
            } else if (Vocabulary.FOREIGN.contains(name)) {
                findings.noteFirst("Other solvers' commands for debugging and output are ignored", card.origin());
            } else if (name.equals("BEGIN")) {
                findings.unsupported(name, card.origin(), "a second BEGIN", "its cards are part of the one model");
            } else if (!Vocabulary.isHarmless(name)) {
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
        Shape shape = NastranShapes.read(card, nodes).orElse(null);
        if (shape == null || (shape.type() == null && shape.dimension() > 1)) {
            String which = shape == null ? " with only some of its middle nodes" : " with middle nodes";
            findings.unsupported(card.card(), card.origin(), card.card() + which);
            return;
        }
        int row = elements.add(card.origin(), card.id(1), shape, nodes);
        properties.add(card.integer(2, card.id(1)));
        int after = NastranShapes.afterNodes(card.card());
        if (shape.dimension() == 3) {
            card.requireAtMost(after);
        } else if (shape.dimension() == 2
                && IntStream.range(after, card.size()).anyMatch(field -> !card.isBlank(field))) {
            detailed.put(row, card.copy());
        }
    }

    /** The id of an element's property. */
    int property(int row) {
        return properties.get(row);
    }

    /** The card of a shell element that has more than nodes. */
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

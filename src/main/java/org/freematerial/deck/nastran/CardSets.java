package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Fields;

/** Sets of loads or constraints, which are the cards with one set id and may combine other sets. */
final class CardSets {
    private CardSets() {}

    /** The cards of the set that a field names. */
    static List<Fields> named(Map<Integer, List<Fields>> sets, Fields user, int field) {
        List<Fields> cards = sets.get(user.id(field));
        if (cards == null) {
            throw Missing.thing(user.origin(), user.card(), "set", user.text(field));
        }
        return cards;
    }

    /** The ids of the sets that no other combines, given the fields in which a card names sets. */
    static List<Integer> outermost(Map<Integer, List<Fields>> sets, Function<Fields, IntStream> combined) {
        Set<Integer> ids = new TreeSet<>(sets.keySet());
        for (List<Fields> cards : sets.values()) {
            cards.forEach(card -> combined.apply(card).forEach(field -> ids.remove(card.integer(field, 0))));
        }
        return List.copyOf(ids);
    }

    static boolean isUnion(Fields card) {
        return card.card().endsWith("ADD");
    }

    /** The cards of the set that a choice names, and of those that it joins. */
    static List<Fields> members(Map<Integer, List<Fields>> sets, Fields choice) {
        List<Fields> members = new ArrayList<>();
        collect(sets, choice, 0, new HashSet<>(), members, 0);
        return members;
    }

    private static void collect(
            Map<Integer, List<Fields>> sets,
            Fields user,
            int field,
            Set<Integer> seen,
            List<Fields> members,
            int depth) {
        ModelSize.checkNesting(depth, "sets", user.origin());
        if (user.integer(field, 0) == 0 || !seen.add(user.id(field))) {
            return;
        }
        for (Fields card : named(sets, user, field)) {
            if (isUnion(card)) {
                IntStream.range(2, card.size()).forEach(inner -> collect(sets, card, inner, seen, members, depth + 1));
            } else {
                members.add(card);
            }
        }
    }
}

package org.freematerial.deck.draft;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** What a reader has to tell the user: notes on how it read the deck, and the cards that it cannot honour. */
public final class Findings {
    private static final int MAX_KINDS = 100;
    private static final int KINDS_IN_A_MESSAGE = 8;

    private final Set<String> skipped;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> placed = new HashSet<>();
    private final Map<String, Unsupported> found = new LinkedHashMap<>();

    /** The names of the cards to skip may have any case and spacing, with or without a star. */
    public Findings(Set<String> skippedCards) {
        skipped = skippedCards.stream().map(Words::key).collect(Collectors.toSet());
    }

    /** Adds a sentence without a full stop, once. */
    public void note(String note) {
        notes.add(note);
    }

    /** Adds a sentence with the first of the places that it holds for. */
    public void noteFirst(String note, Origin origin) {
        if (placed.add(note)) {
            note(note + " (first at " + origin + ")");
        }
    }

    /** Records something that the reader leaves out. */
    public void unsupported(String card, Origin origin, String what) {
        unsupported(card, origin, what, "it is left out");
    }

    /** Records something that the reader replaces as the last argument says. */
    public void unsupported(String card, Origin origin, String what, String whenSkipped) {
        found.putIfAbsent(what, new Unsupported(card, origin, what, whenSkipped));
        if (found.size() > MAX_KINDS) {
            throw new InputException(
                    origin,
                    "the file has more than " + MAX_KINDS + " kinds of unsupported cards",
                    "Check that its name ends as its format requires");
        }
    }

    /** Those that the user did not choose to skip. */
    public List<Unsupported> unsupported() {
        return found.values().stream().filter(card -> !isSkipped(card)).toList();
    }

    private boolean isSkipped(Unsupported card) {
        return skipped.contains(Words.key(card.card()));
    }

    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        Set<String> idle = new TreeSet<>(skipped);
        for (Unsupported card : found.values()) {
            if (isSkipped(card)) {
                all.add("Skipped " + card.what() + " (first at " + card.origin() + "): " + card.whenSkipped());
                idle.remove(Words.key(card.card()));
            }
        }
        idle.forEach(card -> all.add("mesh.skip names " + card + ", but nothing unsupported has that name"));
        return all;
    }

    /** The refusal of the {@link #unsupported()} cards, when skipping them would only lead to a fault. */
    public InputException refusal(InputException fault) {
        return new InputException(
                unsupported().get(0).origin(),
                cause(),
                "Change the deck. Skipping is no help, for then: "
                        + String.valueOf(fault.getMessage()).replaceFirst("\\.$", ""));
    }

    private String cause() {
        List<Unsupported> cards = unsupported();
        return cards.get(0).what() + " is not supported"
                + cards.stream()
                        .skip(1)
                        .limit(KINDS_IN_A_MESSAGE)
                        .map(card -> ", nor is " + card.what() + " (" + card.origin() + ")")
                        .collect(Collectors.joining());
    }

    /**
     * The refusal of the {@link #unsupported()} cards, of which there must be one.
     *
     * @param loaded whether the model has a load case without them
     */
    public InputException refusal(boolean loaded) {
        List<Unsupported> cards = unsupported();
        Unsupported first = cards.get(0);

        String names = Stream.concat(found.values().stream().filter(this::isSkipped), cards.stream())
                .map(Unsupported::card)
                .distinct()
                .collect(Collectors.joining(", "));
        return new InputException(
                first.origin(),
                cause(),
                "Change the deck, or skip knowingly with --set 'mesh.skip=[" + names + "]'"
                        + (cards.size() == 1 ? ": then " + first.whenSkipped() : "")
                        + (loaded ? "" : ". That leaves no load case, so give loadCases in a problem file"));
    }
}

package org.freematerial.deck.nastran;

import java.util.stream.IntStream;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Cards that are written in terms of the one before: "=" copies a field, "==" copies the rest, "*(x)" adds x, and a card
 * "=(n)" applies the last such card n more times.
 */
final class Replication {
    /** Some 200,000 cards, which bounds the memory that two lines can ask for. */
    private static final int MAX_FIELDS = 2_000_000;

    private @Nullable Fields pattern;
    private int repeats;
    private long total;

    /** Fills a card if a repeat is due. */
    boolean repeat(Fields previous, Fields card) {
        if (repeats == 0 || pattern == null) {
            return false;
        }
        repeats--;
        apply(pattern, previous, card);
        return true;
    }

    /** Replaces the symbols in a card that was just read. Returns false if it only orders repeats. */
    boolean expand(Fields previous, Fields card) {
        boolean symbolic = false;
        for (int field = 0; field < card.size(); field++) {
            symbolic |= card.first(field) == '=' || card.first(field) == '*';
        }
        if (!symbolic || !CardNames.isPlain(card.card())) {
            pattern = null;
            return true;
        }
        String count = card.first(0) == '=' ? bare(card.card()) : "";
        if (count.isEmpty() || count.equals("=")) {
            pattern = card.copy();
            apply(pattern, previous, card);
            return true;
        }
        card.dropTrailingBlanks();
        pattern = card.size() > 1 ? card.copy() : pattern;
        long times = Numbers.integer(count, 0, count.length());
        if (times < 1 || pattern == null) {
            throw card.error("repeats no card", "Put a positive count after a card with = or * in its fields");
        }
        total += Math.min(times, MAX_FIELDS) * Math.max(CardReader.PER_LINE, Math.max(pattern.size(), previous.size()));
        if (total > MAX_FIELDS) {
            throw card.error(
                    "replicates more than " + MAX_FIELDS + " fields", "Correct the count, or write the cards out");
        }
        repeats = (int) times;
        return false;
    }

    private static void apply(Fields pattern, Fields previous, Fields card) {
        if (previous.size() == 0) {
            throw pattern.error("replicates, and no card comes before it", "Write its fields out");
        }
        int line = pattern.origin().line();
        card.reset(pattern.first(0) == '=' ? previous.card() : pattern.card(), pattern.origin());
        for (int field = 0; field < pattern.size(); field++) {
            if (pattern.text(field).equals("==")) {
                IntStream.range(field, previous.size()).forEach(rest -> card.add(previous.text(rest), line));
                return;
            }
            card.add(
                    switch (pattern.first(field)) {
                        case '=' -> previous.text(field);
                        case '*' -> sum(previous, pattern, field);
                        default -> pattern.text(field);
                    },
                    line);
        }
    }

    private static String sum(Fields previous, Fields pattern, int field) {
        Fields step = new Fields();
        step.reset(pattern.card(), pattern.origin());
        step.add(bare(pattern.text(field)), pattern.origin().line());
        return step.isInteger(0) && previous.isInteger(field)
                ? Long.toString((long) previous.integer(field) + step.integer(0))
                : Double.toString(previous.real(field, 0) + step.real(0));
    }

    /** What follows the symbol, without its brackets. */
    private static String bare(String field) {
        return field.substring(1).replace("(", "").replace(")", "");
    }
}

package org.freematerial.deck.nastran;

import java.util.HashSet;
import java.util.Set;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Bulk data as cards, in small, large or free field. Field 0 is the name, and each small line or pair of large lines adds
 * eight more, so a field has one number however the card is written.
 */
final class CardReader {
    static final int PER_LINE = 8;
    private static final int WIDTH = 8;
    private static final int MARKER_COLUMN = 72;

    private final Statements statements;
    private final Replication replication = new Replication();
    /** Markers that a card ended with, and that a continuation began with, which had no partner next to them. */
    private final Set<String> unfollowed = new HashSet<>();

    private final Set<String> unannounced = new HashSet<>();
    private Fields card = new Fields();
    private Fields previous = new Fields();
    private String text = "";
    private int start;
    private int end;
    private int firstComma;
    private String marker = "";
    /** Of the last free line, with its blank fields. */
    private int written;

    private boolean lineEnded;
    private boolean whole;

    CardReader(Statements statements) {
        this.statements = statements;
    }

    /** The next card, which the next call but one overwrites; null at the end. */
    @Nullable
    Fields next() {
        Fields spare = previous;
        previous = card;
        card = spare;
        if (replication.repeat(previous, card)) {
            return card;
        }
        if (!nextLine()) {
            return null;
        }
        String name = name(head());
        card.reset(name, statements.origin());
        card.add(name, statements.number());
        addFields(head().endsWith("*"));
        while (!name.equals("ENDDATA") && nextLine() && continued()) {
            // Each continuation has been added.
        }
        whole = marker.isEmpty() && written == 0 && (lineEnded || isAsFull(card, previous));
        partnerless(marker, unfollowed, unannounced);
        return replication.expand(previous, card) ? card : restoreAndRepeat();
    }

    /** Whether the last card shows no sign of being cut: it awaits no continuation, and its line has ended. */
    boolean isWhole() {
        return whole;
    }

    /** A last line without a line end passes when it has as much as the card of its kind before it. */
    private static boolean isAsFull(Fields card, Fields before) {
        int last = before.size() - 1;
        while (last > 0 && before.isBlank(last)) {
            last--;
        }
        return card.card().equals(before.card())
                && card.text(last).length() >= before.text(last).length();
    }

    /** A card such as "=(3)" is itself no card. */
    private @Nullable Fields restoreAndRepeat() {
        Fields spare = card;
        card = previous;
        previous = spare;
        return next();
    }

    private boolean nextLine() {
        if (!statements.next()) {
            return false;
        }
        text = statements.text();
        start = statements.start();
        end = statements.end();
        firstComma = statements.firstComma();
        lineEnded = text.indexOf('\n', end) >= 0;
        if (firstComma >= 0
                && hasGap(text.substring(start, firstComma).replace('*', ' ').strip())) {
            firstComma = -1;
        }
        if (firstComma < 0 && statements.hasTab()) {
            text = withoutTabs(text.substring(start, end));
            start = 0;
            end = text.length();
        }
        return true;
    }

    private static boolean hasGap(String word) {
        return word.indexOf(' ') >= 0 || word.indexOf('\t') >= 0;
    }

    private static String withoutTabs(String line) {
        StringBuilder spaced = new StringBuilder();
        for (int k = 0; k < line.length(); k++) {
            spaced.append(line.charAt(k) == '\t' ? " ".repeat(WIDTH - spaced.length() % WIDTH) : line.charAt(k));
        }
        return spaced.toString();
    }

    private String head() {
        return text.substring(start, firstComma < 0 ? Math.min(end, start + WIDTH) : firstComma)
                .strip();
    }

    private String name(String head) {
        String name = Words.key(head);
        if (name.startsWith("ENDDATA")) {
            return "ENDDATA";
        }
        if (name.startsWith("BEGIN")) {
            return "BEGIN";
        }
        boolean aligned = firstComma >= 0
                || !(Words.isBlank(text.charAt(start))
                        || hasGap(head.replace('*', ' ').strip()));
        if (name.isEmpty() || !aligned || !(Character.isLetter(name.charAt(0)) || name.charAt(0) == '=')) {
            throw new InputException(
                    statements.origin(),
                    Words.quoted(text.substring(start, end)) + " is neither a card nor the continuation of one",
                    "Begin a card in column 1, and keep its fields in columns of 8 or 16 or part them with commas");
        }
        return name;
    }

    /** Adds the present line to the card if it continues it. */
    private boolean continued() {
        String head = head();
        char first = head.isEmpty() ? '+' : head.charAt(0);
        if (card.card().equals("DEQATN") && Words.isBlank(text.charAt(start))) {
            return true;
        }
        if (firstComma >= 0 && written > 0 && (Words.isDigit(first) || first == '-' || first == '.')) {
            // A free line that ends in a comma runs on.
            card.truncate(written - 1);
            addFree(start, Integer.MAX_VALUE);
            return true;
        }
        if (first != '+' && first != '*') {
            statements.pushBack();
            return false;
        }
        String own = markerOf(head);
        if (!own.equals(marker)) {
            partnerless(marker, unfollowed, unannounced);
            partnerless(own, unannounced, unfollowed);
        }
        int perLine = first == '*' ? PER_LINE / 2 : PER_LINE;
        while ((card.size() - 1) % perLine != 0) {
            card.add("", statements.number());
        }
        addFields(first == '*');
        return true;
    }

    /** Old decks may put a continuation anywhere. Joining it to the wrong card would go unnoticed. */
    private void partnerless(String name, Set<String> alike, Set<String> opposite) {
        if (!name.isEmpty() && alike.add(name) && opposite.contains(name)) {
            throw new InputException(
                    statements.origin(),
                    "the continuation " + Words.quoted(name) + " does not follow its card",
                    "Put each continuation directly after the line that it continues");
        }
    }

    private static String markerOf(String field) {
        return field.length() < 2 ? "" : Words.key(field.substring(1));
    }

    private void addFields(boolean large) {
        int count = large ? PER_LINE / 2 : PER_LINE;
        if (firstComma >= 0) {
            addFree(firstComma + 1, count);
            return;
        }
        int width = WIDTH * PER_LINE / count;
        for (int k = 0, from = start + WIDTH; k < count; k++, from += width) {
            card.add(text, Math.min(from, end), Math.min(from + width, end), statements.number());
        }
        int markerStart = start + MARKER_COLUMN;
        marker = markerStart + 1 < end
                ? markerOf(text.substring(markerStart, Math.min(end, markerStart + WIDTH))
                        .strip())
                : "";
        written = 0;
    }

    /** A free line may hold more fields than a fixed one, so a marker is known by its form as well as its place. */
    private void addFree(int from, int count) {
        int before = card.size();
        for (int at = from; at <= end; at++) {
            if (at == end || text.charAt(at) == ',') {
                card.add(text, from, at, statements.number());
                from = at + 1;
            }
        }
        int last = card.size() - 1;
        written = card.isBlank(last) ? card.size() : 0;
        boolean inPlace = last - before == count;
        boolean isMarker = card.first(last) == '+'
                ? inPlace || !card.isNumber(last)
                : inPlace && !card.isNumber(last) && !card.word(last).equals("THRU");
        marker = isMarker ? markerOf(card.text(last)) : "";
        card.truncate(isMarker ? last : last + 1);
        while (card.size() - before > count && card.isBlank(card.size() - 1)) {
            card.truncate(card.size() - 1);
        }
        while (card.size() - before < count && count <= PER_LINE) {
            card.add("", statements.number());
        }
    }
}

package org.freematerial.deck.text;

import java.util.Arrays;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/**
 * The fields of one card or data line, as stretches of the file's text. A reader fills one instance again and again, and
 * copies the cards that it keeps. Fields past the last are blank.
 */
public final class Fields {
    private String card = "";
    private Origin origin = Origin.UNKNOWN;
    private String[] texts;
    /** The start, end and line of each field. */
    private int[] spans;

    private int size;

    public Fields() {
        this(new String[16], new int[48]);
    }

    private Fields(String[] texts, int[] spans) {
        this.texts = texts;
        this.spans = spans;
    }

    public void reset(String newCard, Origin newOrigin) {
        card = newCard;
        origin = newOrigin;
        size = 0;
    }

    /** Appends a field, less the blanks around it. */
    public void add(String text, int from, int to, int line) {
        while (from < to && Words.isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && Words.isBlank(text.charAt(to - 1))) {
            to--;
        }
        if (size == texts.length) {
            texts = Arrays.copyOf(texts, 2 * size + 1);
            spans = Arrays.copyOf(spans, 3 * texts.length);
        }
        texts[size] = text;
        spans[3 * size] = from;
        spans[3 * size + 1] = to;
        spans[3 * size + 2] = line;
        size++;
    }

    public void add(String text, int line) {
        add(text, 0, text.length(), line);
    }

    /** Keeps only the first fields. */
    public void truncate(int count) {
        size = Math.min(size, count);
    }

    public void dropTrailingBlanks() {
        while (size > 0 && isBlank(size - 1)) {
            size--;
        }
    }

    public Fields copy() {
        Fields copy = new Fields(Arrays.copyOf(texts, size), Arrays.copyOf(spans, 3 * size));
        copy.reset(card, origin);
        copy.size = size;
        return copy;
    }

    /** The name of the card, for messages. */
    public String card() {
        return card;
    }

    public Origin origin() {
        return origin;
    }

    public int size() {
        return size;
    }

    public boolean isBlank(int field) {
        return field >= size || spans[3 * field] == spans[3 * field + 1];
    }

    /** The first character, or a blank. */
    public char first(int field) {
        return isBlank(field) ? ' ' : texts[field].charAt(spans[3 * field]);
    }

    public String text(int field) {
        return isBlank(field) ? "" : texts[field].substring(spans[3 * field], spans[3 * field + 1]);
    }

    /** The field as a {@linkplain Words#key key}. */
    public String word(int field) {
        return Words.key(text(field));
    }

    public boolean isInteger(int field) {
        return parseInteger(field) != Numbers.NOT_AN_INTEGER;
    }

    public boolean isNumber(int field) {
        return !Double.isNaN(parseReal(field));
    }

    public int integer(int field) {
        long value = parseInteger(field);
        if (value < -Integer.MAX_VALUE || value > Integer.MAX_VALUE) {
            throw expected(field, isInteger(field) ? "a whole number below 2^31" : "a whole number");
        }
        return (int) value;
    }

    public int integer(int field, int whenBlank) {
        return isBlank(field) ? whenBlank : integer(field);
    }

    /** The number of a node, an element or the like. */
    public int id(int field) {
        int id = integer(field);
        if (id < 0) {
            throw expected(field, "an id");
        }
        return id;
    }

    public double real(int field) {
        double value = parseReal(field);
        if (Double.isNaN(value)) {
            throw expected(field, "a number");
        }
        return value;
    }

    public double real(int field, double whenBlank) {
        return isBlank(field) ? whenBlank : real(field);
    }

    public double positive(int field) {
        double value = real(field);
        if (value <= 0) {
            throw expected(field, "a positive number");
        }
        return value;
    }

    private long parseInteger(int field) {
        return isBlank(field)
                ? Numbers.NOT_AN_INTEGER
                : Numbers.integer(texts[field], spans[3 * field], spans[3 * field + 1]);
    }

    private double parseReal(int field) {
        return isBlank(field) ? Double.NaN : Numbers.real(texts[field], spans[3 * field], spans[3 * field + 1]);
    }

    /** Refuses anything after the first fields, which is most often the rest of a number with a decimal comma. */
    public void requireAtMost(int count) {
        for (int field = count; field < size; field++) {
            if (!isBlank(field)) {
                throw error(
                        "has more fields than it takes, from " + Words.quoted(text(field)) + " on",
                        "Remove them, and write decimals with a point");
            }
        }
    }

    /** The refusal of a field that does not hold what it should. */
    public InputException expected(int field, String what) {
        Origin place = size == 0 ? origin : new Origin(origin.source(), spans[3 * Math.min(field, size - 1) + 2]);
        return isBlank(field)
                ? new InputException(
                        place,
                        card + " lacks " + what + " in field " + (field + 1),
                        "Fill it in, or check whether the file is truncated")
                : new InputException(
                        place,
                        card + " has " + Words.quoted(text(field)) + " where " + what + " belongs",
                        "Correct it, and check the commas or columns of the line");
    }

    /** The refusal of this card, with a cause that continues its name. */
    public InputException error(String cause, String remedy) {
        return new InputException(origin, card + " " + cause, remedy);
    }
}

package org.freematerial.deck.gmsh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.draft.ModelSize;
import org.freematerial.deck.text.Numbers;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.TextInput;

/**
 * The values of a Gmsh file in order. Section names and some counts are text even in a binary file, so a binary file is
 * also held as text with one character for each byte.
 */
final class Tokens {
    private final String path;
    private final String text;
    private final ByteBuffer bytes;
    private final boolean binary;
    private int sizeBytes = Long.BYTES;
    private int at;
    private int line = 1;
    private String section = "$MeshFormat";

    Tokens(String path, byte[] content) {
        this.path = path;
        String head = new String(content, 0, Math.min(content.length, 64), StandardCharsets.ISO_8859_1);
        binary = Pattern.compile("\\$MeshFormat\\s+\\S+ +1 ").matcher(head).lookingAt();
        text = binary ? new String(content, StandardCharsets.ISO_8859_1) : TextInput.decode(content);
        bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    }

    boolean isBinary() {
        return binary;
    }

    Origin origin() {
        return new Origin(path, binary ? 0 : line);
    }

    /** Reads the number 1, by which a binary file shows its byte order. */
    void readByteOrder(int bytesInASize) {
        sizeBytes = bytesInASize;
        int one = integer();
        if (Integer.reverseBytes(one) == 1) {
            bytes.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1 || (sizeBytes != Integer.BYTES && sizeBytes != Long.BYTES)) {
            throw damaged("its binary header is wrong, as after a transfer in text mode");
        }
    }

    /** Moves into the next section and returns its name in capitals, or nothing at the end of the file. */
    String nextSection() {
        while (skipBlanks()) {
            String next = restOfLine();
            if (next.startsWith("$")) {
                section = next;
                return Words.key(next);
            }
        }
        return "";
    }

    /** Requires that the present section ends here. */
    void endSection() {
        String end = "$End" + section.substring(1);
        int from = word();
        if (!text.regionMatches(true, from, end, 0, end.length())) {
            throw unexpected(from, end);
        }
    }

    void skipSection() {
        String end = "$End" + section.substring(1);
        while (skipBlanks()) {
            int dollar = text.indexOf('$', at);
            for (int stop = dollar < 0 ? text.length() : dollar + 1; at < stop; at++) {
                line += text.charAt(at) == '\n' ? 1 : 0;
            }
            if (dollar >= 0 && text.regionMatches(true, dollar, end, 0, end.length())) {
                restOfLine();
                return;
            }
        }
        throw truncated();
    }

    /** Reads to the start of the next line. */
    String restOfLine() {
        int end = text.indexOf('\n', at);
        String rest = text.substring(at, end < 0 ? text.length() : end).strip();
        at = end < 0 ? text.length() : end + 1;
        line++;
        return binary ? TextInput.decode(rest.getBytes(StandardCharsets.ISO_8859_1)) : rest;
    }

    int textInteger() {
        int from = word();
        long value = Numbers.integer(text, from, at);
        if (value == Numbers.NOT_AN_INTEGER) {
            throw unexpected(from, "a whole number");
        }
        return narrow(value);
    }

    double textReal() {
        int from = word();
        double value = Numbers.real(text, from, at);
        if (Double.isNaN(value)) {
            throw unexpected(from, "a number");
        }
        return value;
    }

    int integer() {
        return binary ? bytes.getInt(advance(Integer.BYTES)) : textInteger();
    }

    /** A value of C's type size_t. */
    int size() {
        return binary && sizeBytes == Long.BYTES ? narrow(bytes.getLong(advance(Long.BYTES))) : integer();
    }

    double real() {
        return binary ? bytes.getDouble(advance(Double.BYTES)) : textReal();
    }

    /** Passes over numbers that are not needed, and need not be finite. */
    void skipReals(int count) {
        for (int k = 0; k < count; k++) {
            if (binary) {
                advance(Double.BYTES);
            } else {
                word();
            }
        }
    }

    /** Returns a count, once it is known to be within the limit and to fit in the rest of the file. */
    int checked(int count, String things) {
        ModelSize.checkCount(count, things, origin());
        if (count > text.length() - at) {
            throw Missing.end(origin(), "before the " + count + " " + things + " that " + section + " announces");
        }
        return count;
    }

    InputException damaged(String how) {
        return new InputException(origin(), "the mesh is damaged: " + how, "Save it from Gmsh again");
    }

    private int narrow(long value) {
        if (value != (int) value) {
            throw new InputException(
                    origin(),
                    "the count or tag " + value + " passes the limit of 2^31",
                    "Correct it, or renumber the mesh in Gmsh");
        }
        return (int) value;
    }

    private int advance(int length) {
        if (length > text.length() - at) {
            throw truncated();
        }
        at += length;
        return at - length;
    }

    /** Moves past the next word, and returns its start. */
    private int word() {
        if (!skipBlanks()) {
            throw truncated();
        }
        int from = at;
        while (at < text.length() && !Words.isBlank(text.charAt(at))) {
            at++;
        }
        return from;
    }

    private boolean skipBlanks() {
        for (; at < text.length() && Words.isBlank(text.charAt(at)); at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
        return at < text.length();
    }

    private InputException unexpected(int from, String expected) {
        return at == text.length()
                ? truncated()
                : damaged(
                        section + " has " + Words.quoted(text.substring(from, at)) + " where " + expected + " belongs");
    }

    private InputException truncated() {
        return Missing.end(origin(), "inside " + Words.shown(section));
    }
}

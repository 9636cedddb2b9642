package org.freematerial.deck.abaqus;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Lines;
import org.freematerial.diagnostics.Origin;
import org.jspecify.annotations.Nullable;

/** An input file as keywords and data lines, without its comments and blank lines and with its includes in place. */
final class KeywordInput {
    private static final Pattern CONTINUED_PARAMETERS =
            Pattern.compile("(?i)[^=]*=.*|(GENERATE|INTERNAL|UNSORTED|COMPOSITE|SYMMETRIC|NLGEOM|PERTURBATION)\\b.*");

    private final Lines lines;
    private final Fields row = new Fields();
    private String card = "The file";
    private @Nullable Keyword pending;
    private boolean endsInComma;

    KeywordInput(Lines lines) {
        this.lines = lines;
    }

    /** The next keyword, or null at the end. Data lines that were not read are passed over. */
    @Nullable
    Keyword nextKeyword() {
        while (advance()) {
            // Only the keyword is sought.
        }
        Keyword keyword = pending;
        pending = null;
        if (keyword != null) {
            card = keyword.toString();
            if (keyword.has("INPUT") && Vocabulary.place(keyword.name()) != Vocabulary.Place.UNKNOWN) {
                lines.include(keyword.value("INPUT"), keyword.origin());
            }
        }
        return keyword;
    }

    /** Moves to the keyword's next data line that has any field. */
    boolean nextRow() {
        while (advance()) {
            row.reset(card, lines.origin());
            split(lines.text(), lines.start(), lines.end(), row);
            endsInComma = row.isBlank(row.size() - 1);
            row.dropTrailingBlanks();
            if (row.size() > 0) {
                return true;
            }
        }
        return false;
    }

    /** The present data line, which the next replaces. */
    Fields row() {
        return row;
    }

    boolean endsInComma() {
        return endsInComma;
    }

    /** Whether the data lines ended with the file, and not at a keyword. */
    boolean isAtEnd() {
        return pending == null;
    }

    Origin origin() {
        return lines.origin();
    }

    /** Gives a keyword all its data lines. */
    Keyword withRows(Keyword keyword) {
        while (nextRow()) {
            keyword.rows().add(row.copy());
        }
        return keyword;
    }

    /** Moves to the next data line, unless a keyword or the end comes first. */
    private boolean advance() {
        while (pending == null && lines.next()) {
            int first = lines.firstVisible();
            if (first == lines.end() || lines.text().startsWith("**", first)) {
                continue;
            }
            if (lines.text().charAt(first) != '*') {
                return true;
            }
            Keyword keyword = keyword(first);
            if (keyword.is("INCLUDE")) {
                lines.include(keyword.value("INPUT"), keyword.origin());
            } else {
                pending = keyword;
            }
        }
        return false;
    }

    private Keyword keyword(int star) {
        Origin origin = lines.origin();
        Fields words = new Fields();
        split(lines.text(), star + 1, lines.end(), words);
        String name = Vocabulary.keyword(words.text(0));
        // A comma at the end continues the line in Abaqus, and means nothing in CalculiX.
        while (!name.equals("INCLUDE") && words.isBlank(words.size() - 1) && lines.next()) {
            String next = lines.text().substring(lines.firstVisible(), lines.end());
            if (next.startsWith("*") || !CONTINUED_PARAMETERS.matcher(next).matches()) {
                lines.pushBack();
                break;
            }
            split(next, 0, next.length(), words);
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        for (int k = 1; k < words.size(); k++) {
            String[] sides = words.text(k).split("=", 2);
            if (!words.isBlank(k)) {
                parameters.put(Vocabulary.parameter(name, sides[0]), sides.length == 1 ? "" : unquoted(sides[1]));
            }
        }
        return new Keyword(name, origin, parameters);
    }

    /** A name or a number as a field gives it. */
    static String unquoted(String text) {
        return text.replace("\"", "").strip();
    }

    private void split(String text, int from, int to, Fields fields) {
        boolean quoted = false;
        int start = from;
        for (int at = from; at < to; at++) {
            char c = text.charAt(at);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == ',' && !quoted) {
                fields.add(text, start, at, lines.number());
                start = at + 1;
            }
        }
        fields.add(text, start, to, lines.number());
    }
}

package org.freematerial.deck.nastran;

import org.freematerial.deck.text.Lines;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** The lines of a deck that say something: without comments, and with its includes in place. */
final class Statements {
    private static final String INCLUDE = "INCLUDE";
    private static final int MAX_INCLUDE_LINES = 100;

    private final Lines lines;
    private int end;
    private int firstComma;
    private boolean hasTab;

    Statements(Lines lines) {
        this.lines = lines;
    }

    boolean next() {
        while (lines.next()) {
            String all = lines.text();
            int first = lines.firstVisible();
            if (first == lines.end() || "$#%".indexOf(all.charAt(first)) >= 0 || all.startsWith("//", first)) {
                continue;
            }
            if (all.regionMatches(true, first, INCLUDE, 0, INCLUDE.length())) {
                include(all.substring(first + INCLUDE.length(), lines.end()));
                continue;
            }
            scan(all);
            return true;
        }
        return false;
    }

    private void scan(String all) {
        firstComma = -1;
        hasTab = false;
        for (end = lines.start(); end < lines.end() && all.charAt(end) != '$'; end++) {
            firstComma = firstComma < 0 && all.charAt(end) == ',' ? end : firstComma;
            hasTab |= all.charAt(end) == '\t';
        }
    }

    /** A quoted name may run over several lines. */
    private void include(String rest) {
        Origin origin = lines.origin();
        String name = rest.replaceFirst("^[\\s,=]+", "").strip();
        if (!name.startsWith("'") && !name.startsWith("\"")) {
            lines.include(name.replaceFirst("\\$.*", "").strip(), origin);
            return;
        }
        char quote = name.charAt(0);
        for (int more = 0; name.indexOf(quote, 1) < 0; more++) {
            if (more == MAX_INCLUDE_LINES || !lines.next()) {
                throw new InputException(origin, "the name of this INCLUDE has no closing quote", "Add it");
            }
            name += lines.text().substring(lines.start(), lines.end()).strip();
        }
        lines.include(name.substring(1, name.indexOf(quote, 1)).strip(), origin);
    }

    void pushBack() {
        lines.pushBack();
    }

    /** The whole text of the present file. */
    String text() {
        return lines.text();
    }

    int start() {
        return lines.start();
    }

    /** Where the line ends, or its comment begins. */
    int end() {
        return end;
    }

    String line() {
        return text().substring(start(), end).strip();
    }

    /** Its place in the text, or -1. */
    int firstComma() {
        return firstComma;
    }

    boolean hasTab() {
        return hasTab;
    }

    boolean isIncluded() {
        return lines.isIncluded();
    }

    int number() {
        return lines.number();
    }

    Origin origin() {
        return lines.origin();
    }
}

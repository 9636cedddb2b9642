package org.freematerial.deck.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;

/** The lines of a deck and of the files that it includes, in reading order. A line is a stretch of its file's text. */
public final class Lines {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_INCLUDES = 10_000;
    private static final long MAX_CHARACTERS = 2_000_000_000L;

    private final Sources sources;
    private final boolean nearest;
    private final Consumer<String> notes;
    private final Deque<File> including = new ArrayDeque<>();
    private File file;
    private int includes;
    private long characters;
    private boolean repeat;

    private static final class File {
        final String path;
        final String text;
        int start;
        int end = -1;
        int line;

        File(String path, String text) {
            this.path = path;
            this.text = text;
        }
    }

    /** The last two arguments are those of {@link Sources#include}. */
    public Lines(String path, Sources sources, boolean nearest, Consumer<String> notes) {
        this.nearest = nearest;
        this.notes = notes;
        this.sources = sources;
        this.file = new File(path, sources.text(path, Origin.UNKNOWN));
    }

    /** Moves to the next line, if there is one. */
    public boolean next() {
        if (repeat) {
            repeat = false;
            return true;
        }
        while (file.end + 1 >= file.text.length()) {
            if (including.isEmpty()) {
                return false;
            }
            file = including.pop();
        }
        file.start = file.end + 1;
        int end = file.text.indexOf('\n', file.start);
        file.end = end < 0 ? file.text.length() : end;
        file.line++;
        return true;
    }

    /** Makes {@link #next} give the present line once more. */
    public void pushBack() {
        repeat = true;
    }

    /** The whole text of the present file. */
    public String text() {
        return file.text;
    }

    public int start() {
        return file.start;
    }

    public int end() {
        return file.end;
    }

    /** Where the line's first character other than a blank is, or else its end. */
    public int firstVisible() {
        int at = file.start;
        while (at < file.end && Words.isBlank(file.text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Whether the present line is in an included file. */
    public boolean isIncluded() {
        return !including.isEmpty();
    }

    public int number() {
        return file.line;
    }

    public Origin origin() {
        return new Origin(file.path, file.line);
    }

    /** Continues with another file, and after its end with the line after the present one. */
    public void include(String reference, Origin origin) {
        if (reference.isBlank()) {
            throw new InputException(origin, "the include names no file", "Give the file's name");
        }
        String path = sources.include(file.path, reference, origin, nearest, notes);
        String text = sources.text(path, origin);
        including.push(file);
        // One file has many paths, so a cycle shows in the content.
        if (including.stream().anyMatch(open -> open.text.equals(text))) {
            throw new InputException(
                    origin, "the includes form a cycle: " + path + " includes itself", "Remove this include");
        }
        characters += text.length();
        if (including.size() > MAX_DEPTH || ++includes > MAX_INCLUDES || characters > MAX_CHARACTERS) {
            throw new InputException(
                    origin,
                    "the includes pass a limit: " + MAX_DEPTH + " deep, " + MAX_INCLUDES + " in number or 2 GB in all",
                    "Join some of the files, or use a coarser mesh");
        }
        file = new File(path, text);
    }
}

package org.freematerial.deck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads the tables of small decks. In them a semicolon and a blank part lines, and:
 *
 * <ul>
 *   <li>"@@ name" begins a fragment, which the line "@name" inserts;
 *   <li>"== title | source" begins a deck. The source is where its values come from, or "as" and another title;
 *   <li>"? 16 x y z" is the displacement of node 16, once for each load case;
 *   <li>"? within", "? times", "? set", "? note", "? quiet" and "? refused" give the tolerance, a factor on the values, a
 *       key of the problem, words that a note has or that none has, and words of the refusal.
 * </ul>
 */
final class Examples {
    private static final Path FOLDER = Path.of("src/test/resources/decks");

    record Example(String title, String source, String ending, List<String> lines, List<String> checks) {
        List<String> checks(String kind) {
            return checks.stream()
                    .filter(check -> check.startsWith(kind + " "))
                    .map(check -> check.substring(kind.length() + 1))
                    .toList();
        }

        double number(String kind, double otherwise) {
            return checks(kind).stream()
                    .mapToDouble(Double::parseDouble)
                    .findFirst()
                    .orElse(otherwise);
        }

        String text() {
            return String.join("\n", lines) + "\n";
        }

        @Override
        public String toString() {
            return ending + ": " + title;
        }
    }

    private final Map<String, Example> byTitle = new LinkedHashMap<>();

    Examples() throws IOException {
        for (String ending : List.of("inp", "bdf", "msh")) {
            read(ending);
        }
    }

    private void read(String ending) throws IOException {
        Map<String, List<String>> fragments = new HashMap<>();
        List<String> lines = new ArrayList<>();
        List<String> checks = new ArrayList<>();
        for (String line :
                Files.readString(FOLDER.resolve(ending + "-examples.txt")).split("\n|; ", -1)) {
            if (line.startsWith("@@ ")) {
                lines = new ArrayList<>();
                fragments.put(line.substring(3), lines);
            } else if (line.startsWith("== ")) {
                String[] head = line.substring(3).split(" \\| ", 2);
                lines = new ArrayList<>();
                checks = new ArrayList<>();
                if (byTitle.put(head[0], new Example(head[0], head[1], ending, lines, checks)) != null) {
                    throw new IllegalStateException("two decks are called " + head[0]);
                }
            } else if (line.startsWith("? ")) {
                checks.add(line.substring(2));
            } else if (line.startsWith("@")) {
                lines.addAll(Objects.requireNonNull(fragments.get(line.substring(1)), line));
            } else if (!line.isEmpty()) {
                lines.add(line);
            }
        }
    }

    List<Example> all() {
        return List.copyOf(byTitle.values());
    }

    /** The lines of a node and its displacement, one for each load case. */
    List<String> displacements(Example example) {
        return example.source().startsWith("as ")
                ? displacements(
                        Objects.requireNonNull(byTitle.get(example.source().substring(3)), example.source()))
                : example.checks().stream()
                        .filter(check -> Character.isDigit(check.charAt(0)))
                        .toList();
    }
}

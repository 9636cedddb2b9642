package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Node.Scalar;
import org.freematerial.store.yaml.Node.Sequence;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML, and so JSON, into nodes. Aliases become copies, and tags are ignored: no class is ever instantiated. */
public final class YamlReader {
    private static final int MAX_CHARACTERS = 4_000_000;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_VALUES = 1_000_000;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\x{FFFE}\\x{FFFF}&&[^\\t\\n\\r]]");
    private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *\\t[ \\t]*[^\\s#]");

    private final Iterator<Event> events;
    private final String source;
    private final boolean numbered;
    private final Map<String, Node> anchors = new HashMap<>();
    private int values;

    private YamlReader(String text, String source, boolean numbered) {
        // With a smaller buffer, the scanner takes quadratic time over a long line.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(2 * MAX_CHARACTERS)
                .setBufferSize(text.length() + 2)
                .build();
        this.events = new Parse(settings).parseString(text).iterator();
        this.source = source;
        this.numbered = numbered;
    }

    /** The one document of a file. */
    public static Node document(String text, String file) {
        return read(text, file, true);
    }

    /** A value from the command line, which has no lines. */
    public static Node value(String text, String option) {
        return read(text, option, false);
    }

    private static Node read(String text, String source, boolean numbered) {
        if (text.length() > MAX_CHARACTERS) {
            throw new InputException(
                    new Origin(source, 0),
                    "the text is longer than 4 MB, the limit for a problem file",
                    "Keep large meshes and sets in a deck, and name it as mesh.file");
        }
        // YAML allows tabs between tokens, and people paste no-break spaces. The scanner takes neither for a space.
        String spaced = text.replaceAll("\\h", " ");
        YamlReader reader = new YamlReader(spaced, source, numbered);
        reader.refuse(CONTROL, text, "this is not text: it has a control character", "Give a YAML or JSON file");
        if (!spaced.stripLeading().startsWith("{")) {
            reader.refuse(TAB_INDENT, text, "the line is indented with a tab", "Indent with spaces, as YAML requires");
        }
        try {
            return reader.onlyDocument();
        } catch (MarkedYamlEngineException e) {
            throw reader.malformed(e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InputException(new Origin(source, 0), "this is not YAML: " + e.getMessage(), "Correct the text");
        }
    }

    private void refuse(Pattern pattern, String text, String cause, String remedy) {
        Matcher match = pattern.matcher(text);
        if (match.find()) {
            long line = text.chars().limit(match.start()).filter(c -> c == '\n').count() + 1;
            throw new InputException(new Origin(source, numbered ? (int) line : 0), cause, remedy);
        }
    }

    private InputException malformed(MarkedYamlEngineException e) {
        Origin begun = origin(e.getContextMark());
        Origin found = origin(e.getProblemMark());
        String context = begun.line() > 0 && begun.line() != found.line()
                ? " (" + e.getContext() + " from line " + begun.line() + ")"
                : "";
        return new InputException(
                found,
                "this is not valid YAML: " + e.getProblem() + context,
                "Check the indentation, brackets and quotes, and put a space after each colon");
    }

    private Origin origin(Optional<Mark> mark) {
        return new Origin(source, numbered ? mark.map(at -> at.getLine() + 1).orElse(0) : 0);
    }

    private Node onlyDocument() {
        Node document = new Scalar("", true, new Origin(source, 0));
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent event) {
                Node next = node(event, origin(event.getStartMark()), 0);
                if (document.isNull()) {
                    document = next;
                } else if (!next.isNull()) {
                    throw new InputException(next.origin(), "a second document starts here", "Keep one in a file");
                }
            }
        }
        return document;
    }

    private Node node(Event event, Origin origin, int depth) {
        if (event instanceof AliasEvent alias) {
            Node anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new InputException(
                        origin,
                        "the alias *" + alias.getAlias().getValue() + " has no finished anchor before it",
                        "Define the anchor first, or put the text in quotes");
            }
            return copy(anchored, origin, depth);
        }
        count(origin, depth);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Scalar(scalar.getValue(), scalar.isPlain(), origin);
        } else {
            node = event instanceof MappingStartEvent ? mapping(origin, depth) : sequence(origin, depth);
        }
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private Sequence sequence(Origin origin, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            items.add(node(event, origin(event.getStartMark()), depth + 1));
        }
        return new Sequence(items, origin);
    }

    private Mapping mapping(Origin origin, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            Origin at = origin(event.getStartMark());
            if (!(node(event, at, depth + 1) instanceof Scalar key)) {
                throw new InputException(at, "a list or a map stands where a key is due", "Check the brackets");
            }
            Node earlier = entries.put(key.text(), node(events.next(), at, depth + 1));
            if (earlier != null) {
                String first =
                        numbered ? ", first given on line " + earlier.origin().line() : "";
                throw new InputException(at, "duplicate key '" + key.text() + "'" + first, "Keep one of the two");
            }
        }
        Node merged = entries.remove("<<");
        if (merged != null) {
            for (Node base : merged instanceof Sequence bases ? bases.items() : List.of(merged)) {
                if (!(base instanceof Mapping map)) {
                    throw new InputException(merged.origin(), "only maps can be merged by <<", "Give a map's alias");
                }
                map.entries().forEach(entries::putIfAbsent);
            }
        }
        return new Mapping(entries, origin);
    }

    private Node copy(Node node, Origin origin, int depth) {
        count(origin, depth);
        if (node instanceof Sequence sequence) {
            List<Node> items = new ArrayList<>();
            sequence.items().forEach(item -> items.add(copy(item, origin, depth + 1)));
            return new Sequence(items, origin);
        }
        if (node instanceof Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> entries.put(key, copy(value, origin, depth + 1)));
            return new Mapping(entries, origin);
        }
        Scalar scalar = (Scalar) node;
        return new Scalar(scalar.text(), scalar.plain(), origin);
    }

    private void count(Origin origin, int depth) {
        if (depth > MAX_DEPTH) {
            throw new InputException(
                    origin, "values are nested more than " + MAX_DEPTH + " deep", "Check the brackets");
        }
        if (++values > MAX_VALUES) {
            throw new InputException(
                    origin, "with its aliases expanded, the text has over a million values", "Use fewer aliases");
        }
    }
}

package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Node.Scalar;
import org.freematerial.store.yaml.Node.Sequence;

/**
 * A change to a document, as {@code --set KEY=VALUE} gives it. The value replaces what is there, and null removes it.
 *
 * @param option what messages call its source
 * @param key a dotted path, with list items by name or by index from 0; the index after the last appends
 * @param value in YAML
 */
public record Assignment(String option, String key, String value) {
    private static final int MAX_KEY_LENGTH = 1000;

    /** Splits KEY=VALUE at the first equals sign that does not start a name. */
    public static Assignment parse(String text, String option) {
        int equals = text.indexOf('=');
        while (equals > 0 && text.charAt(equals - 1) == '.') {
            equals = text.indexOf('=', equals + 1);
        }
        if (equals <= 0) {
            throw new InputException(
                    new Origin(option + " " + Value.shorten(text), 0),
                    "this is not of the form KEY=VALUE",
                    "Write it like " + option + " optimize.volumeFraction=0.3");
        }
        return new Assignment(option, text.substring(0, equals).strip(), text.substring(equals + 1));
    }

    /** Whether this changes a top-level key, or something in it. */
    public boolean concerns(String top) {
        return key.equals(top) || key.startsWith(top + ".") || key.startsWith(top + "[");
    }

    private Origin origin() {
        return new Origin(option + " " + Value.shorten(key), 0);
    }

    public void applyTo(Mapping document, Group type) {
        if (key.length() > MAX_KEY_LENGTH) {
            throw new InputException(origin(), "the key is too long", "Give a dotted path such as mesh.box.cells");
        }
        if (value.isBlank()) {
            throw new InputException(origin(), "the value is missing", "Give one, or null to remove the key");
        }
        set(document, Optional.of(type), key.replaceAll("\\[(\\d+)]", ".$1"));
    }

    private void set(Node parent, Optional<Group> group, String path) {
        if (parent instanceof Mapping mapping) {
            setKey(mapping, group, path);
        } else if (parent instanceof Sequence sequence) {
            setItem(sequence.items(), group, path);
        } else {
            throw new InputException(
                    origin(),
                    "'" + path + "' is sought in a single value",
                    "Shorten the path, and give the whole value");
        }
    }

    private void setKey(Mapping mapping, Optional<Group> group, String path) {
        String name = firstStep(path);
        Optional<Type<?>> type = group.flatMap(keys -> keys.keys().stream()
                .filter(declared -> declared.name().equals(name))
                .findFirst()
                .map(Key::type));
        if (name.equals(path)) {
            mapping.entries().put(name, parsed(type));
            return;
        }
        Node child = mapping.entries().get(name);
        if (child == null || child.isNull()) {
            boolean list = type.filter(t -> t.group().isPresent() && !(t instanceof Group))
                    .isPresent();
            child = list ? new Sequence(new ArrayList<>(), origin()) : new Mapping(new LinkedHashMap<>(), origin());
            mapping.entries().put(name, child);
        }
        set(child, type.flatMap(Type::group), path.substring(name.length() + 1));
    }

    private void setItem(List<Node> items, Optional<Group> group, String path) {
        List<String> names = items.stream().map(Assignment::nameOf).toList();
        // A name may have dots of its own, so the longest that fits is taken.
        String step = names.stream()
                .filter(name -> !name.isEmpty() && (path + ".").startsWith(name + "."))
                .reduce((a, b) -> b.length() > a.length() ? b : a)
                .orElse(firstStep(path));
        int index = step.isEmpty() ? -1 : names.indexOf(step);
        if (index < 0 && step.matches("\\d{1,9}")) {
            index = Integer.parseInt(step);
        }
        boolean last = step.equals(path);
        if (index < 0 || index > items.size() || (index == items.size() && !last)) {
            throw missingItem(step, names);
        }
        if (!last) {
            set(items.get(index), group, path.substring(step.length() + 1));
            return;
        }
        Node replacement = parsed(Optional.empty());
        if (index < items.size()) {
            items.remove(index);
        }
        if (!replacement.isNull()) {
            items.add(index, replacement);
        }
    }

    private InputException missingItem(String step, List<String> names) {
        List<String> named = names.stream().filter(name -> !name.isEmpty()).toList();
        String remedy = names.isEmpty()
                ? "Give the whole list"
                : "Give an index from 0 to " + (names.size() - 1)
                        + (named.isEmpty() ? "" : ", or a name: " + String.join(", ", named));
        return new InputException(origin(), "the list has no item '" + step + "'", remedy);
    }

    /** Where text is due, it is taken as it was typed unless it is quoted, so that a # or a colon needs no quotes. */
    private Node parsed(Optional<Type<?>> type) {
        boolean text = type.filter(Types.TEXT::equals).isPresent();
        if (text && !value.strip().matches("\".*\"|'.*'")) {
            return new Scalar(value.strip(), true, origin());
        }
        // YAML would take a spreadsheet's #DIV/0! for a comment, and so for null.
        return value.strip().startsWith("#")
                ? new Scalar(value.strip(), false, origin())
                : YamlReader.value(value, origin().source());
    }

    private static String firstStep(String path) {
        int dot = path.indexOf('.');
        return dot < 0 ? path : path.substring(0, dot);
    }

    private static String nameOf(Node item) {
        return item instanceof Mapping mapping && mapping.entries().get("name") instanceof Scalar name
                ? name.text()
                : "";
    }
}

package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Node.Scalar;
import org.freematerial.store.yaml.Node.Sequence;

/**
 * An immutable map from declared keys to their values, not yet checked. A value that a program gives has the line of that
 * program as its origin, as one from a file has the file's.
 *
 * @param mapping is never changed, and shares its parts with other fields
 */
public record KeyValues(Mapping mapping) {
    /** The origin of what comes through reflection, as from Python, or from code without line numbers. */
    private static final Origin PROGRAM = new Origin("the specification", 0);

    public static KeyValues empty() {
        return new KeyValues(new Mapping(Map.of(), caller()));
    }

    /** A copy that may be changed. */
    public Mapping thaw() {
        return (Mapping) mapping.copy(UnaryOperator.identity());
    }

    public <T> KeyValues with(Key<T> key, T value) {
        return made(key, key.type().write(value));
    }

    public KeyValues number(Key<?> key, Number value) {
        return made(key, Types.plain(value));
    }

    public KeyValues numbers(Key<?> key, List<? extends Number> values) {
        return made(key, sequence(values));
    }

    public KeyValues rows(Key<?> key, List<List<? extends Number>> rows) {
        return made(key, new Sequence(rows.stream().map(KeyValues::sequence).toList(), Origin.UNKNOWN));
    }

    /** A choice, as a file spells it. */
    public KeyValues word(Key<?> key, String word) {
        return made(key, new Scalar(word, false, Origin.UNKNOWN));
    }

    public KeyValues map(Key<Block> key, KeyValues value) {
        return put(key, value.mapping);
    }

    public KeyValues maps(Key<?> key, List<KeyValues> items) {
        return put(
                key, new Sequence(items.stream().<Node>map(KeyValues::mapping).toList(), caller()));
    }

    /** With one more item in a list. */
    public KeyValues add(Key<List<Block>> key, KeyValues item) {
        List<Node> items = new ArrayList<>();
        if (mapping.entries().get(key.name()) instanceof Sequence earlier) {
            items.addAll(earlier.items());
        }
        items.add(item.mapping);
        return put(key, new Sequence(items, caller()));
    }

    /** With a change to a map in this one, which is empty unless it was given. */
    public KeyValues in(Key<Block> key, UnaryOperator<KeyValues> change) {
        return map(key, change.apply(find(key).orElseGet(KeyValues::empty)));
    }

    public Optional<KeyValues> find(Key<Block> key) {
        return mapping.entries().get(key.name()) instanceof Mapping inner
                ? Optional.of(new KeyValues(inner))
                : Optional.empty();
    }

    public KeyValues without(Key<?> key) {
        Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
        entries.remove(key.name());
        return new KeyValues(new Mapping(entries, mapping.origin()));
    }

    private KeyValues made(Key<?> key, Node value) {
        Origin caller = caller();
        return put(key, value.copy(unknown -> caller));
    }

    private KeyValues put(Key<?> key, Node value) {
        Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
        entries.put(key.name(), value);
        return new KeyValues(new Mapping(entries, mapping.origin()));
    }

    private static Node sequence(List<? extends Number> values) {
        return new Sequence(values.stream().map(Types::plain).toList(), Origin.UNKNOWN);
    }

    /** The nearest line outside this library. */
    public static Origin caller() {
        Object library = KeyValues.class.getProtectionDomain();
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> !frame.getClassName().startsWith("java.")
                                && !(frame.getClassName().startsWith("org.freematerial.")
                                        && library.equals(
                                                frame.getDeclaringClass().getProtectionDomain())))
                        .findFirst())
                .filter(frame -> frame.getFileName() != null
                        && frame.getLineNumber() > 0
                        && !frame.getClassName().startsWith("py4j."))
                .map(frame -> new Origin(frame.getFileName(), frame.getLineNumber()))
                .orElse(PROGRAM);
    }
}

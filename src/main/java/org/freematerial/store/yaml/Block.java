package org.freematerial.store.yaml;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Mapping;

/**
 * A map that was checked against its {@link Group}. Each default that is asked for is put into the document, which so
 * becomes a full record of what was used.
 */
public final class Block {
    private final Group group;
    private final Value value;
    private final Mapping mapping;

    Block(Group group, Value value, Mapping mapping) {
        this.group = group;
        this.value = value;
        this.mapping = mapping;
    }

    public Origin origin() {
        return value.origin();
    }

    /** The line together with the path, for faults that are found later by code that knows no keys. */
    public Origin place() {
        return new Origin(origin() + " (" + value.path() + ")", 0);
    }

    /** The key's line; for a key that was not typed, this map's. */
    public Origin origin(Key<?> key) {
        return at(key).map(Value::origin)
                .filter(at -> !at.equals(Origin.UNKNOWN))
                .orElse(origin());
    }

    private Optional<Value> at(Key<?> key) {
        return Optional.ofNullable(mapping.entries().get(key.name()))
                .filter(node -> !node.isNull())
                .map(node -> value.child(key.name(), node));
    }

    public boolean isEmpty() {
        return mapping.entries().values().stream().allMatch(Node::isNull);
    }

    public boolean has(Key<?> key) {
        return at(key).isPresent();
    }

    /** The value, if one was given. */
    public <T> Optional<T> find(Key<T> key) {
        return at(key).map(key.type()::read);
    }

    /** The value or the declared default. Without either, the key is reported as missing. */
    public <T> T get(Key<T> key) {
        return get(
                key,
                () -> key.fallback()
                        .orElseThrow(() ->
                                error(key, "is missing", "Give " + key.type().describe())));
    }

    /** The value, or a default that depends on other input. */
    public <T> T get(Key<T> key, Supplier<T> fallback) {
        return find(key).orElseGet(() -> {
            T computed = fallback.get();
            put(key, computed);
            return computed;
        });
    }

    /** A map in this one, which is empty unless it was given. */
    public Block block(Key<Block> key) {
        if (!has(key)) {
            mapping.entries().put(key.name(), new Mapping(new LinkedHashMap<>(), new Origin(origin().source(), 0)));
        }
        return get(key);
    }

    public <T> void put(Key<T> key, T replacement) {
        mapping.entries().put(key.name(), key.type().write(replacement));
    }

    /** Visits this map and every map in it. */
    public void walk(BiConsumer<Group, Block> visitor) {
        visitor.accept(group, this);
        for (Key<?> key : group.keys()) {
            at(key).ifPresent(child -> key.type().blocks(child).forEach(inner -> inner.walk(visitor)));
        }
    }

    public void remove(Key<?> key) {
        mapping.entries().remove(key.name());
    }

    /** A fault of this map. The cause continues a sentence that starts with its path. */
    public InputException error(String cause, String remedy) {
        return value.error(cause, remedy);
    }

    /** A fault of one key. The cause continues a sentence that starts with its path. */
    public InputException error(Key<?> key, String cause, String remedy) {
        return new InputException(origin(key), path(key) + " " + cause, remedy);
    }

    public String path(Key<?> key) {
        return value.child(key.name(), mapping).path();
    }
}

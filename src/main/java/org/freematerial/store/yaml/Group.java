package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Mapping;

/** The type of a map: the keys that it may have, in the order of their declaration. */
public final class Group implements Type<Block> {
    private final Map<String, Key<?>> keys = new LinkedHashMap<>();

    /** Declares a key without a fixed default. */
    public <T> Key<T> key(String name, Type<T> type, String help) {
        return add(new Key<>(name, type, Optional.empty(), help));
    }

    /** Declares a key with a default. */
    public <T> Key<T> key(String name, Type<T> type, T fallback, String help) {
        return add(new Key<>(name, type, Optional.of(fallback), help));
    }

    private <T> Key<T> add(Key<T> key) {
        keys.put(key.name(), key);
        return key;
    }

    /** The key of a name. */
    public Optional<Key<?>> find(String name) {
        return Optional.ofNullable(keys.get(name));
    }

    public Collection<Key<?>> keys() {
        return keys.values();
    }

    @Override
    public Block read(Value value) {
        if (!(value.node() instanceof Mapping mapping)) {
            throw value.expected(describe());
        }
        mapping.entries().forEach((name, node) -> {
            Key<?> key = keys.get(name);
            if (key == null) {
                throw unknown(value.child(Value.shorten(name), node), name);
            }
            if (!node.isNull()) {
                key.type().read(value.child(name, node));
            }
        });
        return new Block(this, value, mapping);
    }

    private InputException unknown(Value value, String name) {
        String remedy = Spelling.nearest(name, keys.keySet())
                        .map(key -> "Did you mean '" + key + "'? ")
                        .orElse("")
                + "The keys here are "
                + String.join(", ", keys.keySet());
        List<String> deeper = new ArrayList<>();
        find(name, "", deeper);
        if (name.contains(":")) {
            remedy = "Put a space after the colon";
        } else if (!deeper.isEmpty()) {
            remedy = "Did you mean '" + String.join("' or '", deeper) + "'? Put it under its parent";
        }
        return new InputException(value.origin(), "unknown key '" + value.path() + "'", remedy);
    }

    /** Collects the paths below this group that end in a name. */
    private void find(String name, String prefix, List<String> paths) {
        for (Key<?> key : keys.values()) {
            String path = prefix + key.name();
            if (key.name().equals(name) || path.equals(name)) {
                paths.add(path);
            }
            if (key.type() instanceof Group group) {
                group.find(name, path + ".", paths);
            }
        }
    }

    /** A dotted path with each step that differs from a key only in case, spaces and underscores replaced by it. */
    public String respell(String path) {
        String[] steps = path.split("\\.", 2);
        Optional<Key<?>> key = keys.values().stream()
                .filter(declared -> declared.name().equalsIgnoreCase(steps[0].replaceAll("[ _]", "")))
                .findFirst();
        String step = key.map(Key::name).orElse(steps[0]);
        // A step that is no key picks an item of a list, whose keys are this group's.
        Group inner = key.flatMap(found -> found.type().group()).orElse(this);
        return steps.length == 1 ? step : step + "." + inner.respell(steps[1]);
    }

    @Override
    public Node write(Block block) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Key<?> key : keys.values()) {
            written(block, key)
                    .filter(node ->
                            !(node instanceof Mapping map && map.entries().isEmpty()))
                    .ifPresent(node -> entries.put(key.name(), node));
        }
        return new Mapping(entries, Origin.UNKNOWN);
    }

    private static <T> Optional<Node> written(Block block, Key<T> key) {
        return block.find(key).map(key.type()::write);
    }

    @Override
    public String describe() {
        return "a map with the keys " + String.join(", ", keys.keySet());
    }

    @Override
    public Optional<Group> group() {
        return Optional.of(this);
    }
}

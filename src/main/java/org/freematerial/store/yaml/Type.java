package org.freematerial.store.yaml;

import java.util.List;
import java.util.Optional;

/** What a key accepts. {@link Types} has the common ones. */
public interface Type<T> {
    /** Checks and converts a value. */
    T read(Value value);

    /** The one spelling of a value that {@link #read} gives back. */
    Node write(T value);

    /** What is accepted, such as "a number above 0", for messages and the manual. */
    String describe();

    /** The keys of this value or of its items, if it has any. */
    default Optional<Group> group() {
        return Optional.empty();
    }

    /** The maps that a value is, or lists. */
    default List<Block> blocks(Value value) {
        if (group().isEmpty() || value.node() instanceof Node.Scalar) {
            return List.of();
        }
        Group keys = group().orElseThrow();
        return value.node() instanceof Node.Sequence ? Types.list(keys).read(value) : List.of(keys.read(value));
    }
}

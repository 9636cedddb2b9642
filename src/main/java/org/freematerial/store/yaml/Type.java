package org.freematerial.store.yaml;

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
}

package org.freematerial.store.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.freematerial.diagnostics.Origin;

/** A value of a document. Lists and maps are mutable, so that overrides and defaults can be put into them. */
public sealed interface Node {
    Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /** For the value of a key, the key's line. */
    Origin origin();

    /** Whether nothing was written, or null. Such a key counts as absent. */
    default boolean isNull() {
        return this instanceof Scalar scalar && scalar.plain() && NULLS.contains(scalar.text());
    }

    /** A copy that shares nothing with this, and in which each part has the origin that a function gives for its own. */
    default Node copy(UnaryOperator<Origin> origins) {
        Origin origin = origins.apply(origin());
        if (this instanceof Sequence sequence) {
            List<Node> items = new ArrayList<>();
            sequence.items().forEach(item -> items.add(item.copy(origins)));
            return new Sequence(items, origin);
        }
        if (this instanceof Mapping mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, value) -> entries.put(key, value.copy(origins)));
            return new Mapping(entries, origin);
        }
        Scalar scalar = (Scalar) this;
        return new Scalar(scalar.text(), scalar.plain(), origin);
    }

    /**
     * A scalar stays text until a key's type reads it. So 1e-5 is a number where one is due, and a name such as no or
     * 007 is kept as it was typed.
     *
     * @param plain whether it stands without quotes
     */
    record Scalar(String text, boolean plain, Origin origin) implements Node {}

    record Sequence(List<Node> items, Origin origin) implements Node {}

    record Mapping(Map<String, Node> entries, Origin origin) implements Node {}
}

package org.freematerial;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.freematerial.store.problem.Description;

/** What a model holds. {@link #toString} gives all of it as text. */
public final class Inspection {
    private final Description description;

    Inspection(Description description) {
        this.description = description;
    }

    /** Those in no element count too. */
    public long nodes() {
        return description.nodes();
    }

    /** The count of structural elements by type, such as HEX8, TET10 or BEAM. */
    public Map<String, Long> elements() {
        return Collections.unmodifiableMap(description.elements());
    }

    /** The names that a region may give as its set. */
    public List<String> sets() {
        return List.copyOf(description.sets().keySet());
    }

    public List<String> loadCases() {
        return description.loadCases().stream().map(Description.Case::name).toList();
    }

    /** All of it, as {@code fmo inspect --json} prints it. */
    public String toJson() {
        return description.toJson();
    }

    @Override
    public String toString() {
        return description.toText();
    }
}

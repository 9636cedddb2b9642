package org.freematerial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.yaml.Assignment;

/** A problem file, a deck or a {@link Spec}, with changes to its keys. It is immutable, and a file is read when it is used. */
public final class Input {
    private static final String OPTION = "--set";

    private final Supplier<ProblemText> source;
    private final List<Assignment> assignments;

    private Input(Supplier<ProblemText> source, List<Assignment> assignments) {
        this.source = source;
        this.assignments = assignments;
    }

    /** The file at a local path or a Hadoop URI. */
    public static Input of(String path) {
        return new Input(() -> ProblemText.read(path, List.of()), List.of());
    }

    /** The problem that a program built. */
    public static Input of(Spec spec) {
        return new Input(() -> ProblemText.of(spec.stated), List.of());
    }

    /**
     * This input with one key replaced.
     *
     * @param key a dotted path, with list items by name or index, such as {@code loadCases.tip.scale}
     * @param value in YAML, such as {@code [200, 100]}; {@code null} as text removes the key
     */
    public Input set(String key, String value) {
        return with(new Assignment(OPTION, key, value));
    }

    /** This input with one key replaced, given as {@code KEY=VALUE}. */
    public Input set(String assignment) {
        return with(Assignment.parse(assignment, OPTION));
    }

    private Input with(Assignment assignment) {
        List<Assignment> all = new ArrayList<>(assignments);
        all.add(assignment);
        return new Input(source, all);
    }

    ProblemText read() {
        return source.get().with(assignments);
    }
}

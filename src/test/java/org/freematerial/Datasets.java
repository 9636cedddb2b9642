package org.freematerial;

import java.util.stream.Stream;
import org.freematerial.io.Sources;
import org.freematerial.problem.Problem;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.yaml.Assignment;

/** The problems in datasets/, for tests below the public API. */
public final class Datasets {
    private Datasets() {}

    /** A problem by its file's name without the ending, with changes as {@code --set} takes them. */
    public static Problem problem(String name, String... changes) {
        ProblemText text = ProblemText.read(
                "datasets/" + name + ".yaml",
                Stream.of(changes)
                        .map(change -> Assignment.parse(change, "--set"))
                        .toList());
        return new ProblemReader(text, new Sources(), note -> {}).problem(MemoryLimit.NONE);
    }
}

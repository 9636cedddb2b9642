package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.deck.Decks;
import org.freematerial.io.TextInput;
import org.freematerial.store.yaml.Assignment;
import org.freematerial.store.yaml.KeyValues;

/**
 * What the user gave, not yet parsed. It can be sent to an executor.
 *
 * @param path of a problem file or a deck
 * @param text of the problem file; empty for a deck, and for what a program built
 */
public record ProblemText(String path, String text, Optional<Specification> built, List<Assignment> assignments) {
    public ProblemText(String path, String text, List<Assignment> assignments) {
        this(path, text, Optional.empty(), assignments);
    }

    public static ProblemText of(Specification built) {
        return new ProblemText(built.path(), "", Optional.of(built), List.of());
    }

    /** What it states, before its assignments. */
    public Specification specification() {
        return built.orElseGet(() -> new Specification(path, new KeyValues(Documents.of(this)), Map.of()));
    }

    public static ProblemText read(String path, List<Assignment> assignments) {
        String text = Decks.isDeck(path) || Documents.isSurface(path) ? "" : TextInput.readTyped(path);
        return new ProblemText(path, text, List.copyOf(assignments));
    }

    /** Whether a dotted path starts, in any letter case, with a key of the top level. */
    public static boolean looksLikeKey(String path) {
        String top = path.split("[.\\[]", -1)[0];
        return Keys.FILE.keys().stream().anyMatch(key -> key.name().equalsIgnoreCase(top));
    }

    /** A dotted path with its keys as they are declared, where they were typed in another case or as several words. */
    public static String respell(String path) {
        return Keys.FILE.respell(path);
    }

    /** The same, with more assignments after its own. */
    public ProblemText with(List<Assignment> more) {
        List<Assignment> all = new ArrayList<>(assignments);
        all.addAll(more);
        return new ProblemText(path, text, built, all);
    }
}

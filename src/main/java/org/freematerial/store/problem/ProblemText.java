package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.List;
import org.freematerial.deck.Decks;
import org.freematerial.io.TextInput;
import org.freematerial.store.yaml.Assignment;

/**
 * What the user gave, not yet parsed. It can be sent to an executor.
 *
 * @param path of a problem file or a deck
 * @param text of the problem file; empty for a deck
 */
public record ProblemText(String path, String text, List<Assignment> assignments) {
    public static ProblemText read(String path, List<Assignment> assignments) {
        String text = Decks.isDeck(path) ? "" : TextInput.readTyped(path);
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
        return new ProblemText(path, text, all);
    }
}

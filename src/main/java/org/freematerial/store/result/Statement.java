package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.io.TextInput;
import org.freematerial.store.yaml.Node;
import org.freematerial.store.yaml.YamlReader;
import org.freematerial.store.yaml.YamlWriter;

/**
 * A problem as a result keeps it.
 *
 * @param yaml with every default filled in, and with the mesh's copy as its mesh.file
 * @param copies of the input files, by name
 */
public record Statement(String yaml, Map<String, byte[]> copies) {
    /** Tells a problem.yaml that a run wrote from a user's own. */
    private static final String HEADER = "# Written by FMO Solver: the problem with every default filled in.\n";

    /** Keys that change how long a run goes on and by which means, but not what it converges to. */
    private static final Set<String> FREE_TO_CHANGE =
            Set.of("name", "solver.tolerance", "solver.maxIterations", "solver.linear", "solver.placement");

    static boolean isIn(String folder) throws IOException {
        String path = Storage.child(folder, Layout.PROBLEM);
        return Storage.exists(path) && text(path).startsWith(HEADER);
    }

    private static String text(String path) {
        return TextInput.decode(Sources.read(path, Origin.UNKNOWN));
    }

    /** The problem comes last, so that it is never there without its mesh. */
    void write(Sink sink) throws IOException {
        for (Map.Entry<String, byte[]> copy : copies.entrySet()) {
            sink.write(Storage.child(Layout.COPIES, copy.getKey()), out -> out.write(copy.getValue()));
        }
        sink.write(Layout.PROBLEM, out -> out.write((HEADER + yaml).getBytes(UTF_8)));
    }

    /** Whether a folder states exactly this. */
    public boolean equalsThatIn(String folder) throws IOException {
        return isIn(folder) && change(folder, Set.of()).isEmpty();
    }

    /** What keeps this problem from continuing the run in a folder, if anything does. */
    public Optional<String> changeFromThatIn(String folder) throws IOException {
        if (!isIn(folder)) {
            return Optional.of("its problem.yaml is missing or was edited");
        }
        // A solved result has nothing left to continue, so other settings could only replace it.
        boolean solved =
                OutputFolder.holdsResult(folder) && Summary.read(folder).isSolved();
        return change(folder, solved ? Set.of() : FREE_TO_CHANGE);
    }

    private Optional<String> change(String folder, Set<String> ignored) throws IOException {
        String path = Storage.child(folder, Layout.PROBLEM);
        Map<String, String> before = leaves(YamlReader.document(text(path), path));
        Map<String, String> now = leaves(YamlReader.document(yaml, Layout.PROBLEM));
        Set<String> keys = new LinkedHashSet<>(before.keySet());
        keys.addAll(now.keySet());
        keys.removeAll(ignored);
        for (String key : keys) {
            if (!Objects.equals(before.get(key), now.get(key))) {
                return Optional.of(key + " was " + before.getOrDefault(key, "absent") + " and is now "
                        + now.getOrDefault(key, "absent"));
            }
        }
        for (Map.Entry<String, byte[]> copy : copies.entrySet()) {
            String stored = Storage.child(Storage.child(folder, Layout.COPIES), copy.getKey());
            if (!Storage.exists(stored) || !Arrays.equals(copy.getValue(), Sources.read(stored, Origin.UNKNOWN))) {
                return Optional.of("the input file " + copy.getKey() + " has changed");
            }
        }
        return Optional.empty();
    }

    private static Map<String, String> leaves(Node document) {
        Map<String, String> leaves = new LinkedHashMap<>();
        collect(document, List.of(), leaves);
        return leaves;
    }

    private static void collect(Node node, List<String> path, Map<String, String> leaves) {
        Map<String, Node> children = new LinkedHashMap<>();
        if (node instanceof Node.Mapping mapping) {
            children = mapping.entries();
        } else if (node instanceof Node.Sequence list
                && list.items().stream().anyMatch(Node.Mapping.class::isInstance)) {
            for (Node item : list.items()) {
                children.put(Integer.toString(children.size()), item);
            }
        } else {
            leaves.put(String.join(".", path), YamlWriter.line(node));
        }
        children.forEach((step, child) -> {
            List<String> longer = new ArrayList<>(path);
            longer.add(step);
            collect(child, longer, leaves);
        });
    }
}

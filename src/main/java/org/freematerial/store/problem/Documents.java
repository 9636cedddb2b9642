package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.deck.Decks;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.LoadCase;
import org.freematerial.io.Storage;
import org.freematerial.store.yaml.Node;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Node.Scalar;
import org.freematerial.store.yaml.Types;
import org.freematerial.store.yaml.YamlReader;

/** The document of a problem: that of its file, or the one that a deck implies. */
final class Documents {
    private static final String WHAT_IS_READ =
            "Give a problem in YAML or JSON, or a deck whose name ends in .inp, .bdf, .dat, .nas, .fem or .msh";

    private Documents() {}

    static boolean isSurface(String path) {
        return path.matches("(?is).*\\.stl(\\.gz)?");
    }

    static Mapping of(ProblemText input) {
        Origin origin = new Origin(input.path(), 0);
        if (Decks.isDeck(input.path())) {
            Node file = new Scalar("./" + Storage.name(input.path()), false, origin);
            return mapping(Keys.MESH.name(), mapping(Keys.Mesh.FILE.name(), file));
        }
        if (isSurface(input.path())) {
            throw new InputException(
                    origin,
                    "an STL has no elements, supports or loads",
                    "Give a problem file that names it as mesh.voxels.file");
        }
        Node root = parse(input);
        if (root instanceof Mapping mapping) {
            return new Mapping(mapping.entries(), origin);
        }
        throw new InputException(
                origin,
                root.isNull() ? "the file is empty" : "this is no problem file: it has no keys such as mesh",
                WHAT_IS_READ);
    }

    /** A file of another name that fails as YAML is more likely a model in some other format. */
    private static Node parse(ProblemText input) {
        try {
            return YamlReader.document(input.text(), input.path());
        } catch (InputException fault) {
            if (input.path().matches("(?is).*\\.(ya?ml|json)(\\.gz)?")) {
                throw fault;
            }
            String cause = String.valueOf(fault.getMessage()).replaceFirst("\\.$", "");
            throw new InputException(Origin.UNKNOWN, cause, "The file was read as a problem file. " + WHAT_IS_READ);
        }
    }

    /** Lists a deck's own load cases by name, unless the document has others, so that they can be changed by name. */
    static void listOwnCases(Mapping document, List<LoadCase> cases) {
        Node given = document.entries().get(Keys.LOAD_CASES.name());
        if (cases.isEmpty() || (given != null && !given.isNull())) {
            return;
        }
        List<Node> items = new ArrayList<>();
        cases.forEach(own -> items.add(
                mapping(Keys.LoadCase.NAME.name(), new Scalar(Types.asText(own.name()), false, own.origin()))));
        document.entries().put(Keys.LOAD_CASES.name(), new Node.Sequence(items, document.origin()));
    }

    private static Mapping mapping(String key, Node value) {
        return new Mapping(new LinkedHashMap<>(Map.of(key, value)), value.origin());
    }
}

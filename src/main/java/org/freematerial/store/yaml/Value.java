package org.freematerial.store.yaml;

import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Node.Mapping;
import org.freematerial.store.yaml.Node.Scalar;

/**
 * A node and the way to it.
 *
 * @param path as {@code --set} spells it; empty for the whole document
 */
public record Value(Node node, String path) {
    private static final int QUOTED_LENGTH = 60;

    public Origin origin() {
        return node.origin();
    }

    Value child(String step, Node child) {
        return new Value(child, path.isEmpty() ? step : path + "." + step);
    }

    /** A fault of this value. The cause continues a sentence that starts with the path. */
    public InputException error(String cause, String remedy) {
        return new InputException(origin(), (path.isEmpty() ? "the problem" : path) + " " + cause, remedy);
    }

    /** The fault that this value is not of the kind described. */
    public InputException expected(String description) {
        String remedy = "Give " + description;
        if (!(node instanceof Scalar scalar)) {
            return error(
                    node instanceof Mapping ? "cannot be a map" : "cannot be " + shorten(YamlWriter.line(node)),
                    remedy);
        }
        if (scalar.text().matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?")) {
            remedy += "; numbers have a decimal point and no comma, and lists stand in square brackets";
        }
        return error(node.isNull() ? "cannot be empty" : "cannot be '" + shorten(scalar.text()) + "'", remedy);
    }

    static String shorten(String text) {
        return text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "...";
    }
}

package org.freematerial.store.problem;

import java.util.Map;
import org.freematerial.store.yaml.KeyValues;
import org.freematerial.store.yaml.Value;
import org.freematerial.store.yaml.YamlWriter;

/**
 * A problem as it was stated, in a file or by a program. It is immutable, and not yet checked: {@link ProblemReader} is
 * its one validator, and YAML is one way to spell it.
 *
 * @param path against which the names of files are resolved, and which gives the default name
 * @param fields the values of {@link Keys}
 * @param files those that exist in memory alone, by path
 */
public record Specification(String path, KeyValues fields, Map<String, byte[]> files) {
    /** With nothing stated, and with files relative to the working folder. */
    public static Specification empty() {
        return new Specification("specification", KeyValues.empty(), Map.of());
    }

    public Specification with(KeyValues changed) {
        return new Specification(path, changed, files);
    }

    /** As a problem file. Each key's own value is checked. */
    public String toYaml() {
        return YamlWriter.document(Keys.FILE.write(Keys.FILE.read(new Value(fields.thaw(), ""))));
    }
}

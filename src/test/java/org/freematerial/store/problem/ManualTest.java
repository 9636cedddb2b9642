package org.freematerial.store.problem;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.YamlWriter;
import org.junit.jupiter.api.Test;

/** The manual's table of keys is made from their declarations. After a change, paste it from target/keys.md. */
class ManualTest {
    private static final Map<Group, String> SHARED = Map.of(Keys.Region.KEYS, "REGION", Keys.Material.KEYS, "MATERIAL");

    @Test
    void theTableOfKeysIsCurrent() throws IOException {
        StringBuilder table = new StringBuilder("| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        addRows(Keys.FILE, "", table);
        addRows(Keys.Region.KEYS, "REGION.", table);
        addRows(Keys.Material.KEYS, "MATERIAL.", table);
        String manual = String.join("\n", Files.readAllLines(Path.of("docs/problem-file.md")));
        Path current =
                Files.writeString(Files.createDirectories(Path.of("target")).resolve("keys.md"), table);
        assertTrue(manual.contains(table), "docs/problem-file.md should have the table in " + current);
    }

    private static void addRows(Group group, String prefix, StringBuilder table) {
        for (Key<?> key : group.keys()) {
            Group inner = key.type().group().orElse(null);
            boolean list = inner != null && !(key.type() instanceof Group);
            String value = inner == null || key.equals(Keys.Design.ZONES)
                    ? key.type().describe()
                    : (list ? "a list, each item " : "") + SHARED.getOrDefault(inner, "a map");
            table.append("| `%s%s` | %s | %s | %s |\n".formatted(prefix, key.name(), value, fallback(key), key.help()));
            if (inner != null && !SHARED.containsKey(inner)) {
                addRows(inner, prefix + key.name() + (list ? "[]." : "."), table);
            }
        }
    }

    private static <T> String fallback(Key<T> key) {
        return key.fallback()
                .map(value -> "`" + YamlWriter.line(key.type().write(value)) + "`")
                .orElse("");
    }
}

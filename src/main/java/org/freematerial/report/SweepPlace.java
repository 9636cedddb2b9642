package org.freematerial.report;

import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Storage;
import org.freematerial.store.sweep.SweepTable;

/**
 * What makes a run a case of a sweep, whose page lies in the folder above.
 *
 * @param values one for each varied key; empty where the problem's own holds
 */
public record SweepPlace(List<String> keys, List<String> values) {
    /** For a run on its own. */
    public static final SweepPlace NONE = new SweepPlace(List.of(), List.of());

    /** The place that the table in the folder above gives to a result, if there is one. */
    public static SweepPlace of(String folder) {
        try {
            String path = Storage.child(Storage.child(folder, ".."), SweepTable.FILE);
            SweepTable table = SweepTable.read("", path);
            return table.rows().stream()
                    .filter(row -> row.folder().equals(Storage.name(folder)))
                    .findFirst()
                    .map(row -> new SweepPlace(table.keys(), row.values()))
                    .orElse(NONE);
        } catch (InputException noSweepThere) {
            return NONE;
        }
    }

    /** Each as "key = value". */
    List<String> settings() {
        return IntStream.range(0, keys.size())
                .filter(column -> !values.get(column).isEmpty())
                .mapToObj(column -> keys.get(column) + " = " + values.get(column))
                .toList();
    }
}

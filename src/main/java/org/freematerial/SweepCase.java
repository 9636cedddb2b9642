package org.freematerial;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.freematerial.io.Storage;
import org.freematerial.store.result.Summary;
import org.freematerial.store.sweep.SweepTable;

/** The outcome of one case of a sweep: a row of sweep.csv. */
public final class SweepCase {
    private final String sweep;
    private final List<String> keys;
    private final SweepTable.Row row;

    SweepCase(String sweep, List<String> keys, SweepTable.Row row) {
        this.sweep = sweep;
        this.keys = keys;
        this.row = row;
    }

    /** The value of each varied key, in YAML. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        keys.forEach(key -> values.put(key, row.values().get(values.size())));
        return Collections.unmodifiableMap(values);
    }

    /** Where {@link Result#read} finds the rest, unless the case failed. */
    public String folder() {
        return Storage.child(sweep, row.folder());
    }

    /** As {@link Result#status}, or {@code failed} for a case without a result. */
    public String status() {
        return row.status();
    }

    /** As {@link Result#solved}. */
    public boolean solved() {
        return Summary.isSolved(row.status());
    }

    /** Why the case failed or stopped short; otherwise empty. */
    public String message() {
        return row.message();
    }

    public OptionalDouble compliance() {
        return Step.ifFinite(row.compliance());
    }

    /** The further columns that have a value: {@code mass}, {@code maxStress} and so on, and the figures of limits. */
    public Map<String, Double> figures() {
        return Collections.unmodifiableMap(row.figures());
    }

    public OptionalDouble volumeFraction() {
        return Step.ifFinite(row.volumeFraction());
    }
}

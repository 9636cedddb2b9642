package org.freematerial.bench;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What came of a job.
 *
 * @param summary its summary.json; empty when it wrote none
 */
record Result(Job job, Measurement process, JsonObject summary) {
    boolean optimal() {
        return status().endsWith("optimal") || status().equals("feasible");
    }

    String status() {
        return summary.has("status") ? summary.get("status").getAsString() : process.failure();
    }

    /** The time of the whole process. NaN unless it solved the problem, so that no ratio is built on a failure. */
    double seconds() {
        return optimal() ? process.seconds() : Double.NaN;
    }

    /** That time, or what went wrong. */
    Object secondsOrFailure() {
        return optimal() ? process.seconds() : status();
    }

    double number(String key) {
        return summary.has(key) && summary.get(key).isJsonPrimitive()
                ? summary.get(key).getAsDouble()
                : Double.NaN;
    }

    /** A count or a name, as a cell of a table. */
    String cell(String key) {
        if (!summary.has(key)) {
            return "-";
        }
        var value = summary.getAsJsonPrimitive(key);
        return value.isNumber() ? Table.cell(value.getAsLong()) : value.getAsString();
    }

    String compliance() {
        return Table.optimum(number("compliance"));
    }

    String gap() {
        return Double.isNaN(number("gap")) ? "-" : Table.format("%.1e", number("gap"));
    }

    /** Seconds by phase, without the total. */
    Map<String, Double> phases() {
        Map<String, Double> phases = new LinkedHashMap<>();
        if (summary.has("seconds")) {
            summary.getAsJsonObject("seconds").asMap().forEach((phase, time) -> phases.put(phase, time.getAsDouble()));
        }
        phases.remove("total");
        return phases;
    }
}

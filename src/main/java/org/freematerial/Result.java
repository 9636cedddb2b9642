package org.freematerial;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.freematerial.store.result.Summary;

/** The figures of a result, as its summary.json has them. The design itself is in its folder. */
public final class Result {
    private final String folder;
    private final Summary summary;

    Result(String folder, Summary summary) {
        this.folder = folder;
        this.summary = summary;
    }

    /** The result that a run left in a folder. */
    public static Result read(String folder) {
        return new Result(folder, Summary.read(folder));
    }

    public String folder() {
        return folder;
    }

    /** Such as {@code optimal}, {@code iteration-limit}, {@code stalled}, {@code infeasible} or {@code analyzed}. */
    public String status() {
        return summary.status().label();
    }

    /** Whether the run did all that was asked. If not, the result is the best design that it found. */
    public boolean solved() {
        return summary.isSolved();
    }

    /** Why the run stopped short or is infeasible; otherwise empty. */
    public String message() {
        return summary.findText("message").orElse("");
    }

    /** The product f'u of the written design: the weighted sum over the load cases, or the worst case. */
    public double compliance() {
        return summary.number("compliance");
    }

    /** By the name of the load case, in the problem's order. */
    public Map<String, Double> caseCompliances() {
        Map<String, Double> compliances = new LinkedHashMap<>();
        summary.loadCases().forEach(entry -> compliances.put(entry.text("name"), entry.number("compliance")));
        return Collections.unmodifiableMap(compliances);
    }

    /** Empty after an analysis. */
    public OptionalDouble volumeFraction() {
        return summary.findNumber("volumeFraction");
    }

    /** What no admissible design can beat: a compliance, or a volume fraction where that is minimized. */
    public OptionalDouble lowerBound() {
        return summary.findNumber("lowerBound");
    }

    /** The objective less its lower bound, over the objective. */
    public OptionalDouble gap() {
        return summary.findNumber("gap");
    }

    /** The compliance of a deck's own material, spread uniformly at the same budget. */
    public OptionalDouble uniformCompliance() {
        return summary.findNumber("uniformCompliance");
    }

    /** What limits and modes add to the summary, such as {@code stress}, {@code bucklingFactor} and {@code kktError}. */
    public Map<String, Double> figures() {
        return summary.figures();
    }

    public int iterations() {
        return (int) summary.number("iterations");
    }

    /** From reading the input to writing the last file. */
    public double seconds() {
        return summary.seconds().getOrDefault("total", Double.NaN);
    }

    /** All of summary.json. */
    public String toJson() {
        return summary.toJson();
    }
}

package org.freematerial;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.result.StoredArrays;
import org.freematerial.store.result.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a result, as its summary.json has them, and its design and response as arrays.
 *
 * <p>The arrays are read from the folder when the first is asked for. Each is a new copy, with a row for each node or
 * element in the ascending order of {@link #nodeIds} or {@link #elementIds}; in an assembly, instance by instance.
 */
public final class Result {
    private final String folder;
    private final Summary summary;
    private @Nullable StoredArrays arrays;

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

    /** The class of designs that the status and the bound are about. Empty after an analysis, and from release 1. */
    public Optional<String> provenOver() {
        return summary.findText("provenOver");
    }

    /** Sentences on what the figures could mislead about, such as a surface that falls apart. */
    public List<String> warnings() {
        return summary.texts("warnings");
    }

    /** For a solid: the level, the volume against the design's, and the pieces of design.stl, in one line. */
    public Optional<String> surface() {
        return summary.surface();
    }

    /** Of the design, the passive elements and the point masses. Empty if no density is known. */
    public OptionalDouble mass() {
        return summary.findNumber("mass");
    }

    /** The longest translation of a node in any load case. Empty from release 1. */
    public OptionalDouble maxDisplacement() {
        return summary.largest("maxDisplacement");
    }

    /** The largest norm of the stress tensor in any load case, as the root mean square over an element or a layer. */
    public double maxStress() {
        return summary.largest("maxStress").orElse(Double.NaN);
    }

    /** The three forces with which the supports answer a load case. None from release 1. */
    public double[] reaction(String loadCase) {
        return entry(loadCase).vector("reaction");
    }

    private Summary entry(String loadCase) {
        return summary.loadCases().stream()
                .filter(entry -> entry.text("name").equals(loadCase))
                .findFirst()
                .orElseThrow(
                        () -> unknown("load case", loadCase, caseCompliances().keySet()));
    }

    private InputException unknown(String kind, String name, Collection<String> known) {
        return new InputException(
                new Origin(folder, 0),
                "this result has no " + kind + " '" + name + "'",
                "Choose among " + String.join(", ", known));
    }

    /** The user's own numbers. */
    public long[] nodeIds() {
        return arrays().ids("node");
    }

    /** The user's own numbers, with those of beams and other members. */
    public long[] elementIds() {
        return arrays().ids("element");
    }

    /** Three for each node. */
    public double[][] coordinates() {
        return arrays().rows(StoredArrays.POINTS);
    }

    /** The amount of material in each element; in a shell, the mean over its layers. */
    public double[] amounts() {
        return Arrays.stream(array(StoredArrays.AMOUNT))
                .mapToDouble(row -> row[0])
                .toArray();
    }

    /** For each element, the upper triangle of its tensor by rows, in Mandel notation: 6 or 21 numbers. */
    public double[][] elasticity() {
        return array(StoredArrays.ELASTICITY);
    }

    /** Three global translations for each node. */
    public double[][] displacements(String loadCase) {
        return arrays().rows(StoredArrays.DISPLACEMENT + entry(loadCase).text("name"));
    }

    /** The mean over each element, in global axes and without factors: xx, yy, zz, xy, yz, xz. */
    public double[][] stresses(String loadCase) {
        return arrays().stresses(entry(loadCase).text("name"));
    }

    /** Any point or cell data of design.vtu, such as {@code stressRatio} or {@code vibrationMode1}. */
    public double[][] array(String name) {
        if (!arrays().has(name)) {
            throw unknown("array", name, arrays().names());
        }
        return arrays().rows(name);
    }

    private synchronized StoredArrays arrays() {
        if (arrays == null) {
            StoredArrays read = new StoredArrays(folder);
            if (!Summary.read(folder).toJson().equals(summary.toJson())) {
                throw new InputException(
                        new Origin(folder, 0),
                        "another run has replaced this result",
                        "Read the folder again, or give each run its own");
            }
            arrays = read;
        }
        return arrays;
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

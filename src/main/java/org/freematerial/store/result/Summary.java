package org.freematerial.store.result;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.io.TextInput;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.CaseResponse;
import org.jspecify.annotations.Nullable;

/** summary.json, or one of its load cases. */
public final class Summary {
    private static final int FORMAT = 1;
    private static final Set<Status> SHORT = Set.of(Status.ITERATION_LIMIT, Status.STALLED, Status.INFEASIBLE);

    /** Every other number at the top level is one of the solution's own figures. */
    private static final Set<String> STANDARD_NUMBERS = Set.of(
            "format",
            "compliance",
            "volumeFraction",
            "lowerBound",
            "gap",
            "uniformCompliance",
            "iterations",
            "krylovIterations",
            "elements",
            "nodes",
            "dofs");

    private final JsonObject json;
    private final String source;

    private Summary(JsonObject json, String source) {
        this.json = json;
        this.source = source;
    }

    /** Describes a run, with its times by phase and in all, and what was noted about its input. */
    static Summary of(Run run, Map<String, Double> seconds, List<String> notes) {
        Solution solution = run.solution();
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("name", run.name());
        json.addProperty("status", solution.status().label());
        if (!solution.message().isEmpty()) {
            json.addProperty("message", solution.message());
        }
        run.problem()
                .map(Problem::goal)
                .ifPresent(goal ->
                        json.addProperty("minimized", goal instanceof Goal.MinVolume ? "volume" : "compliance"));
        put(json, "compliance", solution.compliance());
        solution.volumeFraction().ifPresent(value -> put(json, "volumeFraction", value));
        solution.lowerBound().ifPresent(value -> put(json, "lowerBound", value));
        solution.gap().ifPresent(value -> put(json, "gap", value));
        solution.uniformCompliance().ifPresent(value -> put(json, "uniformCompliance", value));
        solution.figures().forEach((name, value) -> put(json, name, value));
        json.addProperty("iterations", solution.iterations());
        json.addProperty("krylovIterations", solution.krylovIterations());
        json.addProperty("elements", run.structure().mesh().elements());
        json.addProperty("nodes", run.structure().mesh().nodes());
        json.addProperty("dofs", solution.dofs());
        JsonArray cases = new JsonArray();
        solution.cases().forEach(response -> cases.add(loadCase(response)));
        json.add("loadCases", cases);
        json.addProperty("engine", run.engine());
        json.addProperty("linearSolver", solution.linearSolver());
        json.addProperty("blas", run.blas());
        JsonObject times = new JsonObject();
        seconds.forEach((phase, time) -> put(times, phase, Math.rint(1000 * time) / 1000));
        json.add("seconds", times);
        JsonArray noted = new JsonArray();
        notes.forEach(noted::add);
        json.add("notes", noted);
        return new Summary(json, Layout.SUMMARY);
    }

    private static JsonObject loadCase(CaseResponse response) {
        JsonObject json = new JsonObject();
        json.addProperty("name", response.name());
        put(json, "compliance", response.compliance());
        put(json, "maxStress", response.maxStress());
        put(json, "weight", response.weight());
        put(json, "imbalance", response.imbalance());
        return json;
    }

    /** JSON has no infinity and no NaN. */
    private static void put(JsonObject json, String name, double value) {
        json.addProperty(name, Double.isFinite(value) ? Double.valueOf(value) : null);
    }

    public static Summary read(String folder) {
        String path = Storage.child(folder, Layout.SUMMARY);
        return parse(TextInput.decode(Sources.read(path, Origin.UNKNOWN)), path);
    }

    public static Summary parse(String text, String source) {
        Summary summary = new Summary(new JsonObject(), source);
        try {
            if (JsonParser.parseString(text) instanceof JsonObject json) {
                summary = new Summary(json, source);
            }
        } catch (JsonParseException e) {
            throw summary.damaged("it is not JSON");
        }
        if (summary.number("format") != FORMAT) {
            throw new InputException(
                    new Origin(source, 0), "a later release wrote this file", "Read it with that release");
        }
        return summary;
    }

    private InputException damaged(String cause) {
        return new InputException(
                new Origin(source, 0),
                "the file is damaged: " + cause,
                "Restore it, or solve the folder's problem.yaml again");
    }

    public String toJson() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
    }

    public Status status() {
        String label = text("status");
        return Arrays.stream(Status.values())
                .filter(status -> status.label().equals(label))
                .findFirst()
                .orElseThrow(() -> damaged("the status '" + label + "' is unknown"));
    }

    /** Whether the run did all that was asked. */
    public boolean isSolved() {
        return isSolved(status().label());
    }

    /** Whether a word is the status of a run that did all that was asked. */
    public static boolean isSolved(String status) {
        return Arrays.stream(Status.values()).anyMatch(known -> known.label().equals(status) && !SHORT.contains(known));
    }

    /** False after an analysis. */
    boolean isOptimization() {
        return json.has("minimized");
    }

    public Optional<String> findText(String name) {
        return json.has(name) ? Optional.of(text(name)) : Optional.empty();
    }

    public String text(String name) {
        if (json.get(name) instanceof JsonPrimitive value && value.isString()) {
            return value.getAsString();
        }
        throw damaged(name + " is missing or is not text");
    }

    public OptionalDouble findNumber(String name) {
        return json.has(name) ? OptionalDouble.of(number(name)) : OptionalDouble.empty();
    }

    /** NaN for a null. */
    public double number(String name) {
        JsonElement value = json.get(name);
        if (!isNumber(value)) {
            throw damaged(name + " is missing or is not a number");
        }
        return value.isJsonNull() ? Double.NaN : value.getAsDouble();
    }

    private static boolean isNumber(@Nullable JsonElement value) {
        return value != null
                && (value.isJsonNull() || (value instanceof JsonPrimitive primitive && primitive.isNumber()));
    }

    public List<Summary> loadCases() {
        if (!(json.get("loadCases") instanceof JsonArray cases)) {
            throw damaged("loadCases is missing or is not a list");
        }
        return cases.asList().stream().map(entry -> part(entry, "a load case")).toList();
    }

    /** By phase, and in all under the name total. */
    public Map<String, Double> seconds() {
        return part(json.get("seconds"), "seconds").numbers();
    }

    public Map<String, Double> figures() {
        Map<String, Double> figures = numbers();
        figures.keySet().removeAll(STANDARD_NUMBERS);
        return figures;
    }

    private Summary part(@Nullable JsonElement element, String name) {
        if (element instanceof JsonObject object) {
            return new Summary(object, source);
        }
        throw damaged(name + " is missing or is not a map");
    }

    private Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        json.keySet().stream()
                .filter(name -> isNumber(json.get(name)))
                .forEach(name -> numbers.put(name, number(name)));
        return numbers;
    }
}

package org.freematerial.store.result;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.io.TextInput;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Placement;
import org.freematerial.problem.Problem;
import org.freematerial.response.CaseResponse;
import org.jspecify.annotations.Nullable;

/** summary.json, or one of its load cases. */
public final class Summary {
    private static final int FORMAT = 1;
    private static final Set<Status> SHORT = Set.of(Status.ITERATION_LIMIT, Status.STALLED, Status.INFEASIBLE);

    private static final List<String> DERIVED = List.of("provenOver", "empty", "stiffnessRatio", "surface");

    /** Every other number at the top level is one of the solution's own figures. */
    private static final Set<String> STANDARD_NUMBERS = Set.of(
            "format",
            "compliance",
            "volumeFraction",
            "lowerBound",
            "gap",
            "uniformCompliance",
            "stiffnessRatio",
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
    static Summary of(
            Run run, Meaning meaning, Optional<DesignShape.Cut> cut, Map<String, Double> seconds, List<String> notes) {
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
                .ifPresent(goal -> json.addProperty(
                        "minimized",
                        goal instanceof Goal.MinVolume least ? (least.mass() ? "mass" : "volume") : "compliance"));
        put(json, "compliance", solution.compliance());
        solution.volumeFraction().ifPresent(value -> put(json, "volumeFraction", value));
        solution.lowerBound().ifPresent(value -> put(json, "lowerBound", value));
        solution.gap().ifPresent(value -> put(json, "gap", value));
        solution.uniformCompliance().ifPresent(value -> put(json, "uniformCompliance", value));
        solution.figures().forEach((name, value) -> put(json, name, value));
        addDerived(json, meaning, cut);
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
        json.addProperty("kernels", run.kernels());
        json.addProperty(
                "placement",
                run.problem()
                                .filter(problem -> problem.solver().placement() == Placement.EXECUTORS)
                                .isPresent()
                        ? "executors"
                        : "driver");
        JsonObject times = new JsonObject();
        seconds.forEach((phase, time) -> put(times, phase, Math.rint(1000 * time) / 1000));
        json.add("seconds", times);
        json.add("notes", array(notes));
        return new Summary(json, Layout.SUMMARY);
    }

    /** What follows from the design alone. */
    private static void addDerived(JsonObject json, Meaning meaning, Optional<DesignShape.Cut> cut) {
        List<String> warnings = new ArrayList<>(meaning.warnings());
        if (!meaning.provenOver().isEmpty()) {
            json.addProperty("provenOver", meaning.provenOver());
            json.addProperty("empty", meaning.empty());
        }
        meaning.stiffnessRatio().ifPresent(ratio -> put(json, "stiffnessRatio", ratio));
        cut.ifPresent(found -> {
            JsonObject surface = new JsonObject();
            put(surface, "level", found.level());
            put(surface, "volume", found.volume());
            put(surface, "designVolume", found.designVolume());
            surface.addProperty("pieces", found.pieces());
            surface.addProperty("joined", found.joined());
            json.add("surface", surface);
            warnings.addAll(found.warnings());
        });
        json.add("warnings", array(warnings));
    }

    private static JsonArray array(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    /**
     * The keys among provenOver, empty, stiffnessRatio and surface whose values are not those of the run that was read
     * from this summary's folder. Release 1 wrote none of them.
     */
    public List<String> untrueOf(Run run) {
        if (DERIVED.stream().noneMatch(json::has)) {
            return List.of();
        }
        JsonObject fresh = new JsonObject();
        Optional<DesignShape.Cut> cut = json.has("surface") && DesignShape.hasSurface(run)
                ? Optional.of(DesignShape.of(run).cut())
                : Optional.empty();
        addDerived(fresh, Meaning.of(run), cut);
        return DERIVED.stream()
                .filter(key -> !agree(json.get(key), fresh.get(key)))
                .toList();
    }

    private static boolean agree(@Nullable JsonElement stored, @Nullable JsonElement fresh) {
        if (stored instanceof JsonObject first && fresh instanceof JsonObject second) {
            return second.keySet().stream().allMatch(key -> agree(first.get(key), second.get(key)));
        }
        if (stored instanceof JsonPrimitive first && first.isNumber() && fresh instanceof JsonPrimitive second) {
            return second.isNumber()
                    && Math.abs(first.getAsDouble() - second.getAsDouble()) <= 1e-6 * Math.abs(second.getAsDouble());
        }
        return Objects.equals(stored, fresh);
    }

    private static JsonObject loadCase(CaseResponse response) {
        JsonObject json = new JsonObject();
        json.addProperty("name", response.name());
        put(json, "compliance", response.compliance());
        put(json, "maxStress", response.maxStress());
        put(json, "maxDisplacement", response.maxDisplacement());
        JsonArray reaction = new JsonArray();
        Arrays.stream(response.reaction()).filter(Double::isFinite).forEach(reaction::add);
        json.add("reaction", reaction);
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

    /** Empty if the key is absent. */
    public List<String> texts(String name) {
        return items(name, JsonPrimitive::isString)
                .map(JsonElement::getAsString)
                .toList();
    }

    /** Empty if the key is absent. */
    public double[] vector(String name) {
        return items(name, JsonPrimitive::isNumber)
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    private Stream<JsonElement> items(String name, Predicate<JsonPrimitive> fits) {
        if (!json.has(name)) {
            return Stream.empty();
        }
        if (json.get(name) instanceof JsonArray list
                && list.asList().stream().allMatch(item -> item instanceof JsonPrimitive value && fits.test(value))) {
            return list.asList().stream();
        }
        throw damaged(name + " is not the list that it should be");
    }

    /** The figures of design.stl in one line, if it has any. */
    public Optional<String> surface() {
        return Optional.ofNullable(json.get("surface"))
                .map(element -> part(element, "surface"))
                .map(cut -> DesignShape.describe(
                        cut.number("level"), cut.number("volume"), cut.number("designVolume"), (int)
                                cut.number("pieces")));
    }

    /** The largest of a figure over the load cases that have it. */
    public OptionalDouble largest(String name) {
        return loadCases().stream()
                .flatMapToDouble(entry -> entry.findNumber(name).stream())
                .max();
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

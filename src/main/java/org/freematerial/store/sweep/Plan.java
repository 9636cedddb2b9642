package org.freematerial.store.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Assignment;

/** Every combination of the points of some axes. The last axis changes fastest. */
public record Plan(List<Axis> axes, List<Case> cases) {
    private static final int MAX_CASES = 100_000;
    private static final int MAX_LABEL_LENGTH = 60;
    private static final String PREFIX = "case-";

    /**
     * One combination.
     *
     * @param folder named after the values, so that it stays the same when a later sweep adds others
     */
    public record Case(String folder, List<String> values) {}

    public static Plan of(List<Axis> axes) {
        if (axes.isEmpty()) {
            throw new InputException(Origin.UNKNOWN, "a sweep needs cases", "Give --vary KEY=A,B,C or --cases FILE");
        }
        List<String> keys = new ArrayList<>();
        List<List<String>> combinations = List.of(List.of());
        for (Axis axis : axes) {
            for (String key : axis.keys()) {
                if (keys.contains(key)) {
                    throw new InputException(axis.origin(), key + " is varied twice", "Give all its values at once");
                }
                keys.add(key);
            }
            requireCount((double) combinations.size() * axis.points().size(), axis.origin());
            combinations = combinations.stream()
                    .flatMap(head -> axis.points().stream()
                            .map(point ->
                                    Stream.concat(head.stream(), point.stream()).toList()))
                    .toList();
        }
        Map<String, Integer> uses = new HashMap<>();
        List<Case> cases = new ArrayList<>();
        for (List<String> values : combinations) {
            String label = label(values);
            int use = uses.merge(label, 1, Integer::sum);
            // No label has two hyphens in a row.
            cases.add(new Case(PREFIX + label + (use > 1 ? "--" + use : ""), values));
        }
        return new Plan(axes, cases);
    }

    static void requireCount(double cases, Origin origin) {
        if (cases > MAX_CASES) {
            throw new InputException(origin, "the sweep has more than the limit of 100,000 cases", "Split it");
        }
    }

    /** Only of characters that every file system and every URL takes. */
    private static String label(List<String> values) {
        String label = values.stream()
                .map(value -> value.toLowerCase(Locale.ROOT)
                        .replaceAll("(?<![a-z0-9])-(?=\\.?\\d)", "m")
                        .replaceAll("(?<!\\d)\\.|\\.(?!\\d)|[^a-z0-9.]", "-")
                        .replaceAll("-+", "-")
                        .replaceAll("^-|-$", ""))
                .map(word -> word.isEmpty() ? "x" : word)
                .collect(Collectors.joining("_"));
        return label.substring(0, Math.min(label.length(), MAX_LABEL_LENGTH)).replaceFirst("[-.]$", "");
    }

    static boolean isFolderName(String name) {
        return name.matches(PREFIX + "[a-z0-9._-]+");
    }

    public List<String> keys() {
        return axes.stream().flatMap(axis -> axis.keys().stream()).toList();
    }

    public List<Assignment> assignments(Case which) {
        List<Assignment> assignments = new ArrayList<>();
        Iterator<String> values = which.values().iterator();
        axes.forEach(axis ->
                axis.keys().forEach(key -> assignments.add(new Assignment(axis.option(), key, values.next()))));
        assignments.removeIf(assignment -> assignment.value().isEmpty());
        return assignments;
    }
}

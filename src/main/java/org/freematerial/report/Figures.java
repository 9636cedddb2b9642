package org.freematerial.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.freematerial.method.Solution;
import org.freematerial.problem.Goal;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/**
 * Sorts a run's numbers into the page's tables. A limit is known by the form of its figures alone: {@code X}, {@code
 * XLimit}, and {@code XRatio}, the share of the limit that is used.
 */
final class Figures {
    /** The share by which a limit may be missed, with room for rounding. */
    private static final double SLACK = 1e-5;

    private static final String LIMIT = "Limit";

    /** The limits on modes, which are least values and have no ratio, with the figure that each applies to. */
    private static final Map<String, String> OF_MODES =
            Map.of("bucklingLimit", "bucklingFactor", "vibrationLimit", "vibrationEigenvalue");

    record Entry(String label, String value) {}

    /** @param percent the length of the bar */
    record Limit(String label, String value, String limit, String used, String margin, long percent, boolean met) {
        static Limit of(String label, double value, double limit, double ratio, boolean least) {
            boolean met = ratio <= 1 + SLACK;
            double margin = 1 / ratio - 1;
            return new Limit(
                    label,
                    value == Double.POSITIVE_INFINITY || Double.isNaN(value) ? "none in range" : NumberText.text(value),
                    (least ? "at least " : "at most ") + NumberText.text(limit),
                    met ? NumberText.percent(ratio) : NumberText.text(100 * ratio, 6) + "%",
                    NumberText.text(met ? Math.rint(1000 * Math.max(0, margin)) / 1000 : margin, 3),
                    Math.round(100 * Math.min(1, ratio)),
                    met);
        }
    }

    private final Run run;
    private final Solution solution;
    private final Map<String, Double> rest;
    private final List<Limit> limits = new ArrayList<>();

    Figures(Run run) {
        this.run = run;
        solution = run.solution();
        rest = new LinkedHashMap<>(solution.figures());
        run.problem().ifPresent(problem -> addLimit(problem.goal()));
        solution.figures().forEach(this::addLimit);
        rest.remove(Ladder.FREE_BOUND);
        rest.keySet()
                .removeIf(key -> Name.of(key).number() > 0
                        && OF_MODES.containsValue(Name.of(key).stem()));
    }

    private void addLimit(Goal goal) {
        if (goal instanceof Goal.MinVolume least
                && Double.isFinite(least.complianceLimit())
                && !rest.containsKey("complianceLimit")) {
            double limit = least.complianceLimit();
            limits.add(Limit.of(
                    "Compliance",
                    solution.compliance(),
                    limit,
                    Math.max(0, 1 + (solution.compliance() - limit) / Math.abs(limit)),
                    false));
        }
    }

    private void addLimit(String key, double limit) {
        Name name = Name.of(key);
        if (!name.stem().endsWith(LIMIT)) {
            return;
        }
        String stem = name.stem().substring(0, name.stem().length() - LIMIT.length());
        Name limited = new Name(OF_MODES.getOrDefault(name.stem(), stem), name.number(), name.suffix());
        Double value = limited.key(limited.stem()).equals("compliance")
                ? Double.valueOf(solution.compliance())
                : rest.remove(limited.key(limited.stem()));
        if (value == null) {
            return;
        }
        rest.remove(key);
        Double given = rest.remove(name.key(stem + "Ratio"));
        boolean least = OF_MODES.containsKey(name.stem())
                || stem.equals("frequency")
                || (given != null && Math.abs(given * value / limit - 1) < Math.abs(given * limit / value - 1) - SLACK);
        double ratio = given != null ? given : least ? limit / value : value / limit;
        limits.add(Limit.of(limited.label(), value, limit, Double.isNaN(value) ? 0 : ratio, least));
    }

    /** The most used first. */
    List<Limit> limits() {
        return limits.stream()
                .sorted(Comparator.comparing(Limit::met).thenComparingLong(limit -> -limit.percent()))
                .toList();
    }

    /** The figures that stand under the picture. */
    List<Entry> main() {
        List<Entry> figures = new ArrayList<>();
        Map<String, Double> others = new LinkedHashMap<>(rest);
        others.keySet().removeIf(this::isOfACase);
        Double mass = others.remove("mass");
        if (mass != null) {
            figures.add(new Entry("Mass", NumberText.text(mass, 4)));
        }
        figures.add(new Entry("Compliance", NumberText.text(solution.compliance())));
        solution.volumeFraction()
                .ifPresent(fraction -> figures.add(new Entry("Volume fraction", NumberText.text(fraction))));
        solution.gap().ifPresent(gap -> figures.add(new Entry("Proven gap", NumberText.text(gap, 3))));
        int cases = solution.cases().size();
        others.putIfAbsent("maxDisplacement", Scale.peak(cases, index -> largestDisplacement(run, index)));
        others.putIfAbsent(
                "maxStress",
                Scale.peak(cases, index -> solution.cases().get(index).maxStress()));
        solution.uniformCompliance().stream()
                .filter(uniform -> uniform > 0 && solution.compliance() > 0)
                .forEach(uniform -> figures.add(new Entry(
                        "Stiffness, against uniform material",
                        NumberText.text(uniform / solution.compliance(), 3) + " ×")));
        others.forEach((key, value) -> figures.add(new Entry(Name.of(key).label(), NumberText.text(value, 4))));
        figures.add(new Entry(
                "Elements",
                NumberText.count((long) solution.design().passive().length
                        + run.structure().model().attachments().members().size())));
        if (solution.iterations() > 0) {
            figures.add(new Entry("Iterations", NumberText.count(solution.iterations())));
        }
        figures.add(new Entry(Table.SOLVE_TIME, NumberText.duration(solveSeconds(solution.seconds()))));
        return figures;
    }

    private boolean isOfACase(String key) {
        String suffix = Name.of(key).suffix();
        return solution.cases().stream().anyMatch(response -> response.name().equals(suffix));
    }

    /**
     * Without reading and writing, so that a page that is written during the run has the same figure as one written
     * later from summary.json, which keeps milliseconds.
     */
    static double solveSeconds(Map<String, Double> seconds) {
        return seconds.entrySet().stream()
                        .filter(phase -> !List.of("total", "input", "output").contains(phase.getKey()))
                        .mapToDouble(phase -> Math.rint(1000 * phase.getValue()))
                        .sum()
                / 1000;
    }

    static double largestDisplacement(Run run, int loadCase) {
        CaseResponse response = run.solution().cases().get(loadCase);
        if (!Double.isNaN(response.maxDisplacement())) {
            return response.maxDisplacement();
        }
        // The summaries of release 1 lack the figure.
        double[] values = response.displacement();
        int components = run.structure().components();
        return Math.sqrt(Scale.peak(values.length / components, node -> {
            double sum = 0;
            for (int axis = 0; axis < Math.min(3, components); axis++) {
                sum += values[components * node + axis] * values[components * node + axis];
            }
            return sum;
        }));
    }

    /** What is said after a mode's number: its load factor or its frequency. */
    static String ofMode(Solution solution, Name mode) {
        boolean buckles = mode.stem().equals("bucklingMode");
        Double value = solution.figures().get(mode.key(buckles ? "bucklingFactor" : "vibrationEigenvalue"));
        if (value == null || !(buckles || mode.stem().equals("vibrationMode"))) {
            return "";
        }
        return buckles
                ? ", load factor " + NumberText.text(value, 4)
                : ", frequency " + NumberText.text(frequency(value), 4);
    }

    private static double frequency(double eigenvalue) {
        return Math.sqrt(eigenvalue) / (2 * Math.PI);
    }

    Table loadCases() {
        List<CaseResponse> cases = solution.cases();
        boolean worstCase =
                run.problem().map(problem -> problem.goal().worstCase()).orElse(false);
        Table table = new Table("Load cases", cases.size())
                .texts("Name", index -> cases.get(index).name())
                .numbers(
                        worstCase ? "Multiplier" : "Weight",
                        4,
                        index -> cases.get(index).weight())
                .numbers("Compliance", 5, index -> cases.get(index).compliance())
                .numbers("Largest displacement", 4, index -> largestDisplacement(run, index))
                .numbers("Largest stress", 4, index -> cases.get(index).maxStress());
        for (int axis = 0; axis < Math.min(3, run.structure().components()); axis++) {
            int along = axis;
            table.numbers("Reaction " + "xyz".charAt(axis), 4, index -> reaction(cases.get(index), along));
        }
        IntFunction<List<Double>> factors =
                index -> ofModes("bucklingFactor", "_" + cases.get(index).name());
        table.numbers(
                "Buckling factor",
                4,
                index -> factors.apply(index).stream().findFirst().orElse(Double.NaN));
        rest.keySet().stream()
                .filter(this::isOfACase)
                .map(Name::of)
                .map(name -> new Name(name.stem(), name.number(), ""))
                .distinct()
                .forEach(name -> table.numbers(
                        name.label(),
                        4,
                        index -> rest.getOrDefault(
                                name.key(name.stem()) + "_" + cases.get(index).name(), Double.NaN)));
        return table.note("The largest stress is that of an element, as the root mean square of the tensor's norm over"
                + " it. Where an element bends, that exceeds the norm of its mean stress, which the picture shows.");
    }

    /** What the solver's error leaves of a reaction that is zero is not shown. */
    private static double reaction(CaseResponse response, int axis) {
        double[] reaction = response.reaction();
        if (reaction.length == 0) {
            return Double.NaN;
        }
        return Math.abs(reaction[axis]) > SLACK * Scale.peak(reaction.length, any -> reaction[any])
                ? reaction[axis]
                : 0;
    }

    Table vibration() {
        List<Double> eigenvalues = ofModes("vibrationEigenvalue", "");
        return new Table("Modes of vibration", eigenvalues.size())
                .texts("Mode", index -> Integer.toString(index + 1))
                .numbers("Frequency, in cycles", 5, index -> frequency(eigenvalues.get(index)))
                .numbers("Eigenvalue", 5, eigenvalues::get);
    }

    private List<Double> ofModes(String stem, String suffix) {
        return IntStream.iterate(1, mode -> solution.figures().containsKey(stem + mode + suffix), mode -> mode + 1)
                .mapToObj(mode -> solution.figures().getOrDefault(stem + mode + suffix, Double.NaN))
                .toList();
    }
}

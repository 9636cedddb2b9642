package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;

/** The temperatures of a deck: those that its nodes begin with, the range of them all, and the loads that they make. */
final class Climate {
    /** For each node: its temperature, the gradient along a shell's normal or a beam's axis 2, and that along its axis 1. */
    private static final int VALUES = 3;

    private final Assembly assembly;
    private final boolean heated;
    private final double[] initial;
    private final Map<Swelling, IntArrayList> expanding = new LinkedHashMap<>();
    /** The field of every step, if they all have the same. */
    private double[] steady = new double[0];

    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    Climate(Assembly assembly, List<Keyword> steps) {
        this.assembly = assembly;
        List<Part.Card> conditions = assembly.cards("INITIAL CONDITIONS");
        this.heated =
                steps.stream().anyMatch(step -> !step.children("TEMPERATURE").isEmpty());
        this.initial = new double[heated ? VALUES * assembly.mesh().nodes() : 0];
        conditions.forEach(card -> set(initial, card.part(), card.keyword(), 1));
        if (!heated) {
            conditions.forEach(card -> card.keyword().rows().forEach(row -> include(row.real(1, 0))));
            return;
        }
        double[] field = initial();
        double[] first = null;
        for (Keyword step : steps) {
            apply(field, step.children(), StepKeywords.period(step), StepKeywords.period(step));
            first = first == null ? field.clone() : first;
            steady = Arrays.equals(first, field) && (steady.length > 0 || step.equals(steps.get(0)))
                    ? first
                    : new double[0];
            int nodes = assembly.mesh().elements() == 0
                    ? assembly.mesh().nodes()
                    : assembly.mesh().usedNodes();
            IntStream.range(0, nodes).forEach(node -> include(field[VALUES * node]));
        }
    }

    private void include(double temperature) {
        lowest = Math.min(lowest, temperature);
        highest = Math.max(highest, temperature);
    }

    /** Whether any step sets temperatures. */
    boolean isHeated() {
        return heated;
    }

    boolean hasTemperatures() {
        return lowest <= highest;
    }

    /** The mean temperature of some nodes, if it is the same in every step. */
    OptionalDouble steadyAt(int[] nodes) {
        return steady.length == 0
                ? OptionalDouble.empty()
                : Arrays.stream(nodes)
                        .mapToDouble(node -> steady[VALUES * node])
                        .average();
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    /** Records one of the {@link Units} whose material expands. */
    void expands(int unit, Swelling swelling) {
        expanding.computeIfAbsent(swelling, unused -> new IntArrayList()).add(unit);
    }

    /** A new field of the initial temperatures. */
    double[] initial() {
        return initial.clone();
    }

    /** Changes a field as the *TEMPERATURE keywords of a step say. */
    void apply(double[] field, List<Keyword> keywords, double period, double totalTime) {
        List<Keyword> temperatures =
                keywords.stream().filter(keyword -> keyword.is("TEMPERATURE")).toList();
        if (!temperatures.isEmpty() && StepState.isNew(temperatures.get(0))) {
            System.arraycopy(initial, 0, field, 0, field.length);
        }
        temperatures.forEach(keyword -> set(
                field,
                assembly.root(),
                keyword,
                Amplitude.factor(assembly, keyword, period).applyAsDouble(totalTime)));
    }

    private void set(double[] field, Part part, Keyword keyword, double factor) {
        for (Fields row : heated ? keyword.rows() : List.<Fields>of()) {
            row.requireAtMost(1 + VALUES);
            for (int node : assembly.definedNodes(part, row)) {
                for (int k = 0; k < VALUES; k++) {
                    field[VALUES * node + k] = (k == 0 ? factor : 1) * row.real(1 + k, 0);
                }
            }
        }
    }

    /** The loads of a change from one field to another. */
    List<Load> loads(Origin origin, double[] from, double[] to, Model model) {
        List<Load> loads = new ArrayList<>();
        Units units = assembly.units();
        expanding.forEach((swelling, members) -> {
            int[] nodes = Arrays.stream(members.toArray())
                    .flatMap(unit -> Arrays.stream(units.nodes(unit)))
                    .filter(node -> from[VALUES * node] != to[VALUES * node])
                    .sorted()
                    .distinct()
                    .toArray();
            double[] rises = Arrays.stream(nodes)
                    .mapToDouble(node -> swelling.rise(from[VALUES * node], to[VALUES * node]))
                    .toArray();
            if (nodes.length > 0) {
                loads.add(units.load(origin, members.toArray(), new Load.NodalTemperature(nodes, rises)));
            }
            for (int unit : members.toArray()) {
                gradient(unit, swelling, from, to, model)
                        .ifPresent(action -> loads.add(units.load(origin, new int[] {unit}, action)));
            }
        });
        if (expanding.isEmpty() && !Arrays.equals(from, to)) {
            assembly.findings().note("No material has *EXPANSION, so the temperatures load nothing");
        }
        return loads;
    }

    /** The temperature is that of the nodes, from which the middle of a section may be offset. */
    private Optional<Load.Action> gradient(int unit, Swelling swelling, double[] from, double[] to, Model model) {
        int[] nodes = assembly.units().nodes(unit);
        double[] mean = new double[VALUES];
        for (int node : nodes) {
            Arrays.setAll(
                    mean,
                    k -> mean[k] + (to[VALUES * node + k] - (k == 0 ? 0 : from[VALUES * node + k])) / nodes.length);
        }
        if (mean[1] == 0 && mean[2] == 0) {
            return Optional.empty();
        }
        double slope = swelling.rise(mean[0] - 0.5, mean[0] + 0.5);
        Member member = assembly.units().isMember(unit) ? assembly.units().member(unit) : null;
        if (member instanceof Member.Beam beam) {
            double[] gradient = {slope * mean[2], slope * mean[1]};
            double[] centroid = beam.profile().centroid();
            return Optional.of(new Load.Temperature(gradient[0] * centroid[0] + gradient[1] * centroid[1], gradient));
        }
        Section section =
                member instanceof Member.Shell shell ? shell.section() : member == null ? model.section(unit) : null;
        return section instanceof Section.Shell shell
                ? Optional.of(new Load.Temperature(slope * mean[1] * shell.offset(), new double[] {slope * mean[1]}))
                : Optional.empty();
    }
}

package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Support;
import org.freematerial.linalg.Vec;

/** The supports and loads that are in force, as one step hands them to the next. */
final class StepState {
    private static final Map<String, String> NAMED_SUPPORTS = Map.of(
            "ENCASTRE", "123456",
            "PINNED", "123",
            "XSYMM", "156",
            "YSYMM", "246",
            "ZSYMM", "345",
            "XASYMM", "234",
            "YASYMM", "135",
            "ZASYMM", "126");
    private static final int TEMPERATURE = 11;

    /** Unit vectors that differ by less are one direction, written with different numbers of digits. */
    private static final double SAME_DIRECTION = 1e-4;

    private final Assembly assembly;
    private final NodeDofs dofs;
    private final LoadLines lines;
    private final List<Active> active = new ArrayList<>();
    private final Climate climate;
    private final Model model;
    private Fixity fixity;
    /** The temperatures now, and those that make no load. */
    private double[] temperatures;

    private double[] unstrained;
    private Origin heatedAt = Origin.UNKNOWN;
    private boolean relieved;

    /** A load with the keyword whose OP=NEW removes it, and its factor at a total time. */
    private record Active(String family, Applied load, DoubleUnaryOperator factor) {}

    /** What the loads that replace the same earlier ones have in common. */
    private record Slot(String family, String kind, Vec gravity) {}

    StepState(Assembly assembly, NodeDofs dofs, Climate climate, Model model) {
        this(assembly, dofs, climate, model, new LoadLines(assembly, dofs, model));
    }

    private StepState(Assembly assembly, NodeDofs dofs, Climate climate, Model model, LoadLines lines) {
        this.assembly = assembly;
        this.dofs = dofs;
        this.climate = climate;
        this.model = model;
        this.lines = lines;
        this.fixity = unsupported();
        this.temperatures = climate.initial();
        this.unstrained = climate.initial();
    }

    /** Beams and trusses of the plane types stay in it. */
    private Fixity unsupported() {
        Fixity free = new Fixity(assembly.mesh());
        for (Member member : assembly.units().members()) {
            if (AbaqusShapes.isPlanar(assembly.root().element(member.id()).shape())) {
                Arrays.stream(member.nodes()).forEach(node -> free.hold(node, Dofs.of("345"), member.origin()));
            }
        }
        return free;
    }

    /** A state that holds the same dofs, whose changes stay its own. Without the loads, its temperatures are changes. */
    StepState branch(boolean withLoads) {
        StepState branch = new StepState(assembly, dofs, climate, model, lines);
        branch.fixity = withLoads ? fixity.copy() : fixity.still();
        branch.relieved = relieved;
        branch.heatedAt = heatedAt;
        branch.temperatures = withLoads ? temperatures.clone() : new double[temperatures.length];
        branch.unstrained = withLoads ? unstrained : new double[temperatures.length];
        if (withLoads) {
            branch.active.addAll(active);
        }
        return branch;
    }

    Fixity fixity() {
        return fixity;
    }

    /** Present under inertia relief, which measures from no dof. */
    Optional<List<Support>> relief() {
        return relieved ? Optional.of(List.of()) : Optional.empty();
    }

    /**
     * Applies a step's supports, temperatures and inertia relief. OP=NEW counts only on the first keyword of its kind in a
     * step, and removes only what earlier steps applied.
     *
     * @param loaded whether an earlier step has moved the structure
     */
    void applyConditions(List<Keyword> keywords, double period, double totalTime, boolean loaded) {
        List<Keyword> boundaries =
                keywords.stream().filter(keyword -> keyword.is("BOUNDARY")).toList();
        Fixity before = fixity;
        fixity = !boundaries.isEmpty() && isNew(boundaries.get(0)) ? unsupported() : fixity.copy();
        for (Keyword keyword : boundaries) {
            if (keyword.has("FIXED")) {
                keyword.rows().forEach(row -> freeze(row, before, loaded));
            } else {
                keyword.rows().forEach(row -> hold(keyword, row, period, totalTime));
            }
        }
        climate.apply(temperatures, keywords, period, totalTime);
        for (Keyword keyword : keywords) {
            if (keyword.is("TEMPERATURE")) {
                heatedAt = keyword.origin();
            }
            if (keyword.is("INERTIA RELIEF")) {
                relieved = !keyword.has("REMOVE");
                if (!keyword.rows().isEmpty()) {
                    assembly.findings()
                            .noteFirst(
                                    "Inertia relief acts in every rigid motion that the supports leave, whichever its data line lists",
                                    keyword.origin());
                }
            }
        }
    }

    static boolean isNew(Keyword keyword) {
        String operation = keyword.option("OP", "MOD");
        if (!operation.equals("MOD") && !operation.equals("NEW")) {
            throw keyword.badOption("OP", "MOD or NEW");
        }
        return operation.equals("NEW");
    }

    private void hold(Keyword keyword, Fields row, double period, double totalTime) {
        int held = held(row);
        double value = NAMED_SUPPORTS.containsKey(row.word(1)) ? 0 : row.real(3, 0);
        if (value != 0) {
            value *= Amplitude.factor(assembly, keyword, period).applyAsDouble(totalTime);
            if (!keyword.option("TYPE", "DISPLACEMENT").startsWith("DISP")) {
                assembly.findings()
                        .unsupported(
                                "TYPE",
                                row.origin(),
                                "a velocity or acceleration in *BOUNDARY",
                                "it is taken as a displacement");
            }
        }
        for (int node : assembly.definedNodes(assembly.root(), row)) {
            dofs.hold(fixity, node, held, value, row.origin());
        }
    }

    /** FIXED holds a dof where the last step left it, which is known only if it was held or nothing has moved. */
    private void freeze(Fields row, Fixity before, boolean loaded) {
        int held = held(row);
        for (int node : assembly.definedNodes(assembly.root(), row)) {
            dofs.hold(fixity, node, held, 0, row.origin());
            int moved = dofs.moved(node);
            int frozen = moved == node ? held : held << 3 & Dofs.ROTATIONS;
            IntStream.range(0, 6)
                    .filter(dof -> (frozen >> dof & 1) == 1)
                    .forEach(dof -> fixity.move(moved, 1 << dof, before.motion(moved, dof)));
            if (loaded && (frozen & ~before.held(moved)) != 0) {
                assembly.findings()
                        .unsupported(
                                "FIXED",
                                row.origin(),
                                "*BOUNDARY, FIXED on a dof that an earlier step has moved",
                                "it is held at zero");
            }
        }
    }

    /** The {@link Dofs} of a data line. */
    private int held(Fields row) {
        String named = NAMED_SUPPORTS.get(row.word(1));
        if (named == null && row.integer(1) == TEMPERATURE) {
            assembly.findings().unsupported("TEMPERATURE", row.origin(), "a temperature in *BOUNDARY");
            return 0;
        }
        row.requireAtMost(4);
        return named == null ? NodeDofs.range(row, 1) : Dofs.of(named);
    }

    /**
     * Applies a step's loads, which add up among themselves.
     *
     * @param replacing whether they take the place of earlier ones on the same targets, as from step to step
     */
    void applyLoads(List<Keyword> keywords, double period, boolean replacing) {
        List<Active> added = new ArrayList<>();
        Set<String> families = new HashSet<>();
        for (Keyword keyword : keywords) {
            if (!Set.of("CLOAD", "DLOAD", "DSLOAD").contains(keyword.name())) {
                continue;
            }
            if (families.add(keyword.name()) && isNew(keyword) && replacing) {
                active.removeIf(old -> sharesList(old.family(), keyword.name()));
            }
            DoubleUnaryOperator factor = Amplitude.factor(assembly, keyword, period);
            for (Fields row : keyword.rows()) {
                lines.of(keyword, row).forEach(load -> added.add(new Active(keyword.name(), load, factor)));
            }
        }
        if (replacing) {
            replace(added);
        }
        active.addAll(added);
        active.removeIf(any -> any.load().targets().length == 0);
    }

    private boolean sharesList(String family, String other) {
        return family.equals(other)
                || (!family.equals("CLOAD")
                        && !other.equals("CLOAD")
                        && !assembly.rules()
                                .decides(
                                        "*DLOAD and *DSLOAD leave each other's loads in place",
                                        "*DLOAD and *DSLOAD replace and remove each other's loads"));
    }

    /** Takes from the loads in force what new ones replace. */
    private void replace(List<Active> added) {
        Map<Slot, BitSet> replaced = new LinkedHashMap<>();
        for (Active one : added) {
            BitSet targets = replaced.computeIfAbsent(
                    new Slot(one.family(), one.load().kind(), one.load().gravity()), unused -> new BitSet());
            Arrays.stream(one.load().targets()).forEach(targets::set);
        }
        replaced.forEach((slot, targets) -> active.replaceAll(old -> {
            Applied left = old.load().without(target -> targets.get(target) && replaces(slot, old, target, added));
            return left.targets().length == old.load().targets().length
                    ? old
                    : new Active(old.family(), left, old.factor());
        }));
    }

    private boolean replaces(Slot slot, Active old, int target, List<Active> added) {
        if (!slot.kind().equals(old.load().kind())) {
            return slot.family().equals("CLOAD")
                    && old.family().equals("CLOAD")
                    && dofs.isDistributing(target)
                    && added.stream()
                            .noneMatch(
                                    one -> one.load().kind().equals(old.load().kind())
                                            && Arrays.stream(one.load().targets())
                                                    .anyMatch(other -> other == target))
                    && !assembly.rules()
                            .decides(
                                    "a new load on the node of a *DISTRIBUTING coupling replaces only that on its dof",
                                    "a new load on the node of a *DISTRIBUTING coupling replaces all earlier ones there");
        }
        return sharesList(old.family(), slot.family())
                && (slot.gravity().minus(old.load().gravity()).length() < SAME_DIRECTION
                        || assembly.rules()
                                .decides(
                                        "gravity replaces that of an earlier step on its set",
                                        "gravity adds to that of an earlier step in another direction"));
    }

    /** Removes every load. */
    void unload() {
        active.clear();
    }

    List<Load> loads(double totalTime) {
        Stream<Load> forces =
                active.stream().flatMap(one -> one.load().load(one.factor().applyAsDouble(totalTime)).stream());
        return Stream.concat(forces, climate.loads(heatedAt, unstrained, temperatures, model).stream())
                .toList();
    }
}

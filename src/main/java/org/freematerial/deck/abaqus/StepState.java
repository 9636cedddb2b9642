package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Fixity;
import org.freematerial.deck.draft.Vector;
import org.freematerial.deck.text.Fields;
import org.freematerial.fem.Load;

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
    private Fixity fixity;

    /** A load with the keyword whose OP=NEW removes it, and its factor at a total time. */
    private record Active(String family, Applied load, DoubleUnaryOperator factor) {}

    /** What the loads that replace the same earlier ones have in common. */
    private record Slot(String family, String kind, Vector gravity) {}

    StepState(Assembly assembly, NodeDofs dofs, LoadLines lines) {
        this.assembly = assembly;
        this.dofs = dofs;
        this.lines = lines;
        this.fixity = new Fixity(assembly.mesh());
    }

    /** A state with the same supports, whose changes stay its own. */
    StepState branch(boolean withLoads) {
        StepState branch = new StepState(assembly, dofs, lines);
        branch.fixity = fixity.copy();
        if (withLoads) {
            branch.active.addAll(active);
        }
        return branch;
    }

    Fixity fixity() {
        return fixity;
    }

    /** OP=NEW counts only on the first keyword of its kind in a step, and removes only what earlier steps applied. */
    void applySupports(List<Keyword> keywords, Findings findings) {
        List<Keyword> boundaries =
                keywords.stream().filter(keyword -> keyword.is("BOUNDARY")).toList();
        if (!boundaries.isEmpty() && isNew(boundaries.get(0))) {
            fixity = new Fixity(assembly.mesh());
        }
        boundaries.forEach(keyword -> keyword.rows().forEach(row -> hold(row, findings)));
    }

    private static boolean isNew(Keyword keyword) {
        String operation = keyword.option("OP", "MOD");
        if (!operation.equals("MOD") && !operation.equals("NEW")) {
            throw keyword.badOption("OP", "MOD or NEW");
        }
        return operation.equals("NEW");
    }

    private void hold(Fields row, Findings findings) {
        String named = NAMED_SUPPORTS.get(row.word(1));
        if (named == null && row.integer(1) == TEMPERATURE) {
            findings.unsupported("TEMPERATURE", row.origin(), "a temperature in *BOUNDARY");
            return;
        }
        row.requireAtMost(4);
        if (named == null && row.real(3, 0) != 0) {
            findings.unsupported(
                    "BOUNDARY", row.origin(), "prescribed motion in *BOUNDARY", "those dofs are held at zero");
        }
        int held = named == null ? NodeDofs.range(row, 1) : Dofs.of(named);
        for (int node : assembly.nodes(assembly.root(), row, 0)) {
            dofs.hold(fixity, node, held, row.origin());
        }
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
            BitSet taken = new BitSet();
            Arrays.stream(old.load().targets())
                    .filter(target -> targets.get(target) && replaces(slot, old, target, added))
                    .forEach(taken::set);
            return taken.isEmpty() ? old : new Active(old.family(), old.load().without(taken), old.factor());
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
        return active.stream()
                .flatMap(one -> one.load().load(one.factor().applyAsDouble(totalTime)).stream())
                .toList();
    }
}

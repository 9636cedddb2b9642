package org.freematerial.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.small.Products;

/** One load case, checked: what holds the structure, and what acts on it. */
final class Situation {
    /** A load that is below this share of its terms has been cancelled, or taken by the supports. */
    private static final double NOTHING = 1e-12;

    /** A load of which inertia leaves less than this share is a uniform acceleration. */
    private static final double BALANCED = 1e-9;

    final Restraint restraint;
    final Temperatures temperatures;

    /** Nodal, with the inertia forces of a free body. */
    final double[] load;

    /** The part of it that stands for the loads along each beam. */
    final Map<Integer, double[]> spans = new HashMap<>();

    /** A nodal field with the prescribed motions; or empty. */
    final double[] motion;

    final boolean strained;

    private final LoadCase loadCase;

    /** The parts of a model that all load cases share. */
    record Frame(
            Model model,
            Unknowns unknowns,
            Constraints constraints,
            Springs springs,
            MemberSet members,
            BitSet attached) {
        static Frame of(Model model) {
            Unknowns unknowns = new Unknowns(model);
            Constraints constraints = new Constraints(model, unknowns);
            Springs springs = new Springs(model, unknowns);
            MemberSet members = new MemberSet(model, unknowns);
            Frame frame = new Frame(model, unknowns, constraints, springs, members, new BitSet());
            frame.attached.set(0, model.mesh().usedNodes());
            members.nodes().forEach(frame.attached::set);
            frame.couplings()
                    .flatMapToInt(form -> IntStream.range(0, form.size()).map(form::unknown))
                    .forEach(unknown -> frame.attached.set(unknowns.node(unknown / unknowns.components)));
            return frame;
        }

        /** The rows that each point mass couples. */
        Cliques massCliques() {
            return Cliques.of(model.attachments().pointMasses().stream()
                    .map(mass -> IntStream.range(0, 6)
                            .map(dof -> unknowns.index(mass.node(), dof))
                            .filter(unknown -> unknown >= 0)
                            .map(unknown -> unknown / unknowns.components)
                            .distinct()
                            .toArray())
                    .toList());
        }

        /** The equations of the links, and the stretches of the springs. */
        Stream<Form> couplings() {
            return Stream.concat(constraints.ties().stream().map(Constraints.Tie::form), springs.stretches().stream());
        }
    }

    /**
     * Supports that leave no mechanism.
     *
     * @param holds theirs, with those of a free body and of the motions that strain nothing
     */
    record Restraint(Holds holds, FreeMotions free, Optional<InertiaRelief> relief) {
        static Restraint of(Frame frame, List<Support> supports, Optional<LoadCase> loadCase) {
            Holds holds = new Holds(frame.unknowns, supports);
            Optional<InertiaRelief> relief = loadCase.filter(own -> own.relief().isPresent())
                    .map(own -> relief(frame, holds, own))
                    .filter(found -> !found.isEmpty());
            relief.ifPresent(found -> holds.keys().or(found.holds(candidates(frame))));
            FreeMotions free = Mechanisms.check(
                    frame,
                    holds,
                    supports,
                    loadCase.filter(own -> own.supports().isPresent()));
            free.idleUnknowns().forEach(holds.keys()::set);
            return new Restraint(holds, free, relief);
        }

        private static InertiaRelief relief(Frame frame, Holds holds, LoadCase loadCase) {
            Unknowns unknowns = frame.unknowns;
            Stream<Form> supports = holds.keys().stream()
                    .filter(key -> frame.attached.get(unknowns.node(key % unknowns.size() / unknowns.components)))
                    .mapToObj(key -> Holds.form(unknowns, key));
            return new InertiaRelief(
                    loadCase,
                    unknowns,
                    Stream.concat(supports, frame.couplings()),
                    motion -> inertia(frame, loadCase, motion).values());
        }

        /** The independent unknowns of the nodes that are stiff in every direction, or failing those of all. */
        private static int[] candidates(Frame frame) {
            Unknowns unknowns = frame.unknowns;
            BitSet stiff = (BitSet) frame.members.stiffNodes().clone();
            stiff.set(0, unknowns.mesh.usedNodes());
            BitSet nodes = stiff.isEmpty() ? frame.attached : stiff;
            Elimination links = frame.constraints.eliminate();
            links.finish();
            return IntStream.range(0, unknowns.size())
                    .filter(k -> nodes.get(unknowns.node(k / unknowns.components)) && !links.isDependent(k))
                    .toArray();
        }
    }

    private static LoadVector inertia(Frame frame, LoadCase loadCase, double[] motion) {
        LoadVector vector = new LoadVector(frame);
        BodyLoad.ofAcceleration(frame, loadCase.origin(), motion, vector).add();
        return vector;
    }

    /** Those of all load cases. Cases with the same supports share one check of them. */
    static List<Situation> of(Frame frame) {
        Model model = frame.model();
        if (model.loadCases().isEmpty()) {
            Restraint.of(frame, model.supports(), Optional.empty());
            throw new InputException(model.origin(), "the model has no load case", "Add one, with its loads");
        }
        Map<List<Object>, Restraint> known = new HashMap<>();
        List<Situation> situations = new ArrayList<>();
        for (LoadCase loadCase : model.loadCases()) {
            List<Support> supports = model.supports(loadCase);
            situations.add(new Situation(
                    frame,
                    loadCase,
                    known.computeIfAbsent(
                            List.of(supports, loadCase.relief()),
                            unused -> Restraint.of(frame, supports, Optional.of(loadCase)))));
        }
        return situations;
    }

    private Situation(Frame frame, LoadCase loadCase, Restraint restraint) {
        this.loadCase = loadCase;
        this.restraint = restraint;
        temperatures = new Temperatures(frame.model, frame.members, loadCase);
        motion = restraint.holds.moves() && loadCase.scale() != 0
                ? restraint.holds.motion(frame.constraints, loadCase.scale())
                : new double[0];
        strained = motion.length > 0 || !temperatures.isEmpty();
        LoadVector vector = LoadVector.of(loadCase, frame, strained);
        load = vector.values();
        spans.putAll(vector.spans());
        restraint.relief.ifPresent(relief -> balance(frame, relief));

        int driven = restraint.free.drivenBy(load);
        if (driven >= 0) {
            throw new InputException(
                    loadCase.origin(),
                    "the model is a mechanism under load case '" + loadCase.name() + "': nothing resists "
                            + frame.unknowns.describe(driven),
                    "Support that dof, or link it to the structure");
        }
    }

    private void balance(Frame frame, InertiaRelief relief) {
        double applied = Dense.largest(load);
        if (!frame.members.elements().isEmpty()) {
            inertia(frame, loadCase, relief.acceleration(load))
                    .spans()
                    .forEach((member, span) -> Products.add(
                            span.length,
                            -1,
                            span,
                            0,
                            spans.computeIfAbsent(member, unused -> new double[span.length]),
                            0));
        }
        relief.balance(load);
        if (!strained && Dense.largest(load) <= BALANCED * applied) {
            throw new InputException(
                    loadCase.origin(),
                    "the load of case '" + loadCase.name()
                            + "' is zero, since inertia balances it at every point: the structure falls freely",
                    "Add the loads that accelerate it, or support it");
        }
    }

    /** Refuses a case that does nothing, given its load on the free unknowns. */
    void checkCarried(double[] free) {
        if (!strained && Dense.largest(free) <= NOTHING * Dense.largest(load)) {
            throw new InputException(
                    loadCase.origin(),
                    "the load of case '" + loadCase.name()
                            + "' acts wholly on supports, so it is zero on the structure",
                    "Move the load, or free the dofs that it acts on");
        }
    }
}

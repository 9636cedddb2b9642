package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;

/** The supports and links of a model, as homogeneous equations. */
final class Constraints {
    /**
     * One equation of a link.
     *
     * @param dependent the unknown that it defines, or -1 when any will do
     */
    record Tie(Origin origin, int dependent, Form form) {}

    private final Unknowns unknowns;
    private final List<Tie> ties = new ArrayList<>();
    private final BitSet held = new BitSet();
    /** Supports along global axes, at nodes that have local ones. */
    private final List<Form> skewed = new ArrayList<>();

    Constraints(Model model, Unknowns unknowns) {
        this.unknowns = unknowns;
        model.supports().forEach(this::add);
        for (Link link : model.attachments().links()) {
            if (link instanceof Link.Rigid rigid) {
                add(rigid);
            } else if (link instanceof Link.Distributing fit) {
                ties.addAll(new RigidFit(fit, unknowns).ties());
            } else {
                add((Link.Equation) link);
            }
        }
    }

    private void add(Support support) {
        for (int node : support.where().nodes(unknowns.mesh, support.origin())) {
            for (int dof = 0; dof < 6; dof++) {
                int unknown = unknowns.index(node, dof);
                if (unknown < 0 || !support.dofs().contains(Dof.of(dof))) {
                    continue;
                }
                if (support.local() || !unknowns.hasLocalAxes(node)) {
                    held.set(unknown);
                } else {
                    double[] axis = Vec.axis(dof % 3).toArray();
                    skewed.add(dof < 3 ? unknowns.translation(node, axis) : unknowns.rotation(node, axis));
                }
            }
        }
    }

    private void add(Link.Rigid rigid) {
        int reference = rigid.reference();
        for (int node : Arrays.stream(rigid.nodes()).distinct().toArray()) {
            for (int dof = 0; dof < 6; dof++) {
                int unknown = unknowns.index(node, dof);
                if (node != reference && unknown >= 0 && rigid.dofs().contains(Dof.of(dof))) {
                    double[] direction = unknowns.direction(node, dof);
                    Form follows = dof < 3
                            ? unknowns.translationAt(reference, unknowns.mesh.position(node), direction)
                            : unknowns.rotation(reference, direction);
                    ties.add(new Tie(rigid.origin(), unknown, follows.add(unknown, -1)));
                }
            }
        }
    }

    private void add(Link.Equation equation) {
        Form form = unknowns.sum(equation.terms());
        if (form.size() > 0) {
            ties.add(new Tie(equation.origin(), form.unknown(0), form));
        }
    }

    boolean hasSupports() {
        return !held.isEmpty() || !skewed.isEmpty();
    }

    List<Tie> ties() {
        return ties;
    }

    void forEachSupport(Consumer<Form> action) {
        held.stream().forEach(unknown -> action.accept(new Form().add(unknown, 1)));
        skewed.forEach(action);
    }

    /**
     * Eliminates the dependent unknowns of the links, in any order of their chains, and then imposes the supports. A
     * support on a dependent unknown thereby constrains those that it depends on.
     */
    Elimination eliminate() {
        Elimination elimination = new Elimination(unknowns.size(), unknowns::unit);
        Map<Integer, Origin> definedBy = new HashMap<>();
        for (Tie tie : ties) {
            if (tie.dependent < 0) {
                continue;
            }
            Origin earlier = definedBy.putIfAbsent(tie.dependent, tie.origin);
            if (earlier != null) {
                throw new InputException(
                        tie.origin,
                        "two links conflict: " + unknowns.describe(tie.dependent)
                                + " is dependent both here and in the link at " + earlier,
                        "Leave the node out of one of them, or make another dof the dependent one");
            }
            if (!elimination.solveFor(tie.dependent, tie.form)) {
                throw new InputException(
                        tie.origin,
                        "links form a cycle: " + unknowns.describe(tie.dependent) + " depends on itself",
                        "Remove one link of the cycle");
            }
        }
        ties.stream().filter(tie -> tie.dependent < 0).forEach(tie -> elimination.impose(tie.form));
        forEachSupport(elimination::impose);
        return elimination;
    }
}

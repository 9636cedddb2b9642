package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** The links of a model, as homogeneous equations. */
final class Constraints {
    /**
     * One equation of a link.
     *
     * @param dependent the unknown that it defines, or -1 when any will do
     */
    record Tie(Origin origin, int dependent, Form form) {}

    private final Unknowns unknowns;
    private final List<Tie> ties = new ArrayList<>();

    Constraints(Model model, Unknowns unknowns) {
        this.unknowns = unknowns;

        for (Link link : model.attachments().links()) {
            if (link instanceof Link.Rigid rigid) {
                add(rigid);
            } else if (link instanceof Link.Distributing fit) {
                ties.addAll(new RigidFit(fit, unknowns).ties());
            } else if (link instanceof Link.Tie tie) {
                ties.addAll(Glue.ties(tie, unknowns));
            } else {
                add((Link.Equation) link);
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

    List<Tie> ties() {
        return ties;
    }

    /**
     * Eliminates the dependent unknowns of the links, in any order of their chains. A support that is then imposed on a
     * dependent unknown constrains those that it depends on. One more unknown, after the others, stands for the number 1.
     */
    Elimination eliminate() {
        Elimination elimination =
                new Elimination(unknowns.size() + 1, unknown -> unknown < unknowns.size() ? unknowns.unit(unknown) : 0);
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

        return elimination;
    }
}

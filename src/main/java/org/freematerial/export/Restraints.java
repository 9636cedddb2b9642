package org.freematerial.export;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Dof;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Member;
import org.freematerial.fem.MemberElement;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Temperatures;
import org.freematerial.fem.Term;

/** What each load case holds, moves and heats, as the solver saw it. Dofs are in the nodes' local axes. */
final class Restraints {
    /** A sum of motions that is below this share of its terms is zero. */
    private static final double NOISE = 1e-12;

    private final Subject subject;
    private final Structure structure;

    /** A case may hold all that one of these depends on, but its equation must stay its only rule. */
    private final Set<Term> dependent;

    /** A dof and the value that it is held at. */
    record Held(Term dof, double value) {}

    Restraints(Subject subject) {
        this.subject = subject;
        structure = subject.structure;
        dependent = subject.equations().stream().map(terms -> terms.get(0)).collect(Collectors.toSet());
        if (IntStream.range(0, structure.cases()).anyMatch(structure::isRelieved)) {
            subject.warn("A free body is written with its inertia as loads, and with supports that carry nothing. Its"
                    + " stresses are the result's, and its displacements differ by a rigid motion.");
        }
    }

    /** Whether all cases hold the same dofs at zero. */
    boolean areConstant() {
        return structure.sameSupports()
                && IntStream.range(0, structure.cases()).allMatch(c -> structure.motion(c).length == 0);
    }

    List<Held> held(int loadCase) {
        return structure.eliminations(loadCase).stream()
                .filter(terms ->
                        terms.size() == 1 && subject.nodes.get(terms.get(0).node()))
                .filter(terms -> !dependent.contains(terms.get(0)))
                .map(terms -> new Held(terms.get(0), sum(terms, loadCase)))
                .toList();
    }

    /** Whether a prescribed motion makes the terms of an equation add up to something other than zero, in any case. */
    boolean isMoved(List<Term> equation) {
        return IntStream.range(0, structure.cases()).anyMatch(loadCase -> sum(equation, loadCase) != 0);
    }

    /** The value of some terms under the prescribed motion alone. */
    double sum(List<Term> terms, int loadCase) {
        double[] motion = structure.motion(loadCase);
        if (motion.length == 0) {
            return 0;
        }
        double[] parts = terms.stream()
                .mapToDouble(term -> term.coefficient() * local(motion, term))
                .toArray();
        double sum = Arrays.stream(parts).sum();
        return Math.abs(sum) > NOISE * Arrays.stream(parts).map(Math::abs).sum() ? sum : 0;
    }

    private double local(double[] nodal, Term term) {
        Optional<double[]> axes = subject.localAxes(term.node());
        int own = term.dof().index() % 3;
        double value = 0;
        for (int axis = 0; axis < 3; axis++) {
            int unknown = structure.unknown(term.node(), Dof.of(term.dof().index() - own + axis));
            double cosine = axes.isPresent() ? axes.get()[3 * own + axis] : axis == own ? 1 : 0;
            value += unknown < 0 ? 0 : cosine * nodal[unknown];
        }
        return value;
    }

    boolean anyHeated() {
        return IntStream.range(0, structure.cases()).anyMatch(this::isHeated);
    }

    boolean isHeated(int loadCase) {
        return !structure.temperatures(loadCase).isEmpty();
    }

    /** The rise at each node. Decks have one a node, so a temperature that jumps between elements is refused. */
    double[] temperatures(int loadCase) {
        Temperatures given = structure.temperatures(loadCase);
        double[] rises = new double[subject.mesh.nodes()];
        Arrays.fill(rises, Double.NaN);
        LoadCase which = subject.model.loadCases().get(loadCase);
        subject.elements()
                .filter(e -> subject.model.section(e).materials().stream().anyMatch(m -> m.expansion().length > 0))
                .forEach(e -> enter(given.ofElement(e), subject.mesh.elementNodes(e), rises, which));
        List<Member> members = subject.model.attachments().members();
        for (int m = 0; m < members.size(); m++) {
            if (expands(members.get(m))) {
                enter(given.ofMember(m), members.get(m).nodes(), rises, which);
            }
        }
        return Arrays.stream(rises).map(rise -> Double.isNaN(rise) ? 0 : rise).toArray();
    }

    private static boolean expands(Member member) {
        if (member instanceof Member.Shell shell) {
            return shell.section().materials().stream().anyMatch(material -> material.expansion().length > 0);
        }
        return member instanceof Member.Beam beam
                ? beam.material().expansion() != 0
                : member instanceof Member.Rod rod && rod.material().expansion() != 0;
    }

    private void enter(Optional<MemberElement.Heat> heat, int[] nodes, double[] rises, LoadCase loadCase) {
        boolean graded = heat.filter(own -> Arrays.stream(own.gradient()).anyMatch(slope -> slope != 0))
                .isPresent();
        for (int a = 0; a < nodes.length; a++) {
            double rise = heat.isPresent() ? heat.get().rises()[a] : 0;
            if (graded || Math.abs(rise - rises[nodes[a]]) > 1e-9 * Math.abs(rise)) {
                throw new InputException(
                        loadCase.origin(),
                        "the temperature of case '" + loadCase.name() + "' has more than one value at "
                                + subject.mesh.describeNode(nodes[a]) + ", and an exported deck has one a node",
                        "Give temperatures at the nodes or for the whole model, or check the result with fmo verify");
            }
            rises[nodes[a]] = rise;
        }
    }
}

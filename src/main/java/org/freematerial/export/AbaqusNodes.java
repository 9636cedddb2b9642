package org.freematerial.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.export.Restraints.Held;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;

/**
 * Writes the nodes and what acts on them, with the few cards that Abaqus and CalculiX read alike. Every link becomes
 * equations. Further nodes carry, as their translations, what a deck's node cannot:
 *
 * <ul>
 *   <li>the rotations of a node that is not part of a shell or a beam;
 *   <li>a node's motion in its local axes (CalculiX loses equilibrium when *EQUATION meets *TRANSFORM);
 *   <li>the stretch of a spring, on which a grounded spring then acts;
 *   <li>the right-hand side that a prescribed motion gives to an equation.
 * </ul>
 *
 * Abaqus cannot use a dof that an earlier equation has eliminated, so links come last.
 */
final class AbaqusNodes {
    private final Subject subject;
    private final Structure structure;
    private final Restraints restraints;
    private final Cards cards;
    private final int[] written;
    private final Map<Integer, Long> rotationNodes = new HashMap<>();
    /** By the structure's unknown, for the nodes that have local axes. */
    private final Map<Integer, Slot> localSlots = new HashMap<>();

    /** The equations that have a right-hand side, by the node that carries it. */
    private final Map<Long, List<Term>> moved = new LinkedHashMap<>();

    private final List<Long> stretches = new ArrayList<>();

    /** A dof of the deck, from 1 to 6. */
    record Slot(long node, int dof) {}

    AbaqusNodes(Subject subject, Cards cards) {
        this.subject = subject;
        this.cards = cards;
        structure = subject.structure;
        restraints = new Restraints(subject);
        written = subject.nodes.stream().toArray();
    }

    void writeNodes() throws IOException {
        cards.keyword("NODE, NSET=NALL");
        for (int node : written) {
            writeNode(subject.nodeId(node), position(node));
        }
        BitSet turning = new BitSet();
        turning.set(0, subject.model.kind() == Model.Kind.SHELL ? subject.mesh.usedNodes() : 0);
        for (Member member : subject.model.attachments().members()) {
            if (member instanceof Member.Shell shell && shell.bends()) {
                Arrays.stream(member.nodes()).forEach(turning::set);
            } else if (member instanceof Member.Beam beam) {
                turning.set(beam.nodes()[0], turning.get(beam.nodes()[0]) || AbaqusMembers.isDirect(beam, 0));
                turning.set(beam.nodes()[1], turning.get(beam.nodes()[1]) || AbaqusMembers.isDirect(beam, 1));
            }
        }
        for (int node : written) {
            if (!turning.get(node) && subject.has(node, Dof.RZ)) {
                rotationNodes.put(node, addNode(position(node)));
            }
        }
    }

    /** Whether a node has rotations of its own in the deck. */
    boolean turnsItself(int node) {
        return subject.has(node, Dof.RZ) && !rotationNodes.containsKey(node);
    }

    Vec position(int node) {
        return Vec.at(subject.mesh.coordinates(), node);
    }

    /** Ties each global dof to the local ones: u = A' v, with the axes as the rows of A. */
    void writeLocalAxes() throws IOException {
        for (int node : written) {
            double[] axes = subject.localAxes(node).orElse(new double[0]);
            for (int first = 0; first < 6 && axes.length > 0; first += 3) {
                List<Dof> dofs = Arrays.stream(Dof.values(), first, first + 3)
                        .filter(dof -> subject.has(node, dof))
                        .toList();
                for (Dof global : dofs) {
                    Map<Slot, Double> sums = new LinkedHashMap<>(Map.of(globalSlot(node, global), -1.0));
                    for (Dof dof : dofs) {
                        sums.put(slot(new Term(node, dof, 1)), axes[3 * (dof.index() % 3) + global.index() % 3]);
                    }
                    writeEquation(sums);
                }
            }
        }
    }

    void writeSprings() throws IOException {
        addLocalCarriers();
        for (Spring.Scalar spring : subject.springs()) {
            long stretch = addNode(position(spring.terms().get(0).node()));
            long id = subject.newElement();
            cards.keyword("ELEMENT, TYPE=SPRING1, ELSET=SPRING" + id);
            cards.data(id, stretch);
            cards.keyword("SPRING, ELSET=SPRING" + id);
            cards.data(1);
            cards.data(spring.stiffness());
            cards.keyword("ELSET, ELSET=EALL");
            cards.data(id);
            stretches.add(stretch);
            writeEquation(with(new LinkedHashMap<>(Map.of(new Slot(stretch, 1), -1.0)), spring.terms()));
        }
    }

    private void addLocalCarriers() throws IOException {
        for (int node : written) {
            for (int first = 0; first < 6 && subject.localAxes(node).isPresent(); first += 3) {
                long carrier = subject.has(node, Dof.of(first == 0 ? 0 : 5)) ? addNode(position(node)) : 0;
                for (int axis = 0; axis < 3; axis++) {
                    if (subject.has(node, Dof.of(first + axis))) {
                        localSlots.put(structure.unknown(node, Dof.of(first + axis)), new Slot(carrier, 1 + axis));
                    }
                }
            }
        }
    }

    void writeLinksAndSupports() throws IOException {
        for (List<Term> terms : subject.equations()) {
            Map<Slot, Double> sums = with(new LinkedHashMap<>(), terms);
            if (restraints.isMoved(terms)) {
                long carrier = addNode(position(terms.get(0).node()));
                moved.put(carrier, terms);
                sums.put(new Slot(carrier, 1), -1.0);
            }
            writeEquation(sums);
        }
        if (restraints.areConstant()) {
            writeSupports("BOUNDARY", 0);
        }
        if (restraints.anyHeated()) {
            cards.keyword("INITIAL CONDITIONS, TYPE=TEMPERATURE");
            cards.data("NALL", 0.0);
        }
    }

    private void writeSupports(String keyword, int loadCase) throws IOException {
        cards.keyword(keyword);
        for (Held held : restraints.held(loadCase)) {
            Slot slot = slot(held.dof());
            if (held.value() == 0) {
                cards.data(slot.node(), slot.dof());
            } else {
                cards.data(slot.node(), slot.dof(), slot.dof(), held.value());
            }
        }
        for (long stretch : stretches) {
            cards.data(stretch, 2, 3);
        }
        for (Map.Entry<Long, List<Term>> equation : moved.entrySet()) {
            cards.data(equation.getKey(), 1, 1, restraints.sum(equation.getValue(), loadCase));
        }
    }

    void writeStep(int loadCase) throws IOException {
        if (!restraints.areConstant()) {
            writeSupports("BOUNDARY, OP=NEW", loadCase);
        }
        if (restraints.anyHeated()) {
            double[] rises = restraints.temperatures(loadCase);
            cards.keyword("TEMPERATURE");
            for (int node : written) {
                cards.data(subject.nodeId(node), rises[node]);
            }
        }
        double[] load = subject.load(loadCase);
        cards.keyword("CLOAD, OP=NEW");
        for (int node : written) {
            for (Dof dof : Dof.values()) {
                if (subject.has(node, dof) && load[structure.unknown(node, dof)] != 0) {
                    Slot slot = globalSlot(node, dof);
                    cards.data(slot.node(), slot.dof(), load[structure.unknown(node, dof)]);
                }
            }
        }
    }

    /** Makes a further node follow a node on a rigid arm, along or about a global axis. */
    void writeArm(long follower, int node, Vec arm, boolean turning, int axis) throws IOException {
        Map<Slot, Double> sums = new LinkedHashMap<>(Map.of(new Slot(follower, (turning ? 4 : 1) + axis), -1.0));
        double[] along = Vec.axis(axis).toArray();
        double[] about = turning ? along : arm.cross(Vec.axis(axis)).toArray();
        for (int dof = turning ? 3 : 0; dof < 6; dof++) {
            if (subject.has(node, Dof.of(dof))) {
                sums.put(globalSlot(node, Dof.of(dof)), dof < 3 ? along[dof] : about[dof - 3]);
            }
        }
        writeEquation(sums);
    }

    private Map<Slot, Double> with(Map<Slot, Double> sums, List<Term> terms) {
        terms.forEach(term -> sums.merge(slot(term), term.coefficient(), Double::sum));
        return sums;
    }

    private void writeEquation(Map<Slot, Double> sums) throws IOException {
        sums.values().removeIf(coefficient -> coefficient == 0);
        List<Object> fields = new ArrayList<>();
        sums.forEach((slot, coefficient) -> fields.addAll(List.of(slot.node(), slot.dof(), coefficient)));
        cards.keyword("EQUATION");
        cards.data(sums.size());
        cards.data(fields, 12, "");
    }

    long addNode(Vec at) throws IOException {
        long id = subject.newNode();
        cards.keyword("NODE, NSET=CARRIERS");
        writeNode(id, at);
        return id;
    }

    private void writeNode(long id, Vec at) throws IOException {
        // Plane elements must lie in z = 0.
        cards.data(id, at.x(), at.y(), structure.components() == 2 ? 0.0 : at.z());
    }

    private Slot slot(Term term) {
        return localSlots.getOrDefault(structure.unknown(term.node(), term.dof()), globalSlot(term.node(), term.dof()));
    }

    private Slot globalSlot(int node, Dof dof) {
        Long carrier = dof.index() < 3 ? null : rotationNodes.get(node);
        return carrier == null ? new Slot(subject.nodeId(node), 1 + dof.index()) : new Slot(carrier, dof.index() - 2);
    }
}

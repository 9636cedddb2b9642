package org.freematerial.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Dof;
import org.freematerial.fem.LocalAxes;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Term;
import org.freematerial.mesh.Mesh;

/**
 * Writes the nodes and what acts on them, with the few cards that Abaqus and CalculiX read alike. Every link becomes
 * equations. Further nodes carry, as their translations, what a deck's node cannot:
 *
 * <ul>
 *   <li>the rotations of a node that is not part of a shell;
 *   <li>a node's motion in its local axes (CalculiX loses equilibrium when *EQUATION meets *TRANSFORM);
 *   <li>the stretch of a spring, on which a grounded spring then acts.
 * </ul>
 *
 * Abaqus cannot use a dof that an earlier equation has eliminated, so local axes and springs come before links.
 */
final class AbaqusNodes {
    private final Structure structure;
    private final Mesh mesh;
    private final Cards cards;
    private final IntToLongFunction ids;
    private final List<List<Term>> eliminations;
    private final List<Spring.Scalar> springs;
    private final BitSet written = new BitSet();
    private final Map<Integer, Long> rotationNodes = new HashMap<>();
    /** By the structure's unknown, for the nodes that have local axes. */
    private final Map<Integer, Slot> localSlots = new HashMap<>();

    private long lastId;

    /** A dof of the deck, from 1 to 6. */
    private record Slot(long node, int dof) {}

    AbaqusNodes(Structure structure, IntToLongFunction ids, Cards cards) {
        this.structure = structure;
        this.cards = cards;
        this.ids = ids;
        mesh = structure.mesh();
        eliminations = structure.eliminations();
        springs = structure.scalarSprings();
        lastId = IntStream.range(0, mesh.nodes()).mapToLong(ids).max().orElseThrow();
        written.set(0, mesh.usedNodes());
        Stream.concat(
                        eliminations.stream().filter(terms -> terms.size() > 1),
                        springs.stream().map(Spring.Scalar::terms))
                .flatMap(List::stream)
                .forEach(term -> written.set(term.node()));
    }

    void writeNodes() throws IOException {
        cards.keyword("NODE, NSET=NALL");
        for (int node : written.stream().toArray()) {
            writeNode(ids.applyAsLong(node), node);
        }
        for (int node : written.stream().toArray()) {
            boolean onShell = structure.components() == 6 && node < mesh.usedNodes();
            if (!onShell && has(node, Dof.RZ)) {
                rotationNodes.put(node, addNode(node));
            }
        }
    }

    /** Ties each global dof to the local ones: u = A' v, with the axes as the rows of A. */
    void writeLocalAxes() throws IOException {
        Map<Integer, LocalAxes> byNode = new TreeMap<>();
        for (LocalAxes local : structure.model().attachments().localAxes()) {
            byNode.put(local.node(), local);
        }
        byNode.keySet().removeIf(node -> !written.get(node));
        for (LocalAxes local : byNode.values()) {
            int node = local.node();
            for (List<Dof> group : List.of(List.of(Dof.X, Dof.Y, Dof.Z), List.of(Dof.RX, Dof.RY, Dof.RZ))) {
                List<Dof> dofs = group.stream().filter(dof -> has(node, dof)).toList();
                long carrier = dofs.isEmpty() ? 0 : addNode(node);
                dofs.forEach(dof ->
                        localSlots.put(structure.unknown(node, dof), new Slot(carrier, 1 + dof.index() % 3)));
                for (Dof global : dofs) {
                    writeDefinition(
                            globalSlot(node, global),
                            dofs.stream()
                                    .map(dof -> new Term(
                                            node, dof, local.axes()[3 * (dof.index() % 3) + global.index() % 3]))
                                    .toList());
                }
            }
        }
    }

    void writeSprings(long firstElement) throws IOException {
        for (int index = 0; index < springs.size(); index++) {
            Spring.Scalar spring = springs.get(index);
            long stretch = addNode(spring.terms().get(0).node());
            cards.keyword("ELEMENT, TYPE=SPRING1, ELSET=SPRING" + index);
            cards.data(firstElement + index, stretch);
            cards.keyword("SPRING, ELSET=SPRING" + index);
            cards.data(1);
            cards.data(spring.stiffness());
            cards.keyword("ELSET, ELSET=EALL");
            cards.data(firstElement + index);
            cards.keyword("BOUNDARY");
            cards.data(stretch, 2, 3);
            writeDefinition(new Slot(stretch, 1), spring.terms());
        }
    }

    void writeSupportsAndLinks() throws IOException {
        List<Slot> held = new ArrayList<>();
        for (List<Term> terms : eliminations) {
            if (terms.size() > 1) {
                writeEquation(new LinkedHashMap<>(), terms);
            } else if (written.get(terms.get(0).node())) {
                held.add(slot(terms.get(0)));
            }
        }
        if (!held.isEmpty()) {
            cards.keyword("BOUNDARY");
        }
        for (Slot slot : held) {
            cards.data(slot.node(), slot.dof());
        }
    }

    /** The consistent nodal forces, so that the deck has the very loads that the design was made for. */
    void writeLoads(int loadCase) throws IOException {
        double[] load = structure.nodalLoad(loadCase);
        cards.keyword("CLOAD, OP=NEW");
        for (int node : written.stream().toArray()) {
            for (Dof dof : Dof.values()) {
                if (has(node, dof) && load[structure.unknown(node, dof)] != 0) {
                    Slot slot = globalSlot(node, dof);
                    cards.data(slot.node(), slot.dof(), load[structure.unknown(node, dof)]);
                }
            }
        }
    }

    /** Makes a dof the sum of the terms. */
    private void writeDefinition(Slot defined, List<Term> terms) throws IOException {
        writeEquation(new LinkedHashMap<>(Map.of(defined, -1.0)), terms);
    }

    private void writeEquation(Map<Slot, Double> sums, List<Term> terms) throws IOException {
        terms.forEach(term -> sums.merge(slot(term), term.coefficient(), Double::sum));
        sums.values().removeIf(coefficient -> coefficient == 0);
        List<Object> fields = new ArrayList<>();
        sums.forEach((slot, coefficient) -> fields.addAll(List.of(slot.node(), slot.dof(), coefficient)));
        cards.keyword("EQUATION");
        cards.data(sums.size());
        cards.data(fields, 12, "");
    }

    /** A further node, at the place of one of the mesh. */
    private long addNode(int at) throws IOException {
        cards.keyword("NODE, NSET=CARRIERS");
        writeNode(++lastId, at);
        return lastId;
    }

    private void writeNode(long id, int node) throws IOException {
        double[] position = mesh.position(node);
        // Plane elements must lie in z = 0.
        cards.data(id, position[0], position[1], structure.components() == 2 ? 0.0 : position[2]);
    }

    private boolean has(int node, Dof dof) {
        return structure.unknown(node, dof) >= 0;
    }

    private Slot slot(Term term) {
        return localSlots.getOrDefault(structure.unknown(term.node(), term.dof()), globalSlot(term.node(), term.dof()));
    }

    private Slot globalSlot(int node, Dof dof) {
        Long carrier = dof.index() < 3 ? null : rotationNodes.get(node);
        return carrier == null ? new Slot(ids.applyAsLong(node), 1 + dof.index()) : new Slot(carrier, dof.index() - 2);
    }
}

package org.freematerial.store.result;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Term;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.DisjointSets;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/** The pieces of a cut through a solid, and how much of each load they take to the supports. */
final class LoadPaths {
    /** A load that is spread over a face loses its rim to any cut, so only less than this share is worth a warning. */
    private static final double MOST = 0.75;

    private final Structure structure;
    private final BitSet present = new BitSet();
    private final DisjointSets groups;
    private final int pieces;
    private int worstCase;
    private double carried = 1;

    LoadPaths(Structure structure, Body body, IntPredicate inside) {
        this.structure = structure;
        Mesh mesh = structure.mesh();
        groups = DisjointSets.of(body, inside);
        IntStream.range(0, mesh.usedNodes())
                .filter(node -> body.nodeVolumes()[node] > 0 && inside.test(node))
                .forEach(present::set);
        pieces = (int)
                present.stream().filter(node -> groups.leader(node) == node).count();
        addMiddleNodes(mesh);
        present.set(mesh.usedNodes(), mesh.nodes());
        for (Member member : structure.model().attachments().members()) {
            IntStream.of(member.nodes()).forEach(node -> {
                present.set(node);
                groups.join(member.nodes()[0], node);
            });
        }
        BitSet held = heldGroups();
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            double share = structure.isRelieved(loadCase)
                    ? shareOfFreeBody(loadCase)
                    : shareOn(heldIn(loadCase, held), loadCase);
            if (share < carried) {
                carried = share;
                worstCase = loadCase;
            }
        }
    }

    /** The corners that a force at a point or along a line acts on, or the rim of a loaded face; no weight counts. */
    static BitSet underNodalLoads(Structure structure) {
        BitSet loaded = new BitSet();
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            boolean onSurface = structure.model().loadCases().get(loadCase).loads().stream()
                    .map(Load::action)
                    .allMatch(action -> action instanceof Load.Nodal || action instanceof Load.Total);
            double[] load = onSurface ? structure.nodalLoad(loadCase) : new double[0];
            for (int k = 0; k < Math.min(load.length, 3 * structure.mesh().usedNodes()); k++) {
                if (load[k] != 0) {
                    loaded.set(k / 3);
                }
            }
        }
        return loaded;
    }

    /** The middle of an edge goes with an end that is inside. */
    private void addMiddleNodes(Mesh mesh) {
        for (int element = 0; element < mesh.elements(); element++) {
            ElementType type = mesh.type(element);
            for (int edge = 0; type.isQuadratic() && edge < type.edges(); edge++) {
                int[] local = type.edgeNodes(edge);
                for (int end = 0; end < 2; end++) {
                    if (present.get(mesh.node(element, local[end]))) {
                        present.set(mesh.node(element, local[2]));
                        groups.join(mesh.node(element, local[end]), mesh.node(element, local[2]));
                    }
                }
            }
        }
    }

    /** Joins what links and springs join, and gives the leaders of the groups that one of them or a support grounds. */
    private BitSet heldGroups() {
        BitSet grounded = new BitSet();
        Stream.concat(
                        structure.eliminations().stream(),
                        structure.scalarSprings().stream().map(Spring.Scalar::terms))
                .forEach(terms -> tie(terms, grounded));
        BitSet held = new BitSet();
        grounded.stream().forEach(node -> held.set(groups.leader(node)));
        return held;
    }

    private BitSet heldIn(int loadCase, BitSet inAll) {
        BitSet held = (BitSet) inAll.clone();
        IntStream.of(structure.held(loadCase))
                .map(unknown -> unknown / 3)
                .filter(node -> node < structure.mesh().nodes() && present.get(node))
                .forEach(node -> held.set(groups.leader(node)));
        return held;
    }

    /** A free body's load has the inertia of all its elements in it, and no supports. It only has to hang together. */
    private double shareOfFreeBody(int loadCase) {
        double[] load = structure.nodalLoad(loadCase);
        double[] byGroup = new double[structure.mesh().nodes()];
        present.stream()
                .forEach(node ->
                        byGroup[groups.leader(node)] += Vec.at(load, node).length());
        double all = DoubleStream.of(byGroup).sum();
        return all > 0 ? DoubleStream.of(byGroup).max().orElseThrow() / all : 0;
    }

    private void tie(List<Term> terms, BitSet grounded) {
        int[] nodes = terms.stream().mapToInt(Term::node).distinct().toArray();
        int[] left = IntStream.of(nodes).filter(present::get).toArray();
        // A reference node's rotations may be held only because nothing resists them.
        boolean holds = terms.stream().anyMatch(term -> term.dof().index() < 3);
        if (nodes.length == 1 && left.length == 1 && holds) {
            grounded.set(left[0]);
        }
        IntStream.of(left).forEach(node -> groups.join(left[0], node));
    }

    /** What was cut away has no weight, so under a load on the mass only the nodes that are left count. */
    private double shareOn(BitSet held, int loadCase) {
        double[] load = structure.nodalLoad(loadCase);
        boolean weighs = structure.model().loadCases().get(loadCase).loads().stream()
                .map(Load::action)
                .anyMatch(action -> action instanceof Load.Gravity || action instanceof Load.Centrifugal);
        double all = 0;
        double taken = 0;
        for (int k = 0; k < 3 * structure.mesh().nodes(); k++) {
            if (load[k] != 0 && (present.get(k / 3) || !weighs)) {
                all += Math.abs(load[k]);
                taken += present.get(k / 3) && held.get(groups.leader(k / 3)) ? Math.abs(load[k]) : 0;
            }
        }
        return all > 0 ? taken / all : weighs ? 0 : 1;
    }

    int pieces() {
        return pieces;
    }

    boolean joined() {
        return carried > 0;
    }

    Optional<String> warning() {
        String goal = structure.isRelieved(worstCase) ? "the rest of the free body" : "the supports";
        String name = structure.model().loadCases().get(worstCase).name();
        if (!joined()) {
            return Optional.of("No piece of the surface joins the loads of case '" + name + "' to " + goal + ".");
        }
        return carried >= MOST
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "Only %.0f%% of the load of case '%s' acts on a piece of the surface that reaches %s.",
                        Math.floor(100 * carried),
                        name,
                        goal));
    }
}

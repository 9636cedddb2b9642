package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Shape;

/** The members of a model: what they couple, and what they keep from moving. */
final class MemberSet {
    private final Model model;
    private final Unknowns unknowns;
    private final List<Member> members;
    private final List<MemberElement> elements;

    /** The nodes of members that are stiff in every direction. */
    private final BitSet stiff = new BitSet();

    private final List<Form> strains = new ArrayList<>();

    MemberSet(Model model, Unknowns unknowns) {
        this.model = model;
        this.unknowns = unknowns;
        members = model.attachments().members();
        elements = members.stream()
                .map(member -> MemberElement.of(model.mesh(), member))
                .toList();
        if (members.isEmpty()) {
            return;
        }
        int[] parent = IntStream.range(0, model.mesh().nodes()).toArray();
        for (int m : asBuilt()) {
            int[] nodes = members.get(m).nodes();
            if (isRigid(m)) {
                for (int node : nodes) {
                    stiff.set(node);
                    int a = root(parent, node);
                    int b = root(parent, nodes[0]);
                    parent[Math.max(a, b)] = Math.min(a, b);
                }
            } else {
                Arrays.stream(elements.get(m).roots()).forEach(root -> strains.add(form(nodes, root)));
            }
        }
        List<Form> rigid = new ArrayList<>();
        stiff.stream().filter(node -> parent[node] != node).forEach(node -> follow(node, root(parent, node), rigid));
        strains.addAll(0, rigid);
        strains.removeIf(form -> form.size() == 0);
    }

    /**
     * The members in the order in which a breadth-first search completes them. What has been built is then mostly rigid, so
     * that eliminating their equations fills little in, whatever the order of the deck.
     */
    private List<Integer> asBuilt() {
        Map<Integer, List<Member>> at = new HashMap<>();
        members.forEach(member -> Arrays.stream(member.nodes())
                .forEach(node ->
                        at.computeIfAbsent(node, unused -> new ArrayList<>()).add(member)));
        int[] rank = new int[model.mesh().nodes()];
        List<Integer> reached = new ArrayList<>();
        IntConsumer reach = node -> {
            if (rank[node] == 0) {
                reached.add(node);
                rank[node] = reached.size();
            }
        };
        int next = 0;
        for (int seed : nodes().sorted().toArray()) {
            for (reach.accept(seed); next < reached.size(); next++) {
                at.getOrDefault(reached.get(next), List.of())
                        .forEach(member -> Arrays.stream(member.nodes()).forEach(reach));
            }
        }
        int[] last = members.stream()
                .mapToInt(member -> Arrays.stream(member.nodes())
                        .map(node -> rank[node])
                        .max()
                        .orElse(0))
                .toArray();
        return IntStream.range(0, last.length)
                .boxed()
                .sorted(Comparator.comparingInt(member -> last[member]))
                .toList();
    }

    private boolean isRigid(int member) {
        return (elements.get(member) instanceof BeamElement beam && beam.isRigid())
                || (members.get(member) instanceof Member.Shell shell && shell.bends());
    }

    private static int root(int[] parent, int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    private void follow(int node, int leader, List<Form> equations) {
        for (int axis = 0; axis < 3; axis++) {
            double[] direction = Vec.axis(axis).toArray();
            equations.add(unknowns.rotation(node, direction).add(-1, unknowns.rotation(leader, direction)));
            if (axis < unknowns.components) {
                equations.add(unknowns.translation(node, direction)
                        .add(-1, unknowns.translationAt(leader, unknowns.mesh.position(node), direction)));
            }
        }
    }

    private Form form(int[] nodes, double[] root) {
        Form form = new Form();
        for (int a = 0; a < nodes.length; a++) {
            form.add(1, unknowns.translation(nodes[a], Vec.at(root, 2 * a).toArray()));
            form.add(1, unknowns.rotation(nodes[a], Vec.at(root, 2 * a + 1).toArray()));
        }
        return form;
    }

    List<MemberElement> elements() {
        return elements;
    }

    /** Functions that vanish together exactly when no member is strained. */
    List<Form> strains() {
        return strains;
    }

    BitSet stiffNodes() {
        return stiff;
    }

    IntStream nodes() {
        return members.stream().flatMapToInt(member -> Arrays.stream(member.nodes()));
    }

    /** The unknown of each of a member's dofs, or -1. */
    int[] unknowns(int member) {
        int[] nodes = members.get(member).nodes();
        return IntStream.range(0, 6 * nodes.length)
                .map(k -> unknowns.index(nodes[k / 6], k % 6))
                .toArray();
    }

    /** The rows that each member couples. */
    Cliques cliques() {
        return Cliques.of(IntStream.range(0, members.size())
                .mapToObj(member -> Arrays.stream(unknowns(member))
                        .filter(unknown -> unknown >= 0)
                        .map(unknown -> unknown / unknowns.components)
                        .distinct()
                        .toArray())
                .toList());
    }

    double mass() {
        return elements.stream()
                .flatMap(element -> element.particles().stream())
                .mapToDouble(MemberElement.Particle::mass)
                .sum();
    }

    /** Those that a body load or a temperature acts on. */
    int[] under(Load load) {
        Mesh mesh = model.mesh();
        IntPredicate covered = member -> load.where() instanceof Region.All;
        if (load.where() instanceof Region.Box box && !members.isEmpty()) {
            double slack = mesh.slack();
            covered = member -> box.contains(middle(member), 0, slack);
        } else if (load.where() instanceof Region.Within within && !members.isEmpty()) {
            Shape.Probe probe = within.shape().probe();
            double slack = mesh.slack();
            covered = member -> probe.reaches(middle(member), slack);
        }
        return IntStream.concat(
                        Arrays.stream(load.members()),
                        IntStream.range(0, members.size()).filter(covered))
                .sorted()
                .distinct()
                .toArray();
    }

    private double[] middle(int member) {
        int[] nodes = members.get(member).nodes();
        return Arrays.stream(nodes)
                .mapToObj(node -> Vec.at(model.mesh().coordinates(), node))
                .reduce(Vec.ZERO, Vec::plus)
                .times(1.0 / nodes.length)
                .toArray();
    }

    /** The mesh's elements that such a load acts on. Its region may hold none, if it has members. */
    int[] elementsUnder(Load load, Region where) {
        try {
            return where.elements(model.mesh(), load.origin());
        } catch (InputException nothing) {
            if (where instanceof Region.Named || under(load).length == 0) {
                throw nothing;
            }
            return new int[0];
        }
    }
}

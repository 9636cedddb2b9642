package org.freematerial.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.Polytopes;
import org.freematerial.linalg.Vec;

/**
 * The supports, loads and links of a model, as they are drawn. A held node has one cone from outside, or one along each
 * axis that holds it if it can slide.
 */
final class Marks {
    private static final int MOST_SUPPORTS = 120;
    private static final int MOST_SPOKES = 16;

    private final Body body;
    private final double size;
    /** For each node, a direction away from the model; short or zero within it. */
    private final double[] outward;

    private final List<List<Cone>> supports;
    private final List<List<Cone>> loads;
    private final int[] links;

    Marks(Structure structure, Body body, DrawnMembers members, double size) {
        this.body = body;
        this.size = size;
        outward = outward(node -> true);
        members.all().stream().filter(member -> member.nodes().length == 2).forEach(bar -> {
            // Along a run of bars these cancel, and at its end one remains.
            Vec along = bar.points().get(1).minus(bar.points().get(0)).unit();
            along.times(-1).addTo(outward, bar.nodes()[0]);
            along.addTo(outward, bar.nodes()[1]);
        });
        Model model = structure.model();
        Map<List<Support>, List<Cone>> known = new HashMap<>();
        supports = model.loadCases().stream()
                .map(loadCase -> known.computeIfAbsent(model.supports(loadCase), given -> supports(model, given)))
                .toList();
        Arrows arrows = new Arrows(structure, outward, size);
        loads = IntStream.range(0, structure.cases()).mapToObj(arrows::of).toList();
        links = structure.model().attachments().links().stream()
                .flatMapToInt(Marks::spokes)
                .toArray();
    }

    /** By load case. Cases with the same supports share one list. */
    List<List<Cone>> supports() {
        return supports;
    }

    /** By load case. */
    List<List<Cone>> loads() {
        return loads;
    }

    /** Pairs of nodes, from reference nodes to some of the nodes that they hold. */
    int[] links() {
        return links;
    }

    Stream<Cone> all() {
        return Stream.concat(supports.stream().distinct(), loads.stream()).flatMap(List::stream);
    }

    /** For each node, the sum of the normals of the boundary around it that has only chosen nodes. */
    private double[] outward(IntPredicate chosen) {
        double[] outward = new double[body.xyz().length];
        Polytopes skin = body.skin();
        for (int face = 0; face < skin.count(); face++) {
            Vec normal = skin.areaNormal(face, body.xyz()).unit();
            boolean whole = Arrays.stream(skin.corners(), skin.start()[face], skin.start()[face + 1])
                    .allMatch(chosen);
            for (int i = 0; i < skin.size(face); i++) {
                int from = skin.corner(face, i);
                int to = skin.next(face, i);
                if (!(body.solid() ? whole : chosen.test(from) && chosen.test(to))) {
                    continue;
                }
                // In a sheet, the normals of a side that two cells share cancel, and those of its border remain.
                Vec away = body.solid()
                        ? normal
                        : position(to).minus(position(from)).cross(normal).unit();
                away.addTo(outward, from);
                away.addTo(outward, to);
            }
        }
        return outward;
    }

    private List<Cone> supports(Model model, List<Support> given) {
        List<Cone> cones = new ArrayList<>();
        int[] held = new int[model.mesh().nodes()];
        Map<Integer, double[]> turned = new HashMap<>();
        model.attachments().localAxes().forEach(local -> turned.put(local.node(), local.axes()));
        Map<Integer, double[]> axes = new HashMap<>();
        int translations = model.kind() == Model.Kind.PLANE ? 0b011 : 0b111;
        for (Support support : given) {
            int dofs = support.dofs().stream().mapToInt(dof -> 1 << dof.index()).sum();
            for (int node : support.where().nodes(model.mesh(), support.origin())) {
                held[node] |= dofs;
                if (support.local() && turned.containsKey(node)) {
                    axes.put(node, turned.get(node));
                }
            }
        }
        for (int fixed = 1; fixed <= translations; fixed++) {
            int group = fixed;
            int[] nodes = IntStream.range(0, held.length)
                    .filter(node -> (held[node] & translations) == group)
                    .toArray();
            double[] fromHeldFaces = nodes.length > 0 ? outward(node -> (held[node] & group) == group) : outward;
            for (List<Integer> cluster : Clusters.of(nodes, body.xyz(), size / 40, MOST_SUPPORTS)) {
                int node = middle(cluster);
                Vec away = Clusters.sum(cluster, member -> Vec.at(fromHeldFaces, member));
                away = away.length() > 0.5 ? away : Clusters.sum(cluster, member -> Vec.at(outward, member));
                if (fixed == translations) {
                    cones.add(support(node, snapped(away, model.kind())));
                    continue;
                }
                for (int axis = 0; axis < Dof.TRANSLATIONS.size(); axis++) {
                    Vec along = axes.containsKey(node) ? Vec.at(axes.get(node), axis) : Vec.axis(axis);
                    if ((fixed >> axis & 1) != 0) {
                        cones.add(support(node, along.times(along.dot(away) > 1e-6 ? 1 : -1)));
                    }
                }
            }
        }
        return cones;
    }

    private Cone support(int node, Vec away) {
        Vec tip = position(node);
        return new Cone(tip.plus(away.times(size / 50)), tip, size / 110, 0);
    }

    /** The nearest axis where there is a near one, so that a row of cones stands in line; downward for no direction. */
    private static Vec snapped(Vec away, Model.Kind kind) {
        if (away.length() < 0.5) {
            return Vec.axis(kind == Model.Kind.PLANE ? 1 : 2).times(-1);
        }
        return IntStream.range(0, 6)
                .mapToObj(side -> Vec.axis(side / 2).times(side % 2 == 0 ? 1 : -1))
                .filter(axis -> axis.dot(away.unit()) > 0.72)
                .findFirst()
                .orElse(away.unit());
    }

    private static IntStream spokes(Link link) {
        if (link instanceof Link.Rigid rigid) {
            return spokes(rigid.reference(), rigid.nodes());
        }
        if (link instanceof Link.Distributing distributing) {
            return distributing.groups().stream()
                    .flatMapToInt(group -> spokes(distributing.reference(), group.nodes()));
        }
        return IntStream.empty();
    }

    private static IntStream spokes(int reference, int[] nodes) {
        int count = Math.min(nodes.length, MOST_SPOKES);
        return IntStream.range(0, count).flatMap(spoke -> IntStream.of(reference, nodes[spoke * nodes.length / count]));
    }

    private int middle(List<Integer> cluster) {
        Vec centre = Clusters.sum(cluster, node -> position(node)).times(1.0 / cluster.size());
        return cluster.stream()
                .min(Comparator.comparingDouble(
                        node -> position(node).minus(centre).length()))
                .orElseThrow();
    }

    private Vec position(int node) {
        return Vec.at(body.xyz(), node);
    }
}

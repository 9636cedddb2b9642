package org.freematerial.report;

import static org.freematerial.report.Clusters.sum;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.Vec;

/** The loads as they are drawn: a force is an arrow, and a moment an arrow with two heads. */
final class Arrows {
    private static final int MOST_ARROWS = 40;

    private final Structure structure;
    private final double[] xyz;
    private final double[] outward;
    private final double size;

    /** Takes a direction away from the model for each node, and the model's diagonal. */
    Arrows(Structure structure, double[] outward, double size) {
        this.structure = structure;
        this.outward = outward;
        this.size = size;
        xyz = structure.mesh().coordinates();
    }

    List<Cone> of(int loadCase) {
        double[] load = structure.nodalLoad(loadCase);
        return Stream.concat(
                        arrows(node -> vector(load, node, Dof.X, Dof.Y, Dof.Z), 1),
                        arrows(node -> vector(load, node, Dof.RX, Dof.RY, Dof.RZ), 2))
                .toList();
    }

    private Vec vector(double[] load, int node, Dof x, Dof y, Dof z) {
        return new Vec(
                entry(load, structure.unknown(node, x)),
                entry(load, structure.unknown(node, y)),
                entry(load, structure.unknown(node, z)));
    }

    private static double entry(double[] load, int unknown) {
        return unknown < 0 ? 0 : load[unknown];
    }

    /** One arrow for the resultant of each cluster of loaded nodes. */
    private Stream<Cone> arrows(IntFunction<Vec> load, int heads) {
        int[] nodes = IntStream.range(0, outward.length / 3)
                .filter(node -> load.apply(node).length() > 0)
                .toArray();
        List<List<Integer>> clusters = clusters(nodes, load);
        double largest = clusters.stream()
                .mapToDouble(cluster -> sum(cluster, load).length())
                .max()
                .orElse(0);
        double longest = size / (clusters.size() > 4 ? 15 : 10);
        return clusters.stream().flatMap(cluster -> {
            Vec total = sum(cluster, load);
            if (total.length() <= 1e-6 * largest) {
                return Stream.empty();
            }
            double weight = weight(cluster, load);
            Vec point = sum(
                    cluster, node -> Vec.at(xyz, node).times(load.apply(node).length() / weight));
            Vec arrow = total.unit().times(longest * (0.35 + 0.65 * total.length() / largest));
            // The arrow stays outside the model: one that pushes ends on it, and any other starts there.
            double pull =
                    total.unit().dot(sum(cluster, node -> Vec.at(outward, node)).unit());
            return arrow(pull < -0.3 ? point.minus(arrow) : point, arrow, heads);
        });
    }

    /** One cluster for a patch, and more for a load that is spread out, or that cancels as in a bore or a couple. */
    private List<List<Integer>> clusters(int[] nodes, IntFunction<Vec> load) {
        List<List<Integer>> clusters = Clusters.of(nodes, xyz, size / 4, MOST_ARROWS);
        double radius = size / 7;
        if (clusters.size() > 1) {
            clusters = Clusters.of(nodes, xyz, radius, MOST_ARROWS);
        }
        while (clusters.size() <= MOST_ARROWS / 4
                && radius > size / 100
                && clusters.stream().anyMatch(cluster -> sum(cluster, load).length() < weight(cluster, load) / 3)) {
            radius /= 2;
            clusters = Clusters.of(nodes, xyz, radius, MOST_ARROWS);
        }
        return clusters;
    }

    private static Stream<Cone> arrow(Vec tail, Vec arrow, int heads) {
        double length = arrow.length();
        Stream<Cone> shaft = Stream.of(new Cone(tail, tail.plus(arrow.times(0.7)), 0.035 * length, 0.035 * length));
        return Stream.concat(
                shaft,
                IntStream.range(0, heads)
                        .mapToObj(head -> new Cone(
                                tail.plus(arrow.times(0.68 - 0.22 * head)),
                                tail.plus(arrow.times(1 - 0.22 * head)),
                                0.12 * length,
                                0)));
    }

    private static double weight(List<Integer> nodes, IntFunction<Vec> load) {
        return nodes.stream().mapToDouble(node -> load.apply(node).length()).sum();
    }
}

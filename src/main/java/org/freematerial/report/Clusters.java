package org.freematerial.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.freematerial.linalg.Vec;

/** Gathers nodes that are close together, so that a few marks stand for many. */
final class Clusters {
    private Clusters() {}

    /** Each node joins the nearest leader within the radius, or leads. The radius grows until there are few enough. */
    static List<List<Integer>> of(int[] nodes, double[] xyz, double radius, int most) {
        List<List<Integer>> clusters = new ArrayList<>();
        Vec[] leaders = new Vec[most];
        for (int node : nodes) {
            Vec point = Vec.at(xyz, node);
            int nearest = clusters.size();
            double least = radius * radius;
            for (int cluster = 0; cluster < clusters.size(); cluster++) {
                Vec apart = leaders[cluster].minus(point);
                if (apart.dot(apart) < least) {
                    least = apart.dot(apart);
                    nearest = cluster;
                }
            }
            if (nearest == most) {
                return of(nodes, xyz, 1.3 * radius, most);
            }
            if (nearest == clusters.size()) {
                leaders[nearest] = point;
                clusters.add(new ArrayList<>());
            }
            clusters.get(nearest).add(node);
        }
        return clusters;
    }

    static Vec sum(List<Integer> nodes, IntFunction<Vec> vector) {
        return nodes.stream().map(vector::apply).reduce(Vec.ZERO, Vec::plus);
    }
}

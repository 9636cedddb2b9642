package org.freematerial.solve.multigrid;

import java.util.Arrays;

/**
 * Groups of neighbouring nodes, each of which becomes one coarse node (Vanek, Mandel and Brezina 1996). A root takes
 * all its near neighbours if none is taken yet; the nodes left over join the group of their nearest neighbour. Nearness
 * is geometric, so stretched elements are coarsened across their short sides first, and the groups hold for every design.
 *
 * @param ofNode the group of each node, or -1 for a node that is fixed or has no neighbours
 */
record Aggregates(int count, int[] ofNode) {
    /** Neighbours are near within this multiple of the distance to the nearest, from either side. */
    private static final double NEAR = 2.5;

    /** Groups of fewer nodes than this, on average, would make the coarse level dearer than the fine one. */
    private static final int LEAST_MEAN_SIZE = 3;

    static Aggregates of(NodeGraph graph, double[] coordinates) {
        Aggregates near = group(graph, coordinates, NEAR);
        long grouped = Arrays.stream(near.ofNode).filter(group -> group >= 0).count();
        return grouped >= (long) LEAST_MEAN_SIZE * near.count ? near : group(graph, coordinates, Double.MAX_VALUE);
    }

    private static Aggregates group(NodeGraph graph, double[] coordinates, double near) {
        int[] start = graph.start();
        int[] neighbours = graph.neighbours();
        double[] distances = distances(graph, coordinates);
        double[] reach = new double[graph.nodes()];
        Arrays.setAll(
                reach,
                node -> near
                        * Arrays.stream(distances, start[node], start[node + 1])
                                .filter(distance -> distance > 0)
                                .min()
                                .orElse(0));

        int[] rooted = new int[graph.nodes()];
        Arrays.fill(rooted, -1);
        int count = 0;
        for (int root = 0; root < graph.nodes(); root++) {
            boolean untouched = graph.degree(root) > 1;
            for (int k = start[root]; untouched && k < start[root + 1]; k++) {
                untouched = rooted[neighbours[k]] < 0 || distances[k] > reach[root];
            }
            if (untouched) {
                for (int k = start[root]; k < start[root + 1]; k++) {
                    if (distances[k] <= reach[root]) {
                        rooted[neighbours[k]] = count;
                    }
                }
                count++;
            }
        }

        int[] ofNode = rooted.clone();
        for (int node = 0; node < graph.nodes(); node++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int k = start[node]; rooted[node] < 0 && k < start[node + 1]; k++) {
                if (rooted[neighbours[k]] >= 0 && distances[k] < nearest) {
                    nearest = distances[k];
                    ofNode[node] = rooted[neighbours[k]];
                }
            }
        }
        return new Aggregates(count, ofNode);
    }

    /** Rounded to single precision, so that equal distances stay equal in other units. */
    private static double[] distances(NodeGraph graph, double[] x) {
        double[] distances = new double[graph.neighbours().length];
        for (int node = 0; node < graph.nodes(); node++) {
            for (int k = graph.start()[node]; k < graph.start()[node + 1]; k++) {
                double squared = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double difference = x[3 * node + axis] - x[3 * graph.neighbours()[k] + axis];
                    squared += difference * difference;
                }
                distances[k] = (float) Math.sqrt(squared);
            }
        }
        return distances;
    }
}

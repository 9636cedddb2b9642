package org.freematerial.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/**
 * A coarser body, by vertex clustering (Rossignac and Borrel 1993): the nodes in each bin of a grid merge into one of
 * them, and the cells that collapse are dropped. Corners win over edges and edges over faces, so the shape stays.
 *
 * @param nodes for each node that is kept, its number in the full body
 * @param sources for each cell that is kept, its number in the full body
 */
public record VertexClustering(int[] nodes, int[] sources, Polytopes cells, Polytopes skin) {
    /** The finest reduction that fits, which may be the whole body. */
    public static VertexClustering of(Body body, Predicate<VertexClustering> fits) {
        int[] ranks = ranks(body);
        int[] self = IntStream.range(0, ranks.length)
                .map(node -> ranks[node] > 0 ? node : -1)
                .toArray();
        VertexClustering reduction = merge(body, self);
        double bin = typicalSide(body);
        // Finer bins than this could not be numbered in a long, and coarser ones than a tenth would show nothing.
        bin = Math.max(bin, 1e-5 * body.box().diagonal());
        while (!fits.test(reduction) && bin < 0.1 * body.box().diagonal()) {
            bin *= 1.3;
            reduction = merge(body, representatives(body, ranks, bin));
        }
        return reduction;
    }

    /** 0 for a node that is no cell's corner; then 1 inside, 2 on the skin, 3 on the outline, 4 where that turns. */
    private static int[] ranks(Body body) {
        int[] ranks = new int[body.xyz().length / 3];
        Arrays.stream(body.cells().corners()).forEach(node -> ranks[node] = 1);
        Arrays.stream(body.skin().corners()).forEach(node -> ranks[node] = 2);
        int[] ends = body.outline().ends();
        double[] turn = new double[body.xyz().length];
        for (int end = 0; end < ends.length; end++) {
            Vec edge = Vec.at(body.xyz(), ends[end ^ 1]).minus(Vec.at(body.xyz(), ends[end]));
            edge.unit().addTo(turn, ends[end]);
        }
        Arrays.stream(ends).forEach(node -> ranks[node] = Vec.at(turn, node).length() > 0.5 ? 4 : 3);
        return ranks;
    }

    /** The median length of the first side of some cells. */
    private static double typicalSide(Body body) {
        Polytopes cells = body.cells();
        double[] sides = IntStream.iterate(0, cell -> cell < cells.count(), cell -> cell + 1 + cells.count() / 1000)
                .mapToDouble(cell -> Vec.at(body.xyz(), cells.corner(cell, 0))
                        .minus(Vec.at(body.xyz(), cells.corner(cell, 1)))
                        .length())
                .sorted()
                .toArray();
        return sides[sides.length / 2];
    }

    /** For each node, the first node of the highest rank in its bin. */
    private static int[] representatives(Body body, int[] ranks, double bin) {
        Map<Long, int[]> bins = new HashMap<>();
        int[][] binOf = new int[ranks.length][];
        Vec low = body.box().low();
        for (int node = 0; node < ranks.length; node++) {
            if (ranks[node] > 0) {
                Vec place = Vec.at(body.xyz(), node).minus(low).times(1 / bin);
                long key = (Math.round(place.x()) * 100_003 + Math.round(place.y())) * 100_003 + Math.round(place.z());
                int[] first = {node};
                int[] chosen = bins.computeIfAbsent(key, absent -> first);
                chosen[0] = ranks[node] > ranks[chosen[0]] ? node : chosen[0];
                binOf[node] = chosen;
            }
        }
        return Arrays.stream(binOf)
                .mapToInt(chosen -> chosen == null ? -1 : chosen[0])
                .toArray();
    }

    private static VertexClustering merge(Body body, int[] representative) {
        int[] nodes = IntStream.range(0, representative.length)
                .filter(node -> representative[node] == node)
                .toArray();
        int[] number = new int[representative.length];
        for (int kept = 0; kept < nodes.length; kept++) {
            number[nodes[kept]] = kept;
        }
        int[] merged = Arrays.stream(representative)
                .map(node -> node < 0 ? -1 : number[node])
                .toArray();
        IntStream.Builder sources = IntStream.builder();
        if (!body.solid()) {
            Polytopes polygons = mergePolygons(body.cells(), merged, sources);
            return new VertexClustering(nodes, sources.build().toArray(), polygons, polygons);
        }
        Polytopes cells = mergeSolids(body.cells(), merged, sources);
        return new VertexClustering(
                nodes, sources.build().toArray(), cells, mergePolygons(body.skin(), merged, IntStream.builder()));
    }

    private static Polytopes mergePolygons(Polytopes polygons, int[] merged, IntStream.Builder sources) {
        Polytopes.Builder kept = new Polytopes.Builder();
        for (int polygon = 0; polygon < polygons.count(); polygon++) {
            for (int i = 0; i < polygons.size(polygon); i++) {
                kept.add(merged[polygons.corner(polygon, i)]);
            }
            if (kept.endPolygon()) {
                sources.add(polygon);
            }
        }
        return kept.build();
    }

    private static Polytopes mergeSolids(Polytopes cells, int[] merged, IntStream.Builder sources) {
        Polytopes.Builder kept = new Polytopes.Builder();
        int[] corners = new int[8];
        for (int cell = 0; cell < cells.count(); cell++) {
            int size = cells.size(cell);
            for (int i = 0; i < size; i++) {
                corners[i] = merged[cells.corner(cell, i)];
            }
            if (Polyhedron.withCorners(size).hasVolume(corners)) {
                for (int i = 0; i < size; i++) {
                    kept.add(corners[i]);
                }
                kept.endCell();
                sources.add(cell);
            }
        }
        return kept.build();
    }
}

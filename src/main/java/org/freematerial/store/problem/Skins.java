package org.freematerial.store.problem;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Shape;
import org.freematerial.store.yaml.Block;

/** Finds the elements of a passive region, which may be the skin under a surface. */
final class Skins {
    private Skins() {}

    static BitSet passive(Block region, Regions regions) {
        Mesh mesh = regions.mesh();
        Block where = region.get(Keys.Passive.WHERE);
        Region selected = regions.of(where);
        Optional<Double> depth = region.find(Keys.Passive.DEPTH);
        if (depth.isEmpty() && holdsElements(selected, where, mesh)) {
            return regions.elements(where);
        }
        BitSet nodes = new BitSet();
        Arrays.stream(selected.nodes(mesh, where.place())).forEach(nodes::set);
        int[] listed = selected instanceof Region.Named named
                ? named.resolve(mesh, where.place()).facets()
                : new int[0];
        int[] facets = listed.length > 0
                ? listed
                : Arrays.stream(mesh.boundaryFacets())
                        .filter(facet -> Arrays.stream(mesh.facetNodes(facet)).allMatch(nodes::get))
                        .toArray();
        if (facets.length == 0) {
            throw where.error(
                    depth.isPresent()
                            ? "holds no whole face of the boundary, from which a depth could be measured"
                            : "selects nothing: it holds no element's centroid and no whole face of the boundary",
                    "Widen it; the mesh reaches " + mesh.bounds());
        }
        return skin(mesh, facets, depth.orElse(0.0));
    }

    /** A flat box holds none, nor does a bore's own cylinder, or a set of facets or of a face's nodes. */
    private static boolean holdsElements(Region region, Block where, Mesh mesh) {
        if (region instanceof Region.Named named) {
            MeshSet set = named.resolve(mesh, where.place());
            return new Region.Listed(set).elements(mesh, where.place()).length > 0;
        }
        Stream<double[]> centroids = IntStream.range(0, mesh.elements()).mapToObj(element -> centroid(mesh, element));
        double slack = mesh.slack();
        if (region instanceof Region.Within within) {
            Shape.Probe probe = within.shape().probe();
            return centroids.anyMatch(point -> probe.reaches(point, slack));
        }
        return centroids.anyMatch(point -> ((Region.Box) region).contains(point, 0, slack));
    }

    /**
     * The elements that touch the facets, so that the skin has no gaps between tetrahedra, and those within a depth. Each
     * element hands the nearest facet that it knows to its neighbours.
     */
    private static BitSet skin(Mesh mesh, int[] facets, double depth) {
        int[] nearest = new int[mesh.elements()];
        double[] distance = new double[mesh.elements()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int[] facetAt = new int[mesh.nodes()];
        Arrays.fill(facetAt, -1);
        for (int facet : facets) {
            Arrays.stream(mesh.facetNodes(facet)).forEach(node -> facetAt[node] = facet);
        }
        BitSet skin = new BitSet();
        Deque<Integer> front = new ArrayDeque<>();
        for (int element = 0; element < mesh.elements(); element++) {
            for (int node : mesh.elementNodes(element)) {
                if (facetAt[node] >= 0) {
                    skin.set(element);
                    if (improves(mesh, element, facetAt[node], nearest, distance)) {
                        front.add(element);
                    }
                }
            }
        }
        while (depth > 0 && !front.isEmpty()) {
            int element = front.remove();
            for (int side = 0; side < mesh.type(element).facets(); side++) {
                int facet = mesh.adjacency().next(Mesh.facet(element, side));
                int neighbour = facet < 0 ? element : Mesh.facetElement(facet);
                if (improves(mesh, neighbour, nearest[element], nearest, distance)
                        && distance[neighbour] <= depth + mesh.slack()) {
                    skin.set(neighbour);
                    front.add(neighbour);
                }
            }
        }
        return skin;
    }

    /** Measures to the facet's centre and nodes, which overstates a distance by less than half an element. */
    private static boolean improves(Mesh mesh, int element, int facet, int[] nearest, double[] distance) {
        double[] from = centroid(mesh, element);
        int[] nodes = mesh.facetNodes(facet);
        double[] centre = new double[3];
        double least = Double.POSITIVE_INFINITY;
        for (int node : nodes) {
            double[] position = mesh.position(node);
            least = Math.min(least, distance(from, position));
            Arrays.setAll(centre, axis -> centre[axis] + position[axis] / nodes.length);
        }
        least = Math.min(least, distance(from, centre));
        if (least >= distance[element]) {
            return false;
        }
        distance[element] = least;
        nearest[element] = facet;
        return true;
    }

    private static double[] centroid(Mesh mesh, int element) {
        return new double[] {mesh.centroid(element, 0), mesh.centroid(element, 1), mesh.centroid(element, 2)};
    }

    private static double distance(double[] from, double[] to) {
        return Math.sqrt(Math.pow(to[0] - from[0], 2) + Math.pow(to[1] - from[1], 2) + Math.pow(to[2] - from[2], 2));
    }
}

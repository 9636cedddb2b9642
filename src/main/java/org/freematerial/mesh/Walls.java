package org.freematerial.mesh;

import java.util.Arrays;

/**
 * The facets of a mesh's boundary that lie wholly in a shape. A grid with holes has steps where the body has a curved
 * wall, and the wall runs between the centres of the two cells of a step; so there a facet counts when either is in the
 * shape.
 */
public final class Walls {
    private Walls() {}

    /** Whether the mesh is a grid with holes. */
    public static boolean areStepped(Mesh mesh) {
        return mesh.grid()
                .filter(grid -> Arrays.stream(grid.cells()).asLongStream().reduce(1, (a, b) -> a * b) > mesh.elements())
                .isPresent();
    }

    /** The facets, ascending. */
    public static int[] of(Mesh mesh, Shape shape) {
        Shape.Probe probe = shape.probe();
        double slack = mesh.slack();
        boolean stepped = areStepped(mesh);
        return Arrays.stream(mesh.boundaryFacets())
                .filter(facet -> stepped
                        ? isStep(mesh, facet, probe, slack)
                        : liesIn(mesh, mesh.facetNodes(facet), shape, probe, slack))
                .toArray();
    }

    /** Whether the nodes of a facet or shell element, and their middle, lie in a shape or on its surface. */
    public static boolean liesIn(Mesh mesh, int[] nodes, Shape shape, Shape.Probe probe, double slack) {
        double[] middle = middle(mesh, nodes);
        double size = 2 * Shape.distance(middle, mesh.position(nodes[0]));
        double reach = slack + shape.looseness() * size;
        return probe.reaches(middle, reach)
                && Arrays.stream(nodes).allMatch(node -> probe.reaches(mesh.position(node), reach));
    }

    private static boolean isStep(Mesh mesh, int facet, Shape.Probe probe, double slack) {
        double[] middle = middle(mesh, mesh.facetNodes(facet));
        double[] solid = centroid(mesh, Mesh.facetElement(facet));
        double[] empty = new double[3];
        Arrays.setAll(empty, axis -> 2 * middle[axis] - solid[axis]);
        return probe.reaches(middle, slack) || probe.reaches(solid, slack) || probe.reaches(empty, slack);
    }

    private static double[] middle(Mesh mesh, int[] nodes) {
        double[] middle = new double[3];
        for (int k = 0; k < 3 * nodes.length; k++) {
            middle[k % 3] += mesh.coordinates()[3 * nodes[k / 3] + k % 3] / nodes.length;
        }
        return middle;
    }

    static double[] centroid(Mesh mesh, int element) {
        return new double[] {mesh.centroid(element, 0), mesh.centroid(element, 1), mesh.centroid(element, 2)};
    }
}

package org.freematerial.design.map;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;

/**
 * The part is a union of balls of the member's size. A ball is the elements whose centres lie within half that size, less
 * half an element, of one element's centre. It must fit the mesh, but the faces of the mesh's bounding box may cut it, as
 * planes of symmetry do. Passive elements need no ball, and neither do corners of the mesh into which none fits.
 */
final class MemberSize implements Rule {
    private static final byte UNKNOWN = 0;
    private static final byte FULL = 1;
    private static final byte NOT_FULL = 2;

    /** A ball that costs this many times the cheapest is as good. */
    private static final double NEARLY = Double.parseDouble(System.getProperty("near", "1.2"));

    private final Cloud cloud;
    private final PointTree tree;
    private final boolean[] passive;
    private final double[] radii;
    private final boolean[] fits;

    MemberSize(Mesh mesh, Cloud cloud, PointTree tree, double size, boolean[] passive) {
        this.cloud = cloud;
        this.tree = tree;
        this.passive = passive;
        radii = Arrays.stream(cloud.shortest())
                .map(element -> (1 + Cloud.ROUNDING) * Math.max(0, size - element) / 2)
                .toArray();
        PointTree outside = new PointTree(outside(mesh, cloud));
        fits = new boolean[radii.length];
        for (int element = 0; element < fits.length; element++) {
            fits[element] = outside.all(cloud.point(element), radii[element], point -> false);
        }
    }

    /** The centres that elements would have beyond the mesh's boundary, within its bounding box. */
    private static double[] outside(Mesh mesh, Cloud cloud) {
        Region.Box bounds = mesh.bounds();
        double slack = mesh.slack();
        DoubleStream.Builder points = DoubleStream.builder();
        for (int facet : mesh.boundaryFacets()) {
            int element = Mesh.facetElement(facet);
            int[] corners = mesh.type(element).facetCorners(Mesh.facetSide(facet));
            double[] point = cloud.point(element);
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = -point[axis];
                for (int corner : corners) {
                    point[axis] += 2 * mesh.coordinates()[3 * mesh.node(element, corner) + axis] / corners.length;
                }
            }
            if (bounds.contains(point, 0, slack)) {
                Arrays.stream(point).forEach(points);
            }
        }
        return points.build().toArray();
    }

    @Override
    public String name() {
        return "manufacturing.minMember";
    }

    @Override
    public int grow(boolean[] solid, double[] cost) {
        boolean[] covered = passive.clone();
        boolean[] given = solid.clone();
        byte[] state = new byte[solid.length];
        double[] prices = new double[solid.length];
        for (int element = 0; element < solid.length; element++) {
            if (!given[element] || covered[element]) {
                continue;
            }
            double[] point = cloud.point(element);
            int[] around = Arrays.stream(tree.within(point, radii[element]))
                    .filter(centre ->
                            fits[centre] && tree.squaredDistance(centre, point) <= radii[centre] * radii[centre])
                    .toArray();
            int full = full(around, given, state);
            int centre = full < 0 ? thicken(point, around, given, cost, prices) : full;
            if (centre >= 0) {
                for (int member : ball(centre)) {
                    solid[member] = true;
                    covered[member] |= full >= 0;
                }
            }
        }
        return -1;
    }

    private int[] ball(int centre) {
        return tree.within(cloud.point(centre), radii[centre]);
    }

    /** The last of these centres whose ball is solid, which covers the most of what is still to be looked at; or -1. */
    private int full(int[] centres, boolean[] solid, byte[] state) {
        for (int k = centres.length - 1; k >= 0; k--) {
            int centre = centres[k];
            if (state[centre] == UNKNOWN) {
                boolean full = solid[centre] && tree.all(cloud.point(centre), radii[centre], member -> solid[member]);
                state[centre] = full ? FULL : NOT_FULL;
            }
            if (state[centre] == FULL) {
                return centre;
            }
        }
        return -1;
    }

    /**
     * The nearest of the centres whose balls cost little more than the cheapest; or -1. Each thin element gets a ball of its
     * own, so that a wall is thickened evenly. The fewest balls would only stud it.
     */
    private int thicken(double[] point, int[] centres, boolean[] solid, double[] cost, double[] prices) {
        double least = Double.POSITIVE_INFINITY;
        for (int centre : centres) {
            if (prices[centre] == 0) {
                prices[centre] = Arrays.stream(ball(centre))
                        .mapToDouble(member -> solid[member] ? 0 : cost[member])
                        .sum();
            }
            least = Math.min(least, prices[centre]);
        }
        int nearest = -1;
        double distance = Double.POSITIVE_INFINITY;
        for (int centre : Double.isFinite(least) ? centres : new int[0]) {
            if (prices[centre] <= NEARLY * least && tree.squaredDistance(centre, point) < distance) {
                distance = tree.squaredDistance(centre, point) * (1 - Cloud.ROUNDING);
                nearest = centre;
            }
        }
        return nearest;
    }
}

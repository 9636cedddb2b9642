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
    private static final double NEARLY = 1.2;

    /** The radius, in elements, of a ball that is one element and its face neighbours. */
    private static final double SMALL = 1.4;

    private final Cloud cloud;
    private final PointTree tree;
    private final boolean[] passive;
    private final double[] radii;
    private final boolean[] fits;
    /** The elements in a face of the bounding box, if their ball is small. A wall there is thickened by ribs. */
    private final boolean[] ribbed;

    MemberSize(Mesh mesh, Cloud cloud, PointTree tree, double size, boolean[] passive) {
        this.cloud = cloud;
        this.tree = tree;
        this.passive = passive;
        radii = Arrays.stream(cloud.shortest())
                .map(element -> (1 + Cloud.ROUNDING) * Math.max(0, size - element) / 2)
                .toArray();
        ribbed = new boolean[radii.length];
        PointTree outside = new PointTree(survey(mesh));
        fits = new boolean[radii.length];
        for (int element = 0; element < fits.length; element++) {
            fits[element] = outside.all(cloud.point(element), radii[element], point -> false);
        }
    }

    /** Finds the ribbed elements, and gives the centres that elements would have beyond the rest of the boundary. */
    private double[] survey(Mesh mesh) {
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
            } else {
                ribbed[element] = radii[element] < SMALL * cloud.shortest()[element];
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
        for (int element = 0; element < solid.length; element++) {
            if (given[element] && !covered[element]) {
                mark(full(around(element), given, state), covered);
            }
        }
        double[] prices = new double[solid.length];
        for (int element = 0; element < solid.length; element++) {
            if (!given[element] || covered[element]) {
                continue;
            }
            if (ribbed[element]) {
                int centre = rib(around(element), solid, given, covered, cost);
                mark(centre, solid);
                mark(centre, covered);
            } else {
                mark(thicken(cloud.point(element), around(element), given, cost, prices), solid);
            }
        }
        return -1;
    }

    /** The centres of the balls that hold an element. */
    private int[] around(int element) {
        double[] point = cloud.point(element);
        return Arrays.stream(tree.within(point, radii[element]))
                .filter(centre -> fits[centre] && tree.squaredDistance(centre, point) <= radii[centre] * radii[centre])
                .toArray();
    }

    /** Sets the flags of a ball, unless its centre is -1. */
    private void mark(int centre, boolean[] flags) {
        if (centre >= 0) {
            tree.all(cloud.point(centre), radii[centre], member -> flags[member] = true);
        }
    }

    /** The centre whose ball costs least for each thin element that it holds; or -1. */
    private int rib(int[] centres, boolean[] solid, boolean[] given, boolean[] covered, double[] cost) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int centre : centres) {
            double price = 0;
            int thin = 0;
            for (int member : ball(centre)) {
                price += solid[member] ? 0 : cost[member];
                thin += given[member] && !covered[member] ? 1 : 0;
            }
            if (price / thin < least * (1 - Cloud.ROUNDING)) {
                least = price / thin;
                best = centre;
            }
        }
        return best;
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

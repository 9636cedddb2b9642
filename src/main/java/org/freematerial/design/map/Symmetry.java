package org.freematerial.design.map;

import java.util.Arrays;
import org.freematerial.problem.Manufacturing.Mirror;

/**
 * The mirror image of a solid element is solid. Where no element is that image, because the mesh is not symmetric, there
 * is solid within an element's size of it.
 */
final class Symmetry implements Rule {
    /** In element sizes. An image that is farther from every element's centre is outside the mesh. */
    private static final double REACH = 0.95;

    /** In element sizes: as far as a neighbour across an edge. */
    private static final double STEP = 1.5;

    private final Mirror mirror;
    private final Cloud cloud;
    private final PointTree tree;
    /** The element nearest to the image of each, or -1. */
    private final int[] twin;

    Symmetry(Mirror mirror, Cloud cloud, PointTree tree) {
        this.mirror = mirror;
        this.cloud = cloud;
        this.tree = tree;
        twin = new int[cloud.size()];
        double largest = Arrays.stream(cloud.longest()).max().orElseThrow();
        Arrays.setAll(twin, element -> {
            double[] image = reflect(mirror, cloud.point(element));
            int near = tree.nearest(image, REACH * cloud.longest()[element]);
            int far = near < 0 ? tree.nearest(image, REACH * largest) : -1;
            return far >= 0 && distance(far, image) <= REACH * cloud.longest()[far] ? far : near;
        });
    }

    static double height(Mirror mirror, double[] point) {
        return Cloud.dot(mirror.normal(), point) - Cloud.dot(mirror.normal(), mirror.through());
    }

    static double[] reflect(Mirror mirror, double[] point) {
        double height = height(mirror, point);
        double[] image = new double[3];
        Arrays.setAll(image, axis -> point[axis] - 2 * height * mirror.normal()[axis]);
        return image;
    }

    private double distance(int element, double[] point) {
        return Math.sqrt(tree.squaredDistance(element, point));
    }

    /** Bars the elements whose image is outside the mesh, or barred. */
    void bar(boolean[] barred) {
        boolean[] before = barred.clone();
        for (int element = 0; element < twin.length; element++) {
            barred[element] |= twin[element] < 0 || before[twin[element]];
        }
    }

    @Override
    public String name() {
        return "manufacturing.symmetry";
    }

    @Override
    public int grow(boolean[] solid, double[] cost) {
        int unmet = -1;
        for (int element = 0; element < twin.length; element++) {
            int other = twin[element];
            if (!solid[element]
                    || (other < 0 ? stepAway(element, solid) : solid[other] || nearlyMirrored(element, solid))) {
                continue;
            }
            if (other < 0 || Double.isInfinite(cost[other])) {
                unmet = element;
            } else {
                solid[other] = true;
            }
        }
        return unmet;
    }

    /** The facets of a symmetric body can give voxels that differ by a step. A passive one needs no image there. */
    private boolean stepAway(int element, boolean[] solid) {
        return !tree.all(reflect(mirror, cloud.point(element)), STEP * cloud.longest()[element], near -> !solid[near]);
    }

    private boolean nearlyMirrored(int element, boolean[] solid) {
        double[] image = reflect(mirror, cloud.point(element));
        double size = Math.max(cloud.longest()[element], cloud.longest()[twin[element]]);
        return distance(twin[element], image) > Sites.COINCIDENT * cloud.shortest()[element]
                && !tree.all(image, size, near -> !solid[near]);
    }
}

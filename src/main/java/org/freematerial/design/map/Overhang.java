package org.freematerial.design.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.freematerial.mesh.Mesh;

/**
 * A solid element stands on the build plate, which touches the lowest point of the mesh, or on a solid element close below
 * it, within the cone of the angle. The smooth form is the layer by layer filter of Langelaar (2017), on any mesh.
 */
final class Overhang implements Rule {
    /** In element sizes: a cone with so deep a tip holds some centres also among tetrahedra. */
    private static final double SIMPLEX_REACH = 2;

    /** The elements from the plate upwards. */
    private final int[] order;

    private final boolean[] onPlate;
    private final int[][] supports;

    /** The angle is the least between a face that looks down and the plate, in degrees. */
    Overhang(Mesh mesh, Cloud cloud, PointTree tree, double[] direction, double angle) {
        double[] heights = cloud.heights(direction);
        order = IntStream.range(0, cloud.size())
                .boxed()
                .sorted(Comparator.comparingDouble(element -> heights[element]))
                .mapToInt(Integer::intValue)
                .toArray();
        double plate = IntStream.range(0, mesh.usedNodes())
                .mapToDouble(node -> Cloud.dot(mesh.position(node), direction))
                .min()
                .orElseThrow();
        double sine = Math.sin(Math.toRadians(angle)) * (1 - Cloud.ROUNDING);
        double tangent = Math.tan(Math.toRadians(angle));
        // On a grid, the nearest cell in the cone that is not straight below.
        double steps = Math.hypot(1, Math.max(Math.ceil(tangent - Cloud.ROUNDING), Math.floor(1 / tangent)));
        boolean rows =
                mesh.grid().isPresent() && Arrays.stream(direction).anyMatch(c -> Math.abs(c) > 1 - Cloud.ROUNDING);
        double reach = (1 + Cloud.ROUNDING) * (rows ? steps : Math.max(steps, SIMPLEX_REACH));
        onPlate = new boolean[cloud.size()];
        supports = new int[cloud.size()][];
        for (int element = 0; element < supports.length; element++) {
            double[] centre = cloud.point(element);
            double top = heights[element];
            double radius = reach * cloud.longest()[element];
            supports[element] = Arrays.stream(tree.within(centre, radius))
                    .filter(below -> top - heights[below] > sine * Math.sqrt(tree.squaredDistance(below, centre)))
                    .toArray();
            onPlate[element] = supports[element].length == 0
                    ? top - plate < radius
                    : !rows && top - plate < cloud.shortest()[element];
            onPlate[element] &= !rows || top - heights[order[0]] < Sites.COINCIDENT * cloud.shortest()[element];
        }
    }

    @Override
    public String name() {
        return "manufacturing.overhang";
    }

    /** Bars the elements that nothing could support, unless they are kept anyway. */
    void bar(boolean[] barred, boolean[] kept) {
        for (int element : order) {
            barred[element] |= !onPlate[element]
                    && !kept[element]
                    && Arrays.stream(supports[element]).allMatch(below -> barred[below]);
        }
    }

    /** Each element without support gets the cheapest chain of supports down to the plate, or to solid. */
    @Override
    public int grow(boolean[] solid, double[] cost) {
        double[] chain = new double[solid.length];
        int[] best = new int[solid.length];
        for (int element : order) {
            double least = onPlate[element] ? 0 : Double.POSITIVE_INFINITY;
            best[element] = -1;
            for (int below : supports[element]) {
                if (chain[below] < least) {
                    least = chain[below];
                    best[element] = below;
                }
            }
            chain[element] = solid[element] ? 0 : cost[element] + least;
        }
        int unmet = -1;
        for (int k = order.length - 1; k >= 0; k--) {
            int element = order[k];
            if (solid[element] && !onPlate[element] && !standing(element, solid)) {
                if (best[element] < 0) {
                    unmet = element;
                } else {
                    solid[best[element]] = true;
                }
            }
        }
        return unmet;
    }

    private boolean standing(int element, boolean[] solid) {
        for (int below : supports[element]) {
            if (solid[below]) {
                return true;
            }
        }
        return false;
    }

    /** An element gets no more than the most of its supports, except those that are kept. */
    DesignMap trim(double sharpness, boolean[] kept) {
        return variables -> {
            double[] values = variables.clone();
            double[] support = new double[values.length];
            double[] weights = new double
                    [Arrays.stream(supports).mapToInt(row -> row.length).max().orElseThrow()];
            for (int element : order) {
                if (!onPlate[element] && !kept[element]) {
                    support[element] = most(supports[element], values, sharpness, weights);
                    values[element] = Soft.max(variables[element], support[element], -sharpness);
                }
            }
            return new DesignMap.Image(values, gradient -> {
                double[] result = gradient.clone();
                for (int k = order.length - 1; k >= 0; k--) {
                    int element = order[k];
                    if (onPlate[element] || kept[element]) {
                        continue;
                    }
                    double own = Soft.maxByFirst(variables[element], support[element], -sharpness);
                    int[] below = supports[element];
                    most(below, values, sharpness, weights);
                    for (int n = 0; n < below.length; n++) {
                        double slope = weights[n] * (1 + sharpness * (values[below[n]] - support[element]));
                        result[below[n]] += (1 - own) * slope * result[element];
                    }
                    result[element] *= own;
                }
                return result;
            });
        };
    }

    /** The {@link Soft} maximum of several values, with their weights; 0 of none. */
    private static double most(int[] elements, double[] values, double sharpness, double[] weights) {
        double total = 0;
        for (int n = 0; n < elements.length; n++) {
            weights[n] = Math.exp(sharpness * (values[elements[n]] - 1));
            total += weights[n];
        }
        double mean = 0;
        for (int n = 0; n < elements.length; n++) {
            weights[n] /= total;
            mean += weights[n] * values[elements[n]];
        }
        return mean;
    }
}

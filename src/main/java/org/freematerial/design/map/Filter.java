package org.freematerial.design.map;

import java.util.Arrays;
import org.freematerial.linalg.Workers;

/**
 * A nearly Gaussian blur, as repeated means over close neighbours. Its memory does not grow with its width, and it runs
 * on the driver, over the whole mesh, so shards leave no seams. It keeps a constant field.
 */
final class Filter implements DesignMap {
    /** The radius of one mean, in element sizes. One such mean is enough to keep checkerboards away. */
    private static final double RADIUS = 1.7;

    /** Where elements are too small for this many means to reach the width, the cut alone keeps the member size. */
    private static final int MOST_PASSES = 100;

    private static final int GRAIN = 4096;

    private final Workers workers;
    private final int[][] neighbours;
    private final float[][] weights;
    /** The share of its neighbours' mean that a point takes in each pass, over the sum of their weights. */
    private final double[] taken;

    private final double[] kept;
    private final int passes;

    /** The deviation is that along each of so many axes. */
    Filter(Cloud cloud, double[] volumes, int dimension, double deviation, Workers workers) {
        this.workers = workers;
        int count = cloud.size();
        neighbours = new int[count][];
        weights = new float[count][];
        taken = new double[count];
        kept = new double[count];
        double[] needed = new double[count];
        PointTree tree = new PointTree(cloud.points());
        // The variance of a cone of radius 1 along one axis.
        double cone = (dimension + 1.0) / ((dimension + 2) * (dimension + 3));
        workers.forRanges(count, GRAIN, (from, to) -> {
            for (int i = from; i < to; i++) {
                double radius = RADIUS * cloud.longest()[i];
                double[] centre = cloud.point(i);
                neighbours[i] = tree.within(centre, radius);
                weights[i] = new float[neighbours[i].length];
                for (int k = 0; k < weights[i].length; k++) {
                    int j = neighbours[i][k];
                    double distance = Math.sqrt(tree.squaredDistance(j, centre));
                    weights[i][k] = (float) (volumes[j] / volumes[i] * (1 - distance / radius));
                    taken[i] += weights[i][k];
                }
                needed[i] = Math.min(MOST_PASSES, Math.max(1, deviation * deviation / (cone * radius * radius)));
            }
        });
        passes = (int) Math.ceil(Arrays.stream(needed).max().orElseThrow() - Cloud.ROUNDING);
        for (int i = 0; i < count; i++) {
            double share = Math.min(1, needed[i] / passes);
            taken[i] = share / taken[i];
            kept[i] = 1 - share;
        }
    }

    @Override
    public Image at(double[] variables) {
        double[] values = variables;
        for (int pass = 0; pass < passes; pass++) {
            values = mean(values);
        }
        return new Image(values, gradient -> {
            double[] result = gradient;
            for (int pass = 0; pass < passes; pass++) {
                result = spread(result);
            }
            return result;
        });
    }

    private double[] mean(double[] x) {
        double[] y = new double[x.length];
        workers.forRanges(x.length, GRAIN, (from, to) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = 0; k < weights[i].length; k++) {
                    sum += weights[i][k] * x[neighbours[i][k]];
                }
                y[i] = kept[i] * x[i] + taken[i] * sum;
            }
        });
        return y;
    }

    private double[] spread(double[] y) {
        double[] x = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            x[i] += kept[i] * y[i];
            double share = taken[i] * y[i];
            for (int k = 0; k < weights[i].length; k++) {
                x[neighbours[i][k]] += weights[i][k] * share;
            }
        }
        return x;
    }
}

package org.freematerial.method.sequential;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.linalg.small.Products;

/**
 * Solves the convex subproblem in its dual, by Newton's method, with one job on the shards for each point. A proximal term
 * keeps the multipliers finite where the approximations cannot all be met.
 *
 * @param excess the value of each row at the present design, with its margin
 * @param centre the present multipliers
 * @param stiffness for each row, 1 over the curvature of its proximal term
 * @param leveled so many of the first rows are the terms of a worst case, whose multipliers add up to about 1
 */
record Subproblem(double[] excess, double[] centre, double[] stiffness, int leveled) {
    private static final int MOST_STEPS = 30;
    private static final int SWEEPS = 2000;

    /** The curvature that holds the sum of the leveled multipliers. */
    private static final double LEVELING = 1;

    /**
     * A point of the dual.
     *
     * @param change of the approximate Lagrangian from the present design
     * @param curvature minus the Hessian
     */
    record Point(double[] multipliers, double change, double value, double[] gradient, double[] curvature) {}

    /** The function gives {@link Minimizer#dual} for the weights of the objective and the rows. */
    Point solve(UnaryOperator<double[]> cells, double tolerance) {
        Point point = at(cells, centre);
        for (int step = 0; step < MOST_STEPS && error(point) > tolerance; step++) {
            double[] from = point.multipliers;
            double[] target = newton(point);
            Point next = at(cells, target);
            for (int halvings = 0; next.value < point.value && error(next) > error(point) / 2; halvings++) {
                if (halvings == 12) {
                    return point;
                }
                double[] far = next.multipliers;
                next = at(
                        cells,
                        IntStream.range(0, far.length)
                                .mapToDouble(i -> 0.7 * from[i] + 0.3 * far[i])
                                .toArray());
            }
            point = next;
        }
        return point;
    }

    static double[] weights(double[] multipliers) {
        return DoubleStream.concat(DoubleStream.of(1), Arrays.stream(multipliers))
                .toArray();
    }

    private Point at(UnaryOperator<double[]> cells, double[] y) {
        int n = y.length;
        double[] sums = cells.apply(weights(y));
        double[] curvature = Arrays.copyOfRange(sums, n + 1, sums.length);
        double[] gradient = new double[n];
        double change = sums[0] + Products.dot(n, y, 0, sums, 1);
        double level = Arrays.stream(excess, 0, leveled).max().orElse(0);
        double lack = leveled == 0 ? 0 : 1 - Arrays.stream(y, 0, leveled).sum();
        double value = change + CaseVectors.dot(y, excess) + lack * (level - LEVELING * lack / 2);
        for (int i = 0; i < n; i++) {
            double moved = y[i] - centre[i];
            value -= moved * moved / (2 * stiffness[i]);
            gradient[i] = excess[i] + sums[1 + i] - moved / stiffness[i] + (i < leveled ? LEVELING * lack - level : 0);
            curvature[i * (n + 1)] += 1 / stiffness[i];
            for (int j = 0; i < leveled && j < leveled; j++) {
                curvature[i * n + j] += LEVELING;
            }
        }
        return new Point(y, change, value, gradient, curvature);
    }

    private static double error(Point point) {
        return IntStream.range(0, point.gradient.length)
                .mapToDouble(i -> point.multipliers[i] > 0 ? Math.abs(point.gradient[i]) : point.gradient[i])
                .max()
                .orElse(0);
    }

    /** The maximum of the quadratic model, by coordinate ascent. A compliance is steep near 0, so none goes there at once. */
    private static double[] newton(Point point) {
        double[] y = point.multipliers.clone();
        double[] gradient = point.gradient.clone();
        double largest = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < SWEEPS && largest > 1e-3 * error(point); sweep++) {
            largest = 0;
            for (int i = 0; i < y.length; i++) {
                double least = point.multipliers[i] < 1e-3 ? 0 : 0.05 * point.multipliers[i];
                double move = Math.max(least - y[i], gradient[i] / point.curvature[i * (y.length + 1)]);
                largest = Math.max(largest, Math.abs(move) * point.curvature[i * (y.length + 1)]);
                y[i] += move;
                for (int j = 0; move != 0 && j < y.length; j++) {
                    gradient[j] -= move * point.curvature[i * y.length + j];
                }
            }
        }
        return y;
    }
}

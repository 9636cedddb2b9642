package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.method.limits.GoalRows;

/**
 * The objective, and the augmented Lagrangian of the goal's few constraints: the budget, and the limits on compliance.
 * Under the worst case of least compliance those limits are a level, which is minimized out.
 */
final class GoalTerms {
    /** The curvature of a penalty, over its multiplier. */
    private static final double STIFFNESS = 10;

    final GoalRows rows;
    private final double[] multipliers;

    /**
     * The terms at one design. Vectors are over the volume and the compliance of each load case.
     *
     * @param roots the Hessian is the sum of their outer products
     * @param slackness the sum of each multiplier times the size of its constraint
     */
    record Value(double value, double[] gradient, List<double[]> roots, double[] multipliers, double slackness) {}

    GoalTerms(GoalRows rows, double[] multipliers) {
        this.rows = rows;
        this.multipliers = multipliers.clone();
    }

    double[] multipliers() {
        return multipliers;
    }

    /** Each constraint is aimed at with a margin. */
    Value at(double[] response, double margin) {
        double[] excess = rows.excess(response);
        double level = rows.leveled() > 0 ? level(excess) : 0;
        double value = CaseVectors.dot(rows.objective(), response) + level;
        double[] gradient = rows.objective().clone();
        double[] slopes = new double[excess.length];
        double slackness = 0;
        double[] mean = new double[gradient.length];
        double total = 0;
        for (int i = 0; i < excess.length; i++) {
            excess[i] -= i < rows.leveled() ? level : 0;
            slopes[i] = slope(i, excess[i] + (i < rows.leveled() ? 0 : margin));
            value += (slopes[i] * slopes[i] - multipliers[i] * multipliers[i]) / (2 * curvature(i));
            slackness += slopes[i] * Math.abs(excess[i]);
            add(slopes[i], rows.rows().get(i), gradient);
            if (i < rows.leveled() && slopes[i] > 0) {
                add(curvature(i), rows.rows().get(i), mean);
                total += curvature(i);
            }
        }
        List<double[]> roots = new ArrayList<>();
        for (int i = 0; i < excess.length; i++) {
            double[] root = new double[gradient.length];
            add(Math.sqrt(curvature(i)), rows.rows().get(i), root);
            add(i < rows.leveled() ? -Math.sqrt(curvature(i)) / total : 0, mean, root);
            if (slopes[i] > 0) {
                roots.add(root);
            }
        }
        return new Value(value, gradient, roots, slopes, slackness);
    }

    private double curvature(int row) {
        return STIFFNESS * Math.max(1, multipliers[row]);
    }

    private double slope(int row, double excess) {
        return Math.max(0, multipliers[row] + curvature(row) * excess);
    }

    /** The level at which the slopes of its rows add up to 1. Newton's method comes up to it from below, and ends. */
    private double level(double[] excess) {
        double level = Arrays.stream(excess, 0, rows.leveled()).min().orElseThrow() - 1;
        for (int pass = 0; pass <= rows.leveled(); pass++) {
            double sum = 0;
            double curvature = 0;
            for (int i = 0; i < rows.leveled(); i++) {
                double slope = slope(i, excess[i] - level);
                sum += slope;
                curvature += slope > 0 ? curvature(i) : 0;
            }
            level += (sum - 1) / curvature;
        }
        return level;
    }

    private static void add(double factor, double[] x, double[] y) {
        Arrays.setAll(y, i -> y[i] + factor * x[i]);
    }

    /** Moves the multipliers a share of the way to those of a value. */
    void update(Value value, double share) {
        Arrays.setAll(multipliers, i -> multipliers[i] + share * (value.multipliers[i] - multipliers[i]));
    }
}

package org.freematerial.method.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.response.NodalResponse;

/**
 * The constraints on nodes' motions, as one row of the subproblem for each group of them, so that a group takes one
 * adjoint. A row is the exponential aggregate
 *
 * <pre>
 * ln(sum w exp(rho g)) / rho
 * </pre>
 *
 * whose weights w add up to 1. They move to the constraints that stay largest, until the row is the largest g.
 */
final class NodalRows {
    /** rho. Constraints within a few hundredths of the largest share its gradient. */
    private static final double SHARPNESS = 30;

    /** The share of rho g by which the logarithm of a weight moves in an iteration. */
    private static final double FOLLOWING = 0.2;

    /** No weight falls below this, so that a constraint that comes back is soon heard. */
    private static final double LEAST_WEIGHT = 1e-6;

    /** A row without a multiplier is left out while it uses less than half of its limit. */
    private static final double IDLE = -0.5;

    /** How far a row's multiplier may follow its violation, over 1 plus that multiplier. */
    private static final double STIFFNESS = 10;

    private static final String WEIGHTS = "nodalWeights";
    private static final String MULTIPLIERS = "nodalMultipliers";

    /** Where each group starts among the constraints, and where the last ends. */
    private final int[] start;

    private double[] weights;
    private double[] multipliers;

    /** The rows share a first multiplier. */
    NodalRows(List<NodalResponse.Constraint> constraints, double multiplier) {
        start = IntStream.rangeClosed(0, constraints.size())
                .filter(i -> i == 0
                        || i == constraints.size()
                        || constraints.get(i).group() != constraints.get(i - 1).group())
                .toArray();
        weights = new double[constraints.size()];
        multipliers = new double[start.length - 1];
        for (int row = 0; row < multipliers.length; row++) {
            Arrays.fill(weights, start[row], start[row + 1], 1.0 / (start[row + 1] - start[row]));
            multipliers[row] = multiplier / multipliers.length;
        }
    }

    private double largest(double[] values, int row) {
        return Arrays.stream(values, start[row], start[row + 1]).max().orElseThrow();
    }

    /** Writes w exp(rho g) of a row, scaled to the sum 1, and returns the aggregate. */
    private double aggregate(double[] values, int row, double rho, double[] shares) {
        double largest = largest(values, row);
        double sum = 0;
        for (int i = start[row]; i < start[row + 1]; i++) {
            shares[i] = weights[i] * Math.exp(rho * (values[i] - largest));
            sum += shares[i];
        }
        for (int i = start[row]; i < start[row + 1]; i++) {
            shares[i] /= sum;
        }
        return largest + Math.log(sum) / rho;
    }

    /** Moves the weights, and returns the multiplier of each constraint. */
    double[] update(double[] values) {
        double[] each = new double[values.length];
        for (int row = 0; row < multipliers.length; row++) {
            aggregate(values, row, FOLLOWING * SHARPNESS, each);
            for (int i = start[row]; i < start[row + 1]; i++) {
                weights[i] = Math.max(LEAST_WEIGHT, each[i]);
            }
            aggregate(values, row, SHARPNESS, each);
            for (int i = start[row]; i < start[row + 1]; i++) {
                each[i] *= multipliers[row];
            }
        }
        return each;
    }

    /** The rows that matter, with their loads over so many nodal unknowns. */
    List<Explicit> explicit(List<NodalResponse.Constraint> constraints, int unknowns) {
        double[] values = NodalResponse.values(constraints);
        double[] shares = new double[values.length];
        List<Explicit> rows = new ArrayList<>();
        for (int row = 0; row < multipliers.length; row++) {
            if (multipliers[row] > 0 || largest(values, row) > IDLE) {
                aggregate(values, row, SHARPNESS, shares);
                double[] load = new double[unknowns];
                IntStream.range(start[row], start[row + 1])
                        .forEach(i -> constraints.get(i).addTo(shares[i], load));
                rows.add(new Explicit(
                        Explicit.DRIVER,
                        row,
                        constraints.get(start[row]).loadCase(),
                        largest(values, row),
                        multipliers[row],
                        STIFFNESS * (1 + multipliers[row]),
                        load,
                        List.of()));
            }
        }
        return rows;
    }

    /** The sum of the rows of a step, each times its multiplier there. */
    double value(double[] values, Advance step) {
        double[] chosen = step.replace(Explicit.DRIVER, multipliers);
        double[] shares = new double[values.length];
        return IntStream.range(0, chosen.length)
                .mapToDouble(row -> chosen[row] * aggregate(values, row, SHARPNESS, shares))
                .sum();
    }

    void take(Advance step) {
        multipliers = step.replace(Explicit.DRIVER, multipliers);
    }

    void save(Map<String, double[]> state) {
        state.put(WEIGHTS, weights);
        state.put(MULTIPLIERS, multipliers);
    }

    /** Release 1 had no such constraints, and its checkpoints have neither array. */
    void restore(Map<String, double[]> state) {
        weights = state.getOrDefault(WEIGHTS, weights).clone();
        multipliers = state.getOrDefault(MULTIPLIERS, multipliers);
    }
}

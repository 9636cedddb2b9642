package org.freematerial.method.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.method.Setup;
import org.freematerial.problem.Goal;
import org.freematerial.response.ComplianceResponse;

/**
 * A goal as linear functions of a design's <i>response</i>, which is its volume and then its compliance in each load
 * case. The objective is scaled by a unit, and each constraint by its limit.
 *
 * @param objective zero under the worst case of least compliance
 * @param rows each at most 1
 * @param leveled so many of the first rows are not constraints: the objective is the largest of them
 */
public record GoalRows(double[] objective, List<double[]> rows, int leveled) {
    /** The unit is a compliance or a volume fraction. */
    public static GoalRows of(Setup setup, double unit) {
        Goal goal = setup.problem().goal();
        double[] objective = new double[setup.domain().vectors().cases() + 1];
        if (goal instanceof Goal.MinVolume lightest) {
            objective[0] = 1 / (unit * setup.fullVolume());

            return new GoalRows(
                    objective,
                    new ComplianceResponse(setup.domain(), lightest)
                            .rows().stream().map(row -> response(0, row)).toList(),
                    0);
        }
        List<double[]> rows = new ArrayList<>(compliances(setup, unit));
        double[] budget = new double[objective.length];
        budget[0] = 1 / (((Goal.MinCompliance) goal).volumeFraction() * setup.fullVolume());
        rows.add(budget);
        return goal.worstCase()
                ? new GoalRows(objective, rows, rows.size() - 1)
                : new GoalRows(rows.get(0), List.of(budget), 0);
    }

    private static List<double[]> compliances(Setup setup, double scale) {
        double[] weights = setup.domain().weights();
        boolean each = setup.problem().goal().worstCase();
        return IntStream.range(0, each ? weights.length : 1)
                .mapToObj(row -> IntStream.rangeClosed(0, weights.length)
                        .mapToDouble(i -> i == 0 ? 0 : (each ? (i == row + 1 ? 1 : 0) : weights[i - 1]) / scale)
                        .toArray())
                .toList();
    }

    public static double[] response(double volume, double[] compliances) {
        return DoubleStream.concat(DoubleStream.of(volume), Arrays.stream(compliances))
                .toArray();
    }

    /** The compliance or the volume fraction, in the user's units. */
    public static double objective(Setup setup, double[] response) {
        Goal goal = setup.problem().goal();
        return goal instanceof Goal.MinVolume
                ? response[0] / setup.fullVolume()
                : setup.domain().combine(Arrays.copyOfRange(response, 1, response.length), goal.worstCase());
    }

    /** Each constraint less 1, and each leveled row as it is. */
    public double[] excess(double[] response) {
        return IntStream.range(0, rows.size())
                .mapToDouble(i -> CaseVectors.dot(rows.get(i), response) - (i < leveled ? 0 : 1))
                .toArray();
    }

    public double violation(double[] response) {
        return Arrays.stream(excess(response)).skip(leveled).max().orElse(-1);
    }

    /** Compliance falls about as the volume grows, so the multipliers of either add up to about 1. */
    public double[] firstMultipliers() {
        return IntStream.range(0, rows.size())
                .mapToDouble(i -> 1.0 / (i < leveled ? leveled : rows.size() - leveled))
                .toArray();
    }
}

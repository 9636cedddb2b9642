package org.freematerial.method.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.StepSummary;
import org.freematerial.design.cell.Steps;
import org.freematerial.solve.linear.Border;

/**
 * The few scalar unknowns, and their rows in the border of the {@link NewtonSystem}.
 *
 * <p>The budget, volume + s = V, has the price as its multiplier. Under the worst case each load case also has a limit
 * f'u + s = level. Its multiplier is the case's weight w, its unknown is dw / (2 w), and the weights add up to 1. The
 * border's unknowns are those of the limits, the price's, and the level's.
 */
final class Multipliers {
    /** The limits' share of the barrier. With that of one cone among millions they would block most steps. */
    private static final double LIMIT_SHARE = 0.1;

    private final Domain domain;
    private final int limits;

    /** The limits, and then the budget. */
    private final List<Pair> pairs = new ArrayList<>();

    private final Pair budget = new Pair(1, 1);

    private double level;
    private double levelChange;

    /**
     * What the border's rows are asked for.
     *
     * @param room V, less the present volume and what the known part of zeta adds to it
     * @param works f'u in each load case, plus its second-order term
     */
    record Demand(double target, double room, double[] works) {}

    Multipliers(Domain domain, boolean worstCase, double cellOrder) {
        this.domain = domain;
        limits = worstCase ? domain.vectors().cases() : 0;
        for (int limit = 0; limit < limits; limit++) {
            pairs.add(new Pair(LIMIT_SHARE * cellOrder / limits, 1.0 / limits));
        }
        pairs.add(budget);
    }

    /** Their share of the barrier's order. */
    double order() {
        return pairs.stream().mapToDouble(pair -> pair.weight).sum();
    }

    double complementarity() {
        return pairs.stream().mapToDouble(pair -> pair.slack * pair.multiplier).sum();
    }

    /** Moves to a start that meets the limits, where f'u is given for each load case. */
    void start(double mu, double price, double room, double[] works) {
        budget.slack = room;
        budget.multiplier = price;
        level = Arrays.stream(works).max().orElseThrow() + order() * mu;
        for (int limit = 0; limit < limits; limit++) {
            pairs.get(limit).slack = level - works[limit];
        }
    }

    double price() {
        return budget.multiplier;
    }

    double slackOverPrice() {
        return budget.slack / budget.multiplier;
    }

    /** A load case cannot be scaled by a weight of zero, so it gets one that is lost in rounding. */
    double[] weights() {
        if (limits > 0) {
            return pairs.stream()
                    .limit(limits)
                    .mapToDouble(pair -> pair.multiplier)
                    .toArray();
        }
        double least = 1e-24 * Arrays.stream(domain.weights()).max().orElseThrow();
        return Arrays.stream(domain.weights())
                .map(weight -> Math.max(weight, least))
                .toArray();
    }

    /** The place of the price among the border's unknowns. */
    int priceAt() {
        return limits;
    }

    /** What turns the residual of a border's row into an energy. */
    double energyPerUnit(int row) {
        return row < limits ? 1 : 2 * (row == limits ? price() : level);
    }

    int width() {
        return limits == 0 ? 1 : limits + 2;
    }

    /**
     * The border at this position.
     *
     * @param volumeCoupling J times the gradient of the volume in zeta
     * @param volumeCurvature the squared length of that gradient
     * @param forces A u
     * @param energies u'Au in each load case
     */
    Border border(double[] volumeCoupling, double volumeCurvature, double[] forces, double[] energies) {
        int width = width();
        double[][] columns = new double[width][];
        double[] corner = new double[width * width];
        for (int limit = 0; limit < limits; limit++) {
            Pair pair = pairs.get(limit);
            double[] factors = new double[limits];
            factors[limit] = -Math.sqrt(pair.multiplier);
            columns[limit] = domain.vectors().scaled(factors, forces);
            corner[limit * (width + 1)] = pair.multiplier * (energies[limit] + 2 * pair.slack);
            corner[limit * width + width - 1] = pair.multiplier;
            corner[(width - 1) * width + limit] = pair.multiplier;
        }
        columns[limits] = Arrays.stream(volumeCoupling).map(value -> -value).toArray();
        corner[limits * (width + 1)] = (volumeCurvature + slackOverPrice()) / 2;
        if (limits > 0) {
            columns[width - 1] = new double[forces.length];
        }
        return new Border(columns, corner);
    }

    /** Writes the border's rows of the right-hand side. */
    void rightHandSide(Demand demand, double[] values, int at) {
        for (int limit = 0; limit < limits; limit++) {
            Pair pair = pairs.get(limit);
            values[at + limit] =
                    pair.residual(demand.target) - pair.multiplier * (level - pair.slack - demand.works[limit]);
        }
        values[at + limits] = (budget.residual(demand.target) / budget.multiplier - (demand.room - budget.slack)) / 2;
        if (limits > 0) {
            values[at + limits + 1] = (1 - Arrays.stream(weights()).sum()) / 2;
        }
    }

    /** Takes the border's part of a solution as the direction, and returns the change of the weights. */
    double[] setDirection(double target, double[] solution, int at) {
        double[] changes = new double[domain.vectors().cases()];
        for (int limit = 0; limit < limits; limit++) {
            changes[limit] = 2 * pairs.get(limit).multiplier * solution[at + limit];
            pairs.get(limit).setDirection(target, changes[limit]);
        }
        budget.setDirection(target, solution[at + limits]);
        levelChange = limits > 0 ? solution[at + limits + 1] : 0;
        return changes;
    }

    double priceChange() {
        return budget.multiplierChange();
    }

    /** Takes the present direction as the predictor. */
    void anticipate() {
        pairs.forEach(Pair::anticipate);
    }

    void forgetPrediction() {
        pairs.forEach(Pair::forgetPrediction);
    }

    StepSummary summary() {
        return pairs.stream().map(Pair::summary).reduce(StepSummary.NONE, StepSummary::plus);
    }

    double centrality(Steps steps, double target) {
        return pairs.stream()
                .mapToDouble(pair -> pair.centrality(steps, target))
                .sum();
    }

    void advance(Steps steps) {
        pairs.forEach(pair -> pair.advance(steps));
        level += steps.primal() * levelChange;
    }

    /** The level, and then each slack and multiplier. */
    double[] save() {
        return DoubleStream.concat(
                        DoubleStream.of(level),
                        pairs.stream().flatMapToDouble(pair -> DoubleStream.of(pair.slack, pair.multiplier)))
                .toArray();
    }

    void restore(double[] saved) {
        level = saved[0];
        int at = 1;
        for (Pair pair : pairs) {
            pair.slack = saved[at++];
            pair.multiplier = saved[at++];
        }
    }
}

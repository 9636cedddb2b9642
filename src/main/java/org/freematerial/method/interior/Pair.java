package org.freematerial.method.interior;

import org.freematerial.design.cell.StepSummary;
import org.freematerial.design.cell.Steps;

/** The slack of a constraint on the whole design, its multiplier, and their direction. */
final class Pair {
    /** Its share of the barrier: on the central path, slack times multiplier is weight times mu. */
    final double weight;

    double slack;
    double multiplier;

    private double slackChange;
    private double multiplierChange;
    private double secondOrder;

    Pair(double weight, double multiplier) {
        this.weight = weight;
        this.multiplier = multiplier;
    }

    /** The c in multiplier dSlack + slack dMultiplier = c. */
    double residual(double target) {
        return weight * target - slack * multiplier - secondOrder;
    }

    void setDirection(double target, double change) {
        multiplierChange = change;
        slackChange = (residual(target) - slack * change) / multiplier;
    }

    double multiplierChange() {
        return multiplierChange;
    }

    /** Takes the present direction as the predictor. */
    void anticipate() {
        secondOrder = slackChange * multiplierChange;
    }

    void forgetPrediction() {
        secondOrder = 0;
    }

    StepSummary summary() {
        return new StepSummary(
                -slackChange / slack,
                -multiplierChange / multiplier,
                slackChange * multiplier,
                slack * multiplierChange,
                slackChange * multiplierChange);
    }

    /** The squared distance from the central path after a step, for each unit of weight. */
    double centrality(Steps steps, double target) {
        double error = (slack + steps.primal() * slackChange) * (multiplier + steps.dual() * multiplierChange)
                - weight * target;
        return error * error / weight;
    }

    void advance(Steps steps) {
        slack += steps.primal() * slackChange;
        multiplier += steps.dual() * multiplierChange;
        forgetPrediction();
    }
}

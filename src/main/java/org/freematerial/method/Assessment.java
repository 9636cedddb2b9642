package org.freematerial.method;

import java.util.Optional;

/**
 * What a {@link Method} knows of its present design.
 *
 * @param estimate of the objective, for the log
 * @param objective from an accurate solve; NaN unless the design could be written
 * @param violation the largest share by which a limit is missed: at most 0 where all are met, and {@link #NO_LIMITS}
 *     where there is none
 * @param lowerBound the best that is proven so far
 * @param error the complementarity or the KKT error, as a share of the objective
 * @param krylovIterations those spent since the last assessment
 * @param end present where the method has reached its goal, or knows that it will not
 */
public record Assessment(
        double estimate,
        double objective,
        double violation,
        double lowerBound,
        double error,
        long krylovIterations,
        Optional<Status> end) {

    public static final double NO_LIMITS = Double.NEGATIVE_INFINITY;

    /** That of no design, on which any other improves. */
    static final Assessment NONE = of(Double.NaN, Double.POSITIVE_INFINITY, Double.NaN);

    public boolean feasible() {
        return violation <= 0 && !Double.isNaN(objective);
    }

    /** Of two designs within the limits the lower objective is better, and otherwise the lesser violation. */
    public boolean improvesOn(Assessment other) {
        return !Double.isNaN(objective)
                && (other.feasible() ? feasible() && objective < other.objective : violation < other.violation);
    }

    /** What a checkpoint keeps of the best design's assessment. */
    double[] numbers() {
        return new double[] {objective, violation, error};
    }

    static Assessment of(double[] numbers) {
        return of(numbers[0], numbers[1], numbers[2]);
    }

    /** That of a design alone, apart from any run. */
    public static Assessment of(double objective, double violation, double error) {
        return new Assessment(objective, objective, violation, Double.NEGATIVE_INFINITY, error, 0, Optional.empty());
    }
}

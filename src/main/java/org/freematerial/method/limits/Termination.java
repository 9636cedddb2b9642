package org.freematerial.method.limits;

import java.util.Optional;
import org.freematerial.method.Status;

/** Follows the assessments of a run, and says when it has nowhere left to go. */
final class Termination {
    /** Multipliers of this many times the objective buy nothing where the limits cannot be met. */
    private static final double HOPELESS = 100;

    // Progress is a violation or an error that falls to this share of the least so far, or an objective that falls by
    // this share.
    private static final double LESS_VIOLATION = 0.98;
    private static final double LESS_ERROR = 0.8;
    private static final double GAIN = 0.01;

    // The iterations to wait for it.
    private static final int PATIENCE_WHEN_HOPELESS = 15;
    private static final int PATIENCE = 100;

    private double leastViolation = Double.POSITIVE_INFINITY;
    private int sinceLessViolation;
    private double leastError = Double.POSITIVE_INFINITY;
    private int lastLessError;
    private double objectiveThen = Double.POSITIVE_INFINITY;

    private int iterations;
    private boolean pressed;

    /** Takes the next design's figures, and gives the status if the run should end there. */
    Optional<Status> end(Search.Optimality now) {
        pressed = now.violation() > 0 && now.multipliers() > HOPELESS;
        if (infeasible(now)) {
            return Optional.of(Status.INFEASIBLE);
        }
        return stalled(now, iterations++) ? Optional.of(Status.STALLED) : Optional.empty();
    }

    /** Whether the violation has stopped falling, however hard the multipliers press. */
    private boolean infeasible(Search.Optimality assessment) {
        if (!pressed || assessment.violation() < LESS_VIOLATION * leastViolation) {
            leastViolation = pressed ? assessment.violation() : Double.POSITIVE_INFINITY;
            sinceLessViolation = 0;
            return false;
        }
        return ++sinceLessViolation >= PATIENCE_WHEN_HOPELESS;
    }

    /** Whether neither the error nor the objective has fallen for longer than it took to get there. */
    private boolean stalled(Search.Optimality assessment, int iteration) {
        boolean gains = assessment.violation() <= 0 && assessment.objective() < (1 - GAIN) * objectiveThen;
        if (gains || assessment.error() < LESS_ERROR * leastError) {
            leastError = Math.min(leastError, assessment.error());
            objectiveThen = gains ? assessment.objective() : objectiveThen;
            lastLessError = iteration;
        }
        return iteration > 2 * lastLessError + PATIENCE;
    }

    /** Whether a run is up against its limits. */
    boolean pressed() {
        return pressed;
    }
}

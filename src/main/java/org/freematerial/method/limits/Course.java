package org.freematerial.method.limits;

import java.util.Optional;
import org.freematerial.method.Status;

/** Follows the assessments of a run, and says when it has nowhere left to go. */
final class Course {
    /** Multipliers of this many times the objective buy nothing where the limits cannot be met. */
    private static final double HOPELESS = 100;

    private static final int PATIENCE_UNDER_PRESSURE = 15;
    private static final int PATIENCE = 100;

    private double leastViolation = Double.POSITIVE_INFINITY;
    private int sinceLessViolation;
    private double leastError = Double.POSITIVE_INFINITY;
    private int lastLessError;

    private int iterations;
    private boolean pressed;

    /** Takes the next design's figures, and gives the status if the run should end there. */
    Optional<Status> end(Search.Optimality now) {
        pressed = now.violation() > 0 && now.pressure() > HOPELESS;
        if (infeasible(now)) {
            return Optional.of(Status.INFEASIBLE);
        }
        return stalled(now, iterations++) ? Optional.of(Status.STALLED) : Optional.empty();
    }

    /** Whether the violation has stopped falling, however hard the multipliers press. */
    private boolean infeasible(Search.Optimality assessment) {
        if (!pressed || assessment.violation() < 0.98 * leastViolation) {
            leastViolation = pressed ? assessment.violation() : Double.POSITIVE_INFINITY;
            sinceLessViolation = 0;
            return false;
        }
        return ++sinceLessViolation >= PATIENCE_UNDER_PRESSURE;
    }

    /** Whether the error has not fallen for longer than it took to get there. */
    private boolean stalled(Search.Optimality assessment, int iteration) {
        if (assessment.error() < 0.8 * leastError) {
            leastError = assessment.error();
            lastLessError = iteration;
        }
        return iteration > 2 * lastLessError + PATIENCE;
    }

    /** Whether a run is up against its limits. */
    boolean pressed() {
        return pressed;
    }
}

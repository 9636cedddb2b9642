package org.freematerial.method.limits;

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

    /** Whether the violation has stopped falling, however hard the multipliers press. */
    boolean infeasible(Search.Assessment assessment) {
        if (!pressed(assessment) || assessment.violation() < 0.98 * leastViolation) {
            leastViolation = pressed(assessment) ? assessment.violation() : Double.POSITIVE_INFINITY;
            sinceLessViolation = 0;
            return false;
        }
        return ++sinceLessViolation >= PATIENCE_UNDER_PRESSURE;
    }

    /** Whether the error has not fallen for longer than it took to get there. */
    boolean stalled(Search.Assessment assessment, int iteration) {
        if (assessment.error() < 0.8 * leastError) {
            leastError = assessment.error();
            lastLessError = iteration;
        }
        return iteration > 2 * lastLessError + PATIENCE;
    }

    /** Whether a run is up against its limits. */
    static boolean pressed(Search.Assessment assessment) {
        return assessment.violation() > 0 && assessment.pressure() > HOPELESS;
    }
}

package org.freematerial.method;

import java.util.Arrays;
import java.util.Locale;

/** How a run ended. */
public enum Status {
    /** The proven gap is within the tolerance. */
    OPTIMAL,
    /** The limits are met, and the KKT error is within the tolerance. */
    LOCALLY_OPTIMAL,

    /** A part or a ply book meets all its rules and limits. */
    FEASIBLE,
    ITERATION_LIMIT,
    STALLED,
    INFEASIBLE,
    ANALYZED;

    /** The word in summary.json. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The letters of its name, for a checkpoint. */
    public double[] array() {
        return name().chars().asDoubleStream().toArray();
    }

    public static Status of(double[] array) {
        return Arrays.stream(values())
                .filter(status -> Arrays.equals(status.array(), array))
                .findFirst()
                .orElseThrow();
    }

    /** Whether the run did all that was asked. */
    public boolean solved() {
        return this != ITERATION_LIMIT && this != STALLED && this != INFEASIBLE;
    }
}

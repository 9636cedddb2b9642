package org.freematerial.method;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How a run ended. */
public enum Status {
    /** The proven gap is within the tolerance. */
    OPTIMAL,
    /** The limits are met, and the KKT error is within the tolerance. */
    LOCALLY_OPTIMAL,

    ITERATION_LIMIT,
    STALLED,
    INFEASIBLE,
    ANALYZED;

    /** The word in summary.json. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<Status> of(String label) {
        return Arrays.stream(values())
                .filter(status -> status.label().equals(label))
                .findFirst();
    }

    /** Whether the run did all that was asked. */
    public boolean solved() {
        return this != ITERATION_LIMIT && this != STALLED && this != INFEASIBLE;
    }
}

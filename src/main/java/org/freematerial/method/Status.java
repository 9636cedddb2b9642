package org.freematerial.method;

import java.util.Locale;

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
}

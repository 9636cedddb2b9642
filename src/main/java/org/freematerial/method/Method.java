package org.freematerial.method;

import java.util.Optional;

/** One phase of a run, as the {@link Loop} drives it: start, and then assess and step in turn. */
public interface Method {
    /** Sets up the first design, or the state that {@link #save} wrote. */
    void start(Optional<Checkpoints.Saved> saved);

    /**
     * Judges the present design.
     *
     * @param job a name for the jobs on the shards
     * @param last whether no step will follow
     */
    Assessment assess(String job, boolean last);

    /** Moves on from the design that was last assessed. Returns the length of the step, or 0 where none was possible. */
    double step(String job);

    /** The design that was last assessed, in a layout of the method's own. The loop keeps the best, and never changes it. */
    double[] design();

    /** Writes a checkpoint of the state between a step and the next assessment. */
    void save(Checkpoints to, int iteration);
}

package org.freematerial.store.checkpoint;

import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** When checkpoints are due: every so many iterations, or as often as a fixed share of the run's time pays for. */
final class CheckpointSchedule {
    /** A run that is shorter than this is quicker repeated than resumed. */
    private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Work for 40 times as long as the last checkpoint took, which then costs under 2.5%. */
    private static final int WORK_PER_COST = 40;

    private final OptionalInt every;
    private final LongSupplier clock;
    private long begun;
    private long next;

    /**
     * Starts counting now.
     *
     * @param every iterations; 0 for never, and empty to go by time
     */
    CheckpointSchedule(OptionalInt every, LongSupplier nanoClock) {
        this.every = every;
        this.clock = nanoClock;
        this.next = nanoClock.getAsLong() + LEAST_NANOS;
    }

    boolean due(int iteration) {
        return every.isEmpty()
                ? clock.getAsLong() - next >= 0
                : every.getAsInt() > 0 && iteration % every.getAsInt() == 0;
    }

    void begin() {
        begun = clock.getAsLong();
    }

    void end() {
        long now = clock.getAsLong();
        next = now + Math.max(LEAST_NANOS, WORK_PER_COST * (now - begun));
    }
}

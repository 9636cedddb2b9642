package org.freematerial.method;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** The time of a run by phase. A phase within another is not counted twice. */
public final class Stopwatch {
    /** The keys of {@code seconds} in summary.json. */
    public enum Phase {
        SETUP,
        ELEMENTS,
        FACTOR,
        SOLVE,
        MODES,
        CERTIFICATE,
        CHECKPOINTS
    }

    private final long start = System.nanoTime();
    private final Map<String, Double> seconds = new LinkedHashMap<>();

    private Phase current = Phase.SETUP;
    private long since = start;

    public <T> T time(Phase phase, Supplier<T> work) {
        Phase outer = current;
        turnTo(phase);
        try {
            return work.get();
        } finally {
            turnTo(outer);
        }
    }

    public void run(Phase phase, Runnable work) {
        time(phase, () -> {
            work.run();
            return true;
        });
    }

    /** Counts the time from now on for this phase. */
    public void turnTo(Phase phase) {
        long now = System.nanoTime();
        seconds.merge(current.name().toLowerCase(Locale.ROOT), (now - since) * 1e-9, Double::sum);
        current = phase;
        since = now;
    }

    public double elapsed() {
        return (System.nanoTime() - start) * 1e-9;
    }

    public Map<String, Double> byPhase() {
        turnTo(current);
        return new LinkedHashMap<>(seconds);
    }
}

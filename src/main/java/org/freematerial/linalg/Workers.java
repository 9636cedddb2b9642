package org.freematerial.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The threads of one run. Work is cut into tasks by the data alone, never by the number of threads, so that results do
 * not depend on the machine.
 */
public final class Workers implements AutoCloseable {
    /** The caller's thread alone, for work inside a task. It holds nothing, and is never closed. */
    public static final Workers ONE = new Workers(1);

    private final int threads;
    private final ForkJoinPool pool;

    public Workers(int threads) {
        this.threads = threads;
        this.pool = new ForkJoinPool(Math.max(1, threads - 1));
    }

    public int threads() {
        return threads;
    }

    /** Runs the tasks 0 to count - 1, started in that order, and waits for them. The caller is one of the threads. */
    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                task.accept(index);
            }
        };
        List<ForkJoinTask<?>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.min(threads, count); thread++) {
            others.add(pool.submit(drain));
        }
        try {
            drain.run();
        } finally {
            next.set(count);
            others.forEach(ForkJoinTask::quietlyJoin);
        }
        others.forEach(ForkJoinTask::join);
    }

    /** Cuts 0 to length into ranges of a given length, and runs the task on each. */
    public void forRanges(int length, int grain, RangeTask task) {
        forEach(ranges(length, grain), k -> task.run(k * grain, (int) Math.min(length, (k + 1L) * grain)));
    }

    /** The sum of a function over such ranges, added in their order. */
    public double sum(int length, int grain, RangeFunction function) {
        double[] parts = new double[ranges(length, grain)];
        forRanges(length, grain, (from, to) -> parts[from / grain] = function.apply(from, to));
        return Arrays.stream(parts).sum();
    }

    private static int ranges(int length, int grain) {
        return (int) ((length + grain - 1L) / grain);
    }

    /** Work on the indices from one up to, but without, another. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /** The same, with a result. */
    @FunctionalInterface
    public interface RangeFunction {
        double apply(int from, int to);
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}

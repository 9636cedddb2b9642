package org.freematerial.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.freematerial.diagnostics.InputException;
import org.jspecify.annotations.Nullable;

/** Keeps shards in Spark's cache, on the executors of a cluster or in this process. */
public final class SparkEngine implements Engine {
    /** A task costs milliseconds, so in local mode it takes several shards; yet few enough to be spilled as one. */
    private static final int LOCAL_SHARDS_PER_TASK = 32;

    /** The most in a bundle on a cluster, whose replies reach the driver in one piece. */
    private static final int BUNDLED_SHARDS = 16;

    /** The engines that have started a context, or are about to, and will stop it. */
    private static final AtomicInteger OWNERS = new AtomicInteger();

    private final Master master;
    private final CompletableFuture<Lease> lease;
    private final AtomicBoolean owner;
    private final int shardsPerTask;

    private SparkEngine(Master master, CompletableFuture<Lease> lease, boolean owner, int shardsPerTask) {
        this.shardsPerTask = shardsPerTask;
        this.master = master;
        this.lease = lease;
        this.owner = new AtomicBoolean(owner);
    }

    /**
     * Uses the context that the caller has running, and otherwise starts one. It returns at once, while Spark starts on a
     * thread of its own. The first use waits for it.
     *
     * @param master null for that of the caller's context, or spark-submit's, or else all local cores
     */
    public static SparkEngine start(@Nullable String master, String appName) {
        Master chosen = choose(master);
        Optional<CompletableFuture<Lease>> borrowed = YarnApplication.engine()
                .map(engine -> engine.lease.thenApply(theirs -> new Lease(theirs.context(), false)))
                .or(() -> callersContext().map(context -> CompletableFuture.completedFuture(new Lease(context, true))));
        if (borrowed.isPresent()) {
            return new SparkEngine(chosen, borrowed.get(), false, 1);
        }
        Map<String, String> settings = SparkSettings.of(chosen, appName);
        OWNERS.incrementAndGet();
        return new SparkEngine(
                chosen,
                CompletableFuture.supplyAsync(
                        () -> new Lease(SparkBoot.start(chosen, settings), false),
                        boot -> new Thread(boot, "spark-start").start()),
                true,
                1);
    }

    /** The threads of a master that runs tasks in this process; empty for a cluster. It does not start Spark. */
    public static OptionalInt localThreads(@Nullable String master) {
        return choose(master).localThreads();
    }

    private static Master choose(@Nullable String given) {
        Optional<String> running = YarnApplication.engine()
                .map(engine -> engine.master.url())
                .or(() -> callersContext().map(SparkContext::master));
        if (given != null && running.isPresent() && !given.equals(running.get())) {
            throw new InputException(
                    Master.OPTION,
                    "Spark is already running in this process, on " + running.get() + " and not on " + given,
                    "Give no master, and the run uses that context");
        }
        return running.map(Master::new).orElseGet(() -> Master.choose(given));
    }

    /** That of another engine does not count, since it would be stopped under this one. */
    private static Optional<SparkContext> callersContext() {
        return OWNERS.get() == 0 ? SparkBoot.running() : Optional.empty();
    }

    @Override
    public String name() {
        return "spark";
    }

    @Override
    public boolean distributed() {
        return master.localThreads().isEmpty();
    }

    @Override
    public int slots() {
        return master.localThreads().orElseGet(() -> context().defaultParallelism());
    }

    @Override
    public Engine bundled() {
        return new SparkEngine(master, lease, false, BUNDLED_SHARDS);
    }

    @Override
    public <I, M, S> Shards<S> create(List<I> seeds, M message, ShardFunction<I, M, S> build) {
        int[][] members = distributed() ? inRuns(seeds.size()) : dealt(seeds.size(), slots());
        return SparkShards.create(lease(), members, seeds, message, build);
    }

    @Override
    public <I, R> void runEach(String job, List<I> inputs, Task<I, R> task, ObjIntConsumer<R> receiver) {
        SparkShards<I> cases = SparkShards.create(lease(), singly(inputs.size()), inputs, "", (input, none) -> input);
        try {
            cases.run(job, new SparkJob.ToAll<>(""), (input, none) -> task.run(input), Receivers.oneAtATime(receiver));
        } finally {
            cases.release();
        }
    }

    @Override
    public void close() {
        Lease started = lease.exceptionally(neverStarted -> null).join();
        boolean stops = owner.getAndSet(false);
        try {
            if (started != null && stops) {
                started.context().stop();
                Call.InProcess.forgetAll();
            } else if (started != null) {
                started.end();
            }
        } finally {
            OWNERS.addAndGet(stops ? -1 : 0);
        }
    }

    SparkContext context() {
        return lease().context();
    }

    private Lease lease() {
        try {
            return lease.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException("Spark did not start: " + e.getCause(), e.getCause());
        }
    }

    private static int[][] singly(int shards) {
        return IntStream.range(0, shards).mapToObj(shard -> new int[] {shard}).toArray(int[][]::new);
    }

    /** Neighbouring shards together, in as many tasks as keep all slots equally busy. */
    private int[][] inRuns(int shards) {
        long slots = slots(), round = slots * shardsPerTask;
        int tasks = (int) Math.min(shards, (shards + round - 1) / round * slots);
        return IntStream.range(0, tasks)
                .mapToObj(task -> IntStream.range(
                                (int) ((long) shards * task / tasks), (int) (shards * (task + 1L) / tasks))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Deals shards like cards to the tasks that run together, so that their replies come nearly in shard order. */
    private static int[][] dealt(int shards, int threads) {
        int round = threads * LOCAL_SHARDS_PER_TASK;
        return IntStream.range(0, shards)
                .filter(first -> first % round < threads)
                .mapToObj(first -> IntStream.iterate(first, shard -> shard < shards, shard -> shard + threads)
                        .limit(LOCAL_SHARDS_PER_TASK)
                        .toArray())
                .toArray(int[][]::new);
    }
}

package org.freematerial;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.Engine;
import org.freematerial.engine.Master;
import org.freematerial.engine.SparkEngine;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.result.OutputFolder;
import org.jspecify.annotations.Nullable;

/** How a run is carried out. No option changes its answer. Options are immutable: each method gives a changed copy. */
public final class Options {
    private static final int MAX_THREADS = 4096;

    private boolean spark = true;
    private @Nullable String master;
    private OptionalInt threads = OptionalInt.empty();
    private boolean resume;
    private boolean overwrite;
    private OptionalInt checkpointEvery = OptionalInt.empty();
    private Progress progress = new Progress() {};

    private Options() {}

    /**
     * The SparkContext that runs in this process, which is left running; without one, Spark on all local cores or on the
     * master of spark-submit. An existing result is kept, and nothing is printed.
     */
    public static Options defaults() {
        return new Options();
    }

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.spark = spark;
        copy.master = master;
        copy.threads = threads;
        copy.resume = resume;
        copy.overwrite = overwrite;
        copy.checkpointEvery = checkpointEvery;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Chooses {@code spark}, or {@code threads}, which does the same work in this process without Spark. */
    public Options engine(String name) {
        if (!name.equals("spark") && !name.equals("threads")) {
            throw new InputException(
                    new Origin("--engine", 0), "there is no engine '" + name + "'", "Give spark or threads");
        }
        return with(copy -> copy.spark = name.equals("spark"));
    }

    /** Spark's master, such as {@code local[4]} or {@code spark://host:7077}. */
    public Options master(String url) {
        return with(copy -> copy.master = url);
    }

    /** The driver's threads. By default the N of {@code local[N]}, and otherwise all cores. */
    public Options threads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new InputException(
                    new Origin("--threads", 0), count + " is out of range", "Give 1 to " + MAX_THREADS + " threads");
        }
        return with(copy -> copy.threads = OptionalInt.of(count));
    }

    /** Whether to continue the run in the output folder, if there is one. A changed problem is refused. */
    public Options resume(boolean wanted) {
        return with(copy -> copy.resume = wanted);
    }

    /** Whether to replace a result in the output folder, once the new one is whole. */
    public Options overwrite(boolean wanted) {
        return with(copy -> copy.overwrite = wanted);
    }

    /** The iterations between checkpoints, or 0 for none. By default they are spaced by the time that they take. */
    public Options checkpointEvery(int iterations) {
        if (iterations < 0) {
            throw new InputException(
                    new Origin("--checkpoint-every", 0), iterations + " is negative", "Give 0 or more iterations");
        }
        return with(copy -> copy.checkpointEvery = OptionalInt.of(iterations));
    }

    /** Who hears how the run is going. */
    public Options progress(Progress listener) {
        return with(copy -> copy.progress = listener);
    }

    Progress progress() {
        return progress;
    }

    OptionalInt checkpointEvery() {
        return checkpointEvery;
    }

    OutputFolder.Permission permission() {
        return new OutputFolder.Permission(resume, overwrite);
    }

    /** Also refuses a master that cannot be used, before anything is read or started. */
    MemoryLimit memoryLimit() {
        boolean local = localThreads().isPresent();
        if (!spark && !local && master != null) {
            throw new InputException(
                    new Origin("--master", 0),
                    "the threads engine runs in this process, and cannot use " + master,
                    "Use --engine spark, or a master such as local[4]");
        }
        return MemoryLimit.ofThisProcess(local || !spark);
    }

    /** The threads engine does not ask Spark, which need not even be on the class path. */
    private OptionalInt localThreads() {
        return spark ? SparkEngine.localThreads(master) : Master.choose(master).localThreads();
    }

    Workers workers() {
        int cores = Runtime.getRuntime().availableProcessors();
        return new Workers(threads.orElseGet(() -> localThreads().orElse(cores)));
    }

    /** Returns at once; Spark boots while the caller goes on. */
    Engine startEngine(String name, Workers workers) {
        return spark ? SparkEngine.start(master, "FMO " + name) : new ThreadsEngine(workers);
    }
}

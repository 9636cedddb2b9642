package org.freematerial.engine;

import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Runs pure functions on shards. Seeds, shards, messages and replies may cross the network, so they are built of
 * records, enums, sealed interfaces of records, strings, boxed numbers, lists, sets, maps and arrays, and are never changed.
 */
public interface Engine extends AutoCloseable {
    /** The value of {@code --engine} that selects this engine. */
    String name();

    /**
     * Whether shards live in other processes. Those can be lost, and are then made again by every step since {@link
     * #create}, whose messages the engine keeps for that; and they may not see this machine's files.
     */
    boolean distributed();

    /** How many tasks run at once. */
    int slots();

    /** This engine with several shards in each task: for many short jobs whose replies are small. It need not be closed. */
    default Engine bundled() {
        return this;
    }

    /** Makes one shard of each seed, where it will be worked on. */
    <I, M, S> Shards<S> create(List<I> seeds, M message, ShardFunction<I, M, S> build);

    /**
     * Runs one task for each input. The receiver gets each result with its input's index, one at a time, as the tasks
     * finish. A task that throws ends the job.
     */
    <I, R> void runEach(String job, List<I> inputs, Task<I, R> task, ObjIntConsumer<R> receiver);

    @Override
    void close();
}

package org.freematerial.engine;

import java.util.List;
import java.util.function.ObjIntConsumer;

/** An immutable list of shards that stay where they are worked on. */
public interface Shards<S> {
    /** The shards that a function makes of these. They are computed by their first {@link #collect}, and then kept. */
    <M, T> Shards<T> derive(M message, ShardFunction<S, M, T> step);

    /**
     * Runs one job. The receiver gets each reply with its shard's index, one at a time and in shard order, so that sums
     * are the same on any engine and any number of executors. It may be called on any thread, and starts no parallel work.
     *
     * @param job a name for people, such as "iteration 3: predictor"
     */
    <M, R> void collect(String job, M message, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver);

    /** The same with a message of its own for each shard. */
    <M, R> void collectEach(String job, List<M> messages, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver);

    /** Frees these shards. Those derived from them, and collected since, stay usable. */
    void release();
}

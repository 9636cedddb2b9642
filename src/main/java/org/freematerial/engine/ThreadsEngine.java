package org.freematerial.engine;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.freematerial.linalg.Workers;

/** Keeps shards on this process's heap and works on them with the run's own threads. Nothing is serialized. */
public final class ThreadsEngine implements Engine {
    private final Workers workers;

    /** The workers stay the caller's to close. */
    public ThreadsEngine(Workers workers) {
        this.workers = workers;
    }

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public boolean distributed() {
        return false;
    }

    @Override
    public int slots() {
        return workers.threads();
    }

    @Override
    public <I, M, S> Shards<S> create(List<I> seeds, M message, ShardFunction<I, M, S> build) {
        return new HeapShards<>(seeds.size(), shard -> build.apply(seeds.get(shard), message));
    }

    @Override
    public <I, R> void runEach(String job, List<I> inputs, Task<I, R> task, ObjIntConsumer<R> receiver) {
        ObjIntConsumer<R> results = Receivers.oneAtATime(receiver);
        workers.forEach(inputs.size(), index -> results.accept(task.run(inputs.get(index)), index));
    }

    @Override
    public void close() {}

    private final class HeapShards<S> implements Shards<S> {
        private final AtomicReferenceArray<S> kept;
        private IntFunction<S> recipe;

        HeapShards(int count, IntFunction<S> recipe) {
            this.kept = new AtomicReferenceArray<>(count);
            this.recipe = recipe;
        }

        @Override
        public <M, T> Shards<T> derive(M message, ShardFunction<S, M, T> step) {
            return new HeapShards<>(kept.length(), shard -> step.apply(get(shard), message));
        }

        @Override
        public <M, R> void collect(String job, M message, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
            collectEach(job, Collections.nCopies(kept.length(), message), query, receiver);
        }

        @Override
        public <M, R> void collectEach(
                String job, List<M> messages, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
            ObjIntConsumer<R> replies = Receivers.inOrder(receiver);
            workers.forEach(
                    kept.length(), shard -> replies.accept(query.apply(get(shard), messages.get(shard)), shard));
            forgetRecipe();
        }

        @Override
        public void release() {
            forgetRecipe();
            for (int shard = 0; shard < kept.length(); shard++) {
                kept.set(shard, null);
            }
        }

        /** The recipe holds the generation before and its message, which would otherwise live as long as the run. */
        private void forgetRecipe() {
            recipe = shard -> {
                throw new IllegalStateException("shard " + shard + " is used after its release");
            };
        }

        private S get(int shard) {
            S value = kept.get(shard);
            if (value == null) {
                value = recipe.apply(shard);
                kept.set(shard, value);
            }
            return value;
        }
    }
}

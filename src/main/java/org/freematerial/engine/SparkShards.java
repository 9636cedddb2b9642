package org.freematerial.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** The driver's handle on one cached {@link Generation}. It frees broadcasts once no shards can need them again. */
final class SparkShards<S> implements Shards<S> {
    /** What all generations from one list of seeds have in common. {@code members} has each partition's shards. */
    private record Family(Lease lease, RDD<?> root, int[][] members, List<Call> seeds) {
        SparkContext context() {
            return lease.context();
        }
    }

    private final Family family;
    private final @Nullable SparkShards<?> parent;
    private final List<Call> ownCalls;
    private final Generation generation;
    private boolean computed;
    private boolean released;

    /** This handle until it is released, and each child whose lineage is still needed. */
    private int users = 1;

    private SparkShards(Family family, @Nullable SparkShards<?> parent, Call step) {
        this.family = family;
        this.parent = parent;
        this.ownCalls = new ArrayList<>(List.of(step));
        List<Call> steps = new ArrayList<>(ownCalls);
        if (parent == null) {
            ownCalls.addAll(family.seeds());
        } else {
            parent.users++;
        }
        for (SparkShards<?> older = parent; older != null && !family.context().isLocal(); older = older.parent) {
            steps.add(older.ownCalls.get(0));
        }
        Collections.reverse(steps);
        this.generation = new Generation(
                family.root(), family.seeds(), steps, family.lease().foreign());
        family.lease().alive().add(this);
        generation.setName("shards").persist(StorageLevel.MEMORY_AND_DISK());
    }

    /** Shards in the given partitions.  */
    static <I, M, S> SparkShards<S> create(
            Lease lease, int[][] members, List<I> seeds, M message, ShardFunction<I, M, S> build) {
        List<Call> seedCalls = new ArrayList<>();
        for (int[] shards : members) {
            Object[] own = Arrays.stream(shards).mapToObj(seeds::get).toArray();
            seedCalls.add(Call.bind(lease, (partition, sent) -> sent, own));
        }
        RDD<?> root = JavaSparkContext.fromSparkContext(lease.context())
                .parallelize(List.of(), Math.max(1, members.length))
                .rdd();
        return new SparkShards<>(new Family(lease, root, members, seedCalls), null, Call.bind(lease, build, message));
    }

    @Override
    public <M, T> Shards<T> derive(M message, ShardFunction<S, M, T> step) {
        requireAlive();
        return new SparkShards<>(family, this, Call.bind(family.lease(), step, message));
    }

    @Override
    public <M, R> void collect(String job, M message, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
        run(job, new SparkJob.ToAll<>(message), query, Receivers.inOrder(receiver));
    }

    @Override
    public <M, R> void collectEach(
            String job, List<M> messages, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
        run(job, new SparkJob.ToEach<>(messages), query, Receivers.inOrder(receiver));
    }

    /** Runs one job. The receiver is called on any thread and in any order. */
    <M, R> void run(String job, SparkJob.Post<M> post, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
        requireAlive();
        SparkJob.run(job, family.lease(), source(), family.members(), post, query, receiver);
        for (SparkShards<?> shards = this; shards != null && !shards.computed; shards = shards.parent) {
            shards.computed = true;
            shards.ownCalls.forEach(Call::retire);
        }
    }

    private RDD<Object> source() {
        return computed || parent == null ? generation : generation.bornOf(parent.source());
    }

    @Override
    public void release() {
        if (released || family.context().isStopped()) {
            return;
        }
        released = true;
        family.lease().alive().remove(this);
        generation.unpersist(false);
        for (SparkShards<?> shards = this; shards != null && --shards.users == 0; shards = shards.parent) {
            shards.ownCalls.forEach(Call::destroy);
        }
    }

    private void requireAlive() {
        if (released) {
            throw new IllegalStateException("shards are used after their release");
        }
    }
}

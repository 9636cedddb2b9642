package org.freematerial.engine;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.reflect.ClassTag$;

/** A shard function bound to its message. A task carries only this small handle. */
sealed interface Call extends Serializable {
    Object apply(Object shard);

    /** Says that every task has made this call. It is made again only to replace what an executor has lost. */
    void retire();

    void destroy();

    static <S, M, R> Call bind(Lease lease, ShardFunction<S, M, R> function, M message) {
        SparkContext context = lease.context();
        if (context.isLocal()) {
            long key = InProcess.KEYS.incrementAndGet();
            InProcess.CALLS.put(key, shard -> function.apply(Cargo.typed(shard), message));
            return new InProcess(key);
        }
        Object cargo = Parcel.wrap(new Cargo(message), lease.foreign());
        return new Broadcasted<>(function, context.broadcast(cargo, ClassTag$.MODULE$.AnyRef()));
    }

    /** The same for a message that one task reads. A short one goes with the task, which is far quicker than a broadcast. */
    static <S, M, R> Call forOneTask(Lease lease, ShardFunction<S, M, R> function, M message) {
        if (lease.context().isLocal()) {
            return bind(lease, function, message);
        }
        byte[] bytes = Parcel.bytesOf(new Cargo(message));
        ShardFunction<S, byte[], R> reading =
                (shard, sent) -> function.apply(shard, Cargo.typed(((Cargo) Parcel.valueOf(sent)).content()));
        return bytes.length <= Enclosed.LONGEST ? new Enclosed<>(reading, bytes) : bind(lease, reading, bytes);
    }

    record Enclosed<S, R>(ShardFunction<S, byte[], R> function, byte[] message) implements Call {
        /** Spark warns of a task of more than 1,000 KiB. */
        private static final int LONGEST = 1_000_000;

        @Override
        public Object apply(Object shard) {
            return function.apply(Cargo.typed(shard), message);
        }

        @Override
        public void retire() {}

        @Override
        public void destroy() {}
    }

    /** In local mode the executor is the driver's own process, so the message stays where it is. */
    record InProcess(long key) implements Call {
        private static final AtomicLong KEYS = new AtomicLong();
        private static final Map<Long, UnaryOperator<Object>> CALLS = new ConcurrentHashMap<>();

        /** For when the process's one Spark context has stopped. */
        static void forgetAll() {
            CALLS.clear();
        }

        @Override
        public Object apply(Object shard) {
            UnaryOperator<Object> call = CALLS.get(key);
            if (call == null) {
                throw new IllegalStateException("shards were released, or lost from Spark's temporary folder");
            }
            return call.apply(shard);
        }

        /** This executor cannot be lost without the driver. */
        @Override
        public void retire() {
            destroy();
        }

        @Override
        public void destroy() {
            CALLS.remove(key);
        }
    }

    /** Each executor fetches the message once. */
    record Broadcasted<S, M, R>(ShardFunction<S, M, R> function, Broadcast<Object> message) implements Call {
        @Override
        public Object apply(Object shard) {
            return function.apply(
                    Cargo.typed(shard),
                    Cargo.typed(Parcel.unwrap(message.value(), Cargo.class).content()));
        }

        @Override
        public void retire() {
            message.unpersist(false);
        }

        @Override
        public void destroy() {
            message.destroy();
        }
    }
}

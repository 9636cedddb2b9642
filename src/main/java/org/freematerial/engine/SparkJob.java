package org.freematerial.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** One Spark job, whose replies are passed on as they arrive. */
final class SparkJob {
    /** The properties by which Spark's web UI names a job. */
    private static final List<String> NAMES = List.of("spark.job.description", "callSite.short", "callSite.long");

    private SparkJob() {}

    /** The partition that a task works on, with its shards. */
    private record Work(int partition, Object[] shards) {}

    static <S, M, R> void run(
            String name,
            Lease lease,
            RDD<Object> packs,
            int[][] members,
            M message,
            ShardFunction<S, M, R> query,
            ObjIntConsumer<R> receiver) {
        SparkContext context = packs.context();
        boolean local = context.isLocal();
        // Tasks in the driver's own process call the receiver themselves, which spares three copies of every reply.
        ShardFunction<Work, M, Cargo> perTask = local
                ? (work, sent) -> {
                    for (int i = 0; i < work.shards().length; i++) {
                        receiver.accept(query.apply(Cargo.typed(work.shards()[i]), sent), members[work.partition()][i]);
                    }
                    return new Cargo(null);
                }
                : (work, sent) -> new Cargo(query.apply(Cargo.typed(work.shards()[0]), sent));
        AbstractFunction2<Object, Object, BoxedUnit> onResult = new AbstractFunction2<>() {
            @Override
            public BoxedUnit apply(Object partition, Object reply) {
                if (!local) {
                    receiver.accept(
                            Cargo.typed(Parcel.unwrap(reply, Cargo.class).content()), (Integer) partition);
                }
                return BoxedUnit.UNIT;
            }
        };

        // The names belong to the thread, which may be the caller's.
        List<@Nullable String> earlier =
                NAMES.stream().<@Nullable String>map(context::getLocalProperty).toList();
        NAMES.forEach(key -> context.setLocalProperty(key, name));
        Call call = Call.bind(lease, perTask, message);
        try {
            submit(packs, new TaskBody(call, lease.foreign()), onResult);
        } catch (SparkException failure) {
            throw asOnThreads(name, failure);
        } finally {
            IntStream.range(0, NAMES.size()).forEach(key -> context.setLocalProperty(NAMES.get(key), earlier.get(key)));
            if (!context.isStopped()) {
                call.destroy();
            }
        }
    }

    /** Declares the exception that Scala throws undeclared. */
    private static void submit(RDD<Object> packs, TaskBody body, AbstractFunction2<Object, Object, BoxedUnit> onResult)
            throws SparkException {
        packs.context().runJob(packs, body, onResult, ClassTag$.MODULE$.AnyRef());
    }

    /** What a shard function or a receiver threw, so that callers see the same on every engine. */
    private static RuntimeException asOnThreads(String job, SparkException failure) {
        if (failure.getCause() instanceof RuntimeException cause) {
            return cause;
        }
        if (failure.getCause() instanceof Error cause) {
            throw cause;
        }
        String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new IllegalStateException("Spark could not finish \"" + job + "\": " + reason, failure);
    }

    /** A class and not a lambda, which Spark's closure cleaner would disassemble for every job. */
    private static final class TaskBody extends AbstractFunction2<TaskContext, Iterator<Object>, Object>
            implements Serializable {
        private static final long serialVersionUID = 1;

        private final Call call;
        private final boolean foreign;

        TaskBody(Call call, boolean foreign) {
            this.foreign = foreign;
            this.call = call;
        }

        @Override
        public Object apply(TaskContext task, Iterator<Object> packs) {
            Pack pack = Parcel.unwrap(packs.next(), Pack.class);
            return Parcel.wrap(call.apply(new Work(task.partitionId(), pack.shards())), foreign);
        }
    }
}

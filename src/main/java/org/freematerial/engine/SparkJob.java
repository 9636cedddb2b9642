package org.freematerial.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** One Spark job, whose replies are passed on as they arrive. */
final class SparkJob {
    /** The properties by which Spark's web UI names a job. */
    private static final List<String> NAMES = List.of("spark.job.description", "callSite.short", "callSite.long");

    private SparkJob() {}

    /** The messages of a job. */
    sealed interface Post<M> {}

    record ToAll<M>(M message) implements Post<M> {}

    record ToEach<M>(List<M> messages) implements Post<M> {}

    /** The partition that a task works on, with its shards. */
    private record Work(int partition, Object[] shards) {}

    static <S, M, R> void run(
            String name,
            Lease lease,
            RDD<Object> packs,
            int[][] members,
            Post<M> post,
            ShardFunction<S, M, R> query,
            ObjIntConsumer<R> receiver) {
        SparkContext context = packs.context();
        // Tasks in the driver's own process call the receiver themselves, which spares three copies of every reply.
        ShardFunction<Work, List<M>, Cargo> perTask = context.isLocal()
                ? (work, sent) -> {
                    answer(work, sent, query, (reply, i) -> receiver.accept(reply, members[work.partition()][i]));
                    return new Cargo(List.of());
                }
                : (work, sent) -> {
                    List<R> replies = new ArrayList<>();
                    answer(work, sent, query, (reply, i) -> replies.add(reply));
                    return new Cargo(replies);
                };
        AbstractFunction2<Object, Object, BoxedUnit> onResult = new AbstractFunction2<>() {
            @Override
            public BoxedUnit apply(Object partition, Object reply) {
                List<R> replies = Cargo.typed(Parcel.unwrap(reply, Cargo.class).content());
                for (int i = 0; i < replies.size(); i++) {
                    receiver.accept(replies.get(i), members[(Integer) partition][i]);
                }
                return BoxedUnit.UNIT;
            }
        };

        // The names belong to the thread, which may be the caller's.
        List<@Nullable String> earlier =
                NAMES.stream().<@Nullable String>map(context::getLocalProperty).toList();
        NAMES.forEach(key -> context.setLocalProperty(key, name));
        List<Call> calls = post instanceof ToEach<M> each
                ? Arrays.stream(members)
                        .map(shards -> Call.forOneTask(
                                lease,
                                perTask,
                                Arrays.stream(shards)
                                        .mapToObj(each.messages::get)
                                        .toList()))
                        .toList()
                : Collections.nCopies(members.length, Call.bind(lease, perTask, List.of(((ToAll<M>) post).message)));
        try {
            submit(new Answers(packs, calls, lease.foreign()), onResult);
        } catch (SparkException failure) {
            throw asOnThreads(name, failure);
        } finally {
            IntStream.range(0, NAMES.size()).forEach(key -> context.setLocalProperty(NAMES.get(key), earlier.get(key)));
            if (!context.isStopped()) {
                calls.stream().distinct().forEach(Call::destroy);
            }
        }
    }

    /** There is a message for each shard, or one for all. */
    private static <S, M, R> void answer(
            Work work, List<M> messages, ShardFunction<S, M, R> query, ObjIntConsumer<R> receiver) {
        for (int i = 0; i < work.shards().length; i++) {
            receiver.accept(query.apply(Cargo.typed(work.shards()[i]), messages.get(i % messages.size())), i);
        }
    }

    /** Declares the exception that Scala throws undeclared. */
    private static void submit(Answers answers, AbstractFunction2<Object, Object, BoxedUnit> onResult)
            throws SparkException {
        answers.context().runJob(answers, new TaskBody(), onResult, ClassTag$.MODULE$.AnyRef());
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

    /** The reply of each partition. Its call travels with its task, and so to no other executor. */
    private static final class Answers extends RDD<Object> {
        private static final long serialVersionUID = 1;

        private final RDD<Object> packs;
        private final transient List<Call> calls;
        private final boolean foreign;

        private record Question(int index, Partition pack, Call call) implements Partition {}

        Answers(RDD<Object> packs, List<Call> calls, boolean foreign) {
            super(packs, ClassTag$.MODULE$.AnyRef());
            this.packs = packs;
            this.calls = calls;
            this.foreign = foreign;
        }

        @Override
        public Partition[] getPartitions() {
            return Arrays.stream(packs.partitions())
                    .map(pack -> new Question(pack.index(), pack, calls.get(pack.index())))
                    .toArray(Partition[]::new);
        }

        @Override
        public Iterator<Object> compute(Partition partition, TaskContext task) {
            Question question = (Question) partition;
            Pack pack = Parcel.unwrap(packs.iterator(question.pack, task).next(), Pack.class);
            return Option.apply(Parcel.wrap(question.call.apply(new Work(question.index, pack.shards())), foreign))
                    .iterator();
        }
    }

    /** A class and not a lambda, which Spark's closure cleaner would disassemble for every job. */
    private static final class TaskBody extends AbstractFunction2<TaskContext, Iterator<Object>, Object>
            implements Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public Object apply(TaskContext task, Iterator<Object> answers) {
            return answers.next();
        }
    }
}

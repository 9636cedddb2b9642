package org.freematerial.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * The cached shards after some steps. Its lineage is a flat list of those steps, not a chain of RDDs, which would
 * overflow the stack of Java's serialization after a few hundred iterations.
 *
 * <p>Spark 3.5 and 4 are built with different Scala versions. One jar serves both as long as the engine uses no method
 * with a Scala {@code Seq} in its signature.
 */
final class Generation extends RDD<Object> {
    private static final long serialVersionUID = 1;
    private static final ClassTag<Object> PACK = ClassTag$.MODULE$.AnyRef();

    private final transient List<Call> seeds;
    private final Call[] steps;
    private final boolean foreign;

    /** The generation before. Every task has its own copy of this RDD, and sets this for its own partition. */
    private transient @Nullable Pack before;

    /**
     * Describes shards without computing them.
     *
     * @param root any RDD with as many partitions; the one constructor without a {@code Seq} needs a parent
     * @param seeds for each partition, a call that returns its seeds
     * @param foreign whether each {@link Pack} is cached in a {@link Parcel}
     */
    Generation(RDD<?> root, List<Call> seeds, List<Call> steps, boolean foreign) {
        super(root, PACK);
        this.seeds = seeds;
        this.foreign = foreign;
        this.steps = steps.toArray(Call[]::new);
    }

    private record Slice(int index, Call seeds) implements Partition {}

    @Override
    public Partition[] getPartitions() {
        return IntStream.range(0, seeds.size())
                .mapToObj(index -> new Slice(index, seeds.get(index)))
                .toArray(Partition[]::new);
    }

    @Override
    public Iterator<Object> compute(Partition partition, TaskContext task) {
        Pack pack = before;
        int first = steps.length - 1;
        if (pack == null) {
            pack = Pack.of((Object[]) ((Slice) partition).seeds().apply(partition));
            first = 0;
        }
        for (int step = first; step < steps.length; step++) {
            pack = pack.after(steps[step]);
        }
        return Option.apply(Parcel.wrap(pack, foreign)).iterator();
    }

    /** These shards for their first job: made by the last step alone, on the executors that hold the parent's. */
    RDD<Object> bornOf(RDD<Object> parent) {
        return new Birth(parent, this);
    }

    private static final class Birth extends RDD<Object> {
        private static final long serialVersionUID = 1;

        private final RDD<Object> parent;
        private final Generation child;

        Birth(RDD<Object> parent, Generation child) {
            super(parent, PACK);
            this.parent = parent;
            this.child = child;
        }

        @Override
        public Partition[] getPartitions() {
            return parent.partitions();
        }

        @Override
        public Iterator<Object> compute(Partition partition, TaskContext task) {
            child.before = Parcel.unwrap(parent.iterator(partition, task).next(), Pack.class);
            return child.iterator(partition, task);
        }
    }
}

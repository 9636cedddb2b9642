package org.freematerial.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.function.UnaryOperator;
import org.apache.spark.util.KnownSizeEstimation;
import org.jspecify.annotations.Nullable;

/** The shard that keeps a {@link Scratch} memory alive, and draws its jobs to the executor that has it. Spark knows nothing of its content. */
final class Anchor implements KnownSizeEstimation {
    /** What fills the memory, until it has. */
    @Nullable
    UnaryOperator<Object> filling;

    @Nullable
    Object memory;

    /** A copy on a disk or on another executor is empty. */
    static final class Emptying extends Serializer<Anchor> {
        @Override
        public void write(Kryo kryo, Output output, Anchor anchor) {}

        @Override
        public Anchor read(Kryo kryo, Input input, Class<Anchor> type) {
            return new Anchor();
        }
    }

    /** So small that spilling it would gain Spark nothing. */
    @Override
    public long estimatedSize() {
        return Long.BYTES;
    }
}

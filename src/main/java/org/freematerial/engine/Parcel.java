package org.freematerial.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.io.Writable;
import org.apache.spark.SerializableWritable;
import org.jspecify.annotations.Nullable;

/**
 * Carries a {@link Cargo} or a {@link Pack} through a context that knows nothing of the engine's {@link Registrator}. It
 * writes itself, and travels in a {@link SerializableWritable}, which Java's serializer takes and which Spark registers
 * with every Kryo. Hadoop makes it by name.
 */
public final class Parcel implements Writable {
    private static final int FIRST_BUFFER = 1 << 16;

    private @Nullable Object content;

    public Parcel() {}

    /** What Spark is given for a value: the value itself in a context with the engine's settings. */
    static Object wrap(Object value, boolean foreign) {
        if (!foreign) {
            return value;
        }
        Parcel parcel = new Parcel();
        parcel.content = value;
        return new SerializableWritable<>(parcel);
    }

    static <T> T unwrap(Object given, Class<T> type) {
        return type.cast(
                given instanceof SerializableWritable<?> wrapper
                        ? Objects.requireNonNull(((Parcel) wrapper.value()).content)
                        : given);
    }

    private static Kryo kryo() {
        Kryo kryo = new Kryo();
        kryo.setRegistrationRequired(true);
        new Registrator().registerClasses(kryo);
        return kryo;
    }

    static byte[] bytesOf(@Nullable Object value) {
        Output bytes = new Output(FIRST_BUFFER, -1);
        kryo().writeClassAndObject(bytes, value);
        return bytes.toBytes();
    }

    static Object valueOf(byte[] bytes) {
        return kryo().readClassAndObject(new Input(bytes));
    }

    @Override
    public void write(DataOutput out) throws IOException {
        byte[] bytes = bytesOf(content);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        content = valueOf(bytes);
    }
}

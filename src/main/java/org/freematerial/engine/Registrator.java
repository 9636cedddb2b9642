package org.freematerial.engine;

import com.esotericsoftware.kryo.Kryo;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Registers all that the engine gives to Kryo. Spark makes it by name, on the driver and on every executor. */
public final class Registrator implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
        kryo.register(Cargo.class, new RecordSerializer());
        kryo.register(Pack.class, new RecordSerializer());
        kryo.register(Anchor.class, new Anchor.Emptying());
        List.of(double[].class, float[].class, long[].class, int[].class, short[].class, byte[].class, boolean[].class)
                .forEach(kryo::register);
    }
}

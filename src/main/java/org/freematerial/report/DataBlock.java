package org.freematerial.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.freematerial.linalg.Vec;

/** The page's arrays, one after the other, compressed and in Base64. data.js reads them. */
final class DataBlock {
    private static final int ALIGNMENT = 4;

    private final List<ByteBuffer> arrays = new ArrayList<>();
    private int size;

    /** What stands for an array in the page's JSON. */
    record Reference(String array, int offset, int length) {}

    /** Values from 0 to 1, in 255 steps. */
    Reference fractions(int count, IntToDoubleFunction fraction) {
        byte[] steps = new byte[count];
        for (int i = 0; i < count; i++) {
            steps[i] = (byte) Math.round(255 * fraction.applyAsDouble(i));
        }
        return bytes(steps);
    }

    /** The same in 65,535 steps. */
    Reference fineFractions(int count, IntToDoubleFunction fraction) {
        ByteBuffer buffer = allocate(Short.BYTES * count);
        for (int i = 0; i < count; i++) {
            buffer.putShort((short) Math.round(65_535 * Math.max(0, Math.min(1, fraction.applyAsDouble(i)))));
        }
        return add("u16", count, buffer);
    }

    Reference bytes(byte[] values) {
        return add("u8", values.length, allocate(values.length).put(values));
    }

    /** Vectors whose components lie from -1 to 1, in steps of 1 / 32767. Longer ones are shortened. */
    Reference directions(List<Vec> vectors) {
        ByteBuffer buffer = allocate(3 * Short.BYTES * vectors.size());
        for (Vec vector : vectors) {
            for (double component :
                    vector.times(Short.MAX_VALUE / Math.max(1, vector.length())).toArray()) {
                buffer.putShort((short) Math.round(component));
            }
        }
        return add("i16", 3 * vectors.size(), buffer);
    }

    Reference ints(int[] values) {
        ByteBuffer buffer = allocate(Integer.BYTES * values.length);
        buffer.asIntBuffer().put(values);
        return add("i32", values.length, buffer);
    }

    Reference floats(double[] values) {
        ByteBuffer buffer = allocate(Float.BYTES * values.length);
        Arrays.stream(values).forEach(value -> buffer.putFloat((float) value));
        return add("f32", values.length, buffer);
    }

    String encode() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new QuickGzip(packed)) {
            for (ByteBuffer array : arrays) {
                gzip.write(array.array(), array.arrayOffset(), array.capacity());
            }
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate((bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT)
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private Reference add(String type, int length, ByteBuffer buffer) {
        Reference reference = new Reference(type, size, length);
        arrays.add(buffer);
        size += buffer.capacity();
        return reference;
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}

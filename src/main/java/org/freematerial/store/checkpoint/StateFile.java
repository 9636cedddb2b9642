package org.freematerial.store.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;

/**
 * One file of a checkpoint. Numbers are big-endian, and a text is as {@link DataOutputStream#writeUTF} gives it.
 *
 * <pre>
 * "FMOC", int version
 * int count, and for each label: text key, text value
 * int count, and for each array: text name, int length, doubles
 * int CRC-32C of all that
 * </pre>
 *
 * Every version keeps the first line and the last, so that a newer file can be told from a damaged one.
 */
record StateFile(Map<String, String> labels, Map<String, double[]> arrays) {
    private static final int MAGIC = 0x464d4f43;
    private static final int VERSION = 1;
    private static final int CHUNK_DOUBLES = 1 << 13;

    /** The file appears whole or not at all, also when two attempts of a task write it at once. */
    void write(String path) throws IOException {
        Storage.write(path, stream -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
            out.writeInt(MAGIC);
            out.writeInt(VERSION);
            out.writeInt(labels.size());
            for (Map.Entry<String, String> label : new TreeMap<>(labels).entrySet()) {
                out.writeUTF(label.getKey());
                out.writeUTF(label.getValue());
            }
            out.writeInt(arrays.size());
            ByteBuffer chunk = ByteBuffer.allocate(CHUNK_DOUBLES * Double.BYTES);
            for (Map.Entry<String, double[]> array : new TreeMap<>(arrays).entrySet()) {
                double[] values = array.getValue();
                out.writeUTF(array.getKey());
                out.writeInt(values.length);
                for (int from = 0; from < values.length; from += CHUNK_DOUBLES) {
                    int count = Math.min(CHUNK_DOUBLES, values.length - from);
                    chunk.asDoubleBuffer().put(values, from, count);
                    out.write(chunk.array(), 0, count * Double.BYTES);
                }
            }
            out.writeInt((int) checksum.getValue());
        });
    }

    /** Throws an IOException for a damaged file, and an InputException for a sound one from a later version. */
    static StateFile read(String path) throws IOException {
        byte[] bytes;
        try (InputStream stream = Storage.open(path)) {
            bytes = stream.readAllBytes();
        }
        int end = bytes.length - Integer.BYTES;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, Math.max(0, end));
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (end < 8 || ByteBuffer.wrap(bytes).getInt(end) != (int) checksum.getValue() || in.readInt() != MAGIC) {
            throw new IOException(Storage.name(path) + " does not match its checksum");
        }
        int version = in.readInt();
        if (version != VERSION) {
            throw new InputException(
                    new Origin(path, 0),
                    "the checkpoint has format " + version + ", and this version of FMO Solver reads format " + VERSION,
                    "Resume with the version that wrote it, or start again with --overwrite");
        }

        Map<String, String> labels = new TreeMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            labels.put(in.readUTF(), in.readUTF());
        }
        Map<String, double[]> arrays = new TreeMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            String name = in.readUTF();
            double[] values = new double[in.readInt()];
            int available = in.available();
            ByteBuffer.wrap(bytes, bytes.length - available, available)
                    .asDoubleBuffer()
                    .get(values);
            in.skipNBytes((long) values.length * Double.BYTES);
            arrays.put(name, values);
        }
        return new StateFile(labels, arrays);
    }
}

package org.freematerial.store.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import org.freematerial.io.Storage;
import org.freematerial.method.Checkpoints;

/**
 * The executors' view of one checkpoint's folder. Each file is labelled with its place, so that one from another shard
 * or checkpoint cannot pass for it.
 */
record ShardFiles(String folder) implements Checkpoints.ShardWriter, Checkpoints.ShardReader {
    static String name(int shard) {
        return String.format(Locale.ROOT, "shard-%05d", shard);
    }

    @Override
    public void write(int shard, Map<String, double[]> state) {
        try {
            // The driver has made the folder. Made here, it would be on a disk that the driver never sees.
            if (!Storage.isFolder(folder)) {
                throw new IOException("the folder is gone, or an executor does not share it with the driver");
            }
            new StateFile(labels(shard), state).write(Storage.child(folder, name(shard)));
        } catch (IOException e) {
            throw notWritten(folder, e);
        }
    }

    @Override
    public Map<String, double[]> read(int shard) {
        try {
            return load(shard);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot read the checkpoint " + folder + ": " + Storage.reason(e)
                            + ". Run again with --resume, which takes the newest sound one.",
                    e);
        }
    }

    Map<String, double[]> load(int shard) throws IOException {
        StateFile file = StateFile.read(Storage.child(folder, name(shard)));
        if (!file.labels().equals(labels(shard))) {
            throw new IOException(name(shard) + " belongs elsewhere");
        }
        return file.arrays();
    }

    static UncheckedIOException notWritten(String folder, IOException cause) {
        return new UncheckedIOException(
                "cannot write the checkpoint " + folder + ": " + Storage.reason(cause)
                        + ". Earlier checkpoints are intact; make room or restore access, and run again with --resume.",
                cause);
    }

    private Map<String, String> labels(int shard) {
        return Map.of("checkpoint", Storage.name(folder), "shard", String.valueOf(shard));
    }
}

package org.freematerial.store.result;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.freematerial.io.Storage;

/** Collects a small result on an executor, which may not see the output folder. */
public final class MemorySink implements Sink {
    private final List<File> files = new ArrayList<>();

    public record File(String name, byte[] content) {}

    @Override
    public void write(String name, Storage.Content content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        content.writeTo(bytes);
        synchronized (files) {
            files.add(new File(name, bytes.toByteArray()));
        }
    }

    /** In the order in which they were written. */
    public List<File> files() {
        synchronized (files) {
            return new ArrayList<>(files);
        }
    }
}

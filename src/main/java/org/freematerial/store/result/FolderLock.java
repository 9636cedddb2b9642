package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;

/** Keeps a second run out of an output folder. The lock of a run that was killed keeps nobody out. */
public abstract sealed class FolderLock implements Closeable {
    private static final String FILE = ".lock";

    /**
     * Creates the folder if need be, and locks it.
     *
     * @param insist whether to take the folder from a run on another host, of which nobody can tell if it still lives
     */
    public static FolderLock acquire(String folder, boolean insist) throws IOException {
        Storage.createFolders(folder);
        Optional<Path> local = Storage.localFile(folder);
        return local.isPresent()
                ? new Local(folder, local.get().toRealPath().resolve(FILE))
                : new Remote(folder, insist);
    }

    /** Fails if another run has taken the folder over. */
    public abstract void check() throws IOException;

    private static InputException busy(String folder, String remedy) {
        return new InputException(new Origin(folder, 0), "another run is writing to this folder", remedy);
    }

    /** The operating system's lock, which ends with the process. */
    private static final class Local extends FolderLock {
        /** Closing any channel of a file drops all of a process's locks on it, so a second one is never opened. */
        private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

        private final Path file;
        private final FileChannel channel;

        Local(String folder, Path file) throws IOException {
            this.file = file;
            InputException busy = busy(folder, "Wait for it to end, or choose another folder");
            if (!HELD.add(file)) {
                throw busy;
            }
            try {
                channel = lock(file).orElseThrow(() -> busy);
            } catch (IOException | RuntimeException e) {
                HELD.remove(file);
                throw e;
            }
        }

        private static Optional<FileChannel> lock(Path file) throws IOException {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // A run that ends deletes the file, and a lock on a deleted file would exclude nobody.
            Optional<Object> before = identity(file);
            if (before.isPresent() && tryLock(channel) && before.equals(identity(file))) {
                return Optional.of(channel);
            }
            channel.close();
            return Optional.empty();
        }

        private static boolean tryLock(FileChannel channel) {
            try {
                return channel.tryLock() != null;
            } catch (IOException unsupported) {
                // Some cluster file systems are mounted without locks. Refusing every run there would help nobody.
                return true;
            }
        }

        private static Optional<Object> identity(Path file) throws IOException {
            try {
                Object key =
                        Files.readAttributes(file, BasicFileAttributes.class).fileKey();
                return Optional.of(Objects.requireNonNullElse(key, file));
            } catch (NoSuchFileException e) {
                return Optional.empty();
            }
        }

        @Override
        public void check() {}

        @Override
        public void close() throws IOException {
            try (channel) {
                Files.deleteIfExists(file);
            } finally {
                HELD.remove(file);
            }
        }
    }

    /** A file that names its holder. A run looks at it before it writes, and stops when it names another. */
    private static final class Remote extends FolderLock {
        private final String file;
        private final String token;

        Remote(String folder, boolean insist) throws IOException {
            this.file = Storage.child(folder, FILE);
            String host = ManagementFactory.getRuntimeMXBean().getName().replaceFirst("^\\d+@", "");
            this.token = String.join(
                    "\n",
                    host,
                    describe(ProcessHandle.current()),
                    UUID.randomUUID().toString());
            List<String> holder = holder().lines().toList();
            if (holder.size() > 1) {
                boolean here = holder.get(0).equals(host);
                if (here ? isAlive(holder.get(1)) : !insist) {
                    throw busy(
                            folder,
                            here ? "Wait for it to end" : "If the run on " + holder.get(0) + " has died, add --resume");
                }
            }
            Storage.write(file, out -> out.write(token.getBytes(UTF_8)));
        }

        /** With its start, since process numbers are used again. */
        private static String describe(ProcessHandle process) {
            return process.pid() + " "
                    + process.info().startInstant().map(Object::toString).orElse("");
        }

        private static boolean isAlive(String process) {
            return ProcessHandle.allProcesses()
                    .anyMatch(other -> describe(other).equals(process));
        }

        private String holder() throws IOException {
            if (!Storage.exists(file)) {
                return "";
            }
            try (InputStream in = Storage.open(file)) {
                return new String(in.readNBytes(1024), UTF_8);
            }
        }

        @Override
        public void check() throws IOException {
            if (!holder().equals(token)) {
                throw new IOException("another run has taken the folder over");
            }
        }

        @Override
        public void close() throws IOException {
            if (holder().equals(token)) {
                Storage.delete(file);
            }
        }
    }
}

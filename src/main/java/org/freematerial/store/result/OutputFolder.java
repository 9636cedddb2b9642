package org.freematerial.store.result;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;
import org.freematerial.method.Iteration;

/**
 * The folder of one run, held against other runs. Each file appears whole, and summary.json last. Where there is a
 * result already, the new files gather in a subfolder and take its place only when they are all there.
 */
public final class OutputFolder implements Closeable {
    private final String path;
    private final FolderLock lock;
    private final boolean replaces;
    private final String work;
    private boolean resumes;
    private List<Iteration> earlier = List.of();

    /** What may be done with the contents of a folder. */
    public record Permission(boolean resume, boolean overwrite) {}

    private OutputFolder(String path, FolderLock lock) throws IOException {
        this.path = path;
        this.lock = lock;
        completeReplacement(path);
        this.replaces = holdsResult(path);
        this.work = replaces ? Storage.child(path, Layout.NEXT) : path;
    }

    /** Locks a folder, and checks that a run of this problem may use it. Nothing is written yet. */
    public static OutputFolder claim(String path, Statement statement, Permission permission) {
        try {
            FolderLock lock = FolderLock.acquire(path, permission.resume() || permission.overwrite());
            try {
                OutputFolder folder = new OutputFolder(path, lock);
                folder.admit(statement, permission);
                return folder;
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** For a folder that fails before a run starts. */
    public static InputException unwritable(String path, IOException failure) {
        return new InputException(
                new Origin(path, 0),
                "cannot write to this folder: " + Storage.reason(failure),
                "Choose a folder that can be written and has room");
    }

    public static boolean holdsResult(String folder) throws IOException {
        return Storage.exists(Storage.child(folder, Layout.SUMMARY));
    }

    private void admit(Statement statement, Permission permission) throws IOException {
        boolean unfinished = Statement.isIn(work);
        if (permission.resume() && (unfinished || (replaces && !permission.overwrite()))) {
            String previous = unfinished ? work : path;
            Optional<String> change = statement.changeFromThatIn(previous);
            if (change.isPresent()) {
                throw refusal(
                        "the run here is of another problem: " + change.get(),
                        "Resume with the same input, or start afresh with --overwrite and without --resume");
            }
            resumes = true;
            earlier = History.read(Storage.child(previous, Layout.HISTORY));
        } else if (!permission.overwrite()) {
            requireNothingToLose(unfinished);
        }
    }

    private void requireNothingToLose(boolean unfinished) throws IOException {
        if (replaces) {
            throw refusal("this folder already holds a result", "Add --overwrite to replace it, or choose another");
        }
        if (unfinished && hasCheckpoints()) {
            throw refusal(
                    "this folder holds the checkpoints of an unfinished run",
                    "Add --resume to continue it, or --overwrite to start afresh");
        }
        for (String name : Layout.FILES) {
            if (!unfinished && !name.equals(Layout.COPIES) && Storage.exists(Storage.child(path, name))) {
                throw refusal(
                        "the result would replace the file " + name + " in this folder",
                        "Choose another folder, or add --overwrite");
            }
        }
    }

    private boolean hasCheckpoints() throws IOException {
        return !Storage.list(Storage.child(path, Layout.CHECKPOINTS)).isEmpty();
    }

    private InputException refusal(String cause, String remedy) {
        return new InputException(new Origin(path, 0), cause, remedy);
    }

    /** Whether the run continues an earlier one of the same problem, whose checkpoints it may use. */
    public boolean resumes() {
        return resumes;
    }

    /** Whether the run that was to be resumed has ended, with these very settings. */
    public boolean isFinished(Statement statement, boolean optimized) throws IOException {
        return resumes
                && replaces
                && !Statement.isIn(work)
                && statement.equalsThatIn(path)
                && Summary.read(path).isOptimization() == optimized;
    }

    /**
     * Writes the problem, which also shows early whether the folder takes files.
     *
     * @param bytes what the result will need at least
     */
    public History begin(Statement statement, long bytes) {
        try {
            requireRoom(bytes);
            for (String name : Storage.list(work)) {
                // The problem and its copies are about to be written again, and may be this run's own input.
                boolean needed =
                        resumes && List.of(Layout.PROBLEM, Layout.COPIES).contains(name);
                if ((Layout.FILES.contains(name) && !needed) || Storage.isPartial(name)) {
                    Storage.delete(Storage.child(work, name));
                }
            }
            statement.write(this::write);
            return new History(Storage.child(work, Layout.HISTORY), earlier);
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    private void requireRoom(long bytes) throws IOException {
        Optional<Path> local = Storage.localFile(path);
        if (local.isPresent()) {
            File store = local.get().toFile();
            // A file system that does not know its size gives zero.
            if (store.getTotalSpace() > 0 && store.getUsableSpace() < bytes) {
                throw new IOException("no space left on the device, which has " + (store.getUsableSpace() >> 10)
                        + " kB free for a result of at least " + (bytes >> 10) + " kB");
            }
        }
    }

    /** Fails if the folder is no longer this run's. */
    public void check() throws IOException {
        lock.check();
    }

    /** The {@link Sink} of this folder. With summary.json, the result takes the place of the one before. */
    public void write(String name, Storage.Content content) throws IOException {
        check();
        Storage.write(Storage.child(work, name), content);
        if (name.equals(Layout.SUMMARY)) {
            completeReplacement(path);
        }
    }

    /** Moves a whole result from the subfolder into place. If that is interrupted, the next call finishes it. */
    static void completeReplacement(String folder) throws IOException {
        String next = Storage.child(folder, Layout.NEXT);
        if (!holdsResult(next)) {
            return;
        }
        if (Storage.exists(Storage.child(next, Layout.FILES.get(0)))) {
            removeFiles(folder);
        }
        for (String name : Layout.FILES) {
            if (Storage.exists(Storage.child(next, name))) {
                Storage.move(Storage.child(next, name), Storage.child(folder, name));
            }
        }
        Storage.delete(next);
    }

    /** Removes a result, and its folder unless the user has put other files there. */
    public static void remove(String folder) throws IOException {
        removeFiles(folder);
        Storage.delete(Storage.child(folder, Layout.NEXT));
        Storage.delete(Storage.child(folder, Layout.CHECKPOINTS));
        if (Storage.isFolder(folder) && Storage.list(folder).isEmpty()) {
            Storage.delete(folder);
        }
    }

    /** The summary goes first, so that what remains never looks like a result. */
    private static void removeFiles(String folder) throws IOException {
        for (int last = Layout.FILES.size() - 1; last >= 0; last--) {
            Storage.delete(Storage.child(folder, Layout.FILES.get(last)));
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

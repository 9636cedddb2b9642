package org.freematerial.store.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.Engine;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.io.Storage;
import org.freematerial.method.Checkpoints;
import org.freematerial.problem.Problem;
import org.jspecify.annotations.Nullable;

/** The checkpoints of one run, in its result folder. It keeps the newest two, and asks for one when the process is told to stop. */
public final class CheckpointStore implements Checkpoints, AutoCloseable {
    /**
     * What the user asked for.
     *
     * @param resume whether to continue from the checkpoints that are there; otherwise they are removed
     * @param every iterations between checkpoints; 0 for none, and empty to go by their cost
     */
    public record Policy(boolean resume, OptionalInt every) {}

    private final Shelf shelf;
    private final Map<String, String> fingerprint;
    private final Optional<Saved> resumed;
    private final Consumer<String> notes;
    private final CheckpointSchedule schedule;
    private final @Nullable StopRequest stop;
    private @Nullable ShardReader newest;

    private CheckpointStore(
            Shelf shelf, Map<String, String> fingerprint, Engine engine, Policy policy, Consumer<String> notes)
            throws IOException {
        this.shelf = shelf;
        this.fingerprint = fingerprint;
        this.notes = notes;
        if (policy.resume()) {
            resumed = shelf.newestSound(fingerprint, notes);
            notes.accept(resumed.map(saved -> "Resuming from iteration " + saved.iteration() + ".")
                    .orElse("There is no checkpoint to resume from, so the run starts at its beginning."));
        } else {
            resumed = Optional.empty();
            shelf.keepOnly(List.of());
        }
        newest = resumed.map(Saved::reader).orElse(null);

        boolean wanted = policy.every().orElse(1) > 0;
        boolean shared = !(wanted || resumed.isPresent()) || executorsSeeShelf(engine);
        if (!shared && resumed.isPresent()) {
            throw new InputException(
                    new Origin(shelf.folder(), 0),
                    "the executors cannot see these checkpoints",
                    "Copy the result folder to HDFS or a shared disk, and give that as --out");
        } else if (!shared) {
            notes.accept("Warning: this run writes no checkpoints, because the executors cannot see " + shelf.folder()
                    + ". To make it resumable, give an --out on HDFS or a shared disk.");
        }
        boolean saves = wanted && shared;
        boolean needsHadoop = !(engine instanceof ThreadsEngine) || !Storage.isLocal(shelf.folder());
        schedule = new CheckpointSchedule(saves ? policy.every() : OptionalInt.of(0), System::nanoTime);
        stop = saves ? new StopRequest(needsHadoop, notes) : null;
    }

    /**
     * Opens the checkpoints of a result folder. Close the store only after the result is written: a process that is told
     * to stop waits for that.
     *
     * @param notes takes whole sentences for the user, from any thread
     */
    public static CheckpointStore open(
            String out, Problem problem, Engine engine, Policy policy, Consumer<String> notes) {
        return open(out, Fingerprint.of(problem), engine, policy, notes);
    }

    static CheckpointStore open(
            String out, Map<String, String> fingerprint, Engine engine, Policy policy, Consumer<String> notes) {
        try {
            return new CheckpointStore(Shelf.in(out), fingerprint, engine, policy, notes);
        } catch (IOException e) {
            throw new InputException(
                    new Origin(out, 0),
                    "cannot use this folder for checkpoints: " + Storage.reason(e),
                    "Choose a folder that can be read and written");
        }
    }

    /** A path on the driver's machine may or may not be on a disk that the executors share. Only they can tell. */
    private boolean executorsSeeShelf(Engine engine) throws IOException {
        if (!engine.distributed() || !Storage.isLocal(shelf.folder())) {
            return true;
        }
        String probe = shelf.newEntry(0).folder();
        List<Boolean> answers = new ArrayList<>();
        try {
            engine.runEach(
                    "looking for the checkpoint folder",
                    Collections.nCopies(engine.slots(), probe),
                    CheckpointStore::isVisible,
                    (visible, task) -> answers.add(visible));
        } finally {
            Storage.delete(probe);
        }
        return !answers.contains(false);
    }

    private static boolean isVisible(String folder) {
        try {
            return Storage.isFolder(folder);
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public Optional<Saved> latest() {
        return resumed;
    }

    @Override
    public boolean due(int iteration) {
        return (stop != null && stop.made()) || schedule.due(iteration);
    }

    @Override
    public Draft begin(int iteration, int shards) {
        schedule.begin();
        try {
            return new OpenDraft(shelf.newEntry(iteration), iteration, shards);
        } catch (IOException e) {
            throw ShardFiles.notWritten(shelf.folder(), e);
        }
    }

    /** Removes all checkpoints, once the result has made them needless. */
    public void discard() {
        try {
            shelf.keepOnly(List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "the result is whole, but " + shelf.folder() + " could not be removed: " + Storage.reason(e) + ".",
                    e);
        }
    }

    @Override
    public void close() {
        if (stop != null) {
            stop.close();
        }
    }

    private final class OpenDraft implements Draft {
        private final ShardFiles files;
        private final int iteration;
        private final int shards;

        OpenDraft(ShardFiles files, int iteration, int shards) {
            this.files = files;
            this.iteration = iteration;
            this.shards = shards;
        }

        @Override
        public ShardWriter writer() {
            return files;
        }

        @Override
        public Saved commit(Map<String, double[]> driverState) {
            try {
                Shelf.commit(files, iteration, shards, fingerprint, driverState);
                shelf.keepOnly(newest == null ? List.of(files) : List.of(files, newest));
            } catch (IOException e) {
                throw ShardFiles.notWritten(files.folder(), e);
            }
            newest = files;
            schedule.end();
            if (stop != null && stop.made()) {
                // The process ends as soon as this store is closed, perhaps before the exception is reported.
                notes.accept("Iteration " + iteration + " is saved. Continue with --resume.");
                throw new Terminated(iteration);
            }
            return new Saved(iteration, driverState, files);
        }
    }
}

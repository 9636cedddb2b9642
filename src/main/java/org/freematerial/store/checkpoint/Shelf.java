package org.freematerial.store.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;
import org.freematerial.method.Checkpoints.Saved;

/**
 * The checkpoints of one result folder. Each is a folder of its own that counts once it has a manifest, which is written
 * last. No folder is renamed, since object stores cannot do that atomically.
 */
record Shelf(String folder) {
    private static final String MANIFEST = "manifest";
    private static final String PART = "problem.";

    /** The random part keeps a stray task of a dead driver out of its successor's checkpoint. */
    private static final Pattern ENTRY = Pattern.compile("iteration-\\d{9}-\\p{XDigit}{8}");

    /** Executors have working folders of their own, so a local path is made absolute. */
    static Shelf in(String out) throws IOException {
        String absolute = Storage.localFile(out)
                .map(path -> path.toAbsolutePath().toString())
                .orElse(out);
        return new Shelf(Storage.child(absolute, "checkpoints"));
    }

    ShardFiles newEntry(int iteration) throws IOException {
        String name = String.format(
                Locale.ROOT,
                "iteration-%09d-%08x",
                iteration,
                ThreadLocalRandom.current().nextInt());
        ShardFiles entry = new ShardFiles(Storage.child(folder, name));
        Storage.createFolders(entry.folder());
        return entry;
    }

    static void commit(
            ShardFiles entry,
            int iteration,
            int shards,
            Map<String, String> fingerprint,
            Map<String, double[]> driverState)
            throws IOException {
        Set<String> written = Set.copyOf(Storage.list(entry.folder()));
        for (int shard = 0; shard < shards; shard++) {
            if (!written.contains(ShardFiles.name(shard))) {
                throw new IOException(ShardFiles.name(shard) + " is missing");
            }
        }
        Map<String, String> labels =
                new HashMap<>(Map.of("iteration", String.valueOf(iteration), "shards", String.valueOf(shards)));
        fingerprint.forEach((part, digest) -> labels.put(PART + part, digest));
        new StateFile(labels, driverState).write(Storage.child(entry.folder(), MANIFEST));
    }

    /** The committed entries, newest first. */
    private List<ShardFiles> committed() throws IOException {
        List<ShardFiles> entries = new ArrayList<>();
        for (ShardFiles entry : entries()) {
            if (Storage.exists(Storage.child(entry.folder(), MANIFEST))) {
                entries.add(entry);
            }
        }
        return entries;
    }

    /** The newest checkpoint of which every file is sound. One of another problem is refused. */
    Optional<Saved> newestSound(Map<String, String> fingerprint, Consumer<String> notes) throws IOException {
        for (ShardFiles entry : committed()) {
            try {
                StateFile manifest = StateFile.read(Storage.child(entry.folder(), MANIFEST));
                requireSameProblem(manifest.labels(), fingerprint);
                for (int shard = number(manifest, "shards") - 1; shard >= 0; shard--) {
                    entry.load(shard);
                }
                return Optional.of(new Saved(number(manifest, "iteration"), manifest.arrays(), entry));
            } catch (IOException e) {
                notes.accept("Skipping the damaged checkpoint " + entry.folder() + ": " + Storage.reason(e) + ".");
            }
        }
        return Optional.empty();
    }

    /** Removes every other entry, committed or not. Files that are not entries are not ours, and stay. */
    void keepOnly(List<?> kept) throws IOException {
        for (ShardFiles entry : entries()) {
            if (!kept.contains(entry)) {
                Storage.delete(Storage.child(entry.folder(), MANIFEST));
                Storage.delete(entry.folder());
            }
        }
        if (Storage.isFolder(folder) && Storage.list(folder).isEmpty()) {
            Storage.delete(folder);
        }
    }

    private List<ShardFiles> entries() throws IOException {
        return Storage.list(folder).stream()
                .filter(ENTRY.asMatchPredicate())
                .sorted(Comparator.reverseOrder())
                .map(name -> new ShardFiles(Storage.child(folder, name)))
                .toList();
    }

    private static int number(StateFile manifest, String key) throws IOException {
        String value = manifest.labels().get(key);
        if (value == null) {
            throw new IOException("its manifest is some other file");
        }
        return Integer.parseInt(value);
    }

    private void requireSameProblem(Map<String, String> labels, Map<String, String> fingerprint) {
        Set<String> changed = new TreeSet<>();
        fingerprint.forEach((part, digest) -> {
            if (!digest.equals(labels.getOrDefault(PART + part, digest))) {
                changed.add(part);
            }
        });
        if (!changed.isEmpty()) {
            throw new InputException(
                    new Origin(folder, 0),
                    "the problem has changed since this checkpoint was written, in its "
                            + String.join(" and ", changed),
                    "Resume with the problem as it was, or start again with --overwrite or another --out");
        }
    }
}

package org.freematerial.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The files that a mesh or deck is read from. Each is read once and kept, so that a result can hold copies of exactly
 * what was solved, and an executor can read them without a shared disk.
 *
 * <p>The copies lie side by side in one folder, whatever paths their include cards give. An index in that folder says
 * which copy each card means, so the copied deck reads like the original with no byte changed.
 */
public final class Sources {
    private static final String INDEX = "fmo-includes.json";
    private static final int INDEX_FORMAT = 1;

    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final List<Include> includes = new ArrayList<>();

    /** The file {@code from} names the file {@code path} by the words {@code reference}. */
    public record Include(String from, String reference, String path) {}

    /** All that was read, as values that can be sent to an executor. */
    public record Snapshot(List<String> paths, List<byte[]> contents, List<Include> includes) {}

    private record Index(int format, @Nullable List<@Nullable Include> includes) {}

    /** Reads from {@link Storage}. */
    public Sources() {}

    /** Reads from the snapshot, and from {@link Storage} only what is not in it. */
    public Sources(Snapshot snapshot) {
        for (int file = 0; file < snapshot.paths().size(); file++) {
            files.put(snapshot.paths().get(file), snapshot.contents().get(file));
        }
        includes.addAll(snapshot.includes());
    }

    public Snapshot snapshot() {
        return new Snapshot(
                new ArrayList<>(files.keySet()), new ArrayList<>(files.values()), new ArrayList<>(includes));
    }

    /**
     * The content of a file, decompressed if it is gzipped. It must not be changed.
     *
     * @param origin the line that asks for the file, or {@link Origin#UNKNOWN}
     */
    public byte[] bytes(String path, Origin origin) {
        return TextInput.unzip(load(path, origin), path);
    }

    /** Reads a file unless that was done before, and gives its bytes as they are stored. */
    public byte[] load(String path, Origin origin) {
        return files.computeIfAbsent(path, key -> read(key, origin));
    }

    /** Keeps a file that exists in memory alone, as if it had been read. */
    public void provide(String path, byte[] content) {
        files.put(path, content);
    }

    /** The content of a file as text, with a line feed for every line end. */
    public String text(String path, Origin origin) {
        return TextInput.decode(bytes(path, origin));
    }

    /**
     * The path of an included file, which is sought beside the including file and beside the first file that was read. As
     * decks from Windows need, backslashes may part the folders and the letter case may differ.
     *
     * @param nearest whether the file beside the including one wins when there are both
     * @param notes is told when there are both
     */
    public String include(String from, String reference, Origin origin, boolean nearest, Consumer<String> notes) {
        Optional<String> known = lookUp(includes, from, reference);
        if (known.isPresent()) {
            return known.get();
        }
        try {
            String path = indexed(from, reference).orElse(null);
            path = path == null ? search(from, reference, origin, nearest, notes) : path;
            includes.add(new Include(from, reference, path));
            return path;
        } catch (IOException e) {
            throw unreadable(reference, origin, e);
        }
    }

    private static Optional<String> lookUp(List<? extends @Nullable Include> includes, String from, String reference) {
        for (Include include : includes) {
            if (include != null && from.equals(include.from()) && reference.equals(include.reference())) {
                return Optional.ofNullable(include.path());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> indexed(String from, String reference) throws IOException {
        String path = Storage.resolve(from, INDEX);
        if (!Storage.exists(path)) {
            return Optional.empty();
        }
        try {
            String json = new String(read(path, Origin.UNKNOWN), UTF_8);
            Index index = new GsonBuilder().create().fromJson(json, Index.class);
            if (index == null || index.format() != INDEX_FORMAT || index.includes() == null) {
                throw new JsonParseException("another format");
            }
            return lookUp(index.includes(), Storage.name(from), reference)
                    .map(copy -> Storage.resolve(from, Storage.name(copy)));
        } catch (JsonParseException e) {
            throw new InputException(
                    new Origin(path, 0),
                    "the index of copied files is damaged, or is from a later release",
                    "Use the original deck");
        }
    }

    private String search(String from, String reference, Origin origin, boolean nearest, Consumer<String> notes)
            throws IOException {
        String slashed = reference.replace('\\', '/');
        String first = files.keySet().stream().findFirst().orElse(from);
        List<String> candidates = (nearest ? Stream.of(from, first) : Stream.of(first, from))
                .map(beside -> Storage.resolve(beside, slashed))
                .distinct()
                .toList();
        List<String> found = new ArrayList<>();
        for (String candidate : candidates) {
            for (String path : List.of(candidate, candidate + ".gz", inStoredCase(candidate))) {
                if (Storage.exists(path)) {
                    found.add(path);
                    break;
                }
            }
        }
        if (found.size() > 1 && !Arrays.equals(read(found.get(0), origin), read(found.get(1), origin))) {
            notes.accept("Two files fit the include at " + origin + ": " + found.get(0) + " is read, and "
                    + found.get(1) + " is not");
        }
        if (!found.isEmpty()) {
            return found.get(0);
        }
        throw new InputException(
                origin,
                "the included file '" + reference + "' is missing: there is no " + candidates.get(0),
                "Put the file there, or correct the name");
    }

    /** The path with each missing part replaced by the one entry, if any, that differs from it only in case. */
    private static String inStoredCase(String path) throws IOException {
        String name = Storage.name(path);
        if (name.isEmpty() || !path.endsWith(name) || Storage.exists(path)) {
            return path;
        }
        String folder = inStoredCase(Storage.parent(path).replaceFirst("(?<=[^/:])/$", ""));
        List<String> matches =
                Storage.list(folder).stream().filter(name::equalsIgnoreCase).toList();
        return matches.size() == 1 ? Storage.child(folder, matches.get(0)) : path;
    }

    /** The bytes of a file as they are stored. */
    public static byte[] read(String path, Origin origin) {
        try {
            if (Storage.isFolder(path)) {
                throw new IOException("it is a folder");
            }
            if (Storage.size(path) > TextInput.MAX_BYTES) {
                throw TextInput.tooLarge(path);
            }
            try (InputStream in = Storage.open(path)) {
                byte[] bytes = in.readNBytes(TextInput.MAX_BYTES);
                if (in.read() >= 0) {
                    throw TextInput.tooLarge(path);
                }
                return bytes;
            }
        } catch (IOException e) {
            throw unreadable(path, origin, e);
        }
    }

    private static InputException unreadable(String path, Origin origin, IOException failure) {
        return new InputException(
                origin, "cannot read " + path + ": " + Storage.reason(failure), "Check the path and its permissions");
    }

    /** The name of a file's copy: its own, less what a file system might refuse. */
    public static String copyName(String path) {
        String name = Storage.name(path).replaceAll("[^A-Za-z0-9._-]", "_");
        return name.startsWith(".") || name.equalsIgnoreCase(INDEX) ? "_" + name : name;
    }

    /** The files of the folder of copies, by name. The first file that was read is under its {@link #copyName}. */
    public Map<String, byte[]> copies() {
        Map<String, String> names = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        Map<String, byte[]> copies = new LinkedHashMap<>();
        files.forEach((path, bytes) -> {
            String name = copyName(path);
            for (int serial = 2; !taken.add(name.toLowerCase(Locale.ROOT)); serial++) {
                name = serial + "-" + copyName(path);
            }
            names.put(path, name);
            copies.put(name, bytes);
        });
        List<@Nullable Include> index = new ArrayList<>();
        for (Include include : includes) {
            String from = names.get(include.from());
            String path = names.get(include.path());
            if (from != null && path != null) {
                index.add(new Include(from, include.reference(), path));
            }
        }
        if (!index.isEmpty()) {
            String json = new GsonBuilder().setPrettyPrinting().create().toJson(new Index(INDEX_FORMAT, index));
            copies.put(INDEX, json.getBytes(UTF_8));
        }
        return copies;
    }
}

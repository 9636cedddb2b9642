package org.freematerial.store.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.freematerial.deck.stl.StlReader;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.mesh.Shape;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;

/** The files that a problem's keys name. */
final class NamedFiles {
    private static final Map<Group, Key<String>> NAMING = Map.of(
            Keys.Mesh.KEYS, Keys.Mesh.FILE, Keys.Voxels.KEYS, Keys.Voxels.FILE, Keys.Region.KEYS, Keys.Region.STL);

    private final String problemPath;
    private final Sources sources;
    private final Map<String, Shape.Polyhedron> surfaces = new HashMap<>();

    NamedFiles(String problemPath, Sources sources) {
        this.problemPath = problemPath;
        this.sources = sources;
    }

    String problemPath() {
        return problemPath;
    }

    Sources sources() {
        return sources;
    }

    String path(Block block, Key<String> key) {
        return Storage.resolve(problemPath, block.get(key));
    }

    /** Asked for here, a missing file is reported with the line that names it. */
    String load(Block block, Key<String> key) {
        String path = path(block, key);
        sources.load(path, path.equals(problemPath) ? Origin.UNKNOWN : block.origin(key));
        return path;
    }

    /** A result and a task then hold them all, also those that this run has no use for. */
    void loadAll(Block file) {
        forEach(file, this::load);
    }

    Shape.Polyhedron surface(Block block, Key<String> key) {
        return surfaces.computeIfAbsent(load(block, key), path -> StlReader.read(path, sources, block.origin(key)));
    }

    /** Puts the names of the {@link Sources#copies}, in a folder, in the place of the files' own. */
    void nameCopies(Block file, String folder) {
        List<String> paths = sources.snapshot().paths();
        List<String> names = List.copyOf(sources.copies().keySet());
        forEach(
                file,
                (block, key) -> block.put(key, Storage.child(folder, names.get(paths.indexOf(path(block, key))))));
    }

    private static void forEach(Block file, BiConsumer<Block, Key<String>> action) {
        file.walk((group, block) -> {
            Key<String> key = NAMING.get(group);
            if (key != null && block.has(key)) {
                action.accept(block, key);
            }
        });
    }
}

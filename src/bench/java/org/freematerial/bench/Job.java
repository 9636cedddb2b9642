package org.freematerial.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A whole run of the solver. Equal jobs are run once.
 *
 * @param threads 0 for those of the command's option
 * @param settings keys of the problem file with their values, other than the cells
 */
record Job(
        Path problem,
        List<Integer> cells,
        String engine,
        int threads,
        SortedMap<String, String> settings,
        Manner manner) {
    /**
     * How a job is run.
     *
     * @param released whether by release 1
     * @param executorHeap in MiB, of each of two executor processes; 0 for none
     * @param heap in MiB; 0 for the launcher's
     * @param verified whether verify must accept the result
     */
    record Manner(boolean released, int heap, int executorHeap, boolean verified) {
        static final Manner PLAIN = new Manner(false, 0, 0, false);
    }

    /** A problem of datasets/, on Spark. Without counts of cells it keeps its own mesh. */
    static Job of(String dataset, int... cells) {
        return of(Options.ROOT.resolve("datasets/" + dataset + ".yaml"), cells);
    }

    static Job of(Path problem, int... cells) {
        return new Job(problem, Arrays.stream(cells).boxed().toList(), "spark", 0, new TreeMap<>(), Manner.PLAIN);
    }

    /** The 3D Michell beam, refined so many times. Level 1 has 4,096 elements, and each has eight times the last. */
    static Job michell3d(int level) {
        return of("michell-3d", 8, 16, 32).refined(level);
    }

    /** The 2D Michell beam to a gap of 1e-7. Level 1 has 5,000 elements, and each has four times the last. */
    static Job michell2d(int level) {
        return of("michell-2d", 100, 50).refined(level).gap("1.0e-7");
    }

    Job refined(int level) {
        return withCells(cells.stream().map(count -> count << (level - 1)).toList());
    }

    /** A tiny mesh of the same shape. Its counts are even, as the corner of the L-shape needs. */
    Job shrunk() {
        int divisor = cells.size() == 2 ? 32 : 16;
        return withCells(
                cells.stream().map(count -> 2 * Math.max(1, count / divisor)).toList());
    }

    private Job withCells(List<Integer> counts) {
        return new Job(problem, counts, engine, threads, settings, manner);
    }

    Job on(String newEngine, int newThreads) {
        return new Job(problem, cells, newEngine, newThreads, settings, manner);
    }

    Job released() {
        return in(new Manner(true, manner.heap, manner.executorHeap, manner.verified));
    }

    Job inHeap(int gigabytes) {
        return in(new Manner(manner.released, gigabytes << 10, 0, manner.verified));
    }

    Job onCluster(int driverMebibytes, int executorMebibytes) {
        return in(new Manner(manner.released, driverMebibytes, executorMebibytes, manner.verified));
    }

    Job verified() {
        return in(new Manner(manner.released, manner.heap, manner.executorHeap, true));
    }

    private Job in(Manner other) {
        return new Job(problem, cells, engine, threads, settings, other);
    }

    /** The tolerance needs a decimal point, without which the reference solver's YAML reads a word. */
    Job gap(String tolerance) {
        return with("solver.tolerance", tolerance);
    }

    Job with(String key, String value) {
        SortedMap<String, String> changed = new TreeMap<>(settings);
        changed.put(key, value);
        return new Job(problem, cells, engine, threads, changed, manner);
    }

    /** KEY=VALUE for the cells and for each setting. */
    List<String> assignments() {
        List<String> all = new ArrayList<>(
                cells.isEmpty()
                        ? List.of()
                        : List.of("mesh.box.cells=" + cells.toString().replace(" ", "")));
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            all.add(setting.getKey() + "=" + setting.getValue());
        }
        return all;
    }

    String mesh() {
        return cells.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }

    String label() {
        return (name() + " " + mesh()).strip();
    }

    /** A folder name that tells jobs apart. Long settings are cut, and told apart by their hash. */
    String id() {
        String id = ((manner.released ? "release-1 " : "") + (manner.heap > 0 ? manner.heap + "m " : "") + label() + " "
                        + engine + " " + threads + " " + settings)
                .replaceAll("[^\\w.]+", "-")
                .replaceAll("-$", "");
        return id.length() <= 150 ? id : id.substring(0, 150) + "-" + Integer.toHexString(id.hashCode());
    }

    private String name() {
        return String.valueOf(problem.getFileName()).replace(".yaml", "");
    }
}

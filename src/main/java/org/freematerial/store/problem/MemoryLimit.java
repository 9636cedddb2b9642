package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.problem.MemoryModel;
import org.freematerial.problem.Placement;

/**
 * The heap that a problem must fit into.
 *
 * @param holdsShards whether this process also does the executors' work
 * @param placement where the matrix would be
 */
public record MemoryLimit(long bytes, boolean holdsShards, Placement placement) {
    public static final MemoryLimit NONE = new MemoryLimit(Long.MAX_VALUE, false);

    /** What a generator allocates for a node, with the mesh's second copy while elements are removed. */
    private static final double MESH_BYTES_PER_NODE = 300;

    /** Some collectors keep up to an eighth of -Xmx to themselves. */
    private static final double HEAP_OVER_USABLE = 1.15;

    public MemoryLimit(long bytes, boolean holdsShards) {
        this(bytes, holdsShards, Placement.DRIVER);
    }

    /** The same for a placement. Auto takes the executors where the driver cannot hold the matrix and they need less of it. */
    MemoryLimit under(Placement asked, MemoryModel model) {
        MemoryLimit sharded = new MemoryLimit(bytes, holdsShards, Placement.EXECUTORS);
        boolean relieves = model.exceedsArrays() || (!holds(model) && sharded.needed(model) < needed(model));
        return asked == Placement.EXECUTORS || (asked == Placement.AUTO && relieves) ? sharded : this;
    }

    public static MemoryLimit ofThisProcess(boolean holdsShards) {
        return new MemoryLimit(Runtime.getRuntime().maxMemory(), holdsShards);
    }

    /** Whether there is room for the mesh alone. */
    boolean holdsMeshOf(MemoryModel model) {
        return MESH_BYTES_PER_NODE * (double) model.nodes() < (double) bytes;
    }

    public boolean holds(MemoryModel model) {
        return needed(model) <= bytes;
    }

    private long needed(MemoryModel model) {
        return holdsShards ? model.localBytes(placement) : model.driverBytes(placement);
    }

    /**
     * Refuses what does not fit, and names what makes it too large. Each remedy is one that would fit.
     *
     * @param firstOrder how to choose a method without a factor, if the problem has one
     */
    void require(MemoryModel model, Places places, Optional<String> firstOrder) {
        if (holds(model)) {
            return;
        }
        List<String> remedies = new ArrayList<>();
        MemoryModel.Limits limits = model.limits();
        if (limits.factors() && holds(model.with(limits.with(MemoryModel.Limits.NO_FACTOR)))) {
            firstOrder.ifPresent(remedies::add);
        }
        int cases = (int) IntStream.range(1, model.cases())
                .takeWhile(fewer -> holds(model.withCases(fewer)))
                .count();
        Origin origin = places.mesh();
        String cause = "the mesh is too large for the memory";
        if (holds(model.with(MemoryModel.Limits.NONE))) {
            origin = places.limits();
            cause = limits.modes() > 0
                    ? "the " + limits.modes() + " modes are too many for the memory"
                    : "the limits need too much memory"
                            + (limits.factors() ? ", as their method factors a matrix" : "");
        } else if (cases > 0) {
            origin = places.cases();
            cause = "the load cases are too many for the memory"
                    + (limits.factors() || placement == Placement.EXECUTORS
                            ? ", which grows with the square of their number"
                            : "");
        }
        if (cases > 0) {
            remedies.add("at most " + cases + " load case" + (cases == 1 ? "" : "s"));
        }
        remedies.add("fewer elements");
        throw new InputException(
                origin,
                String.format(
                        Locale.ROOT,
                        "%s: %,d elements%s need about %s, and the heap has %s",
                        cause,
                        model.elements(),
                        model.cases() > 1 ? " with " + model.cases() + " load cases" : "",
                        size(needed(model)),
                        size(bytes)),
                "Use " + String.join(", ", remedies) + ", or a larger heap: FMO_JAVA_OPTS=-Xmx" + option(needed(model))
                        + " for the launcher, --driver-memory for spark-submit");
    }

    /** The lines that a lack of memory is put down to. */
    record Places(Origin mesh, Origin cases, Origin limits) {}

    private static String option(long needed) {
        double megabytes = Math.ceil(HEAP_OVER_USABLE * (double) needed / (1 << 20));
        return megabytes < 4096 ? (long) megabytes + "m" : (long) Math.ceil(megabytes / 1024) + "g";
    }

    static String size(long bytes) {
        return bytes < 1L << 30
                ? (bytes >> 20) + " MB"
                : String.format(Locale.ROOT, "%,.1f GB", bytes / (double) (1L << 30));
    }
}

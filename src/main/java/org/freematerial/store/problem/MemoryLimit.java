package org.freematerial.store.problem;

import java.util.Locale;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.problem.MemoryModel;

/**
 * The heap that a problem must fit into.
 *
 * @param holdsShards whether this process also does the executors' work
 */
public record MemoryLimit(long bytes, boolean holdsShards) {
    public static final MemoryLimit NONE = new MemoryLimit(Long.MAX_VALUE, false);

    /** What a generator allocates for a node, with the mesh's second copy while elements are removed. */
    private static final double MESH_BYTES_PER_NODE = 300;

    public static MemoryLimit ofThisProcess(boolean holdsShards) {
        return new MemoryLimit(Runtime.getRuntime().maxMemory(), holdsShards);
    }

    /** Whether there is room for the mesh alone. */
    boolean holdsMeshOf(MemoryModel model) {
        return MESH_BYTES_PER_NODE * (double) model.nodes() < (double) bytes;
    }

    void require(MemoryModel model, Origin origin) {
        long needed = holdsShards ? model.localBytes() : model.driverBytes();
        if (needed > bytes) {
            throw new InputException(
                    origin,
                    String.format(
                            Locale.ROOT,
                            "the mesh is too large for the memory: %,d elements need about %s, and the heap has %s",
                            model.elements(),
                            size(needed),
                            size(bytes)),
                    "Use fewer elements, or a larger heap: FMO_JAVA_OPTS=-Xmx... for the launcher, --driver-memory for spark-submit");
        }
    }

    static String size(long bytes) {
        return bytes < 1L << 30
                ? (bytes >> 20) + " MB"
                : String.format(Locale.ROOT, "%,.1f GB", bytes / (double) (1L << 30));
    }
}

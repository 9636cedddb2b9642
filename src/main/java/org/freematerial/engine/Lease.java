package org.freematerial.engine;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkContext;

/**
 * One engine's use of a context, which may outlive it.
 *
 * @param foreign whether the caller started the context, with whatever serializer
 * @param alive the shards that are not yet released
 */
record Lease(SparkContext context, boolean foreign, Set<Shards<?>> alive) {
    Lease(SparkContext context, boolean foreign) {
        this(context, foreign, ConcurrentHashMap.newKeySet());
    }

    /** Leaves nothing of the engine's in the context. */
    void end() {
        List.copyOf(alive).forEach(Shards::release);
    }
}

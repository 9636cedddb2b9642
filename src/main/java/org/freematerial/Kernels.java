package org.freematerial;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.engine.Engine;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.VectorApi;

/**
 * Whether the element work runs on the processor's vectors.
 *
 * @param note why it does not, and the remedy
 */
record Kernels(Optional<String> note) {
    private enum Support {
        VECTOR,
        NO_MODULE,
        NO_COMPILER,
        NO_INSTRUCTIONS;

        static Support ofThisJvm() {
            if (Lanes.fastest().vectorized()) {
                return VECTOR;
            }
            return !VectorApi.present() ? NO_MODULE : VectorApi.compiled() ? NO_INSTRUCTIONS : NO_COMPILER;
        }
    }

    static Kernels ofThisProcess() {
        return of(Set.of(Support.ofThisJvm()), "the driver's");
    }

    /** Those of the driver and, by one small job, of the executors. */
    static Kernels of(Engine engine) {
        Kernels driver = ofThisProcess();
        if (!engine.distributed() || driver.note.isPresent()) {
            return driver;
        }
        Set<Support> found = EnumSet.noneOf(Support.class);
        engine.runEach(
                "kernels",
                IntStream.range(0, engine.slots()).boxed().toList(),
                slot -> Support.ofThisJvm(),
                (support, slot) -> found.add(support));
        return of(found, "an executor's");
    }

    private static Kernels of(Set<Support> found, String whose) {
        String scalar = "The element work is scalar, and several times slower, because " + whose;
        if (found.contains(Support.NO_MODULE)) {
            return new Kernels(Optional.of(scalar + " JVM lacks the Vector API. Give it --add-modules="
                    + VectorApi.MODULE + ", as ./fmo and the submit scripts do."));
        } else if (found.contains(Support.NO_COMPILER)) {
            return new Kernels(
                    Optional.of(scalar + " JVM has its optimizing compiler turned off, as by -XX:TieredStopAtLevel."));
        }
        return new Kernels(Optional.of(scalar + " processor lacks vectors with fused multiply-add.")
                .filter(any -> found.contains(Support.NO_INSTRUCTIONS)));
    }

    /** The word in summary.json. */
    String label() {
        return note.isEmpty() ? "vector" : "scalar";
    }
}

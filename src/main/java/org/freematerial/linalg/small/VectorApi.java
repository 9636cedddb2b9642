package org.freematerial.linalg.small;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Loads the class in {@code src/main/vector} by its name, since its module may be absent from the JVM. */
public final class VectorApi {
    public static final String MODULE = "jdk.incubator.vector";

    /** Enough calls to pass the compiler's thresholds. */
    private static final int WARM_ROUNDS = 6000;

    private static final AtomicBoolean WARMED = new AtomicBoolean();

    private VectorApi() {}

    public static boolean present() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }

    /** Only the optimizing compiler turns vectors into instructions. Without it each is an object, and scalar code is faster. */
    public static boolean compiled() {
        return JvmFlags.has("UseCompiler", "true") && JvmFlags.has("TieredStopAtLevel", "4");
    }

    /** Empty without the module, and where the compiler or the processor has no use for it. */
    static Optional<Primitives> primitives() {
        if (!present() || !Fused.AVAILABLE || !compiled()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName(VectorApi.class.getPackageName() + ".VectorPrimitives")
                    .asSubclass(Primitives.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return Optional.empty();
        }
    }

    /**
     * Has the vector form compiled on another thread, once, while the caller starts up. It is very slow until then, and
     * the compiler would start anew at each branch that it had not yet seen taken.
     */
    public static void warmUp() {
        if (present() && !WARMED.getAndSet(true)) {
            Thread thread = new Thread(() -> exercise(Lanes.fastest()), "fmo-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void exercise(Lanes lanes) {
        double[] a = lanes.create(16), b = lanes.create(16), c = lanes.create(16);
        Arrays.setAll(a, i -> Math.sin((double) i * i));
        Shuffle shuffle = new Shuffle().svec(3, 0);
        for (int round = 0; lanes.vectorized() && round < WARM_ROUNDS; round++) {
            int n = 1 + round % 4;
            lanes.abt(n, n, 4, a, 0, a, 0, b, 0);
            lanes.addAbt(n, n, n, 1, a, 0, a, 0, b, 0);
            lanes.shuffle(shuffle, b, 0, c, 0);
            lanes.combine(n, 1, a, 0, 2, b, 0, c, 0);
            lanes.addScaled(n, 1, a, 0, b, 0, c, 0);
            lanes.cholesky(n, round % 7 == 0 ? c : b, 0);
            lanes.orthogonalizeRows(Math.min(n, 2), b, c, 0);
        }
    }
}

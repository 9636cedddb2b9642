package org.freematerial.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The context of a driver in YARN's cluster mode. YARN counts such an application as failed, with exit code 13, unless it
 * starts a context within {@code spark.yarn.am.waitTime}. So one is started before any input is read, whether or not the
 * command will need it. Anywhere else this does nothing.
 */
public final class YarnApplication implements AutoCloseable {
    private static volatile @Nullable SparkEngine engine;

    private YarnApplication() {}

    /** Returns at once, while Spark starts on a thread of its own. */
    public static YarnApplication register() {
        if ("yarn".equals(System.getProperty("spark.master"))
                && "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
            engine = SparkEngine.start(null, "FMO");
        }
        return new YarnApplication();
    }

    static Optional<SparkEngine> engine() {
        return Optional.ofNullable(engine);
    }

    @Override
    public void close() {
        engine().ifPresent(SparkEngine::close);
        engine = null;
    }
}

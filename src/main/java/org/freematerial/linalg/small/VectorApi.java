package org.freematerial.linalg.small;

import java.util.Optional;

/** Loads the classes of {@code src/main/vector} by their names, since their module may be absent from the JVM. */
public final class VectorApi {
    public static final String MODULE = "jdk.incubator.vector";

    private VectorApi() {}

    public static boolean present() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }

    /**
     * The vector form of an interface, which is its name after "Vector". Empty without the module, and where the form's
     * constructor refuses the processor.
     */
    public static <T> Optional<T> form(Class<T> type) {
        if (!present() || !Fused.AVAILABLE) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return Optional.empty();
        }
    }
}

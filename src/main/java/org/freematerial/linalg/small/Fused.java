package org.freematerial.linalg.small;

/**
 * A product and a sum in one instruction, which the compiler never makes by itself. {@link Math#fma} falls back on
 * BigDecimal where the processor lacks it, so it is used only where the JVM confirms it.
 */
public final class Fused {
    static final boolean AVAILABLE = JvmFlags.has("UseFMA", "true");

    private Fused() {}

    /** a b + c. */
    public static double fma(double a, double b, double c) {
        return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
    }
}

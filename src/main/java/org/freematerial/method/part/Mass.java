package org.freematerial.method.part;

/**
 * The mass that vibrates and weighs, for a density. It is the density itself, but falls faster than the stiffness towards
 * the void, which would otherwise have false modes and sag without bound (Du and Olhoff, 2007).
 */
final class Mass {
    /** The fourth power of the density, 0.15, at which half of the mass is left. */
    private static final double FADE = 0.15 * 0.15 * 0.15 * 0.15;

    private Mass() {}

    static double of(double density) {
        double fourth = density * density * density * density;
        return density * (fourth * (1 + FADE) / (fourth + FADE));
    }

    static double slope(double density) {
        double fourth = density * density * density * density;
        return (1 + FADE) * fourth * (fourth + 5 * FADE) / ((fourth + FADE) * (fourth + FADE));
    }
}

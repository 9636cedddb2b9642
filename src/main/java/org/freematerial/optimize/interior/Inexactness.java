package org.freematerial.optimize.interior;

import java.util.Map;

/**
 * The error in equilibrium that an iterative solve may leave, as a share of the complementarity. The solver measures it
 * by the diagonal of the stiffness. The design's compliance suffers by its true energy, which is far larger where the
 * material has become soft in some direction, most of all on linear tetrahedra.
 */
final class Inexactness {
    private static final double USUAL = 1e-3;
    private static final double LEAST = 1e-6;
    private static final String KEY = "inexactness";

    private double share = USUAL;

    double share() {
        return share;
    }

    /** Takes what a design's objective exceeded its estimate by, over the complementarity; NaN where unknown. */
    void learn(double lag) {
        if (lag > 0.5) {
            share = Math.max(LEAST, share / 10);
        }
    }

    Map<String, double[]> save() {
        return Map.of(KEY, new double[] {share});
    }

    /** A checkpoint need not have the share. */
    void restore(Map<String, double[]> state) {
        share = state.getOrDefault(KEY, new double[] {USUAL})[0];
    }
}

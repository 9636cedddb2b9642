package org.freematerial.method.interior;

import java.util.Map;
import org.freematerial.mesh.Mesh;

/**
 * The error in equilibrium that an iterative solve may leave, as a share of the complementarity. The solver measures it
 * by the diagonal of the stiffness. The design's compliance suffers by its true energy, which is far larger where the
 * material has become soft in some direction, as on linear tetrahedra, or where the error is smooth on a fine mesh.
 */
final class Inexactness {
    static final double USUAL = 1e-3;
    private static final double LEAST = 1e-6;
    private static final String KEY = "inexactness";

    /** Beyond this many elements across, the share falls as the diagonal's error on a smooth field grows. */
    private static final double FINE = 110;

    private double share;

    Inexactness(Mesh mesh, double first) {
        double across = Math.pow(mesh.nodes(), 1.0 / mesh.dimension());
        share = first * Math.min(1, Math.pow(FINE / across, 2));
    }

    double share() {
        return share;
    }

    /** Takes what a design's objective exceeded its estimate by, over the complementarity; NaN where unknown. */
    void learn(double lag) {
        if (lag > 0.5) {
            tighten();
        }
    }

    void tighten() {
        share = Math.max(LEAST, share / 10);
    }

    Map<String, double[]> save() {
        return Map.of(KEY, new double[] {share});
    }

    /** A checkpoint need not have the share. */
    void restore(Map<String, double[]> state) {
        share = state.getOrDefault(KEY, new double[] {share})[0];
    }
}

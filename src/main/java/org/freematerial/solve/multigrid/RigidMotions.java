package org.freematerial.solve.multigrid;

import java.util.Arrays;
import org.freematerial.linalg.NodeLayout;

/** The motions that store no energy, which every coarse level must be able to make. Translations come first. */
final class RigidMotions {
    private RigidMotions() {}

    /** Three in a plane, and six in space. */
    static int count(NodeLayout layout) {
        if (layout.rigidMotions().length > 0) {
            return layout.rigidMotions().length / (layout.rows() * layout.components());
        }
        return layout.components() == 2 ? 3 : 6;
    }

    /** A new array in the form of {@link NodeLayout#rigidMotions}, with zeros at the fixed unknowns. */
    static double[] of(NodeLayout layout) {
        int components = layout.components();
        int modes = count(layout);
        double[] motions =
                layout.rigidMotions().length > 0 ? layout.rigidMotions().clone() : fromCoordinates(layout, modes);
        for (int node = 0; node < layout.rows(); node++) {
            for (int i = 0; i < components; i++) {
                if (layout.fixed()[node * layout.blockSize() + i]) {
                    int at = (node * components + i) * modes;
                    Arrays.fill(motions, at, at + modes, 0);
                }
            }
        }
        return motions;
    }

    /** A rotation about the axis a through the first node moves a point at x by e_a cross x. */
    private static double[] fromCoordinates(NodeLayout layout, int modes) {
        int components = layout.components();
        double[] x = layout.coordinates();
        double[] motions = new double[layout.rows() * components * modes];
        for (int node = 0; node < layout.rows(); node++) {
            int at = node * components * modes;
            for (int i = 0; i < components; i++) {
                motions[at + i * modes + i] = 1;
            }
            for (int a = components == 2 ? 2 : 0; a < 3; a++) {
                int b = (a + 1) % 3;
                int c = (a + 2) % 3;
                motions[at + b * modes + modes - 3 + a] = x[c] - x[3 * node + c];
                motions[at + c * modes + modes - 3 + a] = x[3 * node + b] - x[b];
            }
        }
        return motions;
    }

    /** Whether the unknowns of two nodes take the same values in every translation. */
    static boolean haveSameAxes(NodeLayout layout, int first, int second) {
        double[] motions = layout.rigidMotions();
        int components = layout.components();
        int modes = count(layout);
        int translations = modes == 3 ? 2 : 3;
        for (int i = 0; i < components && motions.length > 0; i++) {
            int a = (first * components + i) * modes;
            int b = (second * components + i) * modes;
            if (!Arrays.equals(motions, a, a + translations, motions, b, b + translations)) {
                return false;
            }
        }
        return true;
    }
}

package org.freematerial.fem.shell;

import java.util.Arrays;
import org.freematerial.linalg.Vec;

/**
 * Linear functions of an element's motion. A row has two vectors for each node: the factors of its displacement u, and
 * those of the change d of its director.
 */
final class StrainRows {
    private static final int WIDTH = 6 * Scheme.MAX_NODES;

    private final double[] values;
    private int used;

    StrainRows(int count) {
        values = new double[count * WIDTH];
    }

    /** Clears the first rows, for an element with so many nodes. */
    void reset(int count, int nodes) {
        used = 6 * nodes;
        Arrays.fill(values, 0, count * used, 0);
    }

    void addDisplacement(int row, int node, double factor, Vec direction) {
        add(row * used + 6 * node, factor, direction);
    }

    void addDirector(int row, int node, double factor, Vec direction) {
        add(row * used + 6 * node + 3, factor, direction);
    }

    private void add(int at, double factor, Vec direction) {
        values[at] += factor * direction.x();
        values[at + 1] += factor * direction.y();
        values[at + 2] += factor * direction.z();
    }

    void addRow(int row, double factor, StrainRows source, int sourceRow) {
        for (int i = 0, to = row * used, from = sourceRow * used; i < used; i++) {
            values[to + i] += factor * source.values[from + i];
        }
    }

    Vec displacement(int row, int node) {
        return Vec.at(values, row * used / 3 + 2 * node);
    }

    Vec director(int row, int node) {
        return Vec.at(values, row * used / 3 + 2 * node + 1);
    }
}

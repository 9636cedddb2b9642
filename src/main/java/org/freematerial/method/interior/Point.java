package org.freematerial.method.interior;

import java.util.Arrays;

/**
 * What the cells need to know of the driver's unknowns, or of a change in them. They enter the dual equation
 *
 * <pre>
 * Z = (price v + multipliers of the bounds) I - S,   S = sum weight (B u)(B u)'
 * </pre>
 *
 * @param displacements nodal, in all load cases
 * @param weights the multiplier of each load case's compliance
 * @param price the multiplier of the volume
 * @param damping the curvature of a proximal term on each cell's amount, for a unit of volume
 */
record Point(double[] displacements, double[] weights, double price, double damping) {
    /** For a pass that needs no strains. */
    static final Point NONE = new Point(new double[0], new double[0], 0);

    Point(double[] displacements, double[] weights, double price) {
        this(displacements, weights, price, 0);
    }

    Point moved(double length, Point change) {
        return new Point(
                moved(displacements, length, change.displacements),
                moved(weights, length, change.weights),
                price + length * change.price,
                damping);
    }

    static double[] moved(double[] values, double length, double[] change) {
        double[] moved = new double[values.length];
        Arrays.setAll(moved, i -> values[i] + length * change[i]);
        return moved;
    }
}

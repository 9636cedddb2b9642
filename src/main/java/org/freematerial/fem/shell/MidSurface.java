package org.freematerial.fem.shell;

import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;

/**
 * The strains of one shell element at a time, about the middle of its section and in the axes of its material. A section
 * that is symmetric about that middle has no coupling between them. One object serves one thread.
 */
public final class MidSurface {
    // The strains of a point: the stretch and the curvature in Mandel notation, and the engineering transverse shear.
    public static final int MEMBRANE = 0;
    public static final int BENDING = 3;
    public static final int SHEAR = 6;
    public static final int STRAINS = 8;

    /** The most entries of an element's strains. */
    public static final int CAPACITY = STRAINS * Scheme.MAX_POINTS;

    private final ShellKinematics kinematics = new ShellKinematics();
    private final double[] rows = new double[6 * Scheme.MAX_NODES * CAPACITY];
    private int points;
    private int unknowns;

    /**
     * Where the section of an element lies.
     *
     * @param axis the angle in radians from the first axis of the element's frame to that of the material
     * @param offset the height of the section's middle above the nodes
     */
    public record Seat(double axis, double offset) {}

    /** Turns to an element; see {@link ShellKinematics#place}. */
    public void place(
            ElementType type, double[] xyz, double[] directors, int first, Seat seat, double bendingOverShear) {
        kinematics.place(type, xyz, directors, first, bendingOverShear);
        points = ShellKinematics.points(type);
        unknowns = 6 * type.nodes();
        double c = Math.cos(seat.axis);
        double s = Math.sin(seat.axis);
        double[] in = kinematics.inPlane();
        double[] across = kinematics.shear();
        for (int i = 0; i < unknowns; i++) {
            for (int p = 0; p < points; p++) {
                int from = 6 * points * i + p;
                int to = STRAINS * points * i + p;
                double k1 = in[from + points], k2 = in[from + 3 * points], k3 = in[from + 5 * points];
                double e1 = in[from], e2 = in[from + 2 * points], e3 = in[from + 4 * points];
                turn(c, s, e1 + seat.offset * k1, e2 + seat.offset * k2, e3 + seat.offset * k3, to);
                turn(c, s, k1, k2, k3, to + BENDING * points);
                double g1 = across[2 * points * i + p], g2 = across[2 * points * i + points + p];
                rows[to + SHEAR * points] = c * g1 + s * g2;
                rows[to + (SHEAR + 1) * points] = c * g2 - s * g1;
            }
        }
    }

    private void turn(double c, double s, double x, double y, double xy, int to) {
        double mixed = Math.sqrt(2) * c * s;
        rows[to] = c * c * x + s * s * y + mixed * xy;
        rows[to + points] = s * s * x + c * c * y - mixed * xy;
        rows[to + 2 * points] = mixed * (y - x) + (c * c - s * s) * xy;
    }

    public int points() {
        return points;
    }

    public int unknowns() {
        return unknowns;
    }

    /** The square root of the area of each point. */
    public double[] rootWeights() {
        return kinematics.rootWeights();
    }

    public double area() {
        return kinematics.area();
    }

    /** B times the root weights, as [unknown][strain][point]. */
    public double[] rows() {
        return rows;
    }

    /** Writes B u times the root weights, as [strain][point], for the displacements of the element's nodes. */
    public void strains(double[] displacement, double[] strain) {
        Products.ab(1, STRAINS * points, unknowns, displacement, 0, rows, 0, strain, 0);
    }

    /** Writes B' s. */
    public void forces(double[] resultants, double[] forces) {
        Products.abt(unknowns, 1, STRAINS * points, rows, 0, resultants, 0, forces, 0);
    }
}

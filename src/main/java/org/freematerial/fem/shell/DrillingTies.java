package org.freematerial.fem.shell;

import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;

/**
 * A weak stiffness for the rotation about a director, which no strain sees, in one element at a time. Each node's
 * rotation w is tied to the rotation W of the element's centre, as its displacements give it: the energy is the sum of
 * k (v . (w - W))^2, in the manner of Hughes and Brezzi (1989). Rigid motions and uniform strains store none, and k scales
 * as the element does under a change of units.
 */
public final class DrillingTies {
    /** The share of the membrane stiffness. It is far above rounding, and far below any stiffness worth buying. */
    private static final double SHARE = 1e-6;

    /**
     * The area that counts, at most, in squared thicknesses. This keeps k a small part of the bending stiffness too, however
     * thin the shell.
     */
    private static final double MOST_AREA = 100;

    private final double[] row = new double[6 * Scheme.MAX_NODES];
    private final ShellFrame frame = new ShellFrame();
    private final SurfacePoint centre = new SurfacePoint();

    private int nodes;
    private double scale;

    /** Turns to an element, which has this amount when it is stiffest, summed over its layers. */
    public void place(ElementType type, double[] xyz, double thickness, double area, double amount) {
        nodes = type.nodes();
        scale = Math.sqrt(SHARE * amount * Math.min(area, MOST_AREA * thickness * thickness) / nodes);
        centre.place(Scheme.of(type).centre(), xyz, frame.place(type, xyz));
    }

    /**
     * sqrt(k) v . (w - W) over the element's unknowns, with W = (n . u_,2) t_1 - (n . u_,1) t_2 + (t_2 . u_,1 - t_1 .
     * u_,2) n / 2. The array is used again.
     *
     * @param at the number of the tied node's director
     */
    public double[] row(int tied, double[] directors, int at) {
        Vec director = Vec.at(directors, at).times(scale);
        double spin = director.dot(centre.normal) / 2;
        for (int a = 0; a < nodes; a++) {
            double by1 = centre.byFirst[a];
            double by2 = centre.bySecond[a];
            centre.first
                    .times(spin * by2)
                    .plus(-spin * by1, centre.second)
                    .plus(director.dot(centre.second) * by1 - director.dot(centre.first) * by2, centre.normal)
                    .store(row, 2 * a);
            director.times(a == tied ? 1 : 0).store(row, 2 * a + 1);
        }
        return row;
    }
}

package org.freematerial.method.plies;

import org.freematerial.fem.shell.MidSurface;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/** Reads the strains of one design element at a time from nodal fields. One object serves one thread. */
final class Gauge {
    /** The elements of one task. */
    static final int GRAIN = 256;

    private final Shell shell;
    private final MidSurface surface = new MidSurface();
    private final double[] xyz = new double[3 * ElementType.MAX_NODES];
    private final double[] local = new double[6 * ElementType.MAX_NODES];
    private final double bendingOverShear;
    private int element;

    Gauge(Shell shell) {
        this.shell = shell;
        bendingOverShear = shell.stock().bendingOverShear(1);
    }

    MidSurface select(int e, Laminate laminate) {
        Mesh mesh = shell.mesh();
        element = shell.elements()[e];
        mesh.gather(element, xyz);
        surface.place(
                mesh.type(element),
                xyz,
                shell.directors(),
                mesh.elementStart()[element],
                shell.seats().get(e),
                bendingOverShear * laminate.thickness() * laminate.thickness());
        return surface;
    }

    /** The gradient by the nodal displacements of a function of the stretch and curvature, from that by these. */
    double[] pull(double[] gradient) {
        double[] weighted = new double[MidSurface.CAPACITY];
        for (int k = 0; k < gradient.length; k++) {
            weighted[k] = gradient[k] / surface.rootWeights()[k % surface.points()];
        }
        surface.forces(weighted, local);
        Mesh mesh = shell.mesh();
        double[] nodal = new double[6 * shell.problem().structure().rows()];
        for (int k = 0; k < surface.unknowns(); k++) {
            nodal[6 * mesh.node(element, k / 6) + k % 6] += local[k];
        }
        return nodal;
    }

    /** As {@link MidSurface#strains} has them. */
    void read(double[] nodal, double[] strain) {
        Mesh mesh = shell.mesh();
        for (int a = 0; a < mesh.type(element).nodes(); a++) {
            System.arraycopy(nodal, 6 * mesh.node(element, a), local, 6 * a, 6);
        }
        surface.strains(local, strain);
    }
}

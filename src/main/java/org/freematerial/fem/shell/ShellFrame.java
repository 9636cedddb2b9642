package org.freematerial.fem.shell;

import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;

/**
 * The axes in which an element's strains, stresses and tensors are given. The third is the normal at the centre, by the
 * right-hand rule on the nodes. The first is the global x axis projected on the element, or the z axis where x is
 * within 0.1 degree of the normal, as in Abaqus and CalculiX.
 */
public final class ShellFrame {
    private static final double LEAST_SINE = Math.sin(Math.toRadians(0.1));

    Vec first = Vec.X;
    Vec second = Vec.Y;
    Vec normal = Vec.Z;

    ShellFrame() {}

    /** The three axes, one after the other, of the element with these node coordinates. */
    public static double[] of(ElementType type, double[] xyz) {
        ShellFrame frame = new ShellFrame().place(type, xyz);
        double[] axes = new double[9];
        frame.first.store(axes, 0);
        frame.second.store(axes, 1);
        frame.normal.store(axes, 2);
        return axes;
    }

    ShellFrame place(ElementType type, double[] xyz) {
        Sample centre = Scheme.of(type).centre();
        normal = Vec.interpolate(centre.byR(), xyz)
                .cross(Vec.interpolate(centre.byS(), xyz))
                .unit();
        Vec projected = Vec.X.plus(-normal.x(), normal);
        first = (projected.length() < LEAST_SINE ? Vec.Z.plus(-normal.z(), normal) : projected).unit();
        second = normal.cross(first);
        return this;
    }

    /** From the first axis to the projection of a direction, in radians; 0 for a direction along the normal. */
    double angleOf(Vec direction) {
        double along = direction.dot(first);
        double across = direction.dot(second);
        return Math.hypot(along, across) < LEAST_SINE * direction.length() ? 0 : Math.atan2(across, along);
    }
}

package org.freematerial.fem.shell;

import org.freematerial.linalg.Vec;

/** Tangents and derivatives along them, at one point of an element's surface. */
final class SurfacePoint {
    /** The element's frame, turned to this point's normal by the least rotation. */
    Vec first = Vec.X;

    Vec second = Vec.Y;
    Vec normal = Vec.Z;

    /** The derivatives of the shape functions along the two tangents. */
    final double[] byFirst = new double[Scheme.MAX_NODES];

    final double[] bySecond = new double[Scheme.MAX_NODES];

    /** The derivatives of r and s along the two tangents. */
    double r1, s1, r2, s2;

    /** The area of the surface over that of the reference element. */
    double jacobian;

    void place(Sample sample, double[] xyz, ShellFrame frame) {
        Vec alongR = Vec.interpolate(sample.byR(), xyz);
        Vec alongS = Vec.interpolate(sample.byS(), xyz);
        Vec area = alongR.cross(alongS);
        jacobian = area.length();
        double inverse = 1 / jacobian;
        normal = area.times(inverse);
        double tilt = frame.first.dot(normal) / (1 + frame.normal.dot(normal));
        first = normal.times(-tilt).plus(-tilt, frame.normal).plus(frame.first);
        second = normal.cross(first);
        r1 = inverse * alongS.dot(second);
        s1 = -inverse * alongR.dot(second);
        r2 = -inverse * alongS.dot(first);
        s2 = inverse * alongR.dot(first);
        for (int a = 0; a < sample.values().length; a++) {
            byFirst[a] = r1 * sample.byR()[a] + s1 * sample.byS()[a];
            bySecond[a] = r2 * sample.byR()[a] + s2 * sample.byS()[a];
        }
    }
}

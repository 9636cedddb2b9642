package org.freematerial.fem.shell;

import org.freematerial.mesh.ElementType;

/** The gradients of one shell element's functions along its tangents, times the roots of the points' areas. */
public final class ShellGradients {
    private final ShellFrame frame = new ShellFrame();
    private final SurfacePoint at = new SurfacePoint();
    private final double[] values = new double[Scheme.MAX_NODES * 2 * Scheme.MAX_POINTS];
    private final double[] rootWeights = new double[Scheme.MAX_POINTS];

    public void place(ElementType type, double[] xyz) {
        Scheme scheme = Scheme.of(type);
        int points = scheme.points().size();
        frame.place(type, xyz);
        for (int p = 0; p < points; p++) {
            at.place(scheme.points().get(p), xyz, frame);
            rootWeights[p] = Math.sqrt(scheme.weights()[p] * at.jacobian);
            for (int a = 0; a < type.nodes(); a++) {
                values[2 * a * points + p] = rootWeights[p] * at.byFirst[a];
                values[(2 * a + 1) * points + p] = rootWeights[p] * at.bySecond[a];
            }
        }
    }

    /** By node, tangent and point. */
    public double[] values() {
        return values;
    }

    public double[] rootWeights() {
        return rootWeights;
    }
}

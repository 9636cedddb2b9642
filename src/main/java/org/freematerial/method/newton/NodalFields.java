package org.freematerial.method.newton;

import java.util.List;

/**
 * The nodal fields of a Newton system, and its border. With t = sqrt(2 weight), a load case's change of displacement is
 * (a - p) / t, and t p is the multiplier of its linearized equilibrium. So the leading terms are A in a, and -A in p, and
 * the matrix can be factored without pivoting. Where no limit depends on the displacements, a is zero and left out.
 *
 * <p>The {@link ModeCurvature modes} have fields q, and rows in the border.
 *
 * @param weights positive: any will do where there is an a
 * @param roots the border's first rows, over the volume and the compliances
 * @param modeBound the curvature in a cell of a mode that has no field to itself, in units of tr(dX X^-1 dX S) for its moment S
 */
record NodalFields(double[] weights, boolean paired, List<double[]> roots, ModeCurvature modes, double modeBound) {
    int modeFields() {
        return modes.fields().size();
    }

    int cases() {
        return weights.length;
    }

    int fields() {
        return (paired ? 2 : 1) * cases() + modeFields();
    }

    int p(int loadCase) {
        return loadCase;
    }

    int q(int mode) {
        return cases() + mode;
    }

    int a(int loadCase) {
        return cases() + modeFields() + loadCase;
    }

    double scale(int loadCase) {
        return Math.sqrt(2 * weights[loadCase]);
    }

    int borderWidth() {
        return roots.size() + modes.pairs().size();
    }
}

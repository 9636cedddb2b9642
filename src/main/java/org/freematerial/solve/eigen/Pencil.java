package org.freematerial.solve.eigen;

import org.freematerial.linalg.BlockMatrix;

/**
 * The problem A x = lambda B x. The matrices have one size, and may have different patterns.
 *
 * @param a positive definite: the stiffness
 * @param b symmetric: the mass, or minus the geometric stiffness
 * @param fixed for each unknown, whether it is held at zero. Whatever the matrices have there is ignored
 */
public record Pencil(BlockMatrix a, BlockMatrix b, boolean[] fixed) {
    public Pencil {
        if (a.size() != b.size() || a.size() != fixed.length) {
            throw new IllegalArgumentException("the two matrices and the supports differ in size");
        }
    }

    void zeroFixed(double[] x) {
        for (int unknown = 0; unknown < fixed.length; unknown++) {
            x[unknown] = fixed[unknown] ? 0 : x[unknown];
        }
    }
}

package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;

/**
 * What another direction than Nesterov and Todd's does to a cell's zeta. Its D is L' K L, with K dX = share(dX
 * diag(lambda)), so zeta is multiplied by W = (M D M)^-1. Near the central path W is near I.
 */
final class Weight {
    private final DBlock d;
    private final int size;
    private final double[] matrix;
    private final double[] inverse;
    private final double[] vector;
    private final double[] perCone;

    Weight(DBlock d, int size) {
        this.d = d;
        this.size = size;
        matrix = new double[size * size];
        inverse = new double[size * size];
        vector = new double[size];
        perCone = new double[d.cones().entries()];
    }

    /** Forms W for the cell that the block has turned to. */
    void form(double[] state, int at) {
        for (int column = 0; column < size; column++) {
            Arrays.fill(vector, 0);
            vector[column] = 1;
            d.half(vector, 0);
            d.push(vector, perCone, 0);
            d.cones().respond(state, at, perCone, 0, perCone, 0);
            Arrays.fill(vector, 0);
            d.pull(1, perCone, 0, vector, 0);
            d.half(vector, 0);
            for (int row = 0; row < size; row++) {
                inverse[row * size + column] = vector[row];
            }
        }
        Square.setIdentity(size, 1, matrix, 0);
        Square.solve(size, inverse, matrix);
    }

    void apply(double[] zeta, int at) {
        System.arraycopy(zeta, at, vector, 0, size);
        Products.ab(size, 1, size, matrix, 0, vector, 0, zeta, at);
    }
}

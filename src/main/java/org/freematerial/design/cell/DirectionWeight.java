package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.linalg.small.Lanes;

/**
 * What another direction than Nesterov and Todd's does to a cell's zeta. Its D is L' K L, with K dX = share(dX
 * diag(lambda)), so zeta is multiplied by W = (M D M)^-1. Near the central path W is near I.
 */
final class DirectionWeight {
    private final Lanes lanes;
    private final DBlock d;
    private final int size;
    private final double[] matrix;
    private final double[] inverse;
    private final double[] vector;
    private final double[] perCone;

    DirectionWeight(Lanes lanes, DBlock d, int size) {
        this.lanes = lanes;
        this.d = d;
        this.size = size;
        matrix = lanes.create(size * size);
        inverse = lanes.create(size * size);
        vector = lanes.create(size);
        perCone = lanes.create(d.cones().entries());
    }

    /** Forms W for the cell that the block has turned to. */
    void form(double[] state, int at) {
        Arrays.fill(matrix, 0);
        for (int column = 0; column < size; column++) {
            Arrays.fill(vector, 0);
            lanes.fill(1, 1, vector, column);
            d.half(vector, 0);
            d.push(vector, perCone, 0);
            d.cones().respond(state, at, perCone, 0, perCone, 0);
            Arrays.fill(vector, 0);
            d.pull(1, perCone, 0, vector, 0);
            d.half(vector, 0);
            for (int row = 0; row < size; row++) {
                lanes.copy(1, vector, row, inverse, row * size + column);
            }
            lanes.fill(1, 1, matrix, column * (size + 1));
        }
        lanes.solve(size, inverse, matrix);
    }

    void apply(double[] zeta, int at) {
        lanes.copy(size, zeta, at, vector, 0);
        lanes.ab(size, 1, size, matrix, 0, vector, 0, zeta, at);
    }
}

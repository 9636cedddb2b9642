package org.freematerial.design.cell;

import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.problem.Variant;

/**
 * What material a cell may hold: positive semidefinite blocks whose trace, the amount, lies between two bounds; or one
 * block whose eigenvalues do.
 */
public record CellBounds(double min, double max, boolean onEigenvalues) {
    /** How many quantities of a cell lie between the bounds. Their sum is its amount. */
    public int bounded(Blocks blocks) {
        return onEigenvalues ? blocks.order() : 1;
    }

    DBlock dBlock(Lanes lanes, Blocks blocks, Variant.Direction direction) {
        return onEigenvalues
                ? new EigenvalueBlock(lanes, blocks, this, direction)
                : new TraceBlock(lanes, blocks, this, direction);
    }
}

package org.freematerial.design.cell;

import org.freematerial.fem.assembly.Blocks;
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

    DBlock dBlock(Blocks blocks, Variant.Direction direction) {
        return onEigenvalues ? new EigenvalueBlock(blocks, this, direction) : new TraceBlock(blocks, this, direction);
    }
}

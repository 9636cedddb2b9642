package org.freematerial.linalg;

import org.freematerial.linalg.small.Lanes;

/** The loops for a right-hand side in each of some {@link Lanes}, which share one pass over the matrix. Its block size is a multiple of 3. */
final class LaneKernel extends BlockKernel {
    private final Lanes lanes;

    LaneKernel(BlockMatrix matrix, Lanes lanes) {
        super(matrix, lanes.width());
        this.lanes = lanes;
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        lanes.gather(size, size, 1, values, 0, size * size, size, 1, columns, from, to, x, y, at / lanes.width());
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        lanes.scatter(size, values, columns, from, to, x, at / lanes.width(), y);
    }

    @Override
    void addRow(BlockDiagonalInverse inverse, int row, double[] x, double[] y) {
        int end = rowStart[row + 1];
        lanes.gather(
                size,
                size,
                1,
                inverse.values(),
                row * size * size,
                0,
                size,
                1,
                columns,
                end - 1,
                end,
                x,
                y,
                row * size);
    }
}

package org.freematerial.linalg;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A symmetric matrix of dense square blocks, of which the lower triangle is stored.
 *
 * @param values entry (i, j) of block k is at {@code (k * blockSize + i) * blockSize + j}; diagonal blocks are whole
 */
public record BlockMatrix(BlockPattern pattern, int blockSize, double[] values) {
    public static BlockMatrix zero(BlockPattern pattern, int blockSize) {
        return new BlockMatrix(
                pattern, blockSize, new double[Math.multiplyExact(pattern.blocks(), blockSize * blockSize)]);
    }

    /** The number of scalar rows. */
    public int size() {
        return pattern.rows() * blockSize;
    }

    /** Where the diagonal entry of a scalar row is in the values. */
    public int diagonalEntry(int unknown) {
        return pattern.diagonal(unknown / blockSize) * blockSize * blockSize + unknown % blockSize * (blockSize + 1);
    }

    /** The product with a vector, on one thread. */
    public double[] times(double[] x) {
        double[] y = new double[size()];
        BlockKernel.of(this).multiply(0, pattern.rows(), x, y);
        return y;
    }

    public BlockMatrix copy() {
        return new BlockMatrix(pattern, blockSize, values.clone());
    }

    /** Sets the diagonal entries of some unknowns. */
    public void setDiagonal(boolean[] unknowns, double value) {
        for (int unknown = 0; unknown < unknowns.length; unknown++) {
            if (unknowns[unknown]) {
                values[diagonalEntry(unknown)] = value;
            }
        }
    }

    /** Adds a multiple of a matrix with this pattern and smaller blocks, at one place among such in each block. */
    public void addToField(int rowField, int columnField, double factor, BlockMatrix part) {
        int n = part.blockSize;
        for (int row = 0, from = 0; row < pattern.blocks() * n; row++) {
            int to = (row / n * blockSize + rowField * n + row % n) * blockSize + columnField * n;
            for (int j = 0; j < n; j++) {
                values[to + j] += factor * part.values[from++];
            }
        }
    }

    /** Clears some rows and columns, but for a positive diagonal, and returns this matrix. */
    public BlockMatrix hold(IntStream positions) {
        int size = blockSize;
        BitSet cleared = new BitSet();
        boolean[] touched = new boolean[pattern.rows()];
        positions.forEach(position -> {
            cleared.set(position);
            touched[position / size] = true;
        });
        for (int row = 0; row < pattern.rows(); row++) {
            for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
                int column = pattern.columns()[k];
                for (int entry = 0; (touched[row] || touched[column]) && entry < size * size; entry++) {
                    int i = row * size + entry / size;
                    int j = column * size + entry % size;
                    if (cleared.get(i) || cleared.get(j)) {
                        int at = k * size * size + entry;
                        values[at] = i != j ? 0 : values[at] > 0 ? values[at] : 1;
                    }
                }
            }
        }
        return this;
    }
}

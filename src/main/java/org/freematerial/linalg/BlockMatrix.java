package org.freematerial.linalg;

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
}

package org.freematerial.linalg;

import org.freematerial.linalg.small.Lanes;

/**
 * The inner loops over the blocks B_k of one row of a matrix. Only the lower triangle is stored, so a block acts twice:
 * it gathers into its row, and its transpose scatters into its column.
 */
public abstract sealed class BlockKernel permits Kernel2, Kernel3, Kernel6, LaneKernel, TiledKernel, WideKernel {
    /** The matrix entries of a batch of rows, which fit the second-level cache. */
    private static final long BATCH_ENTRIES = 1 << 14;

    private final int batch;
    final int[] rowStart;
    final int[] columns;
    final double[] values;
    final int size;

    /** The values of a row in a vector. */
    private final int stride;

    BlockKernel(BlockMatrix matrix) {
        this(matrix, 1);
    }

    BlockKernel(BlockMatrix matrix, int sides) {
        this.stride = matrix.blockSize() * sides;
        this.batch = (int) (1 + BATCH_ENTRIES * matrix.pattern().rows() / (matrix.values().length + 1L));
        this.rowStart = matrix.pattern().rowStart();
        this.columns = matrix.pattern().columns();
        this.values = matrix.values();
        this.size = matrix.blockSize();
    }

    /** The fastest kernel for the matrix's block size. It reads the matrix's own values, not a copy. */
    public static BlockKernel of(BlockMatrix matrix) {
        return switch (matrix.blockSize()) {
            case 2 -> new Kernel2(matrix);
            case 3 -> new Kernel3(matrix);
            case 6 -> new Kernel6(matrix);
            default -> matrix.blockSize() % 3 == 0 ? new TiledKernel(matrix) : new WideKernel(matrix);
        };
    }

    /** The same for vectors in lanes. With more than one, the block size must be a multiple of 3. */
    public static BlockKernel of(BlockMatrix matrix, Lanes lanes) {
        return lanes.width() == 1 ? of(matrix) : new LaneKernel(matrix, lanes);
    }

    void addRow(BlockDiagonalInverse inverse, int row, double[] x, double[] y) {
        inverse.addRow(row, x, y);
    }

    /** Adds B_k x(column of k), for a range of blocks, to the part of y that begins at an offset. */
    public abstract void gather(int from, int to, double[] x, double[] y, int at);

    /** Adds B_k' times the part of x that begins at an offset to y(column of k), for a range of blocks off the diagonal. */
    public abstract void scatter(int from, int to, double[] x, int at, double[] y);

    /** Adds to a range of rows of y their part of the lower triangle, diagonal included, times x. */
    public final void gatherRows(int firstRow, int endRow, double[] x, double[] y) {
        for (int row = firstRow; row < endRow; row++) {
            gather(rowStart[row], rowStart[row + 1], x, y, row * stride);
        }
    }

    /**
     * Forward block Gauss-Seidel on a range of rows whose x is zero. Row i gathers into its defect d_i, sets x_i = -D_i^-1
     * d_i, which cancels that defect, and scatters x_i to the defects of its columns.
     */
    public final void sweepForward(
            int firstRow, int endRow, BlockDiagonalInverse negatedInverse, double[] x, double[] defect) {
        for (int row = firstRow; row < endRow; row++) {
            gather(rowStart[row], rowStart[row + 1] - 1, x, defect, row * stride);
            addRow(negatedInverse, row, defect, x);
            for (int i = row * stride; i != (row + 1) * stride; i++) {
                defect[i] = 0;
            }
            scatter(rowStart[row], rowStart[row + 1] - 1, x, row * stride, defect);
        }
    }

    /**
     * Backward block Gauss-Seidel on a range of rows. Row i sets x_i = -D_i^-1 (known_i + upper_i + what it gathers), and
     * scatters that to upper. The known terms are overwritten. A batch of rows first gathers in ascending order, which
     * the processor prefetches well, and then scatters from the cache.
     */
    public final void sweepBackward(
            int firstRow, int endRow, BlockDiagonalInverse negatedInverse, double[] x, double[] known, double[] upper) {
        for (int end = endRow; end > firstRow; end -= batch) {
            int first = Math.max(firstRow, end - batch);
            gatherRows(first, end, x, known);
            for (int row = end - 1; row >= first; row--) {
                for (int i = row * stride; i < (row + 1) * stride; i++) {
                    known[i] += upper[i];
                }
                addRow(negatedInverse, row, known, x);
                scatter(rowStart[row], rowStart[row + 1] - 1, x, row * stride, upper);
            }
        }
    }

    /** Adds to y all that the blocks stored in a range of rows contribute to the product with x. */
    void multiply(int firstRow, int endRow, double[] x, double[] y) {
        for (int row = firstRow; row < endRow; row++) {
            gather(rowStart[row], rowStart[row + 1], x, y, row * stride);
            scatter(rowStart[row], rowStart[row + 1] - 1, x, row * stride, y);
        }
    }
}

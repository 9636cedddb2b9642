package org.freematerial.solve.multigrid;

import java.util.stream.IntStream;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.BlockKernel;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.RowChunks;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;

/**
 * Block Gauss-Seidel sweeps for H x = b on the stored lower triangle, each of which reads the matrix once, for a
 * right-hand side in each of some {@link Lanes}.
 *
 * <p>Rows are relaxed colour by colour of their {@link RowChunks}. A stored block is <i>late</i> when its column comes
 * after its row in that order. Only blocks between chunks can be, and they get a short pass of their own.
 */
public final class GaussSeidel {
    private final BlockPattern pattern;
    private final Workers workers;
    private final RowChunks chunks;

    /** For each chunk, its runs of late blocks, as triples of row, first block and end. */
    private final int[][] late;

    private final BlockDiagonalInverse negatedInverse;
    private BlockMatrix matrix;

    public GaussSeidel(BlockMatrix matrix, Workers workers) {
        this.pattern = matrix.pattern();
        int size = matrix.blockSize();
        this.workers = workers;
        this.chunks = new RowChunks(pattern, size);
        this.negatedInverse = new BlockDiagonalInverse(pattern.rows(), size, workers);
        this.matrix = matrix;
        int[] chunkOfRow = chunks.chunkOfRow();
        this.late = new int[chunks.count()][];
        workers.forEach(late.length, chunk -> late[chunk] = lateRuns(chunk, chunkOfRow));
    }

    private int[] lateRuns(int chunk, int[] chunkOfRow) {
        IntStream.Builder runs = IntStream.builder();
        for (int row = chunks.start(chunk); row < chunks.start(chunk + 1); row++) {
            int first = pattern.rowStart()[row];
            for (int k = first; k <= pattern.diagonal(row); k++) {
                if (chunks.colour(chunkOfRow[pattern.columns()[k]]) <= chunks.colour(chunk)) {
                    if (first < k) {
                        runs.add(row).add(first).add(k);
                    }
                    first = k + 1;
                }
            }
        }
        return runs.build().toArray();
    }

    /** Takes the values of a matrix with the same pattern. */
    public void prepare(BlockMatrix matrix) {
        this.matrix = matrix;
        negatedInverse.invert(matrix, -1);
    }

    /** Sweeps forward from x = 0, and sets the defect to H x - b. */
    public void forward(Lanes lanes, double[] b, double[] x, double[] defect) {
        BlockKernel kernel = BlockKernel.of(matrix, lanes);
        Vectors vectors = new Vectors(matrix.size() * lanes.width(), workers);
        int size = matrix.blockSize() * lanes.width();
        vectors.clear(x);
        vectors.scale(-1, b, defect);
        chunks.forward(
                workers,
                chunk -> kernel.sweepForward(chunks.start(chunk), chunks.start(chunk + 1), negatedInverse, x, defect));
        workers.forEach(late.length, chunk -> {
            int[] runs = late[chunk];
            for (int k = 0; k < runs.length; k += 3) {
                kernel.gather(runs[k + 1], runs[k + 2], x, defect, runs[k] * size);
            }
        });
    }

    /** Sweeps backward from a given x, and sets upper to the product of the strict upper triangle with the new x. */
    public void backward(Lanes lanes, double[] b, double[] x, double[] upper, double[] work) {
        BlockKernel kernel = BlockKernel.of(matrix, lanes);
        Vectors vectors = new Vectors(matrix.size() * lanes.width(), workers);
        int size = matrix.blockSize() * lanes.width();
        vectors.clear(upper);
        vectors.scale(-1, b, work);
        chunks.forward(workers, chunk -> {
            int[] runs = late[chunk];
            for (int k = 0; k < runs.length; k += 3) {
                kernel.scatter(runs[k + 1], runs[k + 2], x, runs[k] * size, work);
            }
        });
        chunks.backward(
                workers,
                chunk -> kernel.sweepBackward(
                        chunks.start(chunk), chunks.start(chunk + 1), negatedInverse, x, work, upper));
    }

    /** Turns what the backward sweep left in upper into H x, for half the arithmetic of a product. */
    public void completeProduct(double[] x, double[] upper) {
        BlockKernel kernel = BlockKernel.of(matrix);
        workers.forEach(
                chunks.count(), chunk -> kernel.gatherRows(chunks.start(chunk), chunks.start(chunk + 1), x, upper));
    }
}

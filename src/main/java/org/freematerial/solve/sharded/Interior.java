package org.freematerial.solve.sharded;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.BlockKernel;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;

/** A shard's matrix without the blocks between rows of the {@link Seam}, with its products and Gauss-Seidel sweeps. */
final class Interior {
    final BlockMatrix matrix;
    final NodeLayout layout;
    final int size;
    final Rows shared;
    final Rows rows;
    final Vectors vectors;

    private final BlockPattern pattern;
    private final Rows seamBlocks;
    private final BlockKernel kernel;
    private final BlockProduct product;
    private final BlockDiagonalInverse negatedInverse;
    private final double[] work;

    /** The runs of interior rows, as pairs of first row and end. */
    private final int[] runs;

    Interior(BlockMatrix matrix, Rows shared, NodeLayout layout) {
        this.matrix = matrix;
        this.shared = shared;
        this.layout = layout;
        pattern = matrix.pattern();
        size = matrix.blockSize();
        rows = shared.complement(pattern.rows());
        vectors = new Vectors(matrix.size(), Workers.ONE);
        seamBlocks = shared.blocksIn(pattern);
        kernel = BlockKernel.of(matrix);
        product = new BlockProduct(matrix, Workers.ONE);
        negatedInverse = new BlockDiagonalInverse(pattern.rows(), size, Workers.ONE);
        work = vectors.create();
        runs = IntStream.rangeClosed(0, pattern.rows())
                .filter(row -> has(row) != has(row - 1))
                .toArray();
    }

    boolean has(int row) {
        return rows.place(row) >= 0;
    }

    /** Takes the seam's blocks out of a new matrix and returns them, and holds the fixed unknowns and some more. */
    double[] split(int[] held) {
        double[] taken = seamBlocks.take(matrix.values(), size * size);
        matrix.hold(IntStream.concat(layout.fixedUnknowns(), Arrays.stream(held)));
        seamBlocks.clear(matrix.values(), size * size);
        return taken;
    }

    /** A copy that does not couple the interior with the seam. */
    BlockMatrix alone() {
        return matrix.copy()
                .hold(Arrays.stream(shared.numbers()).flatMap(row -> IntStream.range(row * size, (row + 1) * size)));
    }

    /** Sets y to the product with x, which has these values on the seam. Returns the product there. */
    double[] multiply(double[] onSeam, double[] x, double[] y) {
        shared.put(onSeam, x);
        product.apply(x, y);
        return leaveSeam(x, y);
    }

    private double[] leaveSeam(double[] x, double[] y) {
        double[] onSeam = shared.take(y, size);
        shared.clear(x, size);
        shared.clear(y, size);
        return onSeam;
    }

    void invertDiagonal() {
        negatedInverse.invert(matrix.values(), row -> has(row) ? pattern.diagonal(row) : -1, -1);
    }

    /** Sweeps forward from an x that has these values on the seam and is otherwise zero. Returns this part of H x - b, until the next sweep. */
    double[] forward(double[] onSeam, double[] b, double[] x) {
        vectors.clear(x);
        shared.put(onSeam, x);
        vectors.scale(-1, b, work);
        scatterSeam(x, work);
        for (int run = 0; run < runs.length; run += 2) {
            kernel.sweepForward(runs[run], runs[run + 1], negatedInverse, x, work);
        }
        gatherSeam(x, work);
        return work;
    }

    /** Sweeps backward, and begins the product with the new x. Returns the product on the seam. */
    double[] backward(double[] b, double[] x, double[] upper) {
        vectors.clear(upper);
        vectors.scale(-1, b, work);
        scatterSeam(x, work);
        for (int run = runs.length - 2; run >= 0; run -= 2) {
            kernel.sweepBackward(runs[run], runs[run + 1], negatedInverse, x, work, upper);
        }
        gatherSeam(x, upper);
        return leaveSeam(x, upper);
    }

    /** Completes that product, once the seam has been relaxed too. */
    void completeProduct(double[] onSeam, double[] x, double[] upper) {
        shared.put(onSeam, x);
        scatterSeam(x, upper);
        for (int run = 0; run < runs.length; run += 2) {
            kernel.gatherRows(runs[run], runs[run + 1], x, upper);
        }
        shared.clear(x, size);
        shared.clear(upper, size);
    }

    private void scatterSeam(double[] x, double[] y) {
        for (int row : shared.numbers()) {
            kernel.scatter(pattern.rowStart()[row], pattern.diagonal(row), x, row * size, y);
        }
    }

    private void gatherSeam(double[] x, double[] y) {
        for (int row : shared.numbers()) {
            kernel.gather(pattern.rowStart()[row], pattern.diagonal(row), x, y, row * size);
        }
    }
}

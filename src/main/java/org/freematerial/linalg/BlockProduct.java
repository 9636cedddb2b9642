package org.freematerial.linalg;

/** The threaded product of a symmetric block matrix with a vector. It reads every stored block once. */
public final class BlockProduct implements Operator<double[]> {
    private final BlockKernel kernel;
    private final RowChunks chunks;
    private final Workers workers;
    private final Vectors vectors;

    /** The matrix's values may change between products. */
    public BlockProduct(BlockMatrix matrix, Workers workers) {
        this.kernel = BlockKernel.of(matrix);
        this.chunks = new RowChunks(matrix.pattern(), matrix.blockSize());
        this.workers = workers;
        this.vectors = new Vectors(matrix.size(), workers);
    }

    @Override
    public void apply(double[] x, double[] y) {
        vectors.clear(y);
        chunks.forward(workers, chunk -> kernel.multiply(chunks.start(chunk), chunks.start(chunk + 1), x, y));
    }
}

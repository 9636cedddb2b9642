package org.freematerial.linalg;

/** The loops for blocks of 3 by 3, unrolled: one load case in a solid. */
final class Kernel3 extends BlockKernel {
    private final Triples triples = Triples.fastest();

    Kernel3(BlockMatrix matrix) {
        super(matrix);
    }

    @Override
    public void gather(int from, int to, double[] x, double[] y, int at) {
        triples.gather(columns, values, from, to, x, y, at);
    }

    @Override
    public void scatter(int from, int to, double[] x, int at, double[] y) {
        triples.scatter(columns, values, from, to, x, at, y);
    }
}

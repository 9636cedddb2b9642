package org.freematerial.linalg.small;

/**
 * The few loops that have a vector and a scalar form. Each does the same to every lane, and both forms round alike, so
 * they give the same bits. Offsets and steps count doubles: an entry is as many of them as there are lanes. The
 * caller checks the bounds, since the JVM may have been told not to check those of vectors.
 */
interface Primitives {
    /** Two rows count as orthogonal below this squared cosine, which is rounding. */
    double ORTHOGONAL = 1e-28;

    /**
     * C = A B, or C += scale A B, in tiles of 3 by 3, for C of m by n and an inner dimension k. Entry (i, l) of A is at aAt
     * + i aRow + l aStep, and (l, j) of B at bAt + j bColumn + l bStep. A tile that would overhang repeats the last row or column.
     */
    void tiles(
            int m,
            int n,
            int k,
            double scale,
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bColumn,
            int bStep,
            double[] c,
            int cAt,
            int cRow,
            boolean add);

    /** The same for a C of one column. */
    void column(
            int m,
            int k,
            double scale,
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bStep,
            double[] c,
            int cAt,
            int cRow,
            boolean add);

    /** z = p x + q y, for so many entries. */
    void combine(int count, double p, double[] x, int xAt, double q, double[] y, int yAt, double[] z, int zAt);

    /** z = scale a x + y entry by entry, where a and y have their own steps. */
    void multiply(
            int count,
            double scale,
            double[] a,
            int aAt,
            int aStep,
            double[] x,
            int xAt,
            double[] y,
            int yAt,
            int yStep,
            double[] z,
            int zAt);

    /** See {@link Shuffle}. */
    void shuffle(int[] sources, double[] factors, double[] x, int xAt, double[] z, int zAt);

    /**
     * Replaces the first of some entries by its square root, and divides the others by that.
     *
     * @return a bit for each lane in which it was not positive
     */
    int pivot(int count, double[] a, int at, int step);

    /**
     * Makes two rows of n entries orthogonal by a plane rotation, and updates their squared lengths.
     *
     * @return whether they were not yet, in some lane
     */
    boolean rotate(int n, double[] a, int first, int second, double[] squares, int ofFirst, int ofSecond);

    /**
     * Adds scale T_k x_k to three entries of y, for k from one number up to another. The 3 by 3 tile T_k is the same in all lanes, and has
     * (i, j) at at + k step + i row + j column. The three entries x_k begin at xAt + nodes[k] stride, and are checked here.
     */
    void gather(
            double scale,
            double[] plain,
            int at,
            int step,
            int row,
            int column,
            int[] nodes,
            int from,
            int to,
            int stride,
            double[] x,
            int xAt,
            double[] y,
            int yAt);

    /** Adds T_k' times three entries of x to each y_k. The tiles have a column of 1, and y is laid out and checked like x above. */
    void scatter(
            double[] plain,
            int at,
            int step,
            int row,
            int[] nodes,
            int from,
            int to,
            int stride,
            double[] x,
            int xAt,
            double[] y,
            int yAt);
}

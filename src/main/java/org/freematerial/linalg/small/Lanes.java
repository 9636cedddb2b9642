package org.freematerial.linalg.small;

import java.util.Arrays;

/**
 * Small dense algebra on several problems of one shape at once, one in each lane. An array holds its entries one after
 * the other, each with a value for every lane, and offsets count entries. So with {@link #ONE} lane, these are plain
 * matrices by rows. No sum crosses lanes, and results do not depend on the processor's vectors.
 *
 * <p>The result C of a product is m by n, over an inner dimension k, and overlaps neither factor.
 */
public final class Lanes {
    /** The lanes of a batch of elements. */
    static final int WIDTH = 8;

    public static final Lanes ONE = new Lanes(1, new ScalarPrimitives(1));

    /** The lanes of a batch, in plain Java. */
    public static final Lanes SCALAR = new Lanes(WIDTH, new ScalarPrimitives(WIDTH));

    /** Zeros for any lane, which a step of 0 turns into a vector or matrix of any size. */
    private static final double[] ZERO = new double[WIDTH];

    private static final int MOST_SWEEPS = 40;

    private final int width;
    private final Primitives primitives;

    private Lanes(int width, Primitives primitives) {
        this.width = width;
        this.primitives = primitives;
    }

    /** The lanes of a batch, on the processor's vectors where this JVM allows it. */
    public static Lanes fastest() {
        return Fastest.LANES;
    }

    /** Loads the Vector API only when elements are worked on. */
    private static final class Fastest {
        static final Lanes LANES =
                VectorApi.primitives().map(form -> new Lanes(WIDTH, form)).orElse(SCALAR);
    }

    public int width() {
        return width;
    }

    public boolean vectorized() {
        return !(primitives instanceof ScalarPrimitives);
    }

    public double[] create(int entries) {
        return new double[Math.multiplyExact(entries, width)];
    }

    /** An array that has these values in every lane. */
    public double[] constant(double... values) {
        double[] array = create(values.length);
        Arrays.setAll(array, i -> values[i / width]);
        return array;
    }

    /** Writes plain values to one lane. */
    public void put(int count, double[] plain, int from, double[] z, int zAt, int lane) {
        for (int i = 0, to = zAt * width + lane; i != count; i++, to += width) {
            z[to] = plain[from + i];
        }
    }

    /** Reads one lane as plain values. */
    public void get(int count, double[] x, int xAt, int lane, double[] plain, int to) {
        for (int i = 0, from = xAt * width + lane; i != count; i++, from += width) {
            plain[to + i] = x[from];
        }
    }

    /** The sum of one entry over the first lanes. */
    public double total(double[] x, int at, int lanes) {
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            sum += x[at * width + lane];
        }
        return sum;
    }

    public void copy(int count, double[] x, int xAt, double[] z, int zAt) {
        System.arraycopy(x, xAt * width, z, zAt * width, count * width);
    }

    public void fill(int count, double value, double[] z, int zAt) {
        Arrays.fill(z, zAt * width, (zAt + count) * width, value);
    }

    /** z = p x + q y. Here and below, z may be x or y. */
    public void combine(int count, double p, double[] x, int xAt, double q, double[] y, int yAt, double[] z, int zAt) {
        primitives.combine(count, p, x, start(x, xAt, count), q, y, start(y, yAt, count), z, start(z, zAt, count));
    }

    /** y += factor x. */
    public void add(int count, double factor, double[] x, int xAt, double[] y, int yAt) {
        combine(count, factor, x, xAt, 1, y, yAt, y, yAt);
    }

    /** z = factor a x, where a is one entry outside z. */
    public void scale(int count, double factor, double[] a, int aAt, double[] x, int xAt, double[] z, int zAt) {
        primitives.multiply(
                count, factor, a, start(a, aAt, 1), 0, x, start(x, xAt, count), ZERO, 0, 0, z, start(z, zAt, count));
    }

    /** y += factor a x, where a is one entry outside y. */
    public void addScaled(int count, double factor, double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        int to = start(y, yAt, count);
        primitives.multiply(count, factor, a, start(a, aAt, 1), 0, x, start(x, xAt, count), y, to, width, y, to);
    }

    /** z = a x, entry by entry. */
    public void multiply(int count, double[] a, int aAt, double[] x, int xAt, double[] z, int zAt) {
        primitives.multiply(
                count, 1, a, start(a, aAt, count), width, x, start(x, xAt, count), ZERO, 0, 0, z, start(z, zAt, count));
    }

    /** z = S x, which do not overlap. */
    public void shuffle(Shuffle shuffle, double[] x, int xAt, double[] z, int zAt) {
        primitives.shuffle(
                shuffle.sources,
                shuffle.factors,
                x,
                start(x, xAt, shuffle.reach),
                z,
                start(z, zAt, shuffle.factors.length));
    }

    /** Writes the inner product of two vectors as one entry. */
    public void dot(int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        abt(1, 1, k, a, aAt, b, bAt, c, cAt);
    }

    /** C = A B. */
    public void ab(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        product(m, n, k, 1, a, aAt, k, 1, b, bAt, 1, n, c, cAt, n, false);
    }

    /** C = A B'. */
    public void abt(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        product(m, n, k, 1, a, aAt, k, 1, b, bAt, k, 1, c, cAt, n, false);
    }

    /** C = A' B. */
    public void atb(int m, int n, int k, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        product(m, n, k, 1, a, aAt, 1, m, b, bAt, 1, n, c, cAt, n, false);
    }

    /** C += scale A B. */
    public void addAb(
            int m, int n, int k, double scale, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        product(m, n, k, scale, a, aAt, k, 1, b, bAt, 1, n, c, cAt, n, true);
    }

    /** C += scale A B'. */
    public void addAbt(
            int m, int n, int k, double scale, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        product(m, n, k, scale, a, aAt, k, 1, b, bAt, k, 1, c, cAt, n, true);
    }

    /**
     * Sets C to scale A B, or adds that. Entry (i, l) of A is at aAt + i aRow + l aStep, (l, j) of B at bAt + j bColumn +
     * l bStep, and (i, j) of C at cAt + i cRow + j.
     */
    public void product(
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
            boolean add) {
        if (m == 0 || n == 0) {
            return;
        }
        int w = width;
        if (!add && scale != 1) {
            for (int i = 0; i < m; i++) {
                fill(n, 0, c, cAt + i * cRow);
            }
        }
        boolean sum = add || scale != 1;
        int aFrom = k == 0 ? 0 : start(a, aAt, (m - 1) * aRow + (k - 1) * aStep + 1);
        int bFrom = k == 0 ? 0 : start(b, bAt, (n - 1) * bColumn + (k - 1) * bStep + 1);
        int to = start(c, cAt, (m - 1) * cRow + n);
        if (n == 1) {
            primitives.column(m, k, scale, a, aFrom, aRow * w, aStep * w, b, bFrom, bStep * w, c, to, cRow * w, sum);
        } else if (m == 1) {
            primitives.column(n, k, scale, b, bFrom, bColumn * w, bStep * w, a, aFrom, aStep * w, c, to, w, sum);
        } else {
            primitives.tiles(
                    m,
                    n,
                    k,
                    scale,
                    a,
                    aFrom,
                    aRow * w,
                    aStep * w,
                    b,
                    bFrom,
                    bColumn * w,
                    bStep * w,
                    c,
                    to,
                    cRow * w,
                    sum);
        }
    }

    /**
     * Adds scale B_k x_k to m entries of y, for k from one number up to another, where x_k is the n entries of x that begin at nodes[k] n.
     * The block B_k is the same in all lanes, and has (i, j) at at + k step + i row + j column. Both sizes are multiples of 3.
     */
    public void gather(
            int m,
            int n,
            double scale,
            double[] plain,
            int at,
            int step,
            int row,
            int column,
            int[] nodes,
            int from,
            int to,
            double[] x,
            double[] y,
            int yAt) {
        int first = start(y, yAt, m);
        for (int i = 0; i < m; i += 3) {
            for (int j = 0; j < n; j += 3) {
                primitives.gather(
                        scale,
                        plain,
                        at + i * row + j * column,
                        step,
                        row,
                        column,
                        nodes,
                        from,
                        to,
                        n * width,
                        x,
                        j * width,
                        y,
                        first + i * width);
            }
        }
    }

    /** Adds B_k' times n entries of x to each y_k, for square blocks that follow each other by rows. */
    public void scatter(int n, double[] plain, int[] nodes, int from, int to, double[] x, int xAt, double[] y) {
        int first = start(x, xAt, n);
        for (int i = 0; i < n; i += 3) {
            for (int j = 0; j < n; j += 3) {
                primitives.scatter(
                        plain, i * n + j, n * n, n, nodes, from, to, n * width, x, first + i * width, y, j * width);
            }
        }
    }

    /** Where some entries begin, once they are known to lie within an array. */
    private int start(double[] array, int at, int entries) {
        int from = at * width;
        if ((from | entries | (array.length - from - entries * width)) < 0) {
            throw new ArrayIndexOutOfBoundsException(from + entries * width);
        }
        return from;
    }

    /** Adds a multiple of n entries to the diagonal of an n by n matrix; with a step of 0, of one entry. */
    public void addDiagonal(int n, double factor, double[] x, int xAt, int step, double[] a, int at) {
        for (int i = 0; i < n; i++) {
            add(1, factor, x, xAt + i * step, a, at + i * (n + 1));
        }
    }

    /**
     * Overwrites the symmetric A with the lower triangular L of A = L L'.
     *
     * @return a bit for each lane in which A is not positive definite
     */
    public int cholesky(int n, double[] a, int at) {
        int failed = 0;
        for (int j = 0, row = at; j < n; j++, row += n) {
            if (j > 0) {
                product(n - j, 1, j, -1, a, row, n, 1, a, row, 0, 1, a, row + j, n, true);
            }
            failed |= primitives.pivot(n - j, a, start(a, row + j, (n - j - 1) * n + 1), n * width);
            fill(n - j - 1, 0, a, row + j + 1);
        }
        return failed;
    }

    /**
     * The singular value decomposition A = U diag(s) V' by one-sided Jacobi rotations, which find small singular values
     * to high relative accuracy. A, which starts at 0, becomes diag(s) V', and s is not sorted.
     */
    public void orthogonalizeRows(int n, double[] a, double[] singular, int at) {
        int row = n * width;
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
            for (int i = 0; i < n; i++) {
                dot(n, a, i * n, a, i * n, singular, at + i);
            }
            rotated = false;
            // Pairs with the same sum of indices share no row, so the processor overlaps their square roots.
            for (int sum = 1; sum <= 2 * n - 3; sum++) {
                for (int i = Math.max(0, sum - n + 1), j = sum - i; i < j; i++, j--) {
                    rotated |= primitives.rotate(n, a, i * row, j * row, singular, (at + i) * width, (at + j) * width);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            primitives.pivot(1, singular, (at + i) * width, width);
        }
    }

    /** {@link Square#solve}, lane by lane, since each has its own pivots. It keeps A. */
    public void solve(int n, double[] a, double[] b) {
        double[] left = new double[n * n], right = new double[n * n];
        for (int lane = 0; lane < width; lane++) {
            get(n * n, a, 0, lane, left, 0);
            get(n * n, b, 0, lane, right, 0);
            Square.solve(n, left, right);
            put(n * n, right, 0, b, 0, lane);
        }
    }
}

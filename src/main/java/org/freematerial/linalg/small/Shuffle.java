package org.freematerial.linalg.small;

import java.util.Arrays;

/** A linear map in which each entry of the result is a multiple of the sum of two entries, such as svec. */
public final class Shuffle {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    int[] sources = new int[0];
    double[] factors = new double[0];

    /** The entries that it reads are below this. */
    int reach;

    /** Appends an entry that is a multiple of the sum of two. */
    public Shuffle sum(double factor, int first, int second) {
        int count = factors.length;
        factors = Arrays.copyOf(factors, count + 1);
        sources = Arrays.copyOf(sources, 2 * count + 2);
        factors[count] = factor;
        sources[2 * count] = first;
        sources[2 * count + 1] = second;
        reach = Math.max(reach, Math.max(first, second) + 1);
        return this;
    }

    /** Appends an entry that is a multiple of one. */
    public Shuffle take(double factor, int source) {
        return sum(factor / 2, source, source);
    }

    /** Appends the {@link Square#svec} of the n by n matrix at an offset. */
    public Shuffle svec(int n, int at) {
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                sum(i == j ? 0.5 : ROOT_HALF, at + i * n + j, at + j * n + i);
            }
        }
        return this;
    }

    /** Appends the n by n matrix whose svec is at an offset. */
    public Shuffle smat(int n, int at) {
        for (int k = 0; k < n * n; k++) {
            int i = Math.min(k / n, k % n), j = Math.max(k / n, k % n);
            take(i == j ? 1 : ROOT_HALF, at + i * n - i * (i + 1) / 2 + j);
        }
        return this;
    }
}

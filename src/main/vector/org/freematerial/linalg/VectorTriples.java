package org.freematerial.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Takes a row of a block as a vector of four, whose last lane is whatever follows it. A gather drops that lane. A scatter
 * adds zero in it to the next node's first entry, which is why {@link RowChunks} count that node as touched.
 */
public final class VectorTriples extends Triples {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;
    private static final double[] THREE = {1, 1, 1, 0};

    public VectorTriples() {
        if (DoubleVector.SPECIES_PREFERRED.length() < S.length()) {
            throw new UnsupportedOperationException("the processor's vectors are too short");
        }
    }

    /** Columns ascend, so the last block reaches furthest. */
    private static boolean overhangs(int[] columns, double[] values, int from, int to, double[] vector) {
        return from >= to || 9 * to >= values.length || 3 * columns[to - 1] + 3 >= vector.length;
    }

    @Override
    void gather(int[] columns, double[] values, int from, int to, double[] x, double[] y, int at) {
        if (overhangs(columns, values, from, to, x)) {
            super.gather(columns, values, from, to, x, y, at);
            return;
        }
        DoubleVector s0 = broadcast(S, 0.0), s1 = s0, s2 = s0;
        for (int k = from, p = 9 * from; k != to; k++, p += 9) {
            DoubleVector column = fromArray(S, x, 3 * columns[k]);
            s0 = fromArray(S, values, p).fma(column, s0);
            s1 = fromArray(S, values, p + 3).fma(column, s1);
            s2 = fromArray(S, values, p + 6).fma(column, s2);
        }
        y[at] += s0.lane(0) + s0.lane(1) + s0.lane(2);
        y[at + 1] += s1.lane(0) + s1.lane(1) + s1.lane(2);
        y[at + 2] += s2.lane(0) + s2.lane(1) + s2.lane(2);
    }

    /** The vectors of neighbouring columns overlap, and one would wait for the other's store. So every third goes first. */
    @Override
    void scatter(int[] columns, double[] values, int from, int to, double[] x, int at, double[] y) {
        if (overhangs(columns, values, from, to, y)) {
            super.scatter(columns, values, from, to, x, at, y);
            return;
        }
        DoubleVector three = fromArray(S, THREE, 0);
        DoubleVector x0 = broadcast(S, x[at]).mul(three),
                x1 = broadcast(S, x[at + 1]).mul(three),
                x2 = broadcast(S, x[at + 2]).mul(three);
        for (int first = from; first != from + 3; first++) {
            for (int k = first; k < to; k += 3) {
                int p = 9 * k, c = 3 * columns[k];
                DoubleVector sum = fromArray(S, values, p).fma(x0, fromArray(S, y, c));
                sum = fromArray(S, values, p + 3).fma(x1, sum);
                fromArray(S, values, p + 6).fma(x2, sum).intoArray(y, c);
            }
        }
    }
}

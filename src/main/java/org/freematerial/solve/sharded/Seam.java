package org.freematerial.solve.sharded;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.Rows;

/**
 * The rows that the driver keeps: those that shards share, and those that it has entries of its own in. Every other row lies in the interior of one
 * shard, which has all of its entries. With the seam relaxed first and the interiors next, Gauss-Seidel by shards is plain Gauss-Seidel in
 * another order, and converges as that does.
 */
public record Seam(Rows rows, List<Side> sides) {
    /**
     * How one shard lies against the seam.
     *
     * @param nodes its rows in the whole
     * @param shared the places among those of the rows on the seam
     * @param inSeam their places in the seam
     * @param pattern of the blocks between them
     * @param interior its other rows, in the whole
     */
    public record Side(Rows nodes, Rows shared, Rows inSeam, BlockPattern pattern, Rows interior) {}

    /** The rows of a shard's matrix in the whole, and its pattern. */
    public record Footprint(Rows nodes, BlockPattern pattern) {}

    /**
     * Finds the seam of a matrix with so many rows.
     *
     * @param own the rows that the driver adds to
     * @param transformed those that it changes the unknowns of, which must have no neighbour in an interior
     */
    public static Seam of(int count, List<Footprint> shards, BitSet own, BitSet transformed) {
        BitSet seam = (BitSet) own.clone();
        BitSet seen = new BitSet();
        for (Footprint shard : shards) {
            int[] nodes = shard.nodes.numbers();
            for (int row = 0; row < nodes.length; row++) {
                if (seen.get(nodes[row])) {
                    seam.set(nodes[row]);
                }
                seen.set(nodes[row]);
                for (int k = shard.pattern.rowStart()[row]; k <= shard.pattern.diagonal(row); k++) {
                    int column = nodes[shard.pattern.columns()[k]];
                    if (transformed.get(nodes[row]) || transformed.get(column)) {
                        seam.set(nodes[row]);
                        seam.set(column);
                    }
                }
            }
        }
        seen.flip(0, count);
        seam.or(seen);
        // No matrix is without rows.
        seam.set(0);
        Rows rows = Rows.of(seam);
        return new Seam(
                rows, shards.stream().map(shard -> side(shard, seam, rows)).toList());
    }

    private static Side side(Footprint shard, BitSet members, Rows seam) {
        Rows nodes = shard.nodes;
        Rows shared = new Rows(IntStream.range(0, nodes.count())
                .filter(row -> members.get(nodes.numbers()[row]))
                .toArray());
        return new Side(
                nodes,
                shared,
                seam.places(nodes.at(shared)),
                shared.take(shard.pattern),
                nodes.at(shared.complement(nodes.count())));
    }
}

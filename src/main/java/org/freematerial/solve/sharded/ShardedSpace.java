package org.freematerial.solve.sharded;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Space;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;

/** Vectors that lie in the shards' interiors and on the driver's {@link Seam}. Only an inner product waits for the shards. */
final class ShardedSpace implements Space<Spread> {
    final Seam seam;
    final Orders orders;

    /** Those on the seam. */
    final Vectors vectors;

    private final NodeLayout layout;
    private final int size;
    private final BlockDiagonalInverse metric;
    private int used;

    private record Clear(int x) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.interior().vectors.clear(at.vector(x));
            return true;
        }
    }

    private record Scale(double a, int x, int y) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.interior().vectors.scale(a, at.vector(x), at.vector(y));
            return true;
        }
    }

    private record Combine(double a, int x, double b, int y) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.interior().vectors.combine(a, at.vector(x), b, at.vector(y));
            return true;
        }
    }

    private record Dots(int[] xs, int y) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return Arrays.stream(xs)
                    .mapToDouble(x -> at.interior().vectors.dot(at.vector(x), at.vector(y)))
                    .toArray();
        }
    }

    private record Put(double[] values, int x) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.interior().rows.put(values, at.vector(x));
            return true;
        }
    }

    private record Take(int x) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return at.interior().rows.take(at.vector(x), at.interior().size);
        }
    }

    private record Multiply(double[] onSeam, int x, int y) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return at.interior().multiply(onSeam, at.vector(x), at.vector(y));
        }
    }

    private record SetMetric(double[] blocks) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.setMetric(blocks);
            return true;
        }
    }

    private record Weigh(int x, int y) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.weigh(at.vector(x), at.vector(y));
            return true;
        }
    }

    /** The layout is that of the seam. */
    ShardedSpace(Seam seam, NodeLayout layout, Orders orders, Workers workers) {
        this.seam = seam;
        this.layout = layout;
        this.orders = orders;
        size = layout.blockSize();
        vectors = new Vectors(layout.rows() * size, workers);
        metric = new BlockDiagonalInverse(layout.rows(), layout.components(), workers);
    }

    /** Gives up all vectors but the first few, so that their memory serves again. */
    void keepFirst(int count) {
        used = count;
    }

    @Override
    public Spread create() {
        Spread x = new Spread(used++, vectors.create());
        orders.tell(new Clear(x.number()));
        return x;
    }

    @Override
    public void clear(Spread x) {
        vectors.clear(x.onSeam());
        orders.tell(new Clear(x.number()));
    }

    @Override
    public void scale(double a, Spread x, Spread y) {
        vectors.scale(a, x.onSeam(), y.onSeam());
        orders.tell(new Scale(a, x.number(), y.number()));
    }

    @Override
    public void combine(double a, Spread x, double b, Spread y) {
        vectors.combine(a, x.onSeam(), b, y.onSeam());
        orders.tell(new Combine(a, x.number(), b, y.number()));
    }

    @Override
    public double dot(Spread x, Spread y) {
        return dots(List.of(x), y)[0];
    }

    @Override
    public double[] dots(List<Spread> xs, Spread y) {
        double[] sums = vectors.dots(xs.stream().map(Spread::onSeam).toList(), y.onSeam());
        if (!xs.isEmpty()) {
            Dots order = new Dots(xs.stream().mapToInt(Spread::number).toArray(), y.number());
            orders.askEach(shard -> order, (part, shard) -> Arrays.setAll(sums, k -> sums[k] + part[k]));
            orders.flush("inner products");
        }
        return sums;
    }

    /** A new vector with the values of a whole one. */
    Spread spread(double[] whole) {
        Spread x = create();
        System.arraycopy(seam.rows().take(whole, size), 0, x.onSeam(), 0, x.onSeam().length);
        orders.tellEach(shard -> new Put(side(shard).interior().take(whole, size), x.number()));
        return x;
    }

    /** Writes a vector to the start of an array. */
    void gather(Spread x, double[] whole) {
        seam.rows().put(x.onSeam(), whole);
        orders.askEach(
                shard -> new Take(x.number()),
                (part, shard) -> side(shard).interior().put(part, whole));
        orders.flush("solution");
    }

    /** Sets y to the product with the whole matrix, of which this is the part on the seam. */
    void multiply(Operator<double[]> onSeam, Spread x, Spread y) {
        multiply(x, y);
        onSeam.apply(x.onSeam(), y.onSeam());
        orders.flush("product");
    }

    /** Sets y to the product with the shards' parts of the matrix. On the seam it is complete after the next flush. */
    void multiply(Spread x, Spread y) {
        vectors.clear(y.onSeam());
        orders.askEach(shard -> new Multiply(onSide(shard, x), x.number(), y.number()), addingTo(y.onSeam()));
    }

    /** Takes the diagonal blocks of the stiffness in all rows. */
    void setMetric(double[] blocks) {
        int area = layout.components() * layout.components();
        metric.invert(blocks, row -> seam.rows().numbers()[row], 1);
        orders.tellEach(shard -> new SetMetric(side(shard).interior().take(blocks, area)));
        orders.flush("metric");
    }

    /** Applies their inverse. */
    void weigh(Spread r, Spread weighted) {
        metric.multiply(layout.cases(), r.onSeam(), weighted.onSeam());
        orders.tell(new Weigh(r.number(), weighted.number()));
    }

    /** Factors something on the seam. A failure names its unknown in the whole. */
    void onSeam(Runnable factoring) {
        try {
            factoring.run();
        } catch (NotPositiveDefiniteException singular) {
            throw new NotPositiveDefiniteException(seam.rows().numbers()[singular.unknown() / size] * size);
        }
    }

    Seam.Side side(int shard) {
        return seam.sides().get(shard);
    }

    /** The values where a shard meets the seam. */
    double[] onSide(int shard, Spread x) {
        return side(shard).inSeam().take(x.onSeam(), size);
    }

    /** Adds such values to those of the whole seam. */
    ObjIntConsumer<double[]> addingTo(double[] onSeam) {
        return (part, shard) -> side(shard).inSeam().add(part, onSeam);
    }
}

package org.freematerial.linalg;

import java.util.List;

/**
 * The vectors of one linear system, wherever they live. Sums are added in an order that the data alone decides, so they
 * do not depend on the machine.
 *
 * @param <V> a vector
 */
public interface Space<V> {
    /** A new zero vector. */
    V create();

    void clear(V x);

    /** y = a x. */
    void scale(double a, V x, V y);

    /** y = a x + b y. */
    void combine(double a, V x, double b, V y);

    double dot(V x, V y);

    /** The inner products of some vectors with one, which may take no longer than a single one. */
    default double[] dots(List<V> xs, V y) {
        return xs.stream().mapToDouble(x -> dot(x, y)).toArray();
    }

    /** y += a x. */
    default void add(double a, V x, V y) {
        combine(a, x, 1, y);
    }

    default V copyOf(V x) {
        V y = create();
        scale(1, x, y);
        return y;
    }
}

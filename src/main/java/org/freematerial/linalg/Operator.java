package org.freematerial.linalg;

/**
 * A linear map of a {@link Space} into itself, whether or not its matrix is ever formed.
 *
 * @param <V> a vector
 */
@FunctionalInterface
public interface Operator<V> {
    /** Sets y to the image of x, which is another vector. */
    void apply(V x, V y);
}

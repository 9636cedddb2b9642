package org.freematerial.solve.krylov;

import org.freematerial.linalg.Operator;

/**
 * An operator H with a preconditioner M, as a Krylov method sees them.
 *
 * @param <V> a vector
 */
public interface Preconditioned<V> extends Operator<V>, FlexibleGmres.Step<V> {
    /** Sets z = M^-1 r. */
    void approximate(V r, V z);

    @Override
    default void precondition(V r, V z, V product) {
        approximate(r, z);
        apply(z, product);
    }

    static <V> Preconditioned<V> of(Operator<V> operator, Operator<V> inverse) {
        return new Preconditioned<>() {
            @Override
            public void apply(V x, V y) {
                operator.apply(x, y);
            }

            @Override
            public void approximate(V r, V z) {
                inverse.apply(r, z);
            }
        };
    }
}

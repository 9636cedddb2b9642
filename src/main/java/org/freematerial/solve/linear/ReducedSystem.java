package org.freematerial.solve.linear;

import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.Space;
import org.freematerial.linalg.direct.DenseLu;
import org.freematerial.solve.krylov.Preconditioned;

/**
 * A {@link Border bordered} system under the block-triangular right preconditioner
 *
 * <pre>
 * [ M   0 ]
 * [ C'  K ]
 * </pre>
 *
 * Its last rows are those of the system, so a start with y = K^-1 (g - C' x) keeps them satisfied in every Krylov step.
 * Vectors therefore need only their first part, on which the system acts as the positive definite H - C K^-1 C'.
 */
final class ReducedSystem<V> implements Preconditioned<V> {
    private final Preconditioned<V> leading;
    private final List<V> columns;
    private final DenseLu corner;
    private final Space<V> vectors;

    ReducedSystem(Preconditioned<V> leading, List<V> columns, double[] corner, Space<V> vectors) {
        this.leading = leading;
        this.columns = columns;
        this.corner = new DenseLu(corner, columns.size());
        this.vectors = vectors;
    }

    /** The y that satisfies the last rows with an x: K^-1 (g - C' x). */
    double[] complete(double[] g, V x) {
        double[] y = vectors.dots(columns, x);
        Arrays.setAll(y, i -> g[i] - y[i]);
        corner.solve(y);
        return y;
    }

    /** Sets the residual of a completed x in the rows of H. */
    void residual(V r, double[] g, V x, V residual) {
        leading.apply(x, residual);
        addColumns(g, x, residual);
        vectors.combine(1, r, -1, residual);
    }

    @Override
    public void apply(V x, V y) {
        leading.apply(x, y);
        addColumns(new double[columns.size()], x, y);
    }

    @Override
    public void approximate(V r, V z) {
        leading.approximate(r, z);
    }

    @Override
    public void precondition(V r, V z, V product) {
        leading.precondition(r, z, product);
        addColumns(new double[columns.size()], z, product);
    }

    private void addColumns(double[] g, V x, V sum) {
        double[] y = complete(g, x);
        for (int i = 0; i < y.length; i++) {
            vectors.add(y[i], columns.get(i), sum);
        }
    }
}

package org.freematerial.solve.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Space;

/**
 * One cycle of flexible GMRES (Saad 1993), which minimizes the residual in a given metric. Neither the matrix nor the
 * preconditioner need be symmetric, and the preconditioner may change from step to step.
 *
 * <p>It is kept in the factored form H Z = V R, with V orthonormal in the metric and R upper triangular, where each
 * column of Z is the preconditioned residual of its step, or after a stagnant step the preconditioned last column of V (Jiranek and
 * Rozloznik 2010). The residual is then at hand in every step, and a step mostly needs all its inner products at once.
 */
public final class FlexibleGmres<V> {
    /** A step that removes less than this share of the squared norm leaves nearly the same residual to start from. */
    private static final double STAGNATION = 0.05;

    /** A squared norm that follows from a difference is measured once it is below this share of what it was. */
    private static final double CANCELLATION = 1e-4;

    private final Space<V> vectors;
    private final List<V> directions = new ArrayList<>();
    private final List<V> basis = new ArrayList<>();
    private final V weighted;

    /** All that the method asks of a matrix H and its preconditioner M. */
    public interface Step<V> {
        /** Sets z = M^-1 r and product = H z, which a smoother gets for less than a whole product costs. */
        void precondition(V r, V z, V product);
    }

    public FlexibleGmres(Space<V> vectors) {
        this.vectors = vectors;
        this.weighted = vectors.create();
    }

    /** Improves x and its residual r until r' W r is at most a limit, or the steps are used. Each step keeps two vectors. */
    public KrylovProgress improve(Step<V> system, Operator<V> metric, double limit, int steps, V x, V r) {
        double[][] triangle = new double[steps][];
        double[] weights = new double[steps];
        double norm = squaredNorm(metric, r);
        double measured = norm;
        boolean stagnant = false;
        int k = 0;
        for (; k < steps && norm > limit; k++) {
            if (k == basis.size()) {
                directions.add(vectors.create());
                basis.add(vectors.create());
            }
            V v = basis.get(k);
            system.precondition(stagnant ? basis.get(k - 1) : r, directions.get(k), v);
            metric.apply(v, weighted);
            triangle[k] = vectors.dots(
                    Stream.concat(basis.stream().limit(k + 1L), Stream.of(r)).toList(), weighted);
            double squared = triangle[k][k];
            double along = triangle[k][k + 1];
            for (int j = 0; j < k; j++) {
                vectors.add(-triangle[k][j], basis.get(j), v);
                squared -= triangle[k][j] * triangle[k][j];
            }
            if (!(squared > CANCELLATION * triangle[k][k])) {
                squared = squaredNorm(metric, v);
                along = vectors.dot(r, weighted);
            }
            double length = Math.sqrt(squared);
            if (!(length > 0)) {
                break;
            }
            triangle[k][k] = length;
            weights[k] = along / length;
            vectors.scale(1 / length, v, v);
            stagnant = weights[k] * weights[k] < STAGNATION * norm;
            vectors.add(-weights[k], v, r);
            norm -= weights[k] * weights[k];
            if (norm <= Math.max(limit, CANCELLATION * measured)) {
                norm = squaredNorm(metric, r);
                measured = norm;
            }
        }
        for (int j = k - 1; j >= 0; j--) {
            double weight = weights[j] / triangle[j][j];
            for (int i = 0; i < j; i++) {
                weights[i] -= triangle[j][i] * weight;
            }
            vectors.add(weight, directions.get(j), x);
        }
        return new KrylovProgress(k, norm <= limit);
    }

    private double squaredNorm(Operator<V> metric, V v) {
        metric.apply(v, weighted);
        return vectors.dot(v, weighted);
    }
}

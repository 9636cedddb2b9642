package org.freematerial.solve.krylov;

import java.util.List;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Space;

/** Preconditioned conjugate gradients, for a positive definite matrix and preconditioner. Memory does not grow with the steps. */
public final class ConjugateGradients<V> {
    private final Space<V> vectors;
    private final V z;
    private final V productOfZ;
    private final V direction;
    private final V productOfDirection;
    private double rho;

    public ConjugateGradients(Space<V> vectors) {
        this.vectors = vectors;
        this.z = vectors.create();
        this.productOfZ = vectors.create();
        this.direction = vectors.create();
        this.productOfDirection = vectors.create();
    }

    /**
     * Improves x and its residual r until r' W r is at most a limit. The residuals of conjugate gradients jump about, so
     * x moves toward each iterate only as far as lowers that norm most (Zhou and Walker 1994).
     */
    public KrylovProgress reduceResidual(
            Preconditioned<V> system, Operator<V> metric, double limit, int steps, V x, V r) {
        V iterate = vectors.copyOf(x);
        V residual = vectors.copyOf(r);
        V weighted = vectors.create();
        restart();
        metric.apply(r, weighted);
        double norm = vectors.dot(r, weighted);
        int k = 0;
        while (norm > limit && k < steps && step(system, iterate, residual) > 0) {
            k++;
            V difference = productOfZ;
            vectors.scale(-1, r, difference);
            vectors.add(1, residual, difference);
            metric.apply(difference, z);
            double[] dots = vectors.dots(List.of(r, difference), z);
            double eta = -dots[0] / dots[1];
            vectors.add(eta, difference, r);
            vectors.combine(eta, iterate, 1 - eta, x);
            vectors.add(eta, z, weighted);
            norm = vectors.dot(r, weighted);
        }
        return new KrylovProgress(k, norm <= limit);
    }

    /**
     * Improves x and its residual r until the error e has e' H e of at most a fraction of the solution's energy.
     *
     * @param energy 2 b' x - x' H x for the x that is given, which is the solution's energy less e' H e
     */
    public KrylovProgress reduceError(Preconditioned<V> system, double energy, double fraction, int steps, V x, V r) {
        ErrorEstimate error = new ErrorEstimate();
        restart();
        double reached = energy;
        for (int k = 1; k <= steps; k++) {
            double gain = step(system, x, r);
            if (!(gain > 0)) {
                return new KrylovProgress(k, rho == 0);
            }
            reached += gain;
            if (error.after(gain) <= fraction * reached) {
                return new KrylovProgress(k, true);
            }
        }
        return new KrylovProgress(steps, false);
    }

    private void restart() {
        vectors.clear(direction);
        vectors.clear(productOfDirection);
        rho = Double.POSITIVE_INFINITY;
    }

    /** Takes one step and returns by how much e' H e fell. When no step is possible, returns 0 and leaves x and r. */
    private double step(Preconditioned<V> system, V x, V r) {
        system.precondition(r, z, productOfZ);
        double previous = rho;
        rho = vectors.dot(r, z);
        double beta = rho / previous;
        vectors.combine(1, z, beta, direction);
        vectors.combine(1, productOfZ, beta, productOfDirection);
        double alpha = rho / vectors.dot(direction, productOfDirection);
        if (!(rho > 0 && alpha > 0 && Double.isFinite(alpha))) {
            return 0;
        }
        vectors.add(alpha, direction, x);
        vectors.add(-alpha, productOfDirection, r);
        return alpha * rho;
    }
}

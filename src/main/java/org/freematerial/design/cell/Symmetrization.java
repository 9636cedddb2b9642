package org.freematerial.design.cell;

import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Variant;

/**
 * A search direction of the Monteiro-Zhang family, for one cone. In the scaled space of {@link Cones}, with L =
 * diag(lambda), each makes X Z = mu I symmetric by a weight P, as P X Z + Z X P = 2 mu P. Linearized, that is
 *
 * <pre>
 * dZ = target L^-1 - L - share(dX L) - share(dX dZ)
 * </pre>
 *
 * where Y = share(N) solves P L Y + Y L P = P N + N' P.
 */
abstract class Symmetrization {
    final int n;
    final double[] lambda;

    private Symmetrization(int n) {
        this.n = n;
        lambda = new double[n];
    }

    static Symmetrization of(Variant.Direction direction, int n) {
        return switch (direction) {
            case NT -> new Diagonal(n, false);
            case HKM -> new Diagonal(n, true);
            case AHO -> new Unscaled(n);
        };
    }

    /** Turns to a cone, whose G' and lambda are at these places. */
    void select(double[] state, int scalingAt, int lambdaAt) {
        System.arraycopy(state, lambdaAt, lambda, 0, n);
    }

    /** Writes share(N), for an N that starts at 0 and may be destroyed. */
    abstract void share(double[] product, double[] result, int at);

    /** Writes (w_i N_ij + w_j N_ji) / (d_i + d_j), perhaps over N. */
    final void average(double[] product, double[] weights, double[] denominators, double[] result, int at) {
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                result[at + i * n + j] =
                        result[at + j * n + i] = (weights[i] * product[i * n + j] + weights[j] * product[j * n + i])
                                / (denominators[i] + denominators[j]);
            }
        }
    }

    /** Nesterov and Todd have P = I; Helmberg, Kojima, Monteiro and their coauthors have P = L. */
    private static final class Diagonal extends Symmetrization {
        private final boolean weighted;
        private final double[] weights;
        private final double[] denominators;

        Diagonal(int n, boolean weighted) {
            super(n);
            this.weighted = weighted;
            weights = new double[n];
            denominators = new double[n];
        }

        @Override
        void share(double[] product, double[] result, int at) {
            for (int i = 0; i < n; i++) {
                weights[i] = weighted ? lambda[i] : 1;
                denominators[i] = weights[i] * lambda[i];
            }
            average(product, weights, denominators, result, at);
        }
    }

    /**
     * Alizadeh, Haeberly and Overton do not scale, so P = G' G. With L^1/2 P L^1/2 = U diag(e) U', the equation is
     * diagonal in U' L^1/2 Y L^1/2 U.
     */
    private static final class Unscaled extends Symmetrization {
        private final double[] eigenvalues;
        private final double[] work;

        // U' L^1/2 and U' L^-1/2.
        private final double[] up;
        private final double[] down;

        Unscaled(int n) {
            super(n);
            eigenvalues = new double[n];
            work = new double[n * n];
            up = new double[n * n];
            down = new double[n * n];
        }

        @Override
        void select(double[] state, int scalingAt, int lambdaAt) {
            super.select(state, scalingAt, lambdaAt);
            for (int i = 0; i < n * n; i++) {
                work[i] = state[scalingAt + i % n * n + i / n] * Math.sqrt(lambda[i % n]);
            }
            Square.orthogonalizeRows(n, work, eigenvalues, 0);
            for (int i = 0; i < n * n; i++) {
                up[i] = work[i] / eigenvalues[i / n] * Math.sqrt(lambda[i % n]);
                down[i] = up[i] / lambda[i % n];
            }
            for (int i = 0; i < n; i++) {
                eigenvalues[i] *= eigenvalues[i];
            }
        }

        @Override
        void share(double[] product, double[] result, int at) {
            Products.ab(n, n, n, down, 0, product, 0, work, 0);
            Products.abt(n, n, n, work, 0, up, 0, product, 0);
            average(product, eigenvalues, eigenvalues, product, 0);
            Products.atb(n, n, n, down, 0, product, 0, work, 0);
            Products.ab(n, n, n, work, 0, down, 0, result, at);
        }
    }
}

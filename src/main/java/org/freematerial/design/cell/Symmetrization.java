package org.freematerial.design.cell;

import org.freematerial.linalg.small.Lanes;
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
    final Lanes lanes;
    final int n;
    final double[] lambda;

    private Symmetrization(Lanes lanes, int n) {
        this.lanes = lanes;
        this.n = n;
        lambda = lanes.create(n);
    }

    static Symmetrization of(Variant.Direction direction, Lanes lanes, int n) {
        return switch (direction) {
            case NT -> new Diagonal(lanes, n, false);
            case HKM -> new Diagonal(lanes, n, true);
            case AHO -> new Unscaled(lanes, n);
        };
    }

    /** Turns to a cone, whose G' and lambda are at these places. */
    void select(double[] state, int scalingAt, int lambdaAt) {
        lanes.copy(n, state, lambdaAt, lambda, 0);
    }

    /** Writes share(N), for an N that starts at 0 and may be destroyed. */
    abstract void share(double[] product, double[] result, int at);

    /** Writes (w_i N_ij + w_j N_ji) / (d_i + d_j), perhaps over N. */
    final void average(double[] product, double[] weights, double[] denominators, double[] result, int at) {
        int width = lanes.width(), to = at * width;
        for (int i = 0; i < n * width; i += width) {
            for (int j = i; j < n * width; j += width) {
                for (int lane = 0; lane < width; lane++) {
                    int ij = i * n + j + lane, ji = j * n + i + lane;
                    result[to + ij] =
                            result[to + ji] = (weights[i + lane] * product[ij] + weights[j + lane] * product[ji])
                                    / (denominators[i + lane] + denominators[j + lane]);
                }
            }
        }
    }

    /** Nesterov and Todd have P = I; Helmberg, Kojima, Monteiro and their coauthors have P = L. */
    private static final class Diagonal extends Symmetrization {
        private final double[] weights;
        private final double[] denominators;

        Diagonal(Lanes lanes, int n, boolean weighted) {
            super(lanes, n);
            denominators = lanes.create(n);
            weights = weighted ? lambda : lanes.create(n);
            lanes.fill(n, 1, weights, 0);
        }

        @Override
        void share(double[] product, double[] result, int at) {
            lanes.multiply(n, weights, 0, lambda, 0, denominators, 0);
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

        Unscaled(Lanes lanes, int n) {
            super(lanes, n);
            eigenvalues = lanes.create(n);
            work = lanes.create(n * n);
            up = lanes.create(n * n);
            down = lanes.create(n * n);
        }

        @Override
        void select(double[] state, int scalingAt, int lambdaAt) {
            super.select(state, scalingAt, lambdaAt);
            int width = lanes.width(), row = n * width;
            for (int k = 0; k < work.length; k++) {
                int mirrored = k % row / width * n + k / row;
                work[k] = state[(scalingAt + mirrored) * width + k % width] * Math.sqrt(lambda[k % row]);
            }
            lanes.orthogonalizeRows(n, work, eigenvalues, 0);
            for (int k = 0; k < work.length; k++) {
                up[k] = work[k] / eigenvalues[k / row * width + k % width] * Math.sqrt(lambda[k % row]);
                down[k] = up[k] / lambda[k % row];
            }
            lanes.multiply(n, eigenvalues, 0, eigenvalues, 0, eigenvalues, 0);
        }

        @Override
        void share(double[] product, double[] result, int at) {
            lanes.ab(n, n, n, down, 0, product, 0, work, 0);
            lanes.abt(n, n, n, work, 0, up, 0, product, 0);
            average(product, eigenvalues, eigenvalues, product, 0);
            lanes.atb(n, n, n, down, 0, product, 0, work, 0);
            lanes.ab(n, n, n, work, 0, down, 0, result, at);
        }
    }
}

package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Variant;

/**
 * The complementary pairs (X, Z) of one cell. A scalar slack and its multiplier are a pair of order 1.
 *
 * <p>A pair is stored as its Nesterov-Todd scaling alone, G and lambda with G^-1 X G^-T = G' Z G = diag(lambda), and
 * moves in that scaled space. There both matrices are well conditioned however near their boundary they are, and the
 * linearized complementarity is
 *
 * <pre>
 * dX + dZ = target diag(lambda)^-1 - diag(lambda) - Q
 * </pre>
 *
 * with the second-order term Q of Mehrotra's corrector; other {@link Symmetrization directions} change the dX and Q in it. A <i>state</i> is every G' and then every lambda; a <i>step</i>
 * is every dX and then every dZ.
 */
public final class Cones {
    private final Blocks blocks;
    private final double[] primal;
    private final double[] dual;
    private final double[] work = new double[36];
    private final double[] scaling = new double[36];

    private final Symmetrization[] symmetrizations;
    private final boolean nesterovTodd;

    Cones(Blocks blocks, Variant.Direction direction) {
        this.blocks = blocks;
        nesterovTodd = direction == Variant.Direction.NT;
        symmetrizations = new Symmetrization[blocks.count()];
        Arrays.setAll(symmetrizations, cone -> Symmetrization.of(direction, blocks.size(cone)));
        primal = new double[blocks.entries()];
        dual = new double[blocks.entries()];
    }

    /** The length of one matrix for each cone, such as Q. */
    public int entries() {
        return blocks.entries();
    }

    /** The sum of the cones' orders, which is their share of the barrier's. */
    public int order() {
        return blocks.order();
    }

    public int stateSize() {
        return blocks.entries() + blocks.order();
    }

    public int stepSize() {
        return 2 * blocks.entries();
    }

    /** The sum of tr(X Z). */
    public double complementarity(double[] state, int at) {
        return Products.dot(order(), state, at + entries(), state, at + entries());
    }

    /** Writes the state of the pairs in these two arrays, and destroys them. */
    void scale(double[] x, double[] z, double[] state, int at) {
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            scale(n, x, z, blocks.matrixAt(cone), state, at + entries() + blocks.diagonalAt(cone));
            System.arraycopy(scaling, 0, state, at + blocks.matrixAt(cone), n * n);
        }
    }

    /** Writes the state of these X, which it destroys, and of Z = mu X^-1: for X = L L', G = L / mu^(1/4). */
    void centre(double[] x, double mu, double[] state, int at) {
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            if (!Square.cholesky(n, x, matrix)) {
                throw new IllegalArgumentException("a material is not strictly within its bounds");
            }
            for (int i = 0; i < n * n; i++) {
                state[at + matrix + i] = x[matrix + i % n * n + i / n] / Math.pow(mu, 0.25);
            }
        }
        Arrays.fill(state, at + entries(), at + stateSize(), Math.sqrt(mu));
    }

    /** What a step that stays inside the cones adds to the sum of ln det X. */
    public double logGrowth(double[] state, int at, double[] step, int stepAt, Steps steps) {
        move(state, at, step, stepAt, steps);
        double ratio = 1;
        for (int cone = 0, lambda = at + entries(); cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            Square.cholesky(n, primal, matrix);
            for (int i = 0; i < n; i++) {
                ratio *= primal[matrix + i * (n + 1)] * primal[matrix + i * (n + 1)] / state[lambda++];
            }
        }
        return Math.log(ratio);
    }

    /** Writes the state after a step that stays inside the cones, at the same place in another array. */
    public void advance(double[] state, int at, double[] step, int stepAt, Steps steps, double[] next) {
        move(state, at, step, stepAt, steps);
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            int lambda = at + entries() + blocks.diagonalAt(cone);

            scale(n, primal, dual, matrix, next, lambda);
            Products.ab(n, n, n, scaling, 0, state, at + matrix, next, at + matrix);
        }
    }

    /** The sum of the squares of (X Z + Z X) / 2 - target I after a step, in the present scaling. */
    public double centrality(double[] state, int at, double[] step, int stepAt, Steps steps, double target) {
        move(state, at, step, stepAt, steps);
        double sum = 0;
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            Products.ab(n, n, n, primal, blocks.matrixAt(cone), dual, blocks.matrixAt(cone), work, 0);
            for (int i = 0; i < n; i++) {
                work[i * (n + 1)] -= target;
            }
            Square.svec(n, work, 0, scaling, 0);
            sum += Products.dot(n * (n + 1) / 2, scaling, 0, scaling, 0);
        }
        return sum;
    }

    /** Finds the scaled X and Z after a step, and returns Z. */
    double[] move(double[] state, int at, double[] step, int stepAt, Steps steps) {
        for (int i = 0; i < primal.length; i++) {
            primal[i] = steps.primal() * step[stepAt + i];
            dual[i] = steps.dual() * step[stepAt + primal.length + i];
        }
        for (int cone = 0, lambda = at + entries(); cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            for (int i = 0, diagonal = blocks.matrixAt(cone); i < n; i++, lambda++, diagonal += n + 1) {
                primal[diagonal] += state[lambda];
                dual[diagonal] += state[lambda];
            }
        }
        return dual;
    }

    /** With X = L L', Z = R R' and R' L = U diag(lambda) V', G' = diag(lambda)^-1/2 V' L' goes to {@code scaling}. */
    private void scale(int n, double[] x, double[] z, int at, double[] lambda, int lambdaAt) {
        if (n == 1 && x[at] > 0 && z[at] > 0) {
            lambda[lambdaAt] = Math.sqrt(x[at] * z[at]);
            scaling[0] = Math.sqrt(x[at] / lambda[lambdaAt]);
            return;
        }
        if (!Square.cholesky(n, x, at) || !Square.cholesky(n, z, at)) {
            throw new IllegalStateException("a step left its cone");
        }
        Products.atb(n, n, n, z, at, x, at, work, 0);
        Square.orthogonalizeRows(n, work, lambda, lambdaAt);
        for (int i = 0; i < n; i++) {
            double factor = 1 / (lambda[lambdaAt + i] * Math.sqrt(lambda[lambdaAt + i]));
            for (int j = 0; j < n; j++) {
                work[i * n + j] *= factor;
            }
        }
        Products.abt(n, n, n, work, 0, x, at, scaling, 0);
    }

    /** Adds the unscaled X of a cone, G diag(lambda) G'. */
    void addPrimal(int cone, double[] state, int at, double[] matrix, int to) {
        int n = blocks.size(cone);
        int from = at + blocks.matrixAt(cone);
        int lambda = at + entries() + blocks.diagonalAt(cone);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                work[j * n + i] = state[lambda + i] * state[from + i * n + j];
            }
        }
        Products.addAb(n, n, n, 1, work, 0, state, from, matrix, to);
    }

    /** diag(lambda)^-1 for each cone. */
    void inverse(double[] state, int at, double[] matrices) {
        Arrays.fill(matrices, 0);
        for (int cone = 0, lambda = at + entries(); cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            for (int i = 0; i < n; i++) {
                matrices[blocks.matrixAt(cone) + i * (n + 1)] = 1 / state[lambda++];
            }
        }
    }

    /** Turns the direction to a cell, for all that follows. */
    void select(double[] state, int at) {
        for (int cone = 0; cone < blocks.count(); cone++) {
            symmetrizations[cone].select(state, at + blocks.matrixAt(cone), at + entries() + blocks.diagonalAt(cone));
        }
    }

    /** Writes what each dX takes from its dZ, perhaps over dX. */
    void respond(double[] state, int at, double[] change, int from, double[] response, int to) {
        if (nesterovTodd) {
            System.arraycopy(change, from, response, to, entries());
            return;
        }
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            for (int i = 0; i < n * n; i++) {
                work[i] = change[from + blocks.matrixAt(cone) + i]
                        * state[at + entries() + blocks.diagonalAt(cone) + i % n];
            }
            symmetrizations[cone].share(work, response, to + blocks.matrixAt(cone));
        }
    }

    /** Finds the dZ of a step from its dX, and measures the step. */
    void complete(
            double[] state, int at, double target, double[] q, int qAt, double[] step, int stepAt, StepMeter meter) {
        int dualAt = stepAt + entries();
        respond(state, at, step, stepAt, step, dualAt);
        for (int i = 0; i < primal.length; i++) {
            step[dualAt + i] = -q[qAt + i] - step[dualAt + i];
        }
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            int lambda = at + entries() + blocks.diagonalAt(cone);
            for (int i = 0; i < n; i++) {
                step[dualAt + matrix + i * (n + 1)] += target / state[lambda + i] - state[lambda + i];
            }
            meter.add(n, state, lambda, step, stepAt + matrix, dualAt + matrix);
        }
    }

    /** Writes the Q of a step that starts at 0. */
    void secondOrder(double[] step, double[] q, int qAt) {
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            Products.ab(n, n, n, step, matrix, step, entries() + matrix, work, 0);
            symmetrizations[cone].share(work, q, qAt + matrix);
        }
    }
}

package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.Shuffle;
import org.freematerial.problem.Variant;

/**
 * The complementary pairs (X, Z) of one cell in each of some {@link Lanes}. A scalar slack and its multiplier are a pair
 * of order 1.
 *
 * <p>A pair is stored as its Nesterov-Todd scaling alone, G and lambda with G^-1 X G^-T = G' Z G = diag(lambda), and
 * moves in that scaled space. There both matrices are well conditioned however near their boundary they are, and the
 * linearized complementarity is
 *
 * <pre>
 * dX + dZ = target diag(lambda)^-1 - diag(lambda) - Q
 * </pre>
 *
 * with the second-order term Q of Mehrotra's corrector; other {@link Symmetrization directions} change the dX and Q in
 * it. A <i>state</i> is every G' and then every lambda; a <i>step</i> is every dX and then every dZ.
 */
public final class Cones {
    /** The entries of the largest cone. */
    static final int MOST_ENTRIES = 36;

    // Shares of the way to the boundary: beyond any common step, and where a confined one ends. The latter keeps its
    // cell near the path.
    private static final double TOO_FAR = 0.96;
    private static final double CONFINED = 0.9;

    private final Lanes lanes;
    private final int width;
    private final Blocks blocks;

    /** From every diagonal to every matrix. */
    private final Shuffle asMatrices = new Shuffle();

    private final double[] primal;
    private final double[] dual;
    private final double[] diagonal;
    private final double[] work;
    private final double[] scaling;
    private final Symmetrization[] symmetrizations;
    private final boolean nesterovTodd;
    private final BoundaryRates rates;
    private int live;

    Cones(Lanes lanes, Blocks blocks, Variant.Direction direction) {
        this.lanes = lanes;
        this.blocks = blocks;
        width = lanes.width();
        live = width;
        rates = new BoundaryRates(lanes);
        nesterovTodd = direction == Variant.Direction.NT;
        symmetrizations = new Symmetrization[blocks.count()];
        Arrays.setAll(symmetrizations, cone -> Symmetrization.of(direction, lanes, blocks.size(cone)));
        for (int cone = 0; cone < blocks.count(); cone++) {
            for (int n = blocks.size(cone), k = 0; k < n * n; k++) {
                asMatrices.take(k % (n + 1) == 0 ? 1 : 0, blocks.diagonalAt(cone) + k / n);
            }
        }
        primal = lanes.create(blocks.entries());
        dual = lanes.create(blocks.entries());
        diagonal = lanes.create(blocks.order());
        work = lanes.create(MOST_ENTRIES);
        scaling = lanes.create(MOST_ENTRIES);
    }

    /** Lets only the first lanes count in sums. */
    void count(int first) {
        live = first;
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
        return sumOfSquares(order(), state, at + entries());
    }

    double sumOfSquares(int count, double[] x, int at) {
        lanes.dot(count, x, at, x, at, diagonal, 0);
        return lanes.total(diagonal, 0, live);
    }

    /** Writes the state of the pairs in these two arrays, and destroys them. */
    void scale(double[] x, double[] z, double[] state, int at) {
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            scale(n, x, z, blocks.matrixAt(cone), state, at + entries() + blocks.diagonalAt(cone));
            lanes.copy(n * n, scaling, 0, state, at + blocks.matrixAt(cone));
        }
    }

    /** Writes the state of these X, which it destroys, and of Z = mu X^-1: for X = L L', G = L / mu^(1/4). */
    void centre(double[] x, double mu, double[] state, int at) {
        double factor = Math.pow(mu, -0.25);
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            if (lanes.cholesky(n, x, matrix) != 0) {
                throw new IllegalArgumentException("a material is not strictly within its bounds");
            }
            for (int i = 0; i < n * n; i++) {
                int mirrored = matrix + i % n * n + i / n;
                lanes.combine(1, factor, x, mirrored, 0, x, mirrored, state, at + matrix + i);
            }
        }
        lanes.fill(order(), Math.sqrt(mu), state, at + entries());
    }

    /** What a step that stays inside the cones adds to the sum of ln det X. */
    public double logGrowth(double[] state, int at, double[] step, int stepAt, Steps steps) {
        move(state, at, step, stepAt, steps);
        double ratio = 1;
        for (int cone = 0, lambda = at + entries(); cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            lanes.cholesky(n, primal, matrix);
            for (int i = 0; i < n; i++, lambda++) {
                for (int lane = 0; lane < live; lane++) {
                    double root = primal[(matrix + i * (n + 1)) * width + lane];
                    ratio *= root * root / state[lambda * width + lane];
                }
            }
        }
        return Math.log(ratio);
    }

    /** Shortens the step of each lane that would otherwise end at its boundary, or beyond. */
    public void confine(double[] state, int at, double[] step, int stepAt, Steps steps) {
        lanes.shuffle(asMatrices, state, at + entries(), primal, 0);
        lanes.fill(1, 1, diagonal, 0);
        for (int side = 0; side < 2; side++) {
            double length = side == 0 ? steps.primal() : steps.dual(), floor = TOO_FAR / length;
            double[] found = rates.find(blocks, primal, step, stepAt + side * entries(), floor);
            for (int lane = 0; lane < width; lane++) {
                diagonal[lane] = Math.min(diagonal[lane], found[lane] > floor ? CONFINED / (length * found[lane]) : 1);
            }
        }
        lanes.scale(stepSize(), 1, diagonal, 0, step, stepAt, step, stepAt);
    }

    /** Writes the state after a step that stays inside the cones, at the same place in another array. */
    public void advance(double[] state, int at, double[] step, int stepAt, Steps steps, double[] next) {
        move(state, at, step, stepAt, steps);
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            scale(n, primal, dual, matrix, next, at + entries() + blocks.diagonalAt(cone));
            lanes.ab(n, n, n, scaling, 0, state, at + matrix, next, at + matrix);
        }
    }

    /** The sum of the squares of (X Z + Z X) / 2 - target I after a step, in the present scaling. */
    public double centrality(double[] state, int at, double[] step, int stepAt, Steps steps, double target) {
        move(state, at, step, stepAt, steps);
        lanes.fill(1, target, scaling, 0);
        double sum = 0;
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            lanes.ab(n, n, n, primal, matrix, dual, matrix, work, 0);
            lanes.addAb(n, n, n, 1, dual, matrix, primal, matrix, work, 0);
            lanes.addDiagonal(n, -2, scaling, 0, 0, work, 0);
            sum += sumOfSquares(n * n, work, 0) / 4;
        }
        return sum;
    }

    /** Finds the scaled X and Z after a step, and returns Z. */
    double[] move(double[] state, int at, double[] step, int stepAt, Steps steps) {
        lanes.shuffle(asMatrices, state, at + entries(), dual, 0);
        lanes.combine(entries(), steps.primal(), step, stepAt, 1, dual, 0, primal, 0);
        lanes.add(entries(), steps.dual(), step, stepAt + entries(), dual, 0);
        return dual;
    }

    /** With X = L L', Z = R R' and R' L = U diag(lambda) V', G' = diag(lambda)^-1/2 V' L' goes to {@code scaling}. */
    private void scale(int n, double[] x, double[] z, int at, double[] lambda, int lambdaAt) {
        if ((lanes.cholesky(n, x, at) | lanes.cholesky(n, z, at)) != 0) {
            throw new IllegalStateException("a step left its cone");
        }
        lanes.atb(n, n, n, z, at, x, at, work, 0);
        lanes.orthogonalizeRows(n, work, lambda, lambdaAt);
        for (int i = 0; i < n * width; i++) {
            double value = lambda[lambdaAt * width + i];
            diagonal[i] = 1 / (value * Math.sqrt(value));
        }
        for (int i = 0; i < n; i++) {
            lanes.scale(n, 1, diagonal, i, work, i * n, work, i * n);
        }
        lanes.abt(n, n, n, work, 0, x, at, scaling, 0);
    }

    /** Writes the unscaled X of a cone, G diag(lambda) G'. */
    void primal(int cone, double[] state, int at, double[] matrix, int to) {
        int n = blocks.size(cone);
        int from = at + blocks.matrixAt(cone);
        for (int i = 0; i < n; i++) {
            lanes.scale(n, 1, state, at + entries() + blocks.diagonalAt(cone) + i, state, from + i * n, work, i * n);
        }
        lanes.atb(n, n, n, work, 0, state, from, matrix, to);
    }

    /** diag(lambda)^-1 for each cone. */
    void inverse(double[] state, int at, double[] matrices) {
        for (int i = 0, from = (at + entries()) * width; i < diagonal.length; i++) {
            diagonal[i] = 1 / state[from + i];
        }
        lanes.shuffle(asMatrices, diagonal, 0, matrices, 0);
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
            lanes.copy(entries(), change, from, response, to);
            return;
        }
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            for (int i = 0; i < n; i++) {
                lanes.multiply(
                        n, state, at + entries() + blocks.diagonalAt(cone), change, from + matrix + i * n, work, i * n);
            }
            symmetrizations[cone].share(work, response, to + matrix);
        }
    }

    /** Finds the dZ of a step from its dX. */
    void complete(double[] state, int at, double target, double[] q, int qAt, double[] step, int stepAt) {
        int dualAt = stepAt + entries();
        respond(state, at, step, stepAt, step, dualAt);
        lanes.combine(entries(), -1, q, qAt, -1, step, dualAt, step, dualAt);
        for (int i = 0, from = (at + entries()) * width; i < diagonal.length; i++) {
            diagonal[i] = target / state[from + i] - state[from + i];
        }
        lanes.shuffle(asMatrices, diagonal, 0, dual, 0);
        lanes.add(entries(), 1, dual, 0, step, dualAt);
    }

    void measure(double[] state, int at, double[] step, int stepAt, StepMeter meter) {
        lanes.shuffle(asMatrices, state, at + entries(), primal, 0);
        meter.add(blocks, live, primal, step, stepAt);
    }

    /** Writes the Q of a step that starts at 0. */
    void secondOrder(double[] step, double[] q, int qAt) {
        for (int cone = 0; cone < blocks.count(); cone++) {
            int n = blocks.size(cone);
            int matrix = blocks.matrixAt(cone);
            lanes.ab(n, n, n, step, matrix, step, entries() + matrix, work, 0);
            symmetrizations[cone].share(work, q, qAt + matrix);
        }
    }
}

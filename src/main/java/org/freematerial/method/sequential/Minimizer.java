package org.freematerial.method.sequential;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Symmetric;

/**
 * Minimizes the Lagrangian of the {@link Approximation approximations} in one cell at a time. With the weighted sums of
 * their P and q, the minimum is X = (X0 P X0 / q)^1/2, scaled or clipped into the bounds.
 */
final class Minimizer {
    private final Approximation shard;
    private final Query query;
    private final Blocks blocks;
    private final Symmetric[] roots;

    /** The eigenvalues of X, for each block. */
    private final double[][] values;

    private final double[] sum;
    private final double[] work;
    private final double[] turn;

    /** The q of the sum, with the multiplier of a bound on the trace. */
    private double price;

    private double tau;
    private boolean bounded;

    /**
     * A point of the dual problem.
     *
     * @param weights 1, and then the multiplier of each row
     * @param conservatism multiplies each cell's caution, to give a further tau
     * @param restraint adds this multiple of q to that tau, which limits the move of every cell
     * @param floor no eigenvalue falls below this share of the trace, where its direction could no longer turn
     */
    record Query(double[] weights, CellBounds bounds, double conservatism, double restraint, double floor) {}

    Minimizer(Approximation shard, Query query) {
        this.shard = shard;
        this.query = query;
        blocks = shard.candidate().patch().kinematics().blocks();
        roots = IntStream.range(0, blocks.count())
                .mapToObj(block -> new Symmetric(blocks.size(block)))
                .toArray(Symmetric[]::new);
        values = new double[roots.length][];
        sum = new double[blocks.entries()];
        work = new double[sum.length];
        turn = new double[sum.length];
    }

    void select(int cell) {
        double[] material = shard.candidate().filled().cells();
        int at = cell * sum.length;
        Arrays.fill(sum, 0);
        price = Double.MIN_NORMAL;
        for (int row = 0; row < query.weights.length; row++) {
            double weight = query.weights[row];
            price += weight * shard.prices()[row][cell];
            for (int i = 0; weight > 0 && i < sum.length; i++) {
                sum[i] += weight * shard.moments()[row][at + i];
            }
        }
        tau = query.conservatism * shard.caution()[cell] + query.restraint * price;
        price += tau;
        blocks.addIdentity(tau, sum, 0);
        blocks.multiply(material, at, sum, 0, work, 0);
        blocks.multiply(work, 0, material, at, sum, 0);
        for (int block = 0; block < roots.length; block++) {
            values[block] = roots[block].decompose(sum, blocks.matrixAt(block));
            for (int i = 0; i < values[block].length; i++) {
                values[block][i] = Math.sqrt(Math.max(Double.MIN_NORMAL, values[block][i])) / Math.sqrt(price);
            }
        }
        double scale = admit(values, query);
        bounded = scale != 1;
        price /= scale * scale;
    }

    /** Raises eigenvalues to the floor and brings them into the bounds. Returns the factor on all of them. */
    static double admit(double[][] values, Query query) {
        CellBounds bounds = query.bounds;
        double floor = query.floor * trace(values);
        for (double[] block : values) {
            for (int i = 0; i < block.length; i++) {
                block[i] = bounds.onEigenvalues()
                        ? Math.max(bounds.min(), Math.min(bounds.max(), block[i]))
                        : Math.max(block[i], floor);
            }
        }
        double trace = trace(values);
        double scale = bounds.onEigenvalues() ? 1 : Math.max(bounds.min(), Math.min(bounds.max(), trace)) / trace;
        for (double[] block : values) {
            for (int i = 0; i < block.length; i++) {
                block[i] *= scale;
            }
        }
        return scale;
    }

    private static double trace(double[][] values) {
        double trace = 0;
        for (double[] block : values) {
            for (double value : block) {
                trace += value;
            }
        }
        return trace;
    }

    /** Writes X^1/2, and destroys the eigenvalues. */
    void root(double[] result, int at) {
        for (int block = 0; block < roots.length; block++) {
            for (int i = 0; i < values[block].length; i++) {
                values[block][i] = Math.sqrt(values[block][i]);
            }
            roots[block].compose(result, at + blocks.matrixAt(block));
        }
    }

    /** The change of each function over a shard, and then minus the Hessian of the dual function, by rows. */
    static double[] dual(Approximation shard, Query query) {
        Minimizer minimizer = new Minimizer(shard, query);
        int rows = query.weights.length - 1;
        int entries = minimizer.sum.length;
        double[] result = new double[rows + 1 + rows * rows];
        double[] gradients = new double[(rows + 1) * entries];
        for (int cell = 0; cell < shard.caution().length; cell++) {
            minimizer.select(cell);
            minimizer.addChanges(cell, result, gradients);
            Products.addAbt(rows, rows, entries, 1, gradients, entries, gradients, entries, result, rows + 1);
        }
        return result;
    }

    /** Also writes each gradient in the eigenvectors of X, over the root of the curvature, and along the bounds. */
    private void addChanges(int cell, double[] changes, double[] gradients) {
        double[] material = shard.candidate().filled().cells();
        int entries = sum.length;
        int at = cell * entries;
        for (int block = 0; block < roots.length; block++) {
            int n = blocks.size(block);
            int first = blocks.matrixAt(block);
            Products.ab(n, n, n, roots[block].vectors(), 0, material, at + first, turn, first);
            for (int k = 0; k < n * n; k++) {
                turn[first + k] /= values[block][k / n];
            }
        }
        double trace = trace(values);
        double before = blocks.trace(material, at);
        for (int row = 0; row < query.weights.length; row++) {
            System.arraycopy(shard.moments()[row], at, sum, 0, entries);
            blocks.addIdentity(row == 0 ? tau : 0, sum, 0);
            double own = shard.prices()[row][cell] + (row == 0 ? tau : 0);
            double linear = Products.dot(entries, sum, 0, material, at);
            blocks.multiply(turn, 0, sum, 0, work, 0);
            double reciprocal = 0;
            for (int block = 0; block < roots.length; block++) {
                int n = blocks.size(block);
                int first = blocks.matrixAt(block);
                Products.abt(n, n, n, work, first, turn, first, sum, first);
                for (int i = 0; i < n; i++) {
                    reciprocal += values[block][i] * sum[first + i * (n + 1)];
                }
            }
            changes[row] += reciprocal - linear + own * (trace - before);
            blocks.addIdentity(bounded ? -reciprocal / trace : -own, sum, 0);
            scale(gradients, row * entries);
        }
    }

    private void scale(double[] gradients, int to) {
        for (int block = 0, at = 0; block < roots.length; block++) {
            for (double x : values[block]) {
                for (double y : values[block]) {
                    boolean clipped = query.bounds.onEigenvalues()
                            && x == y
                            && (x == query.bounds.min() || x == query.bounds.max());
                    gradients[to + at] = clipped ? 0 : sum[at] * Math.sqrt(x * y / (price * (x + y)));
                    at++;
                }
            }
        }
    }
}

package org.freematerial.design.cell;

import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.Shuffle;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.Variant;

/**
 * Bounds on the eigenvalues. The cones are E - min I and max I - E, with the scalings G1 and G2. If G2^-1 G1 = U
 * diag(s) V', then D is diagonal in the basis G = G1 V, with the entries 1 + (s_i s_j)^2.
 */
final class EigenvalueBlock implements DBlock {
    private final Lanes lanes;
    private final int n;
    private final int freedoms;
    private final CellBounds bounds;
    private final Cones cones;
    private final Shuffle packing;
    private final Shuffle unpacking;
    private final Shuffle transposing = new Shuffle();
    private final double[] least;
    private final double[] basis;
    private final double[] amountGradient;
    private final double[] halves;
    private final double[] singular;

    // V' and then (U diag(s))': x changes the first cone by V x V', and the second by the negative of the like.
    private final double[] maps;
    private final double[] first;
    private final double[] second;

    EigenvalueBlock(Lanes lanes, Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this.lanes = lanes;
        this.bounds = bounds;
        n = blocks.order();
        freedoms = blocks.freedoms();
        cones = new Cones(lanes, new Blocks(n, n), direction);
        packing = blocks.packing();
        unpacking = blocks.unpacking();
        for (int k = 0; k < n * n; k++) {
            transposing.take(1, k % n * n + k / n);
        }
        least = lanes.constant(bounds.min());
        basis = lanes.create(n * n);
        amountGradient = lanes.create(freedoms);
        halves = lanes.create(freedoms);
        singular = lanes.create(n);
        maps = lanes.create(2 * n * n);
        first = lanes.create(n * n);
        second = lanes.create(n * n);
    }

    @Override
    public Cones cones() {
        return cones;
    }

    @Override
    public void start(double amount, double[] moment, double price, double margin, double mu, double[] x, double[] z) {
        double above = amount / n - bounds.min();
        double below = bounds.max() - amount / n;
        double upperDual = Math.max(mu / below, mu / above - price) + margin;
        Square.setIdentity(n, above, x, 0);
        Square.setIdentity(n, below, x, n * n);
        Square.setIdentity(n, price + upperDual, z, 0);
        Square.setIdentity(n, upperDual, z, n * n);
        for (int i = 0; i < n * n; i++) {
            z[i] -= moment[i];
        }
    }

    @Override
    public void slacks(double[] material, double[] x) {
        Square.setIdentity(n, -bounds.min(), x, 0);
        Square.setIdentity(n, bounds.max(), x, n * n);
        for (int i = 0; i < n * n; i++) {
            x[i] += material[i];
            x[n * n + i] -= material[i];
        }
    }

    @Override
    public void material(double[] state, int at, double[] matrix, int to) {
        cones.primal(0, state, at, matrix, to);
        lanes.addDiagonal(n, 1, least, 0, 0, matrix, to);
    }

    @Override
    public void select(double[] state, int at, double[] damping) {
        lanes.shuffle(transposing, state, at, first, 0);
        lanes.shuffle(transposing, state, at + n * n, second, 0);
        lanes.solve(n, second, first);
        lanes.copy(n * n, first, 0, maps, 0);
        lanes.orthogonalizeRows(n, maps, singular, 0);
        int width = lanes.width();
        for (int i = 0, next = 0; i < n; i++) {
            for (int k = 0; k < n * width; k++) {
                maps[i * n * width + k] /= singular[i * width + k % width];
            }
            for (int k = i * width; k < n * width; k++) {
                double product = singular[i * width + k % width] * singular[k];
                halves[next++] = 1 / Math.sqrt(1 + product * product);
            }
        }
        lanes.abt(n, n, n, maps, 0, first, 0, maps, n * n);
        lanes.ab(n, n, n, maps, 0, state, at, basis, 0);
        lanes.abt(n, n, n, basis, 0, basis, 0, first, 0);
        lanes.shuffle(packing, first, 0, amountGradient, 0);
    }

    @Override
    public double[] basis() {
        return basis;
    }

    @Override
    public double[] amountGradient() {
        return amountGradient;
    }

    @Override
    public void half(int rows, int stride, double[] x, int at) {
        for (int row = 0; row < rows; row++) {
            lanes.multiply(freedoms, halves, 0, x, at + row * stride, x, at + row * stride);
        }
    }

    @Override
    public void push(double[] x, double[] matrices, int at) {
        lanes.shuffle(unpacking, x, 0, first, 0);
        lanes.fill(2 * n * n, 0, matrices, at);
        for (int map = 0; map < 2 * n * n; map += n * n) {
            lanes.atb(n, n, n, maps, map, first, 0, second, 0);
            lanes.addAb(n, n, n, map == 0 ? 1 : -1, second, 0, maps, map, matrices, at + map);
        }
    }

    @Override
    public void pull(double factor, double[] matrices, int at, double[] x, int to) {
        lanes.fill(n * n, 0, first, 0);
        for (int map = 0; map < 2 * n * n; map += n * n) {
            lanes.ab(n, n, n, maps, map, matrices, at + map, second, 0);
            lanes.addAbt(n, n, n, map == 0 ? factor : -factor, second, 0, maps, map, first, 0);
        }
        lanes.shuffle(packing, first, 0, second, 0);
        lanes.add(freedoms, 1, second, 0, x, to);
    }
}

package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.Shuffle;
import org.freematerial.problem.Variant;

/**
 * Bounds on the trace. The cones are the blocks of the material and the slacks of the two bounds. In the blocks' own
 * scaling D = I + theta p p', where p = svec(G' G) and theta is the sum of the two multipliers over their slacks. So M
 * = I - gamma p p'.
 */
final class TraceBlock implements DBlock {
    private final Lanes lanes;
    private final Blocks blocks;
    private final CellBounds bounds;
    private final Cones cones;
    private final int freedoms;
    private final int upper;
    private final int lower;
    private final Shuffle packing;
    private final Shuffle unpacking;
    private final double[] basis;
    private final double[] p;
    private final double[] work;
    private final double[] gamma;

    /** What a unit of amount does to the scaled slack of the upper bound, and of the lower. */
    private final double[] gains;

    private double[] along;

    TraceBlock(Lanes lanes, Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this.lanes = lanes;
        this.blocks = blocks;
        this.bounds = bounds;
        int[] sizes = new int[blocks.count() + 2];
        Arrays.setAll(sizes, cone -> cone < blocks.count() ? blocks.size(cone) : 1);
        cones = new Cones(lanes, new Blocks(sizes), direction);
        freedoms = blocks.freedoms();
        upper = blocks.entries();
        lower = upper + 1;
        packing = blocks.packing();
        unpacking = blocks.unpacking();
        basis = lanes.create(blocks.entries());
        p = lanes.create(freedoms);
        work = lanes.create(blocks.entries());
        gamma = lanes.create(1);
        gains = lanes.create(2);
        along = lanes.create(1);
    }

    @Override
    public Cones cones() {
        return cones;
    }

    @Override
    public void start(double amount, double[] moment, double price, double margin, double mu, double[] x, double[] z) {
        blocks.setIdentity(amount / blocks.order(), x, 0);
        x[upper] = bounds.max() - amount;
        x[lower] = amount - bounds.min();
        z[lower] = mu / x[lower];
        z[upper] = Math.max(mu / x[upper], z[lower] + Math.max(0, mu * blocks.order() / amount - price)) + margin;
        blocks.setIdentity(price + z[upper] - z[lower], z, 0);
        for (int i = 0; i < upper; i++) {
            z[i] -= moment[i];
        }
    }

    @Override
    public void slacks(double[] material, double[] x) {
        System.arraycopy(material, 0, x, 0, upper);
        x[upper] = bounds.max() - blocks.trace(material, 0);
        x[lower] = blocks.trace(material, 0) - bounds.min();
    }

    @Override
    public void material(double[] state, int at, double[] matrix, int to) {
        for (int block = 0; block < blocks.count(); block++) {
            cones.primal(block, state, at, matrix, to + blocks.matrixAt(block));
        }
    }

    @Override
    public void select(double[] state, int at, double[] damping) {
        lanes.copy(upper, state, at, basis, 0);
        for (int block = 0; block < blocks.count(); block++) {
            int n = blocks.size(block);
            int matrix = blocks.matrixAt(block);
            lanes.abt(n, n, n, basis, matrix, basis, matrix, work, matrix);
        }
        lanes.shuffle(packing, work, 0, p, 0);
        lanes.dot(freedoms, p, 0, p, 0, gamma, 0);
        lanes.multiply(2, state, at + upper, state, at + upper, gains, 0);
        for (int lane = 0, width = lanes.width(); lane < width; lane++) {
            double ofUpper = -1 / gains[lane], ofLower = 1 / gains[width + lane], squared = gamma[lane];
            gains[lane] = ofUpper;
            gains[width + lane] = ofLower;
            gamma[lane] = (1 - 1 / Math.sqrt(1 + (ofUpper * ofUpper + ofLower * ofLower + damping[lane]) * squared))
                    / squared;
        }
    }

    @Override
    public double[] basis() {
        return basis;
    }

    @Override
    public double[] amountGradient() {
        return p;
    }

    @Override
    public void half(int rows, int stride, double[] x, int at) {
        if (along.length < rows * lanes.width()) {
            along = lanes.create(rows);
        }
        lanes.product(rows, 1, freedoms, 1, x, at, stride, 1, p, 0, 0, 1, along, 0, 1, false);
        lanes.scale(rows, -1, gamma, 0, along, 0, along, 0);
        for (int row = 0; row < rows; row++) {
            lanes.addScaled(freedoms, 1, along, row, p, 0, x, at + row * stride);
        }
    }

    @Override
    public void push(double[] x, double[] matrices, int at) {
        lanes.shuffle(unpacking, x, 0, matrices, at);
        lanes.dot(freedoms, p, 0, x, 0, along, 0);
        lanes.scale(2, 1, along, 0, gains, 0, matrices, at + upper);
    }

    @Override
    public void pull(double factor, double[] matrices, int at, double[] x, int to) {
        lanes.shuffle(packing, matrices, at, work, 0);
        lanes.add(freedoms, factor, work, 0, x, to);
        lanes.dot(2, gains, 0, matrices, at + upper, along, 0);
        lanes.addScaled(freedoms, factor, along, 0, p, 0, x, to);
    }
}

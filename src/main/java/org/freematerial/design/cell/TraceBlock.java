package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Products;
import org.freematerial.problem.Variant;

/**
 * Bounds on the trace. The cones are the blocks of the material and the slacks of the two bounds. In the blocks' own
 * scaling D = I + theta p p', where p = svec(G' G) and theta is the sum of the two multipliers over their slacks. So M
 * = I - gamma p p'.
 */
final class TraceBlock implements DBlock {
    private final Blocks blocks;
    private final CellBounds bounds;
    private final Cones cones;
    private final int upper;
    private final int lower;
    private final double[] basis;
    private final double[] p;
    private final double[] primal;
    private final double[] dual;

    // What a unit of amount does to the scaled slack of each bound.
    private double upperGain;
    private double lowerGain;
    private double gamma;

    TraceBlock(Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this.blocks = blocks;
        this.bounds = bounds;
        int[] sizes = new int[blocks.count() + 2];
        Arrays.setAll(sizes, cone -> cone < blocks.count() ? blocks.size(cone) : 1);
        cones = new Cones(new Blocks(sizes), direction);
        upper = blocks.entries();
        lower = upper + 1;
        basis = new double[blocks.entries()];
        p = new double[blocks.freedoms()];
        primal = new double[cones.entries()];
        dual = new double[cones.entries()];
    }

    @Override
    public Cones cones() {
        return cones;
    }

    @Override
    public void start(double amount, double[] moment, double price, double margin, double mu, double[] state, int at) {
        blocks.setIdentity(amount / blocks.order(), primal, 0);
        primal[upper] = bounds.max() - amount;
        primal[lower] = amount - bounds.min();
        dual[lower] = mu / primal[lower];
        dual[upper] =
                Math.max(mu / primal[upper], dual[lower] + Math.max(0, mu * blocks.order() / amount - price)) + margin;
        blocks.setIdentity(price + dual[upper] - dual[lower], dual, 0);
        for (int i = 0; i < upper; i++) {
            dual[i] -= moment[i];
        }
        cones.scale(primal, dual, state, at);
    }

    @Override
    public void slacks(double[] material, int at, double[] matrices) {
        System.arraycopy(material, at, matrices, 0, upper);
        matrices[upper] = bounds.max() - blocks.trace(material, at);
        matrices[lower] = blocks.trace(material, at) - bounds.min();
    }

    @Override
    public void material(double[] state, int at, double[] matrix, int to) {
        Arrays.fill(matrix, to, to + upper, 0);
        for (int block = 0; block < blocks.count(); block++) {
            cones.addPrimal(block, state, at, matrix, to + blocks.matrixAt(block));
        }
    }

    @Override
    public void select(double[] state, int at, double damping) {
        System.arraycopy(state, at, basis, 0, upper);
        for (int block = 0; block < blocks.count(); block++) {
            int n = blocks.size(block);
            int matrix = blocks.matrixAt(block);
            Products.abt(n, n, n, basis, matrix, basis, matrix, primal, matrix);
        }
        blocks.svec(primal, 0, p, 0);
        upperGain = -1 / (state[at + upper] * state[at + upper]);
        lowerGain = 1 / (state[at + lower] * state[at + lower]);
        double squared = Products.dot(p.length, p, 0, p, 0);
        gamma = (1 - 1 / Math.sqrt(1 + (upperGain * upperGain + lowerGain * lowerGain + damping) * squared)) / squared;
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
    public void half(double[] x, int at) {
        addAlongP(-gamma * Products.dot(p.length, p, 0, x, at), x, at);
    }

    @Override
    public void push(double[] x, double[] matrices, int at) {
        blocks.smat(x, 0, matrices, at);
        double amount = Products.dot(p.length, p, 0, x, 0);
        matrices[at + upper] = upperGain * amount;
        matrices[at + lower] = lowerGain * amount;
    }

    @Override
    public void pull(double factor, double[] matrices, int at, double[] x, int to) {
        blocks.svec(matrices, at, dual, 0);
        Products.add(p.length, factor, dual, 0, x, to);
        addAlongP(factor * (upperGain * matrices[at + upper] + lowerGain * matrices[at + lower]), x, to);
    }

    private void addAlongP(double factor, double[] x, int at) {
        Products.add(p.length, factor, p, 0, x, at);
    }
}

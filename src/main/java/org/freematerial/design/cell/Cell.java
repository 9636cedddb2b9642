package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Products;
import org.freematerial.problem.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of one cell at a time. With the linearized complementarity of its {@link Cones}, the dual
 * equation gives the change of material as G (M zeta) G', in the terms of {@link DBlock}, where
 *
 * <pre>
 * zeta = M svec(G' (S - price I) G) + M L' (target diag(lambda)^-1 - Q)
 * </pre>
 *
 * and S and the price are those after the step. The first term is the <i>load</i> on the cell. Directions other than Nesterov and Todd's then {@link #weigh} zeta. One object serves one
 * thread, and allocates nothing.
 */
public final class Cell {
    private final Blocks blocks;
    private final DBlock d;
    private final Cones cones;
    private final LargestEigenvalue largest = new LargestEigenvalue();
    private final double[] matrix;
    private final double[] product;
    private final double[] vector;
    private final double[] perCone;

    private final @Nullable Weight weight;

    private double[] state = new double[0];
    private int at;

    public Cell(Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this.blocks = blocks;
        d = bounds.dBlock(blocks, direction);
        weight = direction == Variant.Direction.NT ? null : new Weight(d, blocks.freedoms());
        cones = d.cones();
        matrix = new double[blocks.entries()];
        product = new double[blocks.entries()];
        vector = new double[blocks.freedoms()];
        perCone = new double[cones.entries()];
    }

    public Cones cones() {
        return cones;
    }

    /** Writes the state of an isotropic material, with duals that are feasible for the moment S and the price. */
    public void start(double amount, double[] moment, int from, double price, double mu, double[] states, int to) {
        System.arraycopy(moment, from, matrix, 0, matrix.length);
        d.start(amount, matrix, price, 1.5 * blocks.largestEigenvalue(matrix, 0, largest), mu, states, to);
    }

    /** Writes the state of a material that is strictly within its bounds, with the duals Z = mu X^-1. */
    public void centre(double[] material, int from, double mu, double[] states, int to) {
        d.slacks(material, from, perCone);
        cones.centre(perCone, mu, states, to);
    }

    /** Writes the material of a state. */
    public void material(double[] states, int from, double[] material, int to) {
        d.material(states, from, material, to);
    }

    /** Turns to a cell, for all that follows. */
    public void select(double[] states, int from, double damping) {
        state = states;
        at = from;
        d.select(states, from, damping);
        cones.select(states, from);
        if (weight != null) {
            weight.form(states, from);
        }
    }

    /** Multiplies a zeta by the direction's {@link Weight}.  Steps and changes take it so. */
    public void weigh(double[] zeta, int from) {
        if (weight != null) {
            weight.apply(zeta, from);
        }
    }

    /** Writes G'. */
    public void basis(double[] bases, int to) {
        System.arraycopy(d.basis(), 0, bases, to, matrix.length);
    }

    /** Turns a gradient in the basis G into one in zeta. */
    public void toZeta(double[] gradient, int from) {
        d.half(gradient, from);
    }

    /** Writes the gradient of the amount in zeta, times a factor. */
    public void amountGradient(double factor, double[] zeta, int to) {
        for (int i = 0; i < vector.length; i++) {
            zeta[to + i] = factor * d.amountGradient()[i];
        }
        d.half(zeta, to);
    }

    /** Writes the load of a moment, whose symmetric part counts, and a price. */
    public void load(double[] moment, int from, double price, double[] zeta, int to) {
        turn(moment, from, zeta, to);
        for (int i = 0; i < vector.length; i++) {
            zeta[to + i] -= price * d.amountGradient()[i];
        }
        d.half(zeta, to);
    }

    /** Writes the part of zeta that is proportional to the target. */
    public void centering(double[] zeta, int to) {
        Arrays.fill(zeta, to, to + vector.length, 0);
        cones.inverse(state, at, perCone);
        d.pull(1, perCone, 0, zeta, to);
        d.half(zeta, to);
    }

    /**
     * Writes the second-order terms of a predictor step.
     *
     * @param moment that of S
     * @param q receives Q
     * @param zeta receives what the two add to zeta
     */
    public void correction(double[] step, double[] moment, int from, double[] q, int qAt, double[] zeta, int to) {
        cones.secondOrder(step, q, qAt);
        turn(moment, from, zeta, to);
        d.pull(-1, q, qAt, zeta, to);
        d.half(zeta, to);
    }

    /** Writes the step of the cones for a zeta, and measures it. */
    public void step(
            double[] zeta, int from, double target, double[] q, int qAt, double[] step, int stepAt, StepMeter meter) {
        System.arraycopy(zeta, from, vector, 0, vector.length);
        d.half(vector, 0);
        d.push(vector, step, stepAt);
        cones.complete(state, at, target, q, qAt, step, stepAt, meter);
    }

    /** The squared error in the dual equation after a step, given the load there. */
    public double dualError(double[] load, int from, double[] step, int stepAt, Steps steps) {
        Arrays.fill(vector, 0);
        d.pull(1, cones.move(state, at, step, stepAt, steps), 0, vector, 0);
        d.half(vector, 0);
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            sum += (vector[i] + load[from + i]) * (vector[i] + load[from + i]);
        }
        return sum;
    }

    /** Writes the change of material for a zeta. */
    public void change(double[] zeta, int from, double[] material, int to) {
        System.arraycopy(zeta, from, vector, 0, vector.length);
        d.half(vector, 0);
        blocks.smat(vector, 0, matrix, 0);
        for (int block = 0; block < blocks.count(); block++) {
            int n = blocks.size(block);
            int start = blocks.matrixAt(block);
            Products.atb(n, n, n, d.basis(), start, matrix, start, product, 0);
            Products.ab(n, n, n, product, 0, d.basis(), start, material, to + start);
        }
    }

    /** svec(G' S G). */
    private void turn(double[] moment, int from, double[] x, int to) {
        for (int block = 0; block < blocks.count(); block++) {
            int n = blocks.size(block);
            int start = blocks.matrixAt(block);
            Products.ab(n, n, n, d.basis(), start, moment, from + start, product, 0);
            Products.abt(n, n, n, product, 0, d.basis(), start, matrix, start);
        }
        blocks.svec(matrix, 0, x, to);
    }
}

package org.freematerial.design.cell;

import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Shuffle;
import org.freematerial.problem.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of one cell in each of some {@link Lanes}. With the linearized complementarity of its {@link
 * Cones}, the dual equation gives the change of material as G (M zeta) G', in the terms of {@link DBlock}, where
 *
 * <pre>
 * zeta = M svec(G' (S - price I) G) + M L' (target diag(lambda)^-1 - Q)
 * </pre>
 *
 * and S and the price are those after the step. The first term is the <i>load</i> on the cell. Directions other than
 * Nesterov and Todd's then {@link #weigh} zeta. One object serves one thread, and allocates nothing.
 */
public final class Cell {
    /** The duals of a start exceed S by this multiple of its largest eigenvalue. */
    private static final double START_MARGIN = 1.5;

    private final Lanes lanes;
    private final Blocks blocks;
    private final int freedoms;
    private final DBlock d;
    private final Cones cones;
    private final Shuffle packing;
    private final Shuffle unpacking;
    private final LargestEigenvalue largest;
    private final double[] matrix;
    private final double[] product;
    private final double[] vector;
    private final double[] perCone;
    private final double[] volumes;
    private final double[] perLane;
    private final @Nullable DirectionWeight weight;
    private double[] state = new double[0];
    private int at;

    /** For one cell at a time. */
    public Cell(Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this(Lanes.ONE, blocks, bounds, direction);
    }

    public Cell(Lanes lanes, Blocks blocks, CellBounds bounds, Variant.Direction direction) {
        this.lanes = lanes;
        this.blocks = blocks;
        freedoms = blocks.freedoms();
        d = bounds.dBlock(lanes, blocks, direction);
        weight = direction == Variant.Direction.NT ? null : new DirectionWeight(lanes, d, freedoms);
        cones = d.cones();
        packing = blocks.packing();
        unpacking = blocks.unpacking();
        largest = new LargestEigenvalue(lanes);
        matrix = lanes.create(blocks.entries());
        product = lanes.create(blocks.entries());
        vector = lanes.create(freedoms);
        perCone = lanes.create(cones.entries());
        volumes = lanes.constant(1);
        perLane = lanes.create(1);
    }

    public Cones cones() {
        return cones;
    }

    /**
     * Takes the volume of each lane's cell, which is otherwise 1. Prices, damping and the factor of the amount's gradient
     * are for a unit of it.
     *
     * @param live the lanes that count in sums
     */
    public void measure(double[] ofLanes, int live) {
        lanes.copy(1, ofLanes, 0, volumes, 0);
        cones.count(live);
    }

    /** Writes the state of an isotropic material, with duals that are feasible for the moment S and the price. */
    public void start(double amount, double[] moment, int from, double price, double mu, double[] states, int to) {
        double[] plain = new double[blocks.entries()];
        double[] x = new double[cones.entries()], z = new double[cones.entries()];
        double[] duals = lanes.create(cones.entries());
        blocks.largestEigenvalues(moment, from, largest, perLane);
        for (int lane = 0; lane < lanes.width(); lane++) {
            lanes.get(plain.length, moment, from, lane, plain, 0);
            d.start(amount, plain, price * volumes[lane], START_MARGIN * perLane[lane], mu, x, z);
            lanes.put(x.length, x, 0, perCone, 0, lane);
            lanes.put(z.length, z, 0, duals, 0, lane);
        }
        cones.scale(perCone, duals, states, to);
    }

    /** Writes the state of a material that is strictly within its bounds, with the duals Z = mu X^-1. */
    public void centre(double[] material, int from, double mu, double[] states, int to) {
        double[] plain = new double[blocks.entries()], x = new double[cones.entries()];
        for (int lane = 0; lane < lanes.width(); lane++) {
            lanes.get(plain.length, material, from, lane, plain, 0);
            d.slacks(plain, x);
            lanes.put(x.length, x, 0, perCone, 0, lane);
        }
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
        lanes.combine(1, damping, volumes, 0, 0, volumes, 0, perLane, 0);
        d.select(states, from, perLane);
        cones.select(states, from);
        if (weight != null) {
            weight.form(states, from);
        }
    }

    /** Multiplies a zeta by the direction's {@link DirectionWeight}. Steps and changes take it so. */
    public void weigh(double[] zeta, int from) {
        if (weight != null) {
            weight.apply(zeta, from);
        }
    }

    /** Writes G'. */
    public void basis(double[] bases, int to) {
        lanes.copy(blocks.entries(), d.basis(), 0, bases, to);
    }

    /** Turns a gradient in the basis G into one in zeta. */
    public void toZeta(double[] gradient, int from) {
        d.half(gradient, from);
    }

    /** The same for some rows, which are a stride apart. */
    public void toZeta(int rows, int stride, double[] gradients, int from) {
        d.half(rows, stride, gradients, from);
    }

    /** Writes the gradient of the amount in zeta, times a factor. */
    public void amountGradient(double factor, double[] zeta, int to) {
        lanes.scale(freedoms, factor, volumes, 0, d.amountGradient(), 0, zeta, to);
        d.half(zeta, to);
    }

    /** Writes the load of a moment, whose symmetric part counts, and a price. */
    public void load(double[] moment, int from, double price, double[] zeta, int to) {
        turn(moment, from, zeta, to);
        lanes.addScaled(freedoms, -price, volumes, 0, d.amountGradient(), 0, zeta, to);
        d.half(zeta, to);
    }

    /** Writes the part of zeta that is proportional to the target. */
    public void centering(double[] zeta, int to) {
        lanes.fill(freedoms, 0, zeta, to);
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

    /** Writes the step of the cones for a zeta. */
    public void step(double[] zeta, int from, double target, double[] q, int qAt, double[] step, int stepAt) {
        lanes.copy(freedoms, zeta, from, vector, 0);
        d.half(vector, 0);
        d.push(vector, step, stepAt);
        cones.complete(state, at, target, q, qAt, step, stepAt);
    }

    /** The same, and measures it. */
    public void step(
            double[] zeta, int from, double target, double[] q, int qAt, double[] step, int stepAt, StepMeter meter) {
        step(zeta, from, target, q, qAt, step, stepAt);
        cones.measure(state, at, step, stepAt, meter);
    }

    /** The squared error in the dual equation after a step, given the load there. */
    public double dualError(double[] load, int from, double[] step, int stepAt, Steps steps) {
        lanes.fill(freedoms, 0, vector, 0);
        d.pull(1, cones.move(state, at, step, stepAt, steps), 0, vector, 0);
        d.half(vector, 0);
        lanes.add(freedoms, 1, load, from, vector, 0);
        return cones.sumOfSquares(freedoms, vector, 0);
    }

    /** Writes the change of material for a zeta. */
    public void change(double[] zeta, int from, double[] material, int to) {
        lanes.copy(freedoms, zeta, from, vector, 0);
        d.half(vector, 0);
        lanes.shuffle(unpacking, vector, 0, matrix, 0);
        for (int block = 0; block < blocks.count(); block++) {
            int n = blocks.size(block);
            int start = blocks.matrixAt(block);
            lanes.atb(n, n, n, d.basis(), start, matrix, start, product, 0);
            lanes.ab(n, n, n, product, 0, d.basis(), start, material, to + start);
        }
    }

    /** svec(G' S G). */
    private void turn(double[] moment, int from, double[] x, int to) {
        for (int block = 0; block < blocks.count(); block++) {
            int n = blocks.size(block);
            int start = blocks.matrixAt(block);
            lanes.ab(n, n, n, d.basis(), start, moment, from + start, product, 0);
            lanes.abt(n, n, n, product, 0, d.basis(), start, matrix, start);
        }
        lanes.shuffle(packing, matrix, 0, x, to);
    }
}

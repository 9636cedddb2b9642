package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;

/** Adds up the {@link StepSummary} of many cones, which are in the scaled space where X = Z = diag(lambda). */
public final class StepMeter {
    private final Lanes lanes;
    private final BoundaryRates rates;
    private final double[] work;

    // The largest rates so far, in ascending order. The first is the one that counts.
    private final double[] primalRates;
    private final double[] dualRates;

    private double primalSlope;
    private double dualSlope;
    private double curvature;

    /** For one cell at a time, and every cone. */
    public StepMeter() {
        this(Lanes.ONE, 0);
    }

    /** The rates leave out so many cones that are nearest to their boundary, whose steps must then be {@linkplain Cones#confine confined}. */
    public StepMeter(Lanes lanes, int outliers) {
        this.lanes = lanes;
        rates = new BoundaryRates(lanes);
        work = lanes.create(3);
        primalRates = new double[outliers + 1];
        dualRates = new double[outliers + 1];
        clear();
    }

    /** Adds the step of the cones in the first lanes, given diag(lambda) as a matrix for each. */
    void add(Blocks cones, int live, double[] lambda, double[] step, int at) {
        int entries = cones.entries();
        lanes.abt(2, 1, entries, step, at, lambda, 0, work, 0);
        lanes.dot(entries, step, at, step, at + entries, work, 2);
        primalSlope += lanes.total(work, 0, live);
        dualSlope += lanes.total(work, 1, live);
        curvature += lanes.total(work, 2, live);
        keep(rates.find(cones, lambda, step, at, primalRates[0]), live, primalRates);
        keep(rates.find(cones, lambda, step, at + entries, dualRates[0]), live, dualRates);
    }

    private static void keep(double[] found, int live, double[] largest) {
        for (int lane = 0; lane < live; lane++) {
            if (found[lane] > largest[0]) {
                int place = 0;
                for (; place + 1 < largest.length && largest[place + 1] < found[lane]; place++) {
                    largest[place] = largest[place + 1];
                }
                largest[place] = found[lane];
            }
        }
    }

    public StepSummary summary() {
        return new StepSummary(primalRates[0], dualRates[0], primalSlope, dualSlope, curvature);
    }

    /** Starts anew. */
    public void clear() {
        Arrays.fill(primalRates, StepSummary.LEAST_RATE);
        Arrays.fill(dualRates, StepSummary.LEAST_RATE);
        primalSlope = 0;
        dualSlope = 0;
        curvature = 0;
    }
}

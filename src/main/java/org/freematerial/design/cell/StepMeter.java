package org.freematerial.design.cell;

import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.LargestEigenvalue;

/** Adds up the {@link StepSummary} of many cones, which are in the scaled space where X = Z = diag(lambda). */
public final class StepMeter {
    private final Lanes lanes;
    private final LargestEigenvalue largest = new LargestEigenvalue();
    private final double[] plain = new double[Cones.MOST_ENTRIES];
    private final double[] work;
    private double primalRate = StepSummary.LEAST_RATE;
    private double dualRate = StepSummary.LEAST_RATE;
    private double primalSlope;
    private double dualSlope;
    private double curvature;

    /** For one cell at a time. */
    public StepMeter() {
        this(Lanes.ONE);
    }

    public StepMeter(Lanes lanes) {
        this.lanes = lanes;
        work = lanes.create(Cones.MOST_ENTRIES);
    }

    /** Adds the step of the cones in the first lanes, given diag(lambda) as a matrix for each. */
    void add(Blocks cones, int live, double[] lambda, double[] step, int at) {
        int entries = cones.entries();
        lanes.abt(2, 1, entries, step, at, lambda, 0, work, 0);
        lanes.dot(entries, step, at, step, at + entries, work, 2);
        primalSlope += lanes.total(work, 0, live);
        dualSlope += lanes.total(work, 1, live);
        curvature += lanes.total(work, 2, live);
        for (int cone = 0; cone < cones.count(); cone++) {
            int matrix = cones.matrixAt(cone);
            primalRate = rate(cones.size(cone), lambda, matrix, step, at + matrix, primalRate);
            dualRate = rate(cones.size(cone), lambda, matrix, step, at + entries + matrix, dualRate);
        }
    }

    /** The least r, not below the one known, with r diag(lambda) + change semidefinite. Few cones raise it. */
    private double rate(int n, double[] lambda, int at, double[] change, int changeAt, double known) {
        lanes.combine(n * n, known, lambda, at, 1, change, changeAt, work, 0);
        double rate = known;
        int width = lanes.width();
        for (int failed = lanes.cholesky(n, work, 0); failed != 0; failed &= failed - 1) {
            int lane = Integer.numberOfTrailingZeros(failed);
            for (int k = 0; k < n * n; k++) {
                double ofRow = lambda[(at + k / n * (n + 1)) * width + lane];
                double ofColumn = lambda[(at + k % n * (n + 1)) * width + lane];
                plain[k] = -change[(changeAt + k) * width + lane] / Math.sqrt(ofRow * ofColumn);
            }
            rate = Math.max(rate, largest.of(n, plain, 0));
        }
        return rate;
    }

    public StepSummary summary() {
        return new StepSummary(primalRate, dualRate, primalSlope, dualSlope, curvature);
    }

    /** Starts anew. */
    public void clear() {
        primalRate = StepSummary.LEAST_RATE;
        dualRate = StepSummary.LEAST_RATE;
        primalSlope = 0;
        dualSlope = 0;
        curvature = 0;
    }
}

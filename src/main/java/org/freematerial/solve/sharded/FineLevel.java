package org.freematerial.solve.sharded;

import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.solve.multigrid.Coarsening;
import org.freematerial.solve.multigrid.GalerkinProduct;
import org.freematerial.solve.multigrid.Prolongation;
import org.freematerial.solve.multigrid.SmoothedAggregation;
import org.jspecify.annotations.Nullable;

/** A shard's share of the finest level of multigrid: the prolongation to its rows, and its part of the coarse matrix. */
final class FineLevel {
    private final Interior interior;
    private final Prolongation prolongation;
    private final GalerkinProduct galerkin;
    private final Rows seamEntries;
    private final int entryLength;

    private SmoothedAggregation.@Nullable Smoothing smoothing;

    /** What a shard adds to the seam's rows of H T, and the spectral radius in its interior. */
    record Rough(double[] weights, double radius) {}

    FineLevel(Interior interior, Coarsening transfer) {
        this.interior = interior;
        prolongation = transfer.prolongation(interior.matrix.pattern(), interior.layout, Workers.ONE);
        galerkin = new GalerkinProduct(interior.matrix.pattern(), prolongation, Workers.ONE);
        seamEntries = transfer.entries(interior.shared);
        entryLength = interior.layout.components() * transfer.coarse().components();
    }

    BlockPattern coarsePattern() {
        return galerkin.coarse().pattern();
    }

    Rough beginSmoothing() {
        SmoothedAggregation aggregation = (SmoothedAggregation) prolongation;
        SmoothedAggregation.Smoothing begun = aggregation.begin(interior.matrix, interior::has);
        smoothing = begun;
        return new Rough(seamEntries.take(aggregation.weights(), entryLength), begun.radius());
    }

    /** Prepares the level and returns the values of its coarse matrix. Smoothed aggregates need the seam's rows of P. */
    double[] prepare(double[] seamWeights) {
        interior.invertDiagonal();
        if (smoothing != null) {
            smoothing.finish(smoothing.radius());
            smoothing = null;
            seamEntries.put(seamWeights, ((SmoothedAggregation) prolongation).weights());
        }
        galerkin.multiply(interior.matrix);
        return galerkin.coarse().values();
    }

    /** The forward sweep, and its part of the coarse defect. */
    double[] descend(double[] onSeam, double[] b, double[] x) {
        double[] coarse = new double[galerkin.coarse().size()];
        prolongation.restrict(Lanes.ONE, interior.forward(onSeam, b, x), coarse, Workers.ONE);
        return coarse;
    }

    /** The coarse correction, and {@link Interior#backward}. */
    double[] ascend(double[] coarseError, double[] b, double[] x, double[] upper) {
        prolongation.subtract(Lanes.ONE, coarseError, x, Workers.ONE);
        return interior.backward(b, x, upper);
    }
}

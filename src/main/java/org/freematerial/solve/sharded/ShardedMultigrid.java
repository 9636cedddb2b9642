package org.freematerial.solve.sharded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.solve.multigrid.CoarseSolver;
import org.freematerial.solve.multigrid.Coarsening;
import org.freematerial.solve.multigrid.GalerkinProduct;
import org.freematerial.solve.multigrid.GaussSeidel;
import org.freematerial.solve.multigrid.Prolongation;
import org.freematerial.solve.multigrid.SmoothedAggregation;
import org.jspecify.annotations.Nullable;

/** A multigrid cycle whose finest level is with the shards. The driver has its seam, and all coarser levels. A cycle is two jobs. */
final class ShardedMultigrid implements ShardedPreconditioner {
    /** The coarsest factor may have one entry for so many of the finest matrix, and is then no larger than the first coarse matrix. */
    private static final int FINE_ENTRIES_PER_FACTOR_ENTRY = 8;

    private final ShardedSpace space;
    private final Orders orders;
    private final NodeLayout seamLayout;
    private final long fineEntries;
    private final Workers workers;
    private final Coarsening transfer;

    /** The coarse nodes of each shard. */
    private final List<Rows> parents;

    private @Nullable Levels levels;

    private record Pattern() implements Order<BlockPattern> {
        @Override
        public BlockPattern run(Subdomain at) {
            return at.level().coarsePattern();
        }
    }

    private record BeginSmoothing() implements Order<FineLevel.Rough> {
        @Override
        public FineLevel.Rough run(Subdomain at) {
            return at.level().beginSmoothing();
        }
    }

    private record Prepare(double[] seamWeights) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return at.level().prepare(seamWeights);
        }
    }

    private record Descend(double[] onSeam, int b, int x) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return at.level().descend(onSeam, at.vector(b), at.vector(x));
        }
    }

    private record Ascend(double[] coarseError, int b, int x, int product) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return at.level().ascend(coarseError, at.vector(b), at.vector(x), at.vector(product));
        }
    }

    private record Complete(double[] onSeam, int x, int product) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.interior().completeProduct(onSeam, at.vector(x), at.vector(product));
            return true;
        }
    }

    /** For the pattern and the layout of the whole. */
    ShardedMultigrid(ShardedSpace space, BlockPattern pattern, NodeLayout layout, Workers workers) {
        this.space = space;
        this.workers = workers;
        orders = space.orders;
        seamLayout = space.seam.rows().take(layout);
        fineEntries = (long) pattern.blocks() * layout.blockSize() * layout.blockSize();
        transfer = Coarsening.of(pattern, layout);
        parents = space.seam.sides().stream()
                .map(side -> transfer.parentsOf(side.nodes()))
                .toList();
    }

    @Override
    public Optional<Coarsening> transfer(Rows nodes) {
        return Optional.of(transfer.on(nodes));
    }

    @Override
    public void prepare(BlockMatrix onSeam) {
        if (levels == null) {
            levels = new Levels(onSeam);
        }
        levels.prepare(onSeam);
    }

    @Override
    public void precondition(Spread r, Spread z, Spread product) {
        Objects.requireNonNull(levels).cycle(r, z, product);
    }

    /** The driver's side, which follows from the patterns and is built once. */
    private final class Levels {
        private final Rows seamParents = transfer.parentsOf(space.seam.rows());
        private final Coarsening seamTransfer = transfer.on(space.seam.rows());
        private final int size = transfer.coarse().blockSize();
        private final List<BlockPattern> patterns = new ArrayList<>();
        private final double[] work = space.vectors.create();
        private final double[] known = space.vectors.create();
        private final double[] ofShards = space.vectors.create();
        private final GaussSeidel smoother;
        private final Prolongation prolongation;
        private final GalerkinProduct galerkin;
        private final BlockMatrix coarse;
        private final CoarseSolver below;
        private final double[] defect;
        private final double[] error;

        Levels(BlockMatrix onSeam) {
            smoother = new GaussSeidel(onSeam, workers);
            prolongation = seamTransfer.prolongation(onSeam.pattern(), seamLayout, workers);
            galerkin = new GalerkinProduct(onSeam.pattern(), prolongation, workers);
            orders.askEach(shard -> new Pattern(), (pattern, shard) -> patterns.add(pattern));
            orders.flush("coarse pattern");
            coarse = BlockMatrix.zero(
                    BlockPattern.ofParts(
                            transfer.coarse().rows(),
                            Stream.concat(parents.stream(), Stream.of(seamParents))
                                    .toList(),
                            Stream.concat(
                                            patterns.stream(),
                                            Stream.of(galerkin.coarse().pattern()))
                                    .toList()),
                    size);
            below = CoarseSolver.of(coarse, transfer.coarse(), fineEntries / FINE_ENTRIES_PER_FACTOR_ENTRY, workers);
            defect = new double[coarse.size()];
            error = new double[coarse.size()];
        }

        void prepare(BlockMatrix onSeam) {
            space.onSeam(() -> smoother.prepare(onSeam));
            IntFunction<double[]> weights = prolongation instanceof SmoothedAggregation aggregation
                    ? smooth(aggregation, onSeam)
                    : shard -> new double[0];
            galerkin.multiply(onSeam);
            Arrays.fill(coarse.values(), 0);
            new MatrixPart(seamParents.numbers(), galerkin.coarse()).addTo(coarse);
            orders.askEach(
                    shard -> new Prepare(weights.apply(shard)),
                    (values, shard) -> new MatrixPart(
                                    parents.get(shard).numbers(), new BlockMatrix(patterns.get(shard), size, values))
                            .addTo(coarse));
            orders.flush("coarse matrix");
            try {
                below.prepare(coarse);
            } catch (NotPositiveDefiniteException singular) {
                throw new NotPositiveDefiniteException(
                        transfer.firstChild(singular.unknown() / size) * onSeam.blockSize());
            }
        }

        /** Finds the seam's rows of P, and returns those of each shard. */
        private IntFunction<double[]> smooth(SmoothedAggregation aggregation, BlockMatrix onSeam) {
            SmoothedAggregation.Smoothing smoothing = aggregation.begin(onSeam, node -> true);
            double[] radius = {smoothing.radius()};
            orders.askEach(shard -> new BeginSmoothing(), (rough, shard) -> {
                entries(shard).add(rough.weights(), aggregation.weights());
                radius[0] = Math.max(radius[0], rough.radius());
            });
            orders.flush("aggregates");
            smoothing.finish(radius[0]);
            return shard -> entries(shard)
                    .take(
                            aggregation.weights(),
                            seamLayout.components() * transfer.coarse().components());
        }

        private Rows entries(int shard) {
            return seamTransfer.entries(space.side(shard).inSeam());
        }

        void cycle(Spread b, Spread x, Spread product) {
            smoother.forward(Lanes.ONE, b.onSeam(), x.onSeam(), work);
            double[] ofSeam = new double[galerkin.coarse().size()];
            prolongation.restrict(Lanes.ONE, work, ofSeam, workers);
            Arrays.fill(defect, 0);
            seamParents.add(ofSeam, defect);
            orders.askEach(
                    shard -> new Descend(space.onSide(shard, x), b.number(), x.number()),
                    (part, shard) -> parents.get(shard).add(part, defect));
            orders.flush("forward sweep");

            below.solve(Lanes.ONE, defect, error);

            prolongation.subtract(Lanes.ONE, seamParents.take(error, size), x.onSeam(), workers);
            space.vectors.clear(ofShards);
            orders.askEach(
                    shard -> new Ascend(parents.get(shard).take(error, size), b.number(), x.number(), product.number()),
                    space.addingTo(ofShards));
            orders.flush("backward sweep");
            space.vectors.scale(-1, ofShards, known);
            space.vectors.add(1, b.onSeam(), known);
            smoother.backward(Lanes.ONE, known, x.onSeam(), product.onSeam(), work);
            smoother.completeProduct(x.onSeam(), product.onSeam());
            space.vectors.add(1, ofShards, product.onSeam());
            orders.tellEach(shard -> new Complete(space.onSide(shard, x), x.number(), product.number()));
        }
    }
}

package org.freematerial.solve.sharded;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.engine.Scratch;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.Formed;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Outcome;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.BorderedKrylov;
import org.freematerial.solve.linear.Solver;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.solve.multigrid.Coarsening;
import org.jspecify.annotations.Nullable;

/**
 * Holds each of a sequence of matrices where its parts were formed, and solves with it by {@link BorderedKrylov}. When Spark loses a part or a
 * vector, the matrix is formed again and the solve starts over, with the same result.
 */
public final class ShardedSolver implements Solver {
    private final SolverKind kind;
    private final Seam seam;
    private final NodeLayout layout;
    private final NodeLayout seamLayout;
    private final Workers workers;
    private final BlockMatrix sum;
    private final UnaryOperator<BlockMatrix> completion;
    private final Scratch<Subdomain> subdomains;
    private final Orders orders;
    private final ShardedSpace space;
    private final ShardedPreconditioner preconditioner;

    private Runnable formAgain = () -> {
        throw new IllegalStateException("no matrix has been formed");
    };

    // What has been asked for, and how much of it the shards have.
    private int[] held = new int[0];
    private int[] heldInSolves = held;
    private Border border = Border.NONE;
    private @Nullable BlockMatrix onSeam;
    private @Nullable List<Spread> columns;
    private double @Nullable [] metric;

    /**
     * The whole system.
     *
     * @param pattern that of the free unknowns
     * @param seamPattern that of the sum of the shards' blocks on the seam
     * @param completion makes the seam's matrix of that sum, which it may overwrite
     */
    public record Whole(
            BlockPattern pattern,
            NodeLayout layout,
            Seam seam,
            BlockPattern seamPattern,
            UnaryOperator<BlockMatrix> completion) {}

    private record SetUp(Rows shared, NodeLayout layout, Optional<Coarsening> transfer) implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            at.setUp(shared, layout, transfer);
            return true;
        }
    }

    private record IsSetUp() implements Order<Boolean> {
        @Override
        public Boolean run(Subdomain at) {
            return at.isSetUp();
        }
    }

    private record Split(int[] held) implements Order<double[]> {
        @Override
        public double[] run(Subdomain at) {
            return at.interior().split(held);
        }
    }

    /** With SDC if that is the kind, and otherwise with multigrid. */
    public ShardedSolver(SolverKind kind, Whole whole, Workers workers) {
        this.kind = kind == SolverKind.SDC ? kind : SolverKind.MULTIGRID;
        this.workers = workers;
        seam = whole.seam;
        layout = whole.layout;
        seamLayout = seam.rows().take(layout);
        completion = whole.completion;
        sum = BlockMatrix.zero(whole.seamPattern, layout.blockSize());
        subdomains = new Scratch<>(seam.sides().size(), Subdomain::new);
        orders = new Orders(subdomains, seam, layout.blockSize());
        space = new ShardedSpace(seam, seamLayout, orders, workers);
        preconditioner = kind == SolverKind.SDC
                ? new ShardedComponents(space, workers)
                : new ShardedMultigrid(space, whole.pattern, layout, workers);
    }

    @Override
    public String name() {
        return kind.key();
    }

    @Override
    public boolean iterates() {
        return true;
    }

    /** Starts anew with the parts of one job. The shards must stay as long as this matrix is used. */
    public <S, M, R> void form(
            String job,
            Shards<S> shards,
            M message,
            ShardFunction<S, M, Formed<R>> former,
            ObjIntConsumer<R> receiver) {
        formAgain = () -> form(job, shards, message, former, (rest, shard) -> {});
        onSeam = null;
        columns = null;
        metric = null;

        orders.restart(job);
        subdomains.fill(
                job,
                shards,
                message,
                (shard, sent, subdomain) -> {
                    Formed<R> formed = former.apply(shard, sent);
                    subdomain.keep(formed.matrix());
                    return formed.rest();
                },
                receiver);
    }

    /** The product with a vector, where some more unknowns are held. */
    public double[] times(int[] more, double[] x) {
        hold(more);
        return Scratch.persevere(
                () -> {
                    BlockProduct product = new BlockProduct(split(), workers);
                    space.keepFirst(columns == null ? 0 : columns.size());
                    Spread y = space.create();
                    space.multiply(product, space.spread(x), y);
                    double[] whole = new double[x.length];
                    space.gather(y, whole);
                    return whole;
                },
                formAgain);
    }

    /**
     * Builds the preconditioner, where some more unknowns are held.
     *
     * @throws NotPositiveDefiniteException when that fails
     */
    public void prepare(int[] more, Border around) {
        hold(more);
        heldInSolves = more;
        border = around;
        columns = null;
        Scratch.persevere(this::prepared, formAgain);
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy) {
        hold(heldInSolves);
        // A failed attempt must leave the first guess as it is.
        double[] found = solution.clone();
        Outcome outcome =
                Scratch.persevere(() -> attempt(rightHandSide, solution, found, kind.demand(accuracy)), formAgain);
        System.arraycopy(found, 0, solution, 0, found.length);
        return outcome;
    }

    /** Frees the shards' side, until the next matrix is formed. */
    public void release() {
        subdomains.release();
    }

    /** Held unknowns lose their entries, so others take a new matrix. */
    private void hold(int[] more) {
        if (onSeam != null && !Arrays.equals(held, more)) {
            formAgain.run();
        }
        held = more;
    }

    /** The matrix on the seam, once it is taken from the shards. */
    private BlockMatrix split() {
        if (onSeam == null) {
            int size = layout.blockSize();
            setUp();
            Arrays.fill(sum.values(), 0);
            orders.askEach(shard -> new Split(space.side(shard).nodes().entries(held, size)), (values, shard) -> {
                Seam.Side side = space.side(shard);
                new MatrixPart(side.inSeam().numbers(), new BlockMatrix(side.pattern(), size, values)).addTo(sum);
            });
            orders.flush("seam");
            onSeam = completion
                    .apply(sum)
                    .hold(IntStream.concat(
                            seamLayout.fixedUnknowns(),
                            Arrays.stream(seam.rows().entries(held, size))));
        }
        return onSeam;
    }

    /** Sends its plan to each shard that is new on its executor. */
    private void setUp() {
        BitSet bare = new BitSet();
        orders.askEach(shard -> new IsSetUp(), (ready, shard) -> bare.set(shard, !ready));
        orders.flush("set-up");
        orders.tellEach(shard -> {
            Seam.Side side = space.side(shard);
            return bare.get(shard)
                    ? new SetUp(side.shared(), side.nodes().take(layout), preconditioner.transfer(side.nodes()))
                    : new IsSetUp();
        });
    }

    /** The border's columns, once the preconditioner is ready. */
    private List<Spread> prepared() {
        if (columns == null) {
            preconditioner.prepare(split());
            space.keepFirst(0);
            columns = Arrays.stream(border.columns()).map(space::spread).toList();
        }
        return columns;
    }

    private Outcome attempt(double[] rightHandSide, double[] guess, double[] solution, Accuracy accuracy) {
        List<Spread> borderColumns = prepared();
        // The predictor and the corrector of a step bring the same array.
        if (accuracy instanceof Accuracy.Residual wanted && wanted.stiffnessDiagonal() != metric) {
            space.setMetric(wanted.stiffnessDiagonal());
            metric = wanted.stiffnessDiagonal();
        }
        space.keepFirst(borderColumns.size());
        int length = layout.fixed().length;
        double[] y = new double[borderColumns.size()];
        Spread x = space.spread(guess);
        BorderedKrylov.Equations<Spread> equations = new BorderedKrylov.Equations<>(
                leading(),
                borderColumns,
                border.corner(),
                space::weigh,
                space.spread(rightHandSide),
                Arrays.copyOfRange(rightHandSide, length, length + y.length));
        Outcome outcome = new BorderedKrylov<>(space, BorderedKrylov.GMRES_STEPS)
                .solve(equations, x, y, accuracy, BorderedKrylov.MOST_STEPS);
        space.gather(x, solution);
        System.arraycopy(y, 0, solution, length, y.length);
        return outcome;
    }

    private Preconditioned<Spread> leading() {
        BlockProduct product = new BlockProduct(split(), workers);
        return new Preconditioned<>() {
            @Override
            public void apply(Spread x, Spread y) {
                space.multiply(product, x, y);
            }

            @Override
            public void approximate(Spread r, Spread z) {
                precondition(r, z, space.create());
            }

            @Override
            public void precondition(Spread r, Spread z, Spread image) {
                preconditioner.precondition(r, z, image);
            }
        };
    }
}

package org.freematerial.solve.linear;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.direct.FactorCost;
import org.freematerial.linalg.direct.SaddleSolver;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.freematerial.solve.krylov.SeparateComponents;
import org.freematerial.solve.multigrid.Multigrid;
import org.jspecify.annotations.Nullable;

/** Makes the solvers of one run. They share a pattern, its ordering, and the memory that factors may take. */
public final class LinearSolvers {
    /** The dense operations of a factorization that take as long as one multigrid step spends on a matrix entry. */
    private static final double FLOPS_PER_ENTRY_AND_STEP = 100;

    /** A factorization of fewer operations takes a moment, and is always chosen. */
    private static final double FEW_FLOPS = 5e9;

    /** The multigrid steps for one matrix, with its setup, on the way to a gap of 1e-4. */
    private static final double USUAL_STEPS = 40;

    /** An estimate of a factor is off by no more than this. */
    private static final double ESTIMATE_ERROR = 2;

    /** Up to so many load cases, multigrid on the coupled matrix is faster than on each case with its more steps. */
    public static final int FEW_CASES = 3;

    /** The steps for one matrix-free system, on the way to a gap of 1e-4. They grow like 1 / sqrt(gap). */
    private static final double MATRIX_FREE_STEPS = 100;

    /** The dense operations that take as long as such a step spends in each load case, for an entry of its matrix. */
    private static final double FLOPS_PER_ENTRY_AND_CASE = 800;

    /** A factor preconditions many cases better than multigrid while it has no more than this multiple of the entries. */
    private static final double THIN_FACTOR = 20;

    /** And while it costs no more than so many cycles in each case. It saves few steps, and early systems take only a few. */
    private static final double CYCLES_FOR_FACTOR = 20;

    /** In a solid it saves no steps at all, unless the solid is so thin that it costs no more than so many cycles. */
    private static final double CYCLES_FOR_SOLID_FACTOR = 5;

    private final SolverKind kind;
    private final BlockPattern pattern;
    private final Workers workers;
    private final double gapTolerance;
    private long bytesLeft;
    private @Nullable SymbolicCholesky symbolic;

    /**
     * Does no work yet.
     *
     * @param gapTolerance that of the run; a tighter one favours the direct solver
     * @param bytesAvailable the heap that Cholesky factors may take, all together
     */
    public LinearSolvers(
            SolverKind kind, BlockPattern pattern, Workers workers, double gapTolerance, long bytesAvailable) {
        this.kind = kind;
        this.pattern = pattern;
        this.workers = workers;
        this.gapTolerance = gapTolerance;
        this.bytesLeft = bytesAvailable;
    }

    public Workers workers() {
        return workers;
    }

    /**
     * A solver for matrices with these unknowns.
     *
     * @throws InputException when the direct solver was asked for and its factor does not fit
     */
    public LinearSolver create(NodeLayout layout) {
        return switch (kind) {
            case AUTO -> automatic(layout);
            case DIRECT -> direct(layout).orElseThrow(() -> tooLarge(layout));
            case SDC, SDC_SADDLE ->
                new IterativeSolver(
                        kind, new SeparateComponents(pattern, layout.blockSize(), workers), layout, workers);
            case MULTIGRID -> multigrid(layout);
        };
    }

    /**
     * Whether a matrix that couples so many load cases is better assembled than applied from its elements.
     *
     * @param single the unknowns of one case
     */
    public boolean assembles(int cases, Supplier<NodeLayout> single) {
        if (cases <= FEW_CASES || (kind != SolverKind.AUTO && kind != SolverKind.MULTIGRID)) {
            return true;
        }
        NodeLayout layout = single.get();
        FactorCost cost = cost(layout);
        double entries = (double) pattern.blocks() * layout.components() * layout.components();
        double flops = cost.flops() * Math.pow(cases, 3);
        double steps = MATRIX_FREE_STEPS * Math.sqrt(Math.max(1, 1e-4 / gapTolerance));
        // The matrix is held over the nodes and arrives in parts, beside its factor.
        double bytes = (cost.bytes() + 2 * Double.BYTES * entries) * cases * cases;
        return kind == SolverKind.AUTO
                && bytes <= (double) bytesLeft
                && flops <= Math.max(FEW_FLOPS, steps * cases * FLOPS_PER_ENTRY_AND_CASE * entries);
    }

    /** A preconditioner for some of many load cases, with the unknowns of one. Multigrid does little for a thin shell. */
    public CaseInverse forCases(NodeLayout layout, int[] cases) {
        double entries = (double) pattern.blocks() * layout.components() * layout.components();
        FactorCost cost = cost(layout);
        double cycles = layout.components() == 3 ? CYCLES_FOR_SOLID_FACTOR : CYCLES_FOR_FACTOR;
        boolean cheap = cost.entries() <= THIN_FACTOR * entries
                && cost.flops() <= cycles * cases.length * FLOPS_PER_ENTRY_AND_STEP * entries;
        return kind == SolverKind.AUTO && (layout.components() == 6 || cheap) && reserve(layout)
                ? CaseInverse.factored(analyzed(layout), layout, cases, workers)
                : CaseInverse.multigrid(layout, cases, workers);
    }

    /** The operations of one factorization with these unknowns; infinite when its factor would not fit. */
    public double factorFlops(NodeLayout layout) {
        FactorCost cost = cost(layout);
        return cost.bytes() > bytesLeft ? Double.POSITIVE_INFINITY : cost.flops();
    }

    /**
     * A direct solver for indefinite matrices with these unknowns.
     *
     * @throws InputException when its factor does not fit
     */
    public SaddleSolver saddle(NodeLayout layout) {
        SymbolicCholesky order = analyzed(layout);
        if (factorFlops(layout) == Double.POSITIVE_INFINITY) {
            throw new InputException(
                    new Origin("solver.method", 0),
                    "this method needs about " + size(cost(layout).bytes()) + " for its factor, and "
                            + size(Math.max(0, bytesLeft)) + " of the heap are free for it",
                    "Use fewer elements or give the driver more memory; under stress limits alone, sequential-convex needs no such factor");
        }
        return new SaddleSolver(order, layout.blockSize(), workers);
    }

    /**
     * The memory for one Cholesky factor after another, which is taken for the rest of the run.
     *
     * @throws InputException when it does not fit
     */
    public SupernodalCholesky cholesky(NodeLayout layout) {
        if (!reserve(layout)) {
            throw tooLarge(layout);
        }
        return new SupernodalCholesky(analyzed(layout), layout.blockSize(), workers);
    }

    /** Whether a matrix is positive definite, by its Cholesky factorization; empty when that does not fit. */
    public Optional<Boolean> isDefinite(BlockMatrix matrix, NodeLayout layout) {
        return factorFlops(layout) == Double.POSITIVE_INFINITY
                ? Optional.empty()
                : Optional.of(factor(matrix, layout).isPresent());
    }

    /** Empty when the matrix is not positive definite, or its factor does not fit. */
    public Optional<SupernodalCholesky> factor(BlockMatrix matrix, NodeLayout layout) {
        if (factorFlops(layout) == Double.POSITIVE_INFINITY) {
            return Optional.empty();
        }
        SupernodalCholesky cholesky = new SupernodalCholesky(analyzed(layout), layout.blockSize(), workers);
        try {
            cholesky.factor(matrix);
            return Optional.of(cholesky);
        } catch (NotPositiveDefiniteException indefinite) {
            return Optional.empty();
        }
    }

    private SymbolicCholesky analyzed(NodeLayout layout) {
        if (symbolic == null) {
            symbolic = SymbolicCholesky.analyze(pattern, layout.coordinates(), workers);
        }
        return symbolic;
    }

    private LinearSolver automatic(NodeLayout layout) {
        FactorCost cost = cost(layout);
        if (cost.bytes() > ESTIMATE_ERROR * bytesLeft) {
            return multigrid(layout);
        }
        double entries = (double) pattern.blocks() * layout.blockSize() * layout.blockSize();
        double steps = cost.flops() / (FLOPS_PER_ENTRY_AND_STEP * entries);
        // The steps of the last matrices grow like 1 / sqrt(gap), but those are factored after a switch anyway.
        double expectedSteps = gapTolerance < 1e-5 ? 2 * USUAL_STEPS : USUAL_STEPS;
        if (cost.flops() <= FEW_FLOPS || steps <= expectedSteps) {
            return direct(layout).orElseGet(() -> multigrid(layout));
        }
        return new SwitchingSolver(multigrid(layout), (int) steps, () -> direct(layout));
    }

    private IterativeSolver multigrid(NodeLayout layout) {
        return new IterativeSolver(SolverKind.MULTIGRID, new Multigrid(layout, workers), layout, workers);
    }

    private Optional<LinearSolver> direct(NodeLayout layout) {
        return reserve(layout)
                ? Optional.of(new DirectSolver(analyzed(layout), layout.blockSize(), workers))
                : Optional.empty();
    }

    private boolean reserve(NodeLayout layout) {
        if (cost(layout).bytes() > ESTIMATE_ERROR * bytesLeft) {
            return false;
        }
        long bytes = analyzed(layout).cost(layout.blockSize()).bytes();
        if (bytes > bytesLeft) {
            return false;
        }
        bytesLeft -= bytes;
        return true;
    }

    private FactorCost cost(NodeLayout layout) {
        return symbolic == null
                ? SymbolicCholesky.estimate(pattern, layout.coordinates(), layout.blockSize())
                : symbolic.cost(layout.blockSize());
    }

    private InputException tooLarge(NodeLayout layout) {
        return new InputException(
                new Origin("solver.linear", 0),
                "the direct solver needs about " + size(cost(layout).bytes()) + " for its factor, and "
                        + size(Math.max(0, bytesLeft)) + " of the heap are free for it",
                "Use auto or multigrid, or give the driver more memory");
    }

    private static String size(long bytes) {
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.1f MB", bytes / 1e6)
                : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
    }
}

package org.freematerial.solve.linear;

import java.util.Optional;
import java.util.function.Supplier;
import org.freematerial.linalg.BlockMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Iterates until one matrix has taken more steps than its factorization would cost, and factors from then on. The
 * matrices of a run only get harder, so little is lost against the best choice for each. Steps are counted, not timed,
 * which keeps runs repeatable.
 */
final class SwitchingSolver implements LinearSolver {
    private final Supplier<Optional<LinearSolver>> factorization;
    private final int stepsPerFactorization;
    private LinearSolver current;
    private @Nullable Trial trial;
    private int stepsLeft;

    private record Trial(IterativeSolver solver, BlockMatrix matrix, Border border) {}

    private boolean decided;

    /** The supplier is asked at most once, and gives nothing when the factor proves too large. */
    SwitchingSolver(IterativeSolver first, int stepsPerFactorization, Supplier<Optional<LinearSolver>> factorization) {
        this.current = first;
        this.stepsPerFactorization = stepsPerFactorization;
        this.factorization = factorization;
    }

    @Override
    public String name() {
        return current.name();
    }

    @Override
    public boolean iterates() {
        return current.iterates();
    }

    @Override
    public void prepare(BlockMatrix matrix, Border border) {
        trial = !decided && current instanceof IterativeSolver iterative ? new Trial(iterative, matrix, border) : null;
        stepsLeft = stepsPerFactorization;
        current.prepare(matrix, border);
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy) {
        Trial tried = trial;
        if (tried == null) {
            return current.solve(rightHandSide, solution, accuracy);
        }
        Outcome first = tried.solver().solve(rightHandSide, solution, accuracy, stepsLeft);
        stepsLeft -= first.iterations();
        if (first.converged()) {
            return first;
        }
        decided = true;
        trial = null;
        factorization.get().ifPresent(direct -> {
            current = direct;
            direct.prepare(tried.matrix(), tried.border());
        });
        Outcome rest = current.solve(rightHandSide, solution, accuracy);
        return new Outcome(first.iterations() + rest.iterations(), rest.converged());
    }
}

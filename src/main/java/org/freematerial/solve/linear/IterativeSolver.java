package org.freematerial.solve.linear;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Outcome;
import org.freematerial.solve.krylov.Preconditioner;

/** A {@link KrylovSolver} on an assembled matrix. */
final class IterativeSolver implements LinearSolver {

    private final SolverKind kind;
    private final Preconditioner preconditioner;
    private final KrylovSolver krylov;

    IterativeSolver(SolverKind kind, Preconditioner preconditioner, NodeLayout layout, Workers workers) {
        this.kind = kind;
        this.preconditioner = preconditioner;
        krylov = new KrylovSolver(
                layout.rows(), layout.cases(), layout.components(), BorderedKrylov.GMRES_STEPS, workers);
    }

    @Override
    public String name() {
        return kind.key();
    }

    @Override
    public boolean iterates() {
        return true;
    }

    @Override
    public void prepare(BlockMatrix matrix, Border border) {
        krylov.prepare(preconditioner.prepare(matrix), border);
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy) {
        return solve(rightHandSide, solution, accuracy, BorderedKrylov.MOST_STEPS);
    }

    /** The same, within so many steps. */
    Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy, int steps) {
        return krylov.solve(rightHandSide, solution, kind.demand(accuracy), steps);
    }
}

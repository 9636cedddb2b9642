package org.freematerial.solve.linear;

import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.ConjugateGradients;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.Preconditioner;
import org.freematerial.solve.krylov.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Krylov methods on the {@link ReducedSystem bordered system}. A Newton step starts with flexible GMRES, which minimizes
 * the very norm that stops it. A solve that outlasts one cycle goes on with conjugate gradients, which need no restart.
 * A static analysis uses those alone, because they minimize the energy of the error.
 */
final class IterativeSolver implements LinearSolver {
    private static final int GMRES_STEPS = 10;
    private static final int MOST_STEPS = 20_000;

    private final SolverKind kind;
    private final Preconditioner preconditioner;
    private final NodeLayout layout;
    private final Vectors vectors;
    private final FlexibleGmres gmres;
    private final ConjugateGradients conjugateGradients;
    private final BlockDiagonalInverse compliance;
    private final double[] residual;
    private @Nullable ReducedSystem prepared;

    IterativeSolver(SolverKind kind, Preconditioner preconditioner, NodeLayout layout, Workers workers) {
        this.kind = kind;
        this.preconditioner = preconditioner;
        this.layout = layout;
        this.vectors = new Vectors(layout.rows() * layout.blockSize(), workers);
        this.gmres = new FlexibleGmres(vectors);
        this.conjugateGradients = new ConjugateGradients(vectors);
        this.compliance = new BlockDiagonalInverse(layout.rows() * layout.cases(), layout.components(), workers);
        this.residual = vectors.create();
    }

    @Override
    public String name() {
        return kind.key();
    }

    @Override
    public void prepare(BlockMatrix matrix, Border border) {
        prepared = null;
        prepared = new ReducedSystem(preconditioner.prepare(matrix), border, vectors);
    }

    @Override
    public Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy) {
        return solve(rightHandSide, solution, accuracy, MOST_STEPS);
    }

    /** The same, within so many steps. */
    Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy, int steps) {
        ReducedSystem system = prepared;
        if (system == null) {
            throw new IllegalStateException("no matrix has been prepared");
        }
        system.residual(rightHandSide, solution, residual);
        Progress progress;
        if (accuracy instanceof Accuracy.Energy wanted) {
            double energy = vectors.dot(rightHandSide, solution) + vectors.dot(residual, solution);
            progress = conjugateGradients.reduceError(system, energy, wanted.fraction(), steps, solution, residual);
        } else {
            progress = reduceResidual(system, (Accuracy.Residual) accuracy, steps, solution);
        }
        system.complete(rightHandSide, solution);
        return new Outcome(progress.steps(), progress.converged());
    }

    private Progress reduceResidual(ReducedSystem system, Accuracy.Residual wanted, int steps, double[] x) {
        compliance.invert(wanted.stiffnessDiagonal(), row -> row / layout.cases(), 1);
        Progress first =
                gmres.improve(system, compliance::multiply, wanted.limit(), Math.min(steps, GMRES_STEPS), x, residual);
        if (first.converged()) {
            return first;
        }
        Progress rest = conjugateGradients.reduceResidual(
                system, compliance::multiply, wanted.limit(), steps - first.steps(), x, residual);
        return new Progress(first.steps() + rest.steps(), rest.converged());
    }
}

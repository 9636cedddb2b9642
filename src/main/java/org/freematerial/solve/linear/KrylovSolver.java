package org.freematerial.solve.linear;

import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.ConjugateGradients;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.krylov.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Krylov methods on the {@link ReducedSystem bordered system} of any operator. A Newton step starts with flexible GMRES,
 * which minimizes the very norm that stops it. A solve that outlasts one cycle goes on with conjugate gradients, which
 * need no restart. A static analysis uses those alone, because they minimize the energy of the error.
 */
public final class KrylovSolver {
    public static final int MOST_STEPS = 20_000;

    private final int cases;
    private final int gmresSteps;
    private final Vectors vectors;
    private final FlexibleGmres<double[]> gmres;
    private final ConjugateGradients<double[]> conjugateGradients;
    private final BlockDiagonalInverse compliance;
    private final double[] residual;
    private double @Nullable [] inverted;
    private @Nullable ReducedSystem prepared;

    /** For vectors by row, load case and component. Each step of the GMRES cycle keeps two of them. */
    public KrylovSolver(int rows, int cases, int components, int gmresSteps, Workers workers) {
        this.cases = cases;
        this.gmresSteps = gmresSteps;
        vectors = new Vectors(Math.multiplyExact(rows, cases * components), workers);
        gmres = new FlexibleGmres<>(vectors);
        conjugateGradients = new ConjugateGradients<>(vectors);
        compliance = new BlockDiagonalInverse(rows, components, workers);
        residual = vectors.create();
    }

    public void prepare(Preconditioned<double[]> leading, Border border) {
        inverted = null;
        prepared = new ReducedSystem(leading, border, vectors);
    }

    /** As {@link LinearSolver#solve}, within so many steps. */
    public LinearSolver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy, int steps) {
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
        return new LinearSolver.Outcome(progress.steps(), progress.converged());
    }

    private Progress reduceResidual(ReducedSystem system, Accuracy.Residual wanted, int steps, double[] x) {
        // The predictor and the corrector of a step bring the same array.
        if (wanted.stiffnessDiagonal() != inverted) {
            compliance.invert(wanted.stiffnessDiagonal(), row -> row, 1);
            inverted = wanted.stiffnessDiagonal();
        }
        Operator<double[]> metric = (r, weighted) -> compliance.multiply(cases, r, weighted);
        Progress first = gmres.improve(system, metric, wanted.limit(), Math.min(steps, gmresSteps), x, residual);
        if (first.converged()) {
            return first;
        }
        Progress rest =
                conjugateGradients.reduceResidual(system, metric, wanted.limit(), steps - first.steps(), x, residual);
        return new Progress(first.steps() + rest.steps(), rest.converged());
    }
}

package org.freematerial.solve.linear;

import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.Preconditioned;
import org.jspecify.annotations.Nullable;

/** {@link BorderedKrylov} on vectors in this process. */
public final class KrylovSolver {
    private final int cases;
    private final int length;
    private final BorderedKrylov<double[]> krylov;
    private final BlockDiagonalInverse compliance;

    private double @Nullable [] inverted;
    private @Nullable Preconditioned<double[]> leading;
    private Border border = Border.NONE;

    /** For vectors by row, load case and component. */
    public KrylovSolver(int rows, int cases, int components, int gmresSteps, Workers workers) {
        this.cases = cases;
        length = Math.multiplyExact(rows, cases * components);
        krylov = new BorderedKrylov<>(new Vectors(length, workers), gmresSteps);
        compliance = new BlockDiagonalInverse(rows, components, workers);
    }

    public void prepare(Preconditioned<double[]> matrix, Border around) {
        inverted = null;
        leading = matrix;
        border = around;
    }

    /** As {@link Solver#solve}, within so many steps. */
    public Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy accuracy, int steps) {
        if (leading == null) {
            throw new IllegalStateException("no matrix has been prepared");
        }
        // The predictor and the corrector of a step bring the same array.
        if (accuracy instanceof Accuracy.Residual wanted && wanted.stiffnessDiagonal() != inverted) {
            compliance.invert(wanted.stiffnessDiagonal(), row -> row, 1);
            inverted = wanted.stiffnessDiagonal();
        }
        double[] y = new double[border.width()];
        Solver.Outcome outcome = krylov.solve(
                new BorderedKrylov.Equations<>(
                        leading,
                        List.of(border.columns()),
                        border.corner(),
                        (r, weighted) -> compliance.multiply(cases, r, weighted),
                        rightHandSide,
                        Arrays.copyOfRange(rightHandSide, length, length + y.length)),
                solution,
                y,
                accuracy,
                steps);
        System.arraycopy(y, 0, solution, length, y.length);
        return outcome;
    }
}

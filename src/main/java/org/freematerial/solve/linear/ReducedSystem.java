package org.freematerial.solve.linear;

import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.direct.DenseLu;
import org.freematerial.solve.krylov.Preconditioned;

/**
 * A {@link Border bordered} system under the block-triangular right preconditioner
 *
 * <pre>
 * [ M   0 ]
 * [ C'  K ]
 * </pre>
 *
 * Its last rows are those of the system, so a start with y = K^-1 (g - C' x) keeps them satisfied in every Krylov step.
 * Vectors therefore need only their first part, on which the system acts as the positive definite H - C K^-1 C'.
 */
final class ReducedSystem implements Preconditioned<double[]> {
    private final Preconditioned<double[]> leading;
    private final double[][] columns;
    private final DenseLu corner;
    private final Vectors vectors;

    ReducedSystem(Preconditioned<double[]> leading, Border border, Vectors vectors) {
        this.leading = leading;
        this.columns = border.columns();
        this.corner = new DenseLu(border.corner(), border.width());
        this.vectors = vectors;
    }

    /** Completes a solution's x with the y that satisfies the last rows, and returns that y. */
    double[] complete(double[] rightHandSide, double[] solution) {
        double[] y = new double[columns.length];
        System.arraycopy(rightHandSide, vectors.length(), y, 0, y.length);
        solveLastRows(solution, y);
        System.arraycopy(y, 0, solution, vectors.length(), y.length);
        return y;
    }

    /** Completes a solution, and sets its residual in the rows of H. */
    void residual(double[] rightHandSide, double[] solution, double[] residual) {
        leading.apply(solution, residual);
        addColumns(complete(rightHandSide, solution), residual);
        vectors.combine(1, rightHandSide, -1, residual);
    }

    @Override
    public void apply(double[] x, double[] y) {
        leading.apply(x, y);
        addColumns(solveLastRows(x, new double[columns.length]), y);
    }

    @Override
    public void approximate(double[] r, double[] z) {
        leading.approximate(r, z);
    }

    @Override
    public void precondition(double[] r, double[] z, double[] product) {
        leading.precondition(r, z, product);
        addColumns(solveLastRows(z, new double[columns.length]), product);
    }

    /** Overwrites g with K^-1 (g - C' x). */
    private double[] solveLastRows(double[] x, double[] g) {
        for (int i = 0; i < columns.length; i++) {
            g[i] -= vectors.dot(columns[i], x);
        }
        corner.solve(g);
        return g;
    }

    private void addColumns(double[] y, double[] sum) {
        for (int i = 0; i < columns.length; i++) {
            vectors.add(y[i], columns[i], sum);
        }
    }
}

package org.freematerial.method.interior;

import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.fem.assembly.MatrixPart;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;

/**
 * One way to form, hold and solve with the matrix of each {@link NewtonSystem} in a run.
 *
 * @param <E> what a shard sends beside its part of a sparse matrix
 */
public interface NewtonMatrix<E> {
    /**
     * Amounts between their bounds cost nothing to change, so J J' acts like incompressibility, which multigrid cannot
     * resolve. A proximal term of this share of the price bounds it, and changes only the path, not its end.
     */
    double DAMPING = 0.005;

    /** The shards' side. It is sent to them, and so is a record. */
    interface Recipe<E> {
        /** The load cases that a block of the sparse matrix couples, of so many. */
        default int coupled(int cases) {
            return cases;
        }

        Former<E> begin(Sweep sweep, ElementMatrix matrix);
    }

    /** The work of a recipe on one shard. */
    interface Former<E> {
        /**
         * Adds the sweep's batch to the matrix.
         *
         * @param coupling J
         * @param volumeGradient that in zeta, which a direction may {@linkplain Sweep#weigh weigh}
         */
        void add(double[] material, double[] coupling, double[] volumeGradient);

        E extra();
    }

    Recipe<E> recipe();

    /** The curvature of the proximal term, as a share of the price. */
    double damping();

    /** The error in equilibrium that a solve may leave at first, as a share of the complementarity. */
    default double inexactness() {
        return Inexactness.USUAL;
    }

    /** Starts the matrix of the next iteration. */
    void reset();

    /** Takes the shards' parts, in their order. */
    void add(MatrixPart part, E extra);

    /**
     * Factors the sum, or builds its preconditioner.
     *
     * @throws org.freematerial.linalg.NotPositiveDefiniteException when rounding does not allow that
     */
    void prepare(NewtonSystem system, Border border);

    /** See {@link LinearSolver#solve}. */
    LinearSolver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy);

    /** See {@link LinearSolver#name}. */
    String solverName();
}

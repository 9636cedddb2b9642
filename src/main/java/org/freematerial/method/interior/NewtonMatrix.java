package org.freematerial.method.interior;

import java.util.List;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;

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

        Former<E> begin(ElementPass pass, ElementMatrix matrix);
    }

    /** The work of a recipe on one shard. */
    interface Former<E> {
        /**
         * Adds the pass's batch to the matrix.
         *
         * @param coupling J
         * @param volumeGradient that in zeta, which a direction may {@linkplain ElementPass#weigh weigh}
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

    /** Holds the sum of the shards' matrices. */
    SystemMatrix sparse();

    /** Takes the list that the next iteration's job fills with what else the shards send, in their order. */
    default void take(List<E> extras) {}

    /**
     * Factors the sum, or builds its preconditioner.
     *
     * @throws org.freematerial.linalg.NotPositiveDefiniteException when rounding does not allow that
     */
    void prepare(NewtonSystem system, Border border);

    /** See {@link Solver#solve}. */
    Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy);

    /** See {@link Solver#name}. */
    default String solverName() {
        return sparse().solver().name();
    }
}

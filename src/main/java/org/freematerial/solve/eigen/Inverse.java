package org.freematerial.solve.eigen;

import java.util.Arrays;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Solver;

/**
 * The inverse, exact or rough, of A, or of a positive definite A - sigma B. A shift sigma just under the lowest
 * eigenvalue separates a cluster, and keeps negative eigenvalues near zero, as of members in tension, from slowing the search.
 */
@FunctionalInterface
public interface Inverse {
    /** Sets x, whatever it holds, to the inverse times the right-hand side. */
    void apply(double[] rightHandSide, double[] x);

    /** By a factor that is ready. */
    static Inverse of(SupernodalCholesky cholesky) {
        return (rightHandSide, x) -> {
            System.arraycopy(rightHandSide, 0, x, 0, x.length);
            cholesky.solve(x);
        };
    }

    /** By a solver that was prepared without a border. One digit is enough, as the search corrects its own errors. */
    static Inverse of(Solver solver) {
        Accuracy oneDigit = new Accuracy.Energy(1e-2);
        return (rightHandSide, x) -> {
            Arrays.fill(x, 0);
            solver.solve(rightHandSide, x, oneDigit);
        };
    }
}

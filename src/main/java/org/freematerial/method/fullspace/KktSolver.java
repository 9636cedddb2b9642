package org.freematerial.method.fullspace;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.linalg.Vectors;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch;
import org.freematerial.problem.Method;
import org.freematerial.solve.krylov.FlexibleGmres;

/** Newton's step for a {@link KktMatrix}, by flexible GMRES. */
final class KktSolver {
    // The length of a cycle, the most cycles, and the squared relative residual.
    private static final int STEPS = 250;
    private static final int CYCLES = 4;
    private static final double ACCURACY = 1e-4;

    // The same with a factorization, whose lack of pivoting a few steps make up for.
    private static final int REFINEMENTS = 5;
    private static final double REFINED = 1e-16;

    private final Setup setup;
    private final Preconditioners preconditioners;
    private final FlexibleGmres<double[]> gmres;
    private final boolean exact;
    private long steps;

    KktSolver(Setup setup, Method.Preconditioner kind) {
        this.setup = setup;
        Domain domain = setup.domain();
        preconditioners = new Preconditioners(setup, kind);
        gmres = new FlexibleGmres<>(new Vectors(
                domain.cells() + 2 * domain.loads().length, setup.session().workers()));
        exact = kind == Method.Preconditioner.EXACT;
    }

    /** The steps of GMRES since the last call. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    /** The displacements under loads in all cases, with the factor of the stiffness that was last solved for. */
    double[] yielding(KktMatrix matrix, double[] loads) {
        return matrix.eachCase(loads, (loadCase, load) -> preconditioners.solve(load));
    }

    /**
     * Empty where the matrix shows that its model has no minimum.
     *
     * @param weight about the size of psi over that of u
     */
    Optional<double[]> step(KktMatrix matrix, double[] gradient, double weight) {
        return preconditioners.of(matrix, weight).map(inverse -> solve(matrix, gradient, weight, inverse));
    }

    /** Residuals are measured as energies, by the diagonals of the system's blocks. */
    private double[] solve(KktMatrix matrix, double[] gradient, double weight, UnaryOperator<double[]> inverse) {

        double[] estimate = matrix.joined(Blockwise::estimate);
        double[] stiffness = matrix.eachCase(
                new double[matrix.length],
                (loadCase, one) -> IntStream.range(0, one.length)
                        .mapToDouble(i -> matrix.stiffness.values()[matrix.stiffness.diagonalEntry(i)])
                        .toArray());
        double[] weights = KktMatrix.join(
                IntStream.range(0, estimate.length)
                        .mapToDouble(i -> 1 / (Math.abs(matrix.diagonal[i]) + estimate[i]))
                        .toArray(),
                Arrays.stream(stiffness).map(entry -> 1 / (weight * entry)).toArray(),
                Arrays.stream(stiffness).map(entry -> weight / entry).toArray());
        double[] residual = Arrays.stream(gradient).map(value -> -value).toArray();
        double limit = (exact ? REFINED : ACCURACY)
                * IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * residual[i] * residual[i])
                        .sum();
        double[] step = new double[residual.length];
        FlexibleGmres.Step<double[]> system = (r, z, product) -> {
            System.arraycopy(inverse.apply(r), 0, z, 0, z.length);
            System.arraycopy(matrix.times(z), 0, product, 0, z.length);
        };
        boolean converged = false;
        for (int cycle = 0; cycle < CYCLES && !converged; cycle++) {
            var progress = setup.stopwatch()
                    .time(
                            Stopwatch.Phase.SOLVE,
                            () -> gmres.improve(
                                    system,
                                    (r, weighed) -> Arrays.setAll(weighed, i -> weights[i] * r[i]),
                                    limit,
                                    exact ? REFINEMENTS : STEPS,
                                    step,
                                    residual));
            steps += progress.steps();
            converged = progress.converged();
        }
        // An exact solve takes out what error is left in equilibrium, so that the step descends.
        double[] rest = yielding(matrix, matrix.adjoint(residual));
        return KktMatrix.join(
                Arrays.copyOf(step, matrix.elements),
                KktMatrix.plus(matrix.state(step), 1, rest),
                matrix.adjoint(step));
    }
}

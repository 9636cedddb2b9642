package org.freematerial.method.interior;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.Metric;
import org.freematerial.solve.krylov.Progress;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.LinearSolver;

/**
 * The Newton system of the AHO direction, which is not symmetric. It is that of Nesterov and Todd plus the {@link
 * Remainder remainders}, and GMRES solves it with the factor of the former as its preconditioner.
 */
final class UnsymmetricSystem implements FlexibleGmres.Step {
    private static final int STEPS = 60;
    private static final int CYCLES = 5;

    /** A step is only a solve with the factor, and the nested formulation magnifies what is left. */
    private static final double STRICTNESS = 1e-5;

    private final Domain domain;
    private final LinearSolver symmetric;
    private final Accuracy.Residual accuracy;
    private final List<Couplings> couplings;
    private final List<Remainder> remainders;
    private final int priceAt;

    UnsymmetricSystem(
            Domain domain,
            LinearSolver symmetric,
            Accuracy.Residual accuracy,
            List<Couplings> couplings,
            List<Remainder> remainders,
            int priceAt) {
        this.domain = domain;
        this.symmetric = symmetric;
        this.accuracy = accuracy;
        this.couplings = couplings;
        this.remainders = remainders;
        this.priceAt = priceAt;
    }

    LinearSolver.Outcome solve(double[] rightHandSide, double[] solution, Metric metric, Workers workers) {
        FlexibleGmres gmres = new FlexibleGmres(new Vectors(solution.length, workers));
        double[] residual = rightHandSide.clone();
        Arrays.fill(solution, 0);
        for (int cycle = 0, steps = 0; ; cycle++) {
            Progress progress = gmres.improve(this, metric, STRICTNESS * accuracy.limit(), STEPS, solution, residual);
            steps += progress.steps();
            if (progress.converged() || cycle + 1 == CYCLES) {
                return new LinearSolver.Outcome(steps, progress.converged());
            }
        }
    }

    @Override
    public void precondition(double[] r, double[] z, double[] product) {
        symmetric.solve(r, z, accuracy);
        int length = domain.vectors().length();
        double[] y = domain.expand(Arrays.copyOf(z, length));
        double[] forces = new double[length];
        double volume = 0;
        for (int shard = 0; shard < remainders.size(); shard++) {
            volume += remainders
                    .get(shard)
                    .apply(domain.patches().get(shard), couplings.get(shard), y, z[priceAt], forces);
        }
        double[] free = domain.restrict(forces);
        Arrays.setAll(product, i -> i < length ? r[i] + free[i] : r[i]);
        product[priceAt] -= volume / 2;
    }
}

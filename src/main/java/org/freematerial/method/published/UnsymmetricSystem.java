package org.freematerial.method.published;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.method.interior.ElementPass;
import org.freematerial.method.interior.NewtonMatrix;
import org.freematerial.method.interior.NewtonSystem;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.KrylovProgress;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system of the AHO direction, which is not symmetric. It is that of Nesterov and Todd plus the {@link
 * Remainder remainders}, and GMRES solves it with the factor of the former as its preconditioner.
 */
public final class UnsymmetricSystem implements NewtonMatrix<Remainder> {
    private static final int STEPS = 60;
    private static final int CYCLES = 5;

    /** A step is only a solve with the factor, and the nested formulation magnifies what is left. */
    private static final double STRICTNESS = 1e-5;

    private final Domain domain;
    private final SystemMatrix symmetric;
    private final Workers workers;

    private List<Remainder> remainders = List.of();
    private @Nullable NewtonSystem prepared;

    private record WithRemainder() implements Recipe<Remainder> {
        @Override
        public Former<Remainder> begin(ElementPass pass, ElementMatrix matrix) {
            Remainder remainder = Remainder.zero(pass.view.patch(), pass.view.cases());
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    remainder.set(pass);
                    remainder.couplings().set(pass, coupling, volumeGradient);
                    matrix.add(material, coupling, coupling, pass.width);
                }

                @Override
                public Remainder extra() {
                    return remainder;
                }
            };
        }
    }

    public UnsymmetricSystem(Domain domain, SystemMatrix symmetric, Workers workers) {
        this.domain = domain;
        this.symmetric = symmetric;
        this.workers = workers;
    }

    @Override
    public Recipe<Remainder> recipe() {
        return new WithRemainder();
    }

    @Override
    public double damping() {
        return 0;
    }

    @Override
    public SystemMatrix sparse() {
        return symmetric;
    }

    @Override
    public void take(List<Remainder> extras) {
        remainders = extras;
    }

    @Override
    public void prepare(NewtonSystem system, Border border) {
        prepared = system;
        symmetric.prepare(SystemMatrix.NONE_HELD, border, true);
    }

    @Override
    public Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
        NewtonSystem system = Objects.requireNonNull(prepared);
        FlexibleGmres<double[]> gmres = new FlexibleGmres<>(new Vectors(solution.length, workers));
        Operator<double[]> metric = (r, weighed) -> system.weigh(r, accuracy.limit(), weighed);
        FlexibleGmres.Step<double[]> step = (r, z, product) -> {
            symmetric.solver().solve(r, z, accuracy);
            addRemainders(r, z, system.priceAt(), product);
        };
        double[] residual = rightHandSide.clone();
        Arrays.fill(solution, 0);
        for (int cycle = 0, steps = 0; ; cycle++) {
            KrylovProgress progress =
                    gmres.improve(step, metric, STRICTNESS * accuracy.limit(), STEPS, solution, residual);
            steps += progress.steps();
            if (progress.converged() || cycle + 1 == CYCLES) {
                return new Solver.Outcome(steps, progress.converged());
            }
        }
    }

    /** The product with z, whose product with the symmetric part is r. */
    private void addRemainders(double[] r, double[] z, int priceAt, double[] product) {
        int length = domain.vectors().length();
        double[] y = domain.expand(Arrays.copyOf(z, length));
        double[] forces = new double[length];
        double volume = 0;
        for (int shard = 0; shard < remainders.size(); shard++) {
            volume += remainders.get(shard).apply(domain.patches().get(shard), y, z[priceAt], forces);
        }
        double[] free = domain.restrict(forces);
        Arrays.setAll(product, i -> i < length ? r[i] + free[i] : r[i]);
        product[priceAt] -= volume / 2;
    }
}

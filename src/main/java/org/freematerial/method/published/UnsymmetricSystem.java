package org.freematerial.method.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.fem.assembly.MatrixPart;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.method.interior.NewtonMatrix;
import org.freematerial.method.interior.NewtonSystem;
import org.freematerial.method.interior.Sweep;
import org.freematerial.response.DriverMatrix;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.Progress;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;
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
    private final DriverMatrix symmetric;
    private final Workers workers;
    private final List<Remainder> remainders = new ArrayList<>();
    private @Nullable NewtonSystem prepared;

    private record WithRemainder() implements Recipe<Remainder> {
        @Override
        public Former<Remainder> begin(Sweep sweep, ElementMatrix matrix) {
            Remainder remainder = Remainder.zero(sweep.view.patch(), sweep.view.cases());
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    remainder.set(sweep);
                    remainder.couplings().set(sweep, coupling, volumeGradient);
                    matrix.add(material, coupling, coupling, sweep.width);
                }

                @Override
                public Remainder extra() {
                    return remainder;
                }
            };
        }
    }

    public UnsymmetricSystem(Domain domain, DriverMatrix symmetric, Workers workers) {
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
    public void reset() {
        symmetric.reset();
        remainders.clear();
    }

    @Override
    public void add(MatrixPart part, Remainder extra) {
        symmetric.add(part);
        remainders.add(extra);
    }

    @Override
    public void prepare(NewtonSystem system, Border border) {
        prepared = system;
        symmetric.prepareNearlySingular(symmetric.finish(), border);
    }

    @Override
    public String solverName() {
        return symmetric.solver().name();
    }

    @Override
    public LinearSolver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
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
            Progress progress = gmres.improve(step, metric, STRICTNESS * accuracy.limit(), STEPS, solution, residual);
            steps += progress.steps();
            if (progress.converged() || cycle + 1 == CYCLES) {
                return new LinearSolver.Outcome(steps, progress.converged());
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

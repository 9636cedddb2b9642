package org.freematerial.method.published;

import java.util.List;
import java.util.Objects;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.method.interior.NewtonMatrix;
import org.freematerial.method.interior.NewtonSystem;
import org.freematerial.method.interior.Sweep;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;
import org.jspecify.annotations.Nullable;

/** The Newton matrix as A and J apart, for an {@link UncondensedSystem} in each iteration. */
public final class Uncondensed implements NewtonMatrix<Couplings> {
    /** One of its steps costs as much as a whole iteration does with the other solvers, so it is given more slack. */
    private static final double SLACK = 10;

    private final Domain domain;
    private final SystemMatrix stiffness;
    private final Workers workers;

    private List<Couplings> couplings = List.of();
    private @Nullable UncondensedSystem prepared;

    private record Apart() implements Recipe<Couplings> {
        @Override
        public Former<Couplings> begin(Sweep sweep, ElementMatrix matrix) {
            Couplings all = Couplings.zero(sweep.view.patch(), sweep.view.cases());
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    all.set(sweep, coupling, volumeGradient);
                    matrix.add(material);
                }

                @Override
                public Couplings extra() {
                    return all;
                }
            };
        }
    }

    public Uncondensed(Domain domain, SystemMatrix stiffness, Workers workers) {
        this.domain = domain;
        this.stiffness = stiffness;
        this.workers = workers;
    }

    @Override
    public Recipe<Couplings> recipe() {
        return new Apart();
    }

    @Override
    public double damping() {
        return SLACK * DAMPING;
    }

    @Override
    public double inexactness() {
        return SLACK * NewtonMatrix.super.inexactness();
    }

    @Override
    public SystemMatrix sparse() {
        return stiffness;
    }

    @Override
    public void take(List<Couplings> extras) {
        couplings = extras;
    }

    @Override
    public void prepare(NewtonSystem system, Border border) {
        prepared = new UncondensedSystem(
                new Jacobian(domain, couplings),
                stiffness.whole(),
                border,
                system.slackOverPrice(),
                system::yielding,
                workers);
    }

    @Override
    public Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
        return Objects.requireNonNull(prepared).solve(rightHandSide, solution, accuracy.limit());
    }
}

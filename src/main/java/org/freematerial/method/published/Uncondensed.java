package org.freematerial.method.published;

import java.util.List;
import java.util.Objects;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.method.interior.ElementPass;
import org.freematerial.method.interior.NewtonMatrix;
import org.freematerial.method.interior.NewtonSystem;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;
import org.jspecify.annotations.Nullable;

/** The Newton matrix as A and J apart, for an {@link UncondensedSystem} in each iteration. */
public final class Uncondensed implements NewtonMatrix<Uncondensed.Extra> {
    /** It takes many more steps than the other solvers, and dearer ones, so it is given more slack. */
    private static final double SLACK = 10;

    private final Domain domain;
    private final SystemMatrix stiffness;
    private final Workers workers;

    private final UncondensedSystem system;

    private List<Extra> extras = List.of();
    private UncondensedSystem.@Nullable Prepared prepared;

    /** A shard's J, and the values of its A + 2 J J'. */
    public record Extra(Couplings couplings, double[] condensed) {}

    private record Apart() implements Recipe<Extra> {
        @Override
        public Former<Extra> begin(ElementPass pass, ElementMatrix matrix) {
            Couplings all = Couplings.zero(pass.view.patch(), pass.view.cases());
            ElementMatrix condensed = new ElementMatrix(pass.view, pass.view.cases());
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    all.set(pass, coupling, volumeGradient);
                    matrix.add(material);
                    condensed.add(material, coupling, coupling, pass.width);
                }

                @Override
                public Extra extra() {
                    return new Extra(all, condensed.values());
                }
            };
        }
    }

    public Uncondensed(Domain domain, SystemMatrix stiffness, Workers workers) {
        this.domain = domain;
        this.stiffness = stiffness;
        this.workers = workers;
        system = new UncondensedSystem(domain, workers);
    }

    @Override
    public Recipe<Extra> recipe() {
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
    public void take(List<Extra> ofShards) {
        prepared = null;
        extras = ofShards;
    }

    @Override
    public void prepare(NewtonSystem newton, Border border) {
        Jacobian jacobian =
                new Jacobian(domain, extras.stream().map(Extra::couplings).toList(), workers);
        prepared = system.new Prepared(new UncondensedSystem.Matrices(
                jacobian, stiffness.whole(), this::condensed, border, newton.slackOverPrice(), newton::yielding));
    }

    private BlockMatrix condensed() {
        BlockMatrix nodal = BlockMatrix.zero(
                domain.structure().nodalPattern(), stiffness.whole().blockSize());
        domain.constant().forEach(part -> part.addTo(nodal));
        domain.patches()
                .forEach(
                        patch -> patch.part(extras.get(patch.index()).condensed).addTo(nodal));
        return domain.structure().reduce(nodal);
    }

    @Override
    public Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
        return Objects.requireNonNull(prepared).solve(rightHandSide, solution, accuracy.limit());
    }
}

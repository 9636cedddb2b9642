package org.freematerial.method.convex;

import org.freematerial.design.Domain;
import org.freematerial.method.Workshop;
import org.freematerial.method.interior.Assembled;
import org.freematerial.method.interior.MatrixFree;
import org.freematerial.method.interior.NewtonMatrix;
import org.freematerial.method.published.Uncondensed;
import org.freematerial.method.published.UnsymmetricSystem;
import org.freematerial.method.published.WeightedSystem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.linear.SolverKind;

/** Chooses how a run holds its Newton matrix. */
final class NewtonMatrices {
    private NewtonMatrices() {}

    static NewtonMatrix<?> of(Workshop workshop) {
        Domain domain = workshop.domain();
        SolverSettings settings = workshop.problem().solver();
        return switch (settings.variant().direction()) {
            case HKM -> new WeightedSystem(coupled(workshop));
            case AHO ->
                new UnsymmetricSystem(
                        domain, coupled(workshop), workshop.session().workers());
            case NT -> {
                if (settings.linear() == SolverKind.SDC_SADDLE) {
                    yield new Uncondensed(
                            domain, coupled(workshop), workshop.session().workers());
                }
                yield workshop.isOnExecutors()
                                || workshop.solvers()
                                        .assembles(
                                                domain.vectors().cases(),
                                                () -> domain.structure().layout(1))
                        ? new Assembled(coupled(workshop))
                        : new MatrixFree(workshop);
            }
        };
    }

    private static SystemMatrix coupled(Workshop workshop) {
        int cases = workshop.domain().vectors().cases();
        return cases == 1 ? workshop.stiffness() : workshop.stiffness().coupling(cases);
    }
}

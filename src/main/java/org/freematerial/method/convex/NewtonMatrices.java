package org.freematerial.method.convex;

import org.freematerial.design.Domain;
import org.freematerial.method.Setup;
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

    static NewtonMatrix<?> of(Setup setup) {
        Domain domain = setup.domain();
        SolverSettings settings = setup.problem().solver();
        return switch (settings.variant().direction()) {
            case HKM -> new WeightedSystem(coupled(setup));
            case AHO ->
                new UnsymmetricSystem(domain, coupled(setup), setup.session().workers());
            case NT -> {
                if (settings.linear() == SolverKind.SDC_SADDLE) {
                    yield new Uncondensed(
                            domain, coupled(setup), setup.session().workers());
                }
                yield setup.isOnExecutors()
                                || setup.solvers()
                                        .assembles(
                                                domain.vectors().cases(),
                                                () -> domain.structure().layout(1))
                        ? new Assembled(coupled(setup))
                        : new MatrixFree(setup);
            }
        };
    }

    private static SystemMatrix coupled(Setup setup) {
        int cases = setup.domain().vectors().cases();
        return cases == 1 ? setup.stiffness() : setup.stiffness().coupling(cases);
    }
}

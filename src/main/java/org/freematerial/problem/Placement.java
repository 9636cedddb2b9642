package org.freematerial.problem;

import java.util.Optional;
import org.freematerial.fem.Model;
import org.freematerial.solve.linear.SolverKind;

/** The values of {@code solver.placement}: where the matrix and the Krylov vectors are. */
public enum Placement {
    /** The driver, unless the reader of a problem finds that too small. */
    AUTO,
    DRIVER,
    EXECUTORS;

    /** What keeps a problem's matrix on the driver, if anything does. */
    public static Optional<String> obstacle(Problem problem) {
        SolverSettings solver = problem.solver();
        if (problem.structure().model().kind() == Model.Kind.SHELL) {
            return Optional.of("shells");
        } else if (problem.stability().isPresent()) {
            return Optional.of("limits on buckling or vibration");
        } else if (problem.limited() && problem.design().model() != DesignModel.PART) {
            return Optional.of("limits on stress or displacement, except for a part");
        } else if (solver.linear() == SolverKind.DIRECT
                || solver.linear() == SolverKind.SDC_SADDLE
                || solver.variant().direction() != Variant.Direction.NT) {
            return Optional.of("the linear solvers direct and sdc-saddle, or the directions hkm and aho");
        }
        return solver.method().map(method -> "other methods than interior-point");
    }
}

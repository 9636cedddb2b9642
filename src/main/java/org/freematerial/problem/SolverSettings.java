package org.freematerial.problem;

import java.util.Optional;
import org.freematerial.solve.linear.SolverKind;

/**
 * How a problem is solved.
 *
 * @param tolerance the relative gap, or the KKT error, at which a run ends
 * @param method absent where the optimizer chooses
 */
public record SolverSettings(
        double tolerance,
        int maxIterations,
        SolverKind linear,
        Variant variant,
        Optional<Method> method,
        Placement placement) {
    public SolverSettings(
            double tolerance, int maxIterations, SolverKind linear, Variant variant, Optional<Method> method) {
        this(tolerance, maxIterations, linear, variant, method, Placement.AUTO);
    }

    public SolverSettings(double tolerance, int maxIterations, SolverKind linear, Variant variant) {
        this(tolerance, maxIterations, linear, variant, Optional.empty());
    }

    public SolverSettings with(Placement other) {
        return new SolverSettings(tolerance, maxIterations, linear, variant, method, other);
    }
}

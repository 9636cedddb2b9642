package org.freematerial.method;

import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.DriverMatrix;
import org.freematerial.solve.linear.LinearSolvers;

/**
 * What is set up once for a problem, and used by whichever method solves it.
 *
 * @param stiffness the matrix and solver for the equilibrium of one load case
 */
public record Workshop(
        Problem problem,
        Session session,
        Domain domain,
        LinearSolvers solvers,
        DriverMatrix stiffness,
        Stopwatch stopwatch) {

    public static Workshop of(Problem problem, Session session) {
        Stopwatch stopwatch = new Stopwatch();
        Domain domain = Domain.of(problem, session.workers());
        LinearSolvers solvers =
                domain.solvers(problem.solver().linear(), problem.solver().tolerance(), session.workers());
        return new Workshop(problem, session, domain, solvers, new DriverMatrix(domain, 1, solvers), stopwatch);
    }

    /** The same with other solver settings. */
    public Workshop with(SolverSettings settings, Session newSession) {
        Problem changed = problem.withSolver(settings);
        if (settings.linear() == problem.solver().linear()) {
            return new Workshop(changed, newSession, domain, solvers, stiffness, stopwatch);
        }
        LinearSolvers others = domain.solvers(settings.linear(), settings.tolerance(), session.workers());
        return new Workshop(changed, newSession, domain, others, new DriverMatrix(domain, 1, others), stopwatch);
    }

    public CellBounds bounds() {
        return bounds(problem.design());
    }

    public static CellBounds bounds(DesignSpace space) {
        return new CellBounds(space.min(), space.max(), space.boundsOnEigenvalues());
    }

    /** The volume of the fraction 1. */
    public double fullVolume() {
        return problem.design().max() * domain.cellVolume();
    }
}

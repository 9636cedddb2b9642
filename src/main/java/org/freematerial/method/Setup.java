package org.freematerial.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.design.map.Ties;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Placement;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.ExecutorMatrix;
import org.freematerial.response.Response;
import org.freematerial.response.Responses;
import org.freematerial.response.SolvedDesign;
import org.freematerial.response.StressRule;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.linear.LinearSolvers;

/**
 * What is set up once for a problem, and used by whichever method solves it.
 *
 * @param stiffness the matrix and solver for the equilibrium of one load case
 */
public record Setup(
        Problem problem,
        Session session,
        Domain domain,
        LinearSolvers solvers,
        SystemMatrix stiffness,
        Stopwatch stopwatch) {

    public static Setup of(Problem problem, Session session) {
        Stopwatch stopwatch = new Stopwatch();
        Domain domain = Domain.of(problem, session.workers());
        LinearSolvers solvers =
                domain.solvers(problem.solver().linear(), problem.solver().tolerance(), session.workers());
        if (problem.solver().placement() != Placement.EXECUTORS) {
            return new Setup(problem, session, domain, solvers, new DriverMatrix(domain, 1, solvers), stopwatch);
        }
        Session bundled =
                new Session(session.engine().bundled(), session.workers(), session.checkpoints(), session.log());
        return new Setup(
                problem,
                bundled,
                domain,
                solvers,
                new ExecutorMatrix(domain, problem.solver().linear(), session.workers()),
                stopwatch);
    }

    /** Whether the matrices stay with the shards. */
    public boolean isOnExecutors() {
        return stiffness instanceof ExecutorMatrix;
    }

    /** Does some work with a design that the driver makes patch by patch, in shards where its stiffness will be. */
    public <T> T withDesign(Function<Patch, FilledPatch> fill, Function<Shards<FilledPatch>, T> work) {
        Shards<FilledPatch> shards = isOnExecutors()
                ? session.engine()
                        .create(domain.patches().stream().map(fill).toList(), true, (filled, unused) -> filled)
                : new ThreadsEngine(session.workers())
                        .create(domain.patches(), true, (patch, unused) -> fill.apply(patch));
        try {
            return work.apply(shards);
        } finally {
            stiffness.release();
            shards.release();
        }
    }

    /** The same with other solver settings. */
    public Setup with(SolverSettings settings, Session newSession) {
        Problem changed = problem.withSolver(settings);
        if (settings.linear() == problem.solver().linear()) {
            return new Setup(changed, newSession, domain, solvers, stiffness, stopwatch);
        }
        LinearSolvers others = domain.solvers(settings.linear(), settings.tolerance(), session.workers());
        return new Setup(changed, newSession, domain, others, new DriverMatrix(domain, 1, others), stopwatch);
    }

    /** A design on the driver, solved afresh and accurately from a guess or from none. */
    public SolvedDesign solve(List<FilledPatch> design, double[] guess) {
        Shards<FilledPatch> shards =
                new ThreadsEngine(session.workers()).create(design, true, (filled, unused) -> filled);
        return new SolvedDesign(domain, stiffness, solvers, session.workers(), shards, guess, SolvedDesign.ACCURACY);
    }

    /** The problem's limits, with this one on stress. */
    public List<Response> limits(StressRule rule) {
        return Responses.of(problem, domain, session.workers(), rule);
    }

    /** Of the design cells in the patches' order, where a convex model has a symmetry or an extrusion. */
    public Optional<Ties> ties() {
        return problem.design()
                .manufacturing()
                .filter(rules -> !problem.design().model().isDiscrete())
                .map(rules -> new Ties(
                        domain.structure().mesh(),
                        rules,
                        domain.patches().stream()
                                .flatMapToInt(patch -> Arrays.stream(patch.elements()))
                                .toArray(),
                        domain.patches().stream()
                                .flatMapToDouble(patch -> Arrays.stream(patch.volumes()))
                                .toArray()));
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

package org.freematerial.optimize;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Workshop;
import org.freematerial.method.fullspace.FullSpaceBarrier;
import org.freematerial.method.interior.InteriorPoint;
import org.freematerial.method.limits.LimitedRun;
import org.freematerial.method.newton.NestedNewton;
import org.freematerial.method.sequential.SequentialConvex;
import org.freematerial.problem.Method;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.freematerial.solve.linear.SolverKind;

/** Solves a problem by the method that suits it. */
public final class Optimizer {
    /** The most operations of one factorization under stress limits. */
    private static final double NEWTON_FLOPS = 1e12;

    private Optimizer() {}

    public static Solution solve(Problem problem, Session session) {
        Workshop workshop = Workshop.of(problem, session);
        return solution(workshop, run(workshop));
    }

    private static Outcome run(Workshop workshop) {
        Problem problem = workshop.problem();
        SolverSettings settings = problem.solver();
        Loop loop = new Loop(workshop.session(), workshop.stopwatch());
        Method method = settings.method().orElseGet(() -> automatic(workshop));
        if (method instanceof Method.SequentialConvex sequential) {
            return LimitedRun.solve(
                    loop,
                    workshop,
                    (ready, rule, shards) -> new SequentialConvex(ready, rule, shards, sequential.treatment()));
        } else if (!problem.limited()) {
            return InteriorPoint.solve(loop, workshop, false);
        }
        Workshop direct = workshop.with(
                new SolverSettings(
                        settings.tolerance(), settings.maxIterations(), SolverKind.DIRECT, settings.variant()),
                workshop.session());
        if (method instanceof Method.FullSpaceBarrier options) {
            return LimitedRun.solve(
                    loop, direct, (ready, rule, shards) -> new FullSpaceBarrier(ready, rule, shards, options));
        }
        boolean trustRegion = method instanceof Method.AugmentedLagrangian augmented
                && augmented.inner() == Method.Inner.TRUST_REGION;
        return LimitedRun.solve(
                loop, direct, (ready, rule, shards) -> new NestedNewton(ready, rule, shards, trustRegion));
    }

    /** Newton's method takes far fewer iterations, wherever its factor is affordable. */
    private static Method automatic(Workshop workshop) {
        Problem problem = workshop.problem();
        SolverKind linear = problem.solver().linear();
        boolean firstOrder = problem.limited()
                && problem.stability().isEmpty()
                && ((linear != SolverKind.AUTO && linear != SolverKind.DIRECT)
                        || workshop.solvers()
                                        .factorFlops(problem.structure()
                                                .layout(2 * problem.structure().cases()))
                                > NEWTON_FLOPS);
        return firstOrder ? new Method.SequentialConvex(Method.Treatment.PENALTY) : new Method.InteriorPoint();
    }

    private static Solution solution(Workshop workshop, Outcome outcome) {
        Problem problem = workshop.problem();
        Domain domain = workshop.domain();
        Evaluation best = outcome.best();
        Certificate.Bound bound = outcome.bound();
        boolean infeasible = outcome.status() == Status.INFEASIBLE;
        OptionalDouble uniform = problem.design().compareWithUniform()
                ? workshop.stopwatch()
                        .time(Stopwatch.Phase.CERTIFICATE, () -> uniformCompliance(workshop, best.volume()))
                : OptionalDouble.empty();
        return new Solution(
                outcome.status(),
                outcome.message(),
                best.design(),
                best.cases(bound.weights(), bound.dual()),
                domain.combine(best.response().compliances(), problem.goal().worstCase()),
                OptionalDouble.of(best.volume() / workshop.fullVolume()),
                infeasible ? OptionalDouble.empty() : OptionalDouble.of(bound.value()),
                outcome.gap(),
                uniform,
                outcome.iterations(),
                outcome.krylovIterations(),
                problem.structure().freeDofs(),
                outcome.linearSolver(),
                workshop.stopwatch().byPhase(),
                outcome.figures(),
                Stream.concat(best.fields().stream(), outcome.fields().stream()).toList());
    }

    /** The compliance of the sections' own materials, scaled to one amount in all design cells. */
    private static OptionalDouble uniformCompliance(Workshop workshop, double volume) {
        Domain domain = workshop.domain();
        Blocks blocks = domain.blocks();
        Shards<FilledPatch> shards = new ThreadsEngine(workshop.session().workers())
                .create(domain.patches(), volume / domain.cellVolume(), (patch, amount) -> {
                    FilledPatch own = domain.model().own(patch);
                    for (int at = 0; at < own.cells().length; at += blocks.entries()) {
                        double factor = amount / blocks.trace(own.cells(), at);
                        for (int i = at; i < at + blocks.entries(); i++) {
                            own.cells()[i] *= factor;
                        }
                    }
                    return own;
                });
        Equilibrium.Response response = new Equilibrium(domain, workshop.stiffness(), "uniform design", shards)
                .solveSound(Equilibrium.ACCURATE);
        return response.converged()
                ? OptionalDouble.of(domain.combine(
                        response.compliances(), workshop.problem().goal().worstCase()))
                : OptionalDouble.empty();
    }
}

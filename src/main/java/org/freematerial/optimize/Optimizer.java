package org.freematerial.optimize;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.UniformDesign;
import org.freematerial.method.Workshop;
import org.freematerial.method.fullspace.FullSpaceBarrier;
import org.freematerial.method.interior.ConvexPhase;
import org.freematerial.method.limits.LimitedRun;
import org.freematerial.method.newton.NestedNewton;
import org.freematerial.method.sequential.SequentialConvex;
import org.freematerial.problem.Method;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.Evaluation;
import org.freematerial.solve.linear.SolverKind;

/** Solves a problem by the method that suits it. */
public final class Optimizer {
    /** The most operations of one factorization under stress limits. */
    private static final double NEWTON_FLOPS = 1e12;

    private static final Method FIRST_ORDER = new Method.SequentialConvex(Method.Treatment.PENALTY);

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
        if (method instanceof Method.SequentialConvex) {
            return LimitedRun.solve(loop, workshop, List.of(search(method)));
        } else if (!problem.limited()) {
            return ConvexPhase.alone(loop, workshop);
        }
        Workshop direct = workshop.with(
                new SolverSettings(
                        settings.tolerance(), settings.maxIterations(), SolverKind.DIRECT, settings.variant()),
                workshop.session());
        boolean mayChange = settings.method().isEmpty() && problem.stability().isEmpty();
        return LimitedRun.solve(
                loop, direct, mayChange ? List.of(search(method), search(FIRST_ORDER)) : List.of(search(method)));
    }

    /** The register of the methods for limits. */
    private static LimitedRun.Factory search(Method method) {
        if (method instanceof Method.SequentialConvex sequential) {
            return (workshop, rule, shards) -> new SequentialConvex(workshop, rule, shards, sequential.treatment());
        } else if (method instanceof Method.FullSpaceBarrier options) {
            return (workshop, rule, shards) -> new FullSpaceBarrier(workshop, rule, shards, options);
        }
        boolean trustRegion = method instanceof Method.AugmentedLagrangian augmented
                && augmented.inner() == Method.Inner.TRUST_REGION;
        return (workshop, rule, shards) -> new NestedNewton(workshop, rule, shards, trustRegion);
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
        return firstOrder ? FIRST_ORDER : new Method.InteriorPoint();
    }

    private static Solution solution(Workshop workshop, Outcome outcome) {
        Problem problem = workshop.problem();
        Domain domain = workshop.domain();
        Evaluation best = outcome.best();
        Certificate.Bound bound = outcome.bound();
        boolean infeasible = outcome.status() == Status.INFEASIBLE;
        OptionalDouble uniform = problem.design().compareWithUniform()
                ? workshop.stopwatch()
                        .time(Stopwatch.Phase.CERTIFICATE, () -> UniformDesign.compliance(workshop, best.volume()))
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
}

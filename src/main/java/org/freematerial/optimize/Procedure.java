package org.freematerial.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.design.Design;
import org.freematerial.design.map.Ties;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Setup;
import org.freematerial.method.convex.ConvexPhase;
import org.freematerial.method.criteria.OptimalityCriteria;
import org.freematerial.method.fullspace.FullSpaceBarrier;
import org.freematerial.method.limits.LimitedRun;
import org.freematerial.method.newton.NestedNewton;
import org.freematerial.method.part.PartDesign;
import org.freematerial.method.part.Relaxation;
import org.freematerial.method.sequential.SequentialConvex;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Method;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.CheckResult;
import org.freematerial.response.SolvedDesign;
import org.freematerial.solve.linear.SolverKind;

/** The register of methods: which phases solve a problem, and what checks their result. */
final class Procedure {
    /** The most operations of one factorization for which Newton's method is chosen under limits. */
    private static final double NEWTON_FLOPS = 1e12;

    private static final Method FIRST_ORDER = new Method.SequentialConvex(Method.Treatment.PENALTY);

    private Procedure() {}

    static Outcome run(Loop loop, Setup setup) {
        Problem problem = setup.problem();
        if (problem.design().model() == DesignModel.PART) {
            return PartDesign.solve(loop, setup);
        }
        Optional<Ties> ties = setup.ties();
        if (ties.isPresent()) {
            return OptimalityCriteria.solve(loop, setup, ties.get());
        }
        SolverSettings settings = problem.solver();
        Method method = settings.method().orElseGet(() -> automatic(setup));
        if (method instanceof Method.SequentialConvex) {
            return LimitedRun.solve(loop, setup, List.of(search(method)));
        } else if (!problem.limited()) {
            return ConvexPhase.alone(loop, setup);
        } else if (limitsFreeMotion(problem)) {
            throw new InputException(
                    new Origin("solver.method", 0),
                    "under inertia relief only sequential-convex limits displacements",
                    "Set solver.method to auto");
        }
        Setup direct = setup.with(
                new SolverSettings(
                        settings.tolerance(), settings.maxIterations(), SolverKind.DIRECT, settings.variant()),
                setup.session());
        boolean mayChange = settings.method().isEmpty() && problem.stability().isEmpty();
        return LimitedRun.solve(
                loop, direct, mayChange ? List.of(search(method), search(FIRST_ORDER)) : List.of(search(method)));
    }

    /** The convex problem that a result's lower bound is of, but for limits that only its multipliers bring in. */
    static Problem relaxation(Problem problem) {
        return problem.design().model() == DesignModel.PART ? Relaxation.of(problem) : problem;
    }

    /** What a design model checks of its designs in place of the plain limits, if it has rules of its own. */
    static Optional<CheckResult> check(Setup setup, SolvedDesign solved, Design design) {
        return setup.problem().design().model() == DesignModel.PART
                ? Optional.of(PartDesign.check(setup, solved, design))
                : Optional.empty();
    }

    private static LimitedRun.Factory search(Method method) {
        if (method instanceof Method.SequentialConvex sequential) {
            return (setup, rule, shards) -> new SequentialConvex(setup, rule, shards, sequential.treatment());
        } else if (method instanceof Method.FullSpaceBarrier options) {
            return (setup, rule, shards) -> new FullSpaceBarrier(setup, rule, shards, options);
        }
        boolean trustRegion = method instanceof Method.AugmentedLagrangian augmented
                && augmented.inner() == Method.Inner.TRUST_REGION;
        return (setup, rule, shards) -> new NestedNewton(setup, rule, shards, trustRegion);
    }

    /** Newton's method takes far fewer iterations, wherever its factor is affordable. Only it can follow the crowd of modes that free tensors have. */
    private static Method automatic(Setup setup) {
        Problem problem = setup.problem();
        SolverKind linear = problem.solver().linear();
        boolean firstOrder = problem.limited()
                && (problem.stability().isEmpty() || setup.domain().blocks().order() == 1)
                && (limitsFreeMotion(problem)
                        || (linear != SolverKind.AUTO && linear != SolverKind.DIRECT)
                        || setup.solvers()
                                        .factorFlops(problem.structure()
                                                .layout(2 * problem.structure().cases()))
                                > NEWTON_FLOPS);
        return firstOrder ? FIRST_ORDER : new Method.InteriorPoint();
    }

    /** Whether a displacement is limited on a free body. It counts from the mean axes, and so has no curvature by node. */
    private static boolean limitsFreeMotion(Problem problem) {
        return problem.displacement().stream()
                .flatMapToInt(limit -> Arrays.stream(limit.loadCases()))
                .anyMatch(problem.structure()::isRelieved);
    }
}

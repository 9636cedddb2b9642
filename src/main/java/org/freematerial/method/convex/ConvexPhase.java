package org.freematerial.method.convex;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.method.interior.InteriorPoint;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.CheckResult;
import org.freematerial.response.ComplianceResponse;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;

/** The convex optimum, as a whole run or as the first phase of a longer one. */
public final class ConvexPhase {
    /** Mixed load cases aim at this share of the tolerance, since the last analysis may add a hundredth to the gap. */
    private static final double MIXED_TOLERANCE = 0.97;

    private ConvexPhase() {}

    /** As a whole run. */
    public static Outcome alone(Loop loop, Setup setup) {
        return solve(loop, setup, false);
    }

    /**
     * As the lower bound and the start of later phases. Its designs are not logged as upper bounds, and a run that resumes
     * in a later phase does not solve for it again.
     */
    public static Outcome solve(Loop loop, Setup setup) {
        return loop.recall(Loop.CONVEX).map(arrays -> restore(setup, arrays)).orElseGet(() -> {
            Outcome outcome = solve(loop, setup, true);
            loop.remember(Loop.CONVEX, arrays(outcome));
            return outcome;
        });
    }

    private static Outcome solve(Loop loop, Setup setup, boolean relaxation) {
        return setup.problem().goal() instanceof Goal.MinVolume lightest && lightest.caseLimits().length > 0
                ? underCaseLimits(loop, setup, lightest, relaxation)
                : LoadRank.of(setup.domain())
                        .filter(rank -> reduces(setup))
                        .map(rank -> mixed(loop, setup, rank, relaxation))
                        .orElseGet(() -> interior(loop, setup, relaxation));
    }

    private static Outcome interior(Loop loop, Setup setup, boolean relaxation) {
        return InteriorPoint.solve(loop, setup, NewtonMatrices.of(setup), relaxation);
    }

    /** A checkpoint that has the displacements of all the load cases goes on with them. */
    private static boolean reduces(Setup setup) {
        return !setup.problem().goal().worstCase()
                && setup.session()
                        .checkpoints()
                        .latest()
                        .map(saved -> saved.driverState().get("displacements"))
                        .filter(saved -> saved.length == setup.domain().loads().length)
                        .isEmpty();
    }

    /** Solves for fewer load cases, and then analyses the design in each of the problem's own. */
    private static Outcome mixed(Loop loop, Setup setup, LoadRank rank, boolean relaxation) {
        Problem problem = setup.problem();
        SolverSettings settings = problem.solver();
        Setup reduced = new Setup(
                problem.withSolver(new SolverSettings(
                        MIXED_TOLERANCE * settings.tolerance(),
                        settings.maxIterations(),
                        settings.linear(),
                        settings.variant())),
                setup.session(),
                rank.reduced(),
                setup.solvers(),
                setup.stiffness(),
                setup.stopwatch());
        Outcome outcome = interior(loop, reduced, relaxation);
        Evaluation best = evaluate(
                setup,
                outcome.best().design(),
                rank.expand(outcome.best().response().displacements()));
        double compliance = setup.domain().combine(best.response().compliances(), false);
        double lower = outcome.bound().value();
        return new Outcome(
                outcome.status(),
                outcome.message(),
                best,
                new Certificate.Bound(
                        lower,
                        rank.expand(outcome.bound().dual()),
                        setup.domain().weights()),
                problem.goal() instanceof Goal.MinCompliance
                        ? OptionalDouble.of(Math.max(0, 1 - lower / compliance))
                        : outcome.gap(),
                outcome.iterations(),
                outcome.krylovIterations(),
                outcome.linearSolver(),
                outcome.figures(),
                List.of());
    }

    /** With each load over the root of its limit, these limits are one limit of 1 on the worst case. */
    private static Outcome underCaseLimits(Loop loop, Setup setup, Goal.MinVolume goal, boolean relaxation) {
        Domain domain = setup.domain();
        double[] roots = Arrays.stream(goal.caseLimits()).map(Math::sqrt).toArray();
        Setup scaled = new Setup(
                setup.problem().withGoal(new Goal.MinVolume(1, true)),
                setup.session(),
                domain.withLoads(domain.vectors()
                        .scaled(Arrays.stream(roots).map(root -> 1 / root).toArray(), domain.loads())),
                setup.solvers(),
                setup.stiffness(),
                setup.stopwatch());
        Outcome worst = interior(loop, scaled, relaxation);
        Evaluation best = evaluate(
                setup,
                worst.best().design(),
                domain.vectors().scaled(roots, worst.best().response().displacements()));
        CheckResult findings = new CheckResult(domain.structure());
        new ComplianceResponse(domain, goal).check(best.response().compliances(), findings);
        double[] shares = Arrays.stream(worst.bound().weights())
                .map(weight -> Math.sqrt(weight * roots.length))
                .toArray();
        return new Outcome(
                worst.status(),
                worst.status() == Status.INFEASIBLE
                        ? "no design meets the limits, as the lower bound proves: "
                                + String.join("; ", findings.misses())
                                + ". Raise optimize.complianceLimit or design.bounds.max"
                        : worst.message(),
                best,
                new Certificate.Bound(
                        worst.bound().value(),
                        domain.vectors().scaled(shares, worst.bound().dual()),
                        domain.weights()),
                worst.gap(),
                worst.iterations(),
                worst.krylovIterations(),
                worst.linearSolver(),
                findings.figures(),
                List.of());
    }

    private static Evaluation evaluate(Setup setup, Design design, double[] guess) {
        Domain domain = setup.domain();
        return setup.withDesign(
                patch -> domain.model().fill(patch, design),
                shards -> new Evaluation(
                        domain,
                        "design",
                        shards,
                        new Equilibrium(domain, setup.stiffness(), "stiffness", shards)
                                .solve(guess, Equilibrium.ACCURATE)));
    }

    private static Map<String, double[]> arrays(Outcome outcome) {
        Design design = outcome.best().design();
        return Map.of(
                "elasticity", design.elasticity(),
                "shear", design.shear(),
                "amount", design.amount(),
                "displacements", outcome.best().response().displacements(),
                "lowerBound", new double[] {outcome.bound().value()},
                "dual", outcome.bound().dual(),
                "dualWeights", outcome.bound().weights(),
                "gap", outcome.gap().stream().toArray(),
                "counts", new double[] {outcome.iterations(), (double) outcome.krylovIterations()},
                "status", outcome.status().array());
    }

    private static Outcome restore(Setup setup, Map<String, double[]> arrays) {
        Function<String, double[]> array = name -> Checkpoints.array(arrays, name);
        Design design = new Design(
                setup.domain().model().layers(),
                array.apply("elasticity"),
                array.apply("shear"),
                array.apply("amount"),
                setup.problem().design().passive());
        return new Outcome(
                Status.of(array.apply("status")),
                "",
                evaluate(setup, design, array.apply("displacements")),
                new Certificate.Bound(array.apply("lowerBound")[0], array.apply("dual"), array.apply("dualWeights")),
                Arrays.stream(array.apply("gap")).findFirst(),
                (int) array.apply("counts")[0],
                (long) array.apply("counts")[1],
                setup.stiffness().solver().name(),
                Map.of(),
                List.of());
    }
}

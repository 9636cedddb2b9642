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
import org.freematerial.method.Status;
import org.freematerial.method.Workshop;
import org.freematerial.method.interior.InteriorPoint;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.response.ComplianceResponse;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Findings;

/** The convex optimum, as a whole run or as the first phase of a longer one. */
public final class ConvexPhase {
    /** Mixed load cases aim at this share of the tolerance, since the last analysis may add a hundredth to the gap. */
    private static final double MIXED_TOLERANCE = 0.97;

    private ConvexPhase() {}

    /** As a whole run. */
    public static Outcome alone(Loop loop, Workshop workshop) {
        return solve(loop, workshop, false);
    }

    /**
     * As the lower bound and the start of later phases. Its designs are not logged as upper bounds, and a run that resumes
     * in a later phase does not solve for it again.
     */
    public static Outcome solve(Loop loop, Workshop workshop) {
        return loop.recall(Loop.CONVEX).map(arrays -> restore(workshop, arrays)).orElseGet(() -> {
            Outcome outcome = solve(loop, workshop, true);
            loop.remember(Loop.CONVEX, arrays(outcome));
            return outcome;
        });
    }

    private static Outcome solve(Loop loop, Workshop workshop, boolean relaxation) {
        return workshop.problem().goal() instanceof Goal.MinVolume lightest && lightest.caseLimits().length > 0
                ? underCaseLimits(loop, workshop, lightest, relaxation)
                : LoadRank.of(workshop.domain())
                        .filter(rank -> reduces(workshop))
                        .map(rank -> mixed(loop, workshop, rank, relaxation))
                        .orElseGet(() -> interior(loop, workshop, relaxation));
    }

    private static Outcome interior(Loop loop, Workshop workshop, boolean relaxation) {
        return InteriorPoint.solve(loop, workshop, NewtonMatrices.of(workshop), relaxation);
    }

    /** A checkpoint that has the displacements of all the load cases goes on with them. */
    private static boolean reduces(Workshop workshop) {
        return !workshop.problem().goal().worstCase()
                && workshop.session()
                        .checkpoints()
                        .latest()
                        .map(saved -> saved.driverState().get("displacements"))
                        .filter(saved -> saved.length == workshop.domain().loads().length)
                        .isEmpty();
    }

    /** Solves for fewer load cases, and then analyses the design in each of the problem's own. */
    private static Outcome mixed(Loop loop, Workshop workshop, LoadRank rank, boolean relaxation) {
        Problem problem = workshop.problem();
        SolverSettings settings = problem.solver();
        Workshop reduced = new Workshop(
                problem.withSolver(new SolverSettings(
                        MIXED_TOLERANCE * settings.tolerance(),
                        settings.maxIterations(),
                        settings.linear(),
                        settings.variant())),
                workshop.session(),
                rank.reduced(),
                workshop.solvers(),
                workshop.stiffness(),
                workshop.stopwatch());
        Outcome outcome = interior(loop, reduced, relaxation);
        Evaluation best = evaluate(
                workshop,
                outcome.best().design(),
                rank.expand(outcome.best().response().displacements()));
        double compliance = workshop.domain().combine(best.response().compliances(), false);
        double lower = outcome.bound().value();
        return new Outcome(
                outcome.status(),
                outcome.message(),
                best,
                new Certificate.Bound(
                        lower,
                        rank.expand(outcome.bound().dual()),
                        workshop.domain().weights()),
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
    private static Outcome underCaseLimits(Loop loop, Workshop workshop, Goal.MinVolume goal, boolean relaxation) {
        Domain domain = workshop.domain();
        double[] roots = Arrays.stream(goal.caseLimits()).map(Math::sqrt).toArray();
        Workshop scaled = new Workshop(
                workshop.problem().withGoal(new Goal.MinVolume(1, true)),
                workshop.session(),
                domain.withLoads(domain.vectors()
                        .scaled(Arrays.stream(roots).map(root -> 1 / root).toArray(), domain.loads())),
                workshop.solvers(),
                workshop.stiffness(),
                workshop.stopwatch());
        Outcome worst = interior(loop, scaled, relaxation);
        Evaluation best = evaluate(
                workshop,
                worst.best().design(),
                domain.vectors().scaled(roots, worst.best().response().displacements()));
        Findings findings = new Findings(domain.structure());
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

    private static Evaluation evaluate(Workshop workshop, Design design, double[] guess) {
        Domain domain = workshop.domain();
        return workshop.withDesign(
                patch -> domain.model().fill(patch, design),
                shards -> new Evaluation(
                        domain,
                        "design",
                        shards,
                        new Equilibrium(domain, workshop.stiffness(), "stiffness", shards)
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

    private static Outcome restore(Workshop workshop, Map<String, double[]> arrays) {
        Function<String, double[]> array = name -> Checkpoints.array(arrays, name);
        Design design = new Design(
                workshop.domain().model().layers(),
                array.apply("elasticity"),
                array.apply("shear"),
                array.apply("amount"),
                workshop.problem().design().passive());
        return new Outcome(
                Status.of(array.apply("status")),
                "",
                evaluate(workshop, design, array.apply("displacements")),
                new Certificate.Bound(array.apply("lowerBound")[0], array.apply("dual"), array.apply("dualWeights")),
                Arrays.stream(array.apply("gap")).findFirst(),
                (int) array.apply("counts")[0],
                (long) array.apply("counts")[1],
                workshop.stiffness().solver().name(),
                Map.of(),
                List.of());
    }
}

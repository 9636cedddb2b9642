package org.freematerial.method.limits;

import java.util.List;
import java.util.OptionalDouble;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Assessment;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.convex.ConvexPhase;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.response.CheckResult;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Responses;
import org.freematerial.response.SolvedDesign;
import org.freematerial.response.StressResponse;
import org.freematerial.response.StressRule;

/**
 * The phases of a problem with limits. The optimum without them gives a lower bound, a start and the scale of a relative
 * stress limit. Then a {@link Search} takes over. If it fails, others start from a design that meets the limits, or from
 * the uniform one that comes nearest. A fresh analysis checks the best design of all.
 */
public final class LimitedRun {
    /** The gap and the iterations at which the optimum without limits is good enough. */
    private static final double CONVEX_GAP = 1e-4;

    private static final int CONVEX_ITERATIONS = 100;

    /** The share of isotropic material that moves a further start off its bounds. */
    private static final double OFF_BOUNDS = 0.01;

    /** A design that reaches the tolerance is written in place of a better one that does not, if it is worse by no more than this. */
    private static final double WORTH_CONVERGING = 0.01;

    /** A second method is tried on limits that the first has missed by no more than this share. */
    private static final double NEAR_MISS = 1;

    private final Loop loop;
    private final Setup setup;
    private final Problem problem;
    private final Domain domain;
    private final List<Factory> methods;
    private final CheckResult before;

    private StressRule rule;
    private Search.Proof proof;
    private double[] displacements = new double[0];
    private long krylovIterations;
    private int searches;

    /** Makes a search of a design. */
    public interface Factory {
        Search create(Setup setup, StressRule rule, Shards<Candidate> shards);
    }

    /** How a search ended, and its best design. */
    private record Attempt(Status status, Starts.Rated best) {
        Assessment assessment() {
            return best.assessment();
        }

        /** Whether another search may do better. */
        boolean failed() {
            return status == Status.INFEASIBLE || status == Status.STALLED;
        }
    }

    private LimitedRun(Loop loop, Setup setup, List<Factory> methods) {
        this.loop = loop;
        this.setup = setup;
        this.methods = methods;
        problem = setup.problem();
        domain = setup.domain();
        before = new CheckResult(domain.structure());
        rule = StressRule.of(problem, domain.patches().get(0).kinematics());
        proof = Search.Proof.none(domain);
    }

    /** By the first of some methods, and by the others where that fails. */
    public static Outcome solve(Loop loop, Setup setup, List<Factory> methods) {
        LimitedRun run = new LimitedRun(loop, setup, methods);
        return run.problem.limited() && Responses.limitsCompliance(run.problem.goal())
                ? run.fromOptimum()
                : run.fromUniform();
    }

    private Outcome fromUniform() {
        SolvedDesign plain = setup.solve(Starts.plain(setup), displacements);
        displacements = plain.solution().displacements();
        proof = new Search.Proof(
                new LowerBound(setup)
                        .prove("start", problem.goal(), plain.shards(), displacements, domain.weights(), List.of()),
                List.of());
        Starts starts = new Starts(setup, rule, displacements);
        return from(starts, starts.scaledToLimits(plain));
    }

    private Outcome fromOptimum() {
        SolverSettings settings = new SolverSettings(
                Math.min(CONVEX_GAP, problem.solver().tolerance()),
                Math.min(CONVEX_ITERATIONS, problem.solver().maxIterations() - 1),
                problem.solver().linear(),
                Variant.DEFAULT);
        Outcome free = ConvexPhase.solve(loop, setup.with(settings, setup.session()));
        if (free.status() == Status.INFEASIBLE) {
            return free;
        }
        proof = new Search.Proof(free.bound(), List.of());
        displacements = free.best().response().displacements();
        krylovIterations = free.krylovIterations();
        before.figures().put("unconstrainedIterations", (double) free.iterations());
        List<FilledPatch> design = domain.patches().stream()
                .map(patch -> domain.model().fill(patch, free.best().design()))
                .toList();
        SolvedDesign optimum = setup.solve(design, displacements);
        if (rule.applies()) {
            setStressLimit(optimum);
        }
        if (free.status() == Status.OPTIMAL
                && optimum.check(setup.limits(rule)).misses().isEmpty()) {
            return finish(Status.OPTIMAL, design, Double.NaN, "");
        }
        Starts starts = new Starts(setup, rule, displacements);
        return from(starts, starts.near(design));
    }

    /** A run that resumes keeps the limit that it had. */
    private void setStressLimit(SolvedDesign optimum) {
        double largest = new StressResponse(rule).survey(optimum).largest();
        double relative = problem.stress().orElseThrow().relative();
        if (relative > 0) {
            double limit = setup.session()
                    .checkpoints()
                    .latest()
                    .map(checkpoint -> checkpoint.driverState().get(Search.STRESS_LIMITS))
                    .map(limits -> limits[0])
                    .orElse(Math.sqrt(relative) * largest);
            rule = rule.withLimit(limit, domain.vectors().cases());
        }
        before.figures().put("unconstrainedStress", largest);
        before.fields()
                .add(new Field(
                        "stressRatioWithoutLimit",
                        false,
                        1,
                        new StressResponse(rule).survey(optimum).ratios()));
    }

    private Outcome from(Starts starts, List<FilledPatch> start) {
        Attempt best = search(Loop.LIMITS, methods.get(0), start, false);
        if (best.assessment().feasible() || proven()) {
            return finish(best, "");
        }
        Starts.Rated uniform = starts.uniform(start);
        for (int index = 0; index < methods.size() && goesOn(best); index++) {
            if (index == 0
                    || uniform.assessment().feasible()
                    || best.assessment().violation() <= NEAR_MISS) {
                List<FilledPatch> restart = starts.softened(uniform.design(), OFF_BOUNDS);
                best = better(
                        best,
                        search(
                                "restart " + (index + 1),
                                methods.get(index),
                                restart,
                                uniform.assessment().feasible()));
            }
        }
        if (best.assessment().feasible()) {
            return finish(best, "");
        }
        Starts.Rated repaired = starts.repair(best.best, uniform);
        return repaired.assessment().feasible()
                ? finish(
                        new Attempt(best.status == Status.INFEASIBLE ? Status.STALLED : best.status, repaired),
                        "no iterate met the limits, so this design is the nearest one with material added or evened out until it does. ")
                : finish(best, "");
    }

    private boolean goesOn(Attempt best) {
        return best.failed()
                && !proven()
                && loop.iteration() <= problem.solver().maxIterations();
    }

    /** Whether the lower bound shows that no design meets the limits. */
    private boolean proven() {
        return proof.bound().value() == Double.POSITIVE_INFINITY;
    }

    /** A search that ran out of iterations leaves it open whether the limits can be met. */
    private static Attempt better(Attempt earlier, Attempt later) {
        boolean converged = later.status.solved()
                && (!earlier.assessment().feasible()
                        || later.assessment().objective()
                                <= (1 + WORTH_CONVERGING) * earlier.assessment().objective());
        if (converged || later.assessment().improvesOn(earlier.assessment())) {
            return later;
        }
        return later.status == Status.ITERATION_LIMIT ? new Attempt(later.status, earlier.best) : earlier;
    }

    private Attempt search(String phase, Factory method, List<FilledPatch> start, boolean feasible) {
        searches++;
        Loop.Ending ending = Loop.Ending.of(
                loop.once(phase, () -> run(phase, method, start, feasible).arrays()));
        return new Attempt(
                ending.status(),
                new Starts.Rated(
                        ending.design().length == 0 ? start : Search.patches(domain, ending.design()), ending.best()));
    }

    private Loop.Ending run(String phase, Factory method, List<FilledPatch> start, boolean feasible) {
        setup.stopwatch().turnTo(Stopwatch.Phase.ELEMENTS);
        Search search = method.create(
                setup,
                rule,
                setup.session()
                        .engine()
                        .create(start, new double[0], (filled, none) -> new Candidate(filled, none, none, none)));
        search.raise(proof);
        search.startsFeasible = feasible;
        try {
            Loop.Ending ending = loop.run(phase, search, problem.solver().maxIterations());
            proof = search.proof();
            krylovIterations += search.krylovIterations;
            boolean hopeless = ending.status() == Status.STALLED
                    && search.pressed()
                    && !ending.best().feasible();
            return hopeless
                    ? new Loop.Ending(Status.INFEASIBLE, ending.iteration(), ending.design(), ending.best())
                    : ending;
        } finally {
            search.releaseSpent();
            search.shards.release();
        }
    }

    private Outcome finish(Attempt attempt, String remark) {
        return finish(
                attempt.status, attempt.best.design(), attempt.assessment().error(), remark);
    }

    private Outcome finish(Status ended, List<FilledPatch> best, double kktError, String remark) {
        setup.stopwatch().turnTo(Stopwatch.Phase.CERTIFICATE);
        SolvedDesign design = setup.solve(best, displacements);
        Evaluation evaluation = design.evaluation();
        CheckResult findings = design.check(setup.limits(rule));
        double fraction = evaluation.volume() / setup.fullVolume();
        if (problem.goal() instanceof Goal.MinCompliance stiffest
                && fraction > (1 + Starts.BUDGET_SLACK) * stiffest.volumeFraction()) {
            findings.miss("the volume fraction reaches %.7g", fraction);
        }
        boolean met = findings.misses().isEmpty();
        boolean refuted = ended.solved() ? !(met && design.solution().converged()) : met && ended == Status.INFEASIBLE;
        Status status = refuted ? Status.STALLED : ended;
        findings.figures().putAll(before.figures());
        findings.fields().addAll(before.fields());
        findings.fields().addAll(proof.fields());
        if (!Double.isNaN(kktError)) {
            findings.figures().put("kktError", kktError);
        }
        double objective = problem.goal() instanceof Goal.MinVolume
                ? fraction
                : domain.combine(design.solution().compliances(), problem.goal().worstCase());
        return new Outcome(
                status,
                message(status, String.join("; ", findings.misses()), remark),
                evaluation,
                proof.bound(),
                met && (problem.convex() || status == Status.OPTIMAL)
                        ? OptionalDouble.of(Math.max(0, 1 - proof.bound().value() / objective))
                        : OptionalDouble.empty(),
                loop.iteration() - 1,
                krylovIterations,
                setup.stiffness().solver().name(),
                findings.figures(),
                findings.fields());
    }

    private String message(Status status, String misses, String remark) {
        String state = misses.isEmpty() ? remark : "the design misses its limits: " + misses + ". ";
        String error = state + (state.isEmpty() ? "the" : "The") + " error ";
        return switch (status) {
            case INFEASIBLE ->
                (proven()
                                ? "no design meets the limits, as the lower bound proves: "
                                : "no design was found that meets the limits: ")
                        + misses
                        + (proven()
                                ? ""
                                : ". That is no proof, but the violation is locally least from each of " + searches
                                        + " starts, the uniform design among them")
                        + ". Loosen a limit, or allow more material";
            case ITERATION_LIMIT ->
                error + "is above the tolerance after " + (loop.iteration() - 1)
                        + " iterations. Raise solver.maxIterations";
            case STALLED -> error + "no longer falls. Raise solver.tolerance or design.bounds.min";
            default -> "";
        };
    }
}

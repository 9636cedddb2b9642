package org.freematerial.method.limits;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Workshop;
import org.freematerial.method.interior.ConvexPhase;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Stability;
import org.freematerial.problem.Variant;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Findings;
import org.freematerial.response.Responses;
import org.freematerial.response.SolvedDesign;
import org.freematerial.response.StressResponse;
import org.freematerial.response.StressRule;

/**
 * What the methods for problems with limits share. A run solves the problem without its limits, which gives a lower
 * bound, a start and the scale of a relative stress limit. Then a {@link Search} takes over, and a fresh analysis checks
 * what it found.
 */
public final class LimitedRun {
    /** The share of uniform material in the start. Modes need more, because void has the lowest of them. */
    private static final double BLEND_FOR_STRESS = 0.1;

    private static final double BLEND_FOR_MODES = 0.5;

    private final Loop loop;
    private final Workshop workshop;
    private final Problem problem;
    private final Domain domain;
    private final Optional<Checkpoints.Saved> saved;
    private final Findings before;
    private StressRule rule;
    private Search.Proof proof;
    private double[] displacements = new double[0];
    private long krylovIterations;

    /** The best design that met the limits; while there is none, the one that came nearest. */
    private List<FilledPatch> best = List.of();

    private double kktError = Double.NaN;

    /** Makes a search of a design. */
    public interface Factory {
        Search create(Workshop workshop, StressRule rule, Shards<Candidate> shards);
    }

    private LimitedRun(Loop loop, Workshop workshop) {
        this.loop = loop;
        this.workshop = workshop;
        problem = workshop.problem();
        domain = workshop.domain();
        saved = workshop.session().checkpoints().latest();
        before = new Findings(domain.structure());
        rule = StressRule.of(problem, domain.patches().get(0).kinematics());
        proof = new Search.Proof(
                new Certificate.Bound(Double.NEGATIVE_INFINITY, new double[0], domain.weights()), List.of());
    }

    public static Outcome solve(Loop loop, Workshop workshop, Factory method) {
        LimitedRun run = new LimitedRun(loop, workshop);
        boolean unbounded =
                run.problem.goal() instanceof Goal.MinVolume lightest && !Responses.limitsCompliance(lightest);
        return run.problem.limited() && !unbounded ? run.fromOptimum(method) : run.search(method, run.uniformStart());
    }

    private List<FilledPatch> uniformStart() {
        double amount = Start.inside(
                workshop,
                problem.goal() instanceof Goal.MinCompliance stiffest
                        ? stiffest.volumeFraction() * problem.design().max()
                        : Start.between(workshop, 0.5));
        SolvedDesign uniform = workshop.solve(Start.uniform(workshop, amount), displacements);
        displacements = uniform.solution().displacements();
        raise(new Search.Proof(
                new VibrationBound(workshop)
                        .prove("start", problem.goal(), uniform.shards(), displacements, domain.weights(), List.of()),
                List.of()));
        // Motions and the stress of a sheet fall as it is scaled up, so a scaled start is feasible if any uniform one
        // is.
        double ratio = Math.max(
                rule.applies() && !rule.ofMaterial()
                        ? new StressResponse(rule).survey(uniform).largestRatio()
                        : 0,
                1
                        + Responses.nodal(problem).stream()
                                .flatMapToDouble(limit -> Arrays.stream(limit.values(uniform)))
                                .max()
                                .orElse(-1));
        return stable(Start.uniform(workshop, ratio == 0 ? amount : Start.inside(workshop, 1.2 * amount * ratio)));
    }

    private List<FilledPatch> stable(List<FilledPatch> start) {
        double buckling = problem.stability().map(Stability::bucklingFactor).orElse(0.0);
        return buckling > 0 ? new StableStart(workshop, rule, displacements, buckling).from(start) : start;
    }

    private Outcome fromOptimum(Factory method) {

        SolverSettings settings = new SolverSettings(
                Math.min(1e-4, problem.solver().tolerance()),
                Math.min(100, problem.solver().maxIterations() - 1),
                problem.solver().linear(),
                Variant.DEFAULT);
        Outcome free = ConvexPhase.solve(loop, workshop.with(settings, workshop.session()));
        if (free.status() == Status.INFEASIBLE) {

            return free;
        }
        proof = new Search.Proof(free.bound(), List.of());
        displacements = free.best().response().displacements();
        krylovIterations = free.krylovIterations();

        before.figures().put("unconstrainedIterations", (double) free.iterations());
        best = domain.patches().stream()
                .map(patch -> domain.model().fill(patch, free.best().design()))
                .toList();
        SolvedDesign optimum = workshop.solve(best, displacements);
        if (rule.applies()) {
            setStressLimit(optimum);
        }
        if (free.status() == Status.OPTIMAL
                && optimum.check(workshop.limits(rule)).misses().isEmpty()) {

            return finish(Status.OPTIMAL, free.iterations());
        }
        List<FilledPatch> start =
                Start.blend(workshop, best, problem.stability().isPresent() ? BLEND_FOR_MODES : BLEND_FOR_STRESS);
        return search(method, stable(start));
    }

    private void setStressLimit(SolvedDesign optimum) {
        double largest = new StressResponse(rule).survey(optimum).largest();
        double relative = problem.stress().orElseThrow().relative();
        if (relative > 0) {
            double limit = saved.map(checkpoint -> Checkpoints.array(checkpoint.driverState(), "stressLimits")[0])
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

    private Outcome search(Factory method, List<FilledPatch> start) {
        workshop.stopwatch().turnTo(Stopwatch.Phase.ELEMENTS);
        Search search = method.create(
                workshop,
                rule,
                workshop.session()
                        .engine()
                        .create(start, new double[0], (filled, none) -> new Candidate(filled, none, none, none)));
        search.raise(proof);
        Loop.Ending ending;
        try {
            ending = loop.run(Loop.LIMITS, search, problem.solver().maxIterations());
        } finally {
            search.releaseSpent();
            search.shards.release();
        }
        proof = search.proof();
        krylovIterations += search.krylovIterations;
        best = ending.design().length == 0 ? start : Search.patches(domain, ending.design());
        kktError = ending.best().error();
        boolean hopeless = ending.status() == Status.STALLED
                && search.pressed()
                && !ending.best().feasible();
        return finish(hopeless ? Status.INFEASIBLE : ending.status(), ending.iteration());
    }

    private void raise(Search.Proof other) {
        proof = other.bound().value() > proof.bound().value() ? other : proof;
    }

    private Outcome finish(Status ended, int iterations) {
        workshop.stopwatch().turnTo(Stopwatch.Phase.CERTIFICATE);
        SolvedDesign design = workshop.solve(best, displacements);
        Evaluation evaluation = design.evaluation();
        Findings findings = design.check(workshop.limits(rule));
        double compliance =
                domain.combine(design.solution().compliances(), problem.goal().worstCase());
        double fraction = evaluation.volume() / workshop.fullVolume();
        List<String> misses = findings.misses();
        if (problem.goal() instanceof Goal.MinCompliance stiffest
                && fraction > (1 + 1e-9) * stiffest.volumeFraction()) {
            misses.add(String.format(Locale.ROOT, "the volume fraction reaches %.7g", fraction));
        }
        boolean solved = ended == Status.OPTIMAL || ended == Status.LOCALLY_OPTIMAL;
        Status status = solved && !(misses.isEmpty() && design.solution().converged()) ? Status.STALLED : ended;

        findings.figures().putAll(before.figures());
        findings.fields().addAll(before.fields());
        findings.fields().addAll(proof.fields());
        if (!Double.isNaN(kktError)) {
            findings.figures().put("kktError", kktError);
        }
        double gap = Math.max(
                0, 1 - proof.bound().value() / (problem.goal() instanceof Goal.MinVolume ? fraction : compliance));
        return new Outcome(
                status,
                message(status, misses, iterations),
                evaluation,
                proof.bound(),
                misses.isEmpty() && (problem.convex() || status == Status.OPTIMAL)
                        ? OptionalDouble.of(gap)
                        : OptionalDouble.empty(),
                iterations,
                krylovIterations,
                workshop.stiffness().solver().name(),
                findings.figures(),
                findings.fields());
    }

    private static String message(Status status, List<String> misses, int iterations) {
        String missed = misses.isEmpty() ? "" : "the design misses its limits: " + String.join("; ", misses) + ". ";
        return switch (status) {
            case INFEASIBLE ->
                "no design was found that meets the limits: " + String.join("; ", misses)
                        + ". Loosen a limit, or allow more material";
            case ITERATION_LIMIT ->
                missed + (missed.isEmpty() ? "the" : "The") + " error is above the tolerance after " + iterations
                        + " iterations. Raise solver.maxIterations";
            case STALLED ->
                missed + (missed.isEmpty() ? "the" : "The")
                        + " error no longer falls. Raise solver.tolerance or design.bounds.min";
            default -> "";
        };
    }
}

package org.freematerial.method.limits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Iteration;
import org.freematerial.method.Outcome;
import org.freematerial.method.Session;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Workshop;
import org.freematerial.method.interior.InteriorPoint;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Stability;
import org.freematerial.problem.Variant;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Findings;
import org.freematerial.response.StressRule;

/**
 * What the methods for problems with limits share. A run solves the problem without its limits, which gives a lower
 * bound, a start and the scale of a relative stress limit. Then a {@link Search} takes over, and a {@link Review} checks
 * what it found.
 */
public final class LimitedRun {
    /** The share of uniform material in the start. Modes need more, because void has the lowest of them. */
    private static final double BLEND_FOR_STRESS = 0.1;

    private static final double BLEND_FOR_MODES = 0.5;

    private final Workshop workshop;
    private final Problem problem;
    private final Domain domain;
    private final Optional<Checkpoints.Saved> saved;
    private final Findings before;
    private StressRule rule;
    private Search.Proof proof;
    private double[] displacements = new double[0];
    private long krylovIterations;
    private int firstIteration;

    /** The best design that met the limits; while there is none, the one that came nearest. */
    private List<FilledPatch> best = List.of();

    private Search.Assessment ofBest =
            new Search.Assessment(Double.NaN, Double.POSITIVE_INFINITY, Double.NaN, 0, Optional.empty());

    /** Makes a search of a design. */
    public interface Factory {
        Search create(Workshop workshop, StressRule rule, Shards<Candidate> shards);
    }

    private LimitedRun(Workshop workshop) {
        this.workshop = workshop;
        problem = workshop.problem();
        domain = workshop.domain();
        saved = workshop.session().checkpoints().latest();
        before = new Findings(domain.structure());
        rule = StressRule.of(problem, domain.patches().get(0).kinematics());
        proof = new Search.Proof(
                new Certificate.Bound(Double.NEGATIVE_INFINITY, new double[0], domain.weights()), List.of());
    }

    public static Outcome solve(Workshop workshop, Factory method) {
        LimitedRun run = new LimitedRun(workshop);
        boolean stressAlone = run.problem.goal() instanceof Goal.MinVolume lightest
                && lightest.complianceLimit() == Double.POSITIVE_INFINITY;
        return run.problem.limited() && !stressAlone ? run.fromOptimum(method) : run.search(method, run.uniformStart());
    }

    private List<FilledPatch> uniformStart() {
        double amount = Start.inside(
                workshop,
                problem.goal() instanceof Goal.MinCompliance stiffest
                        ? stiffest.volumeFraction() * problem.design().max()
                        : Start.between(workshop, 0.5));
        SolvedDesign uniform = new SolvedDesign(workshop, Start.uniform(workshop, amount), displacements);
        displacements = uniform.response.displacements();
        raise(new Search.Proof(
                new VibrationBound(workshop)
                        .prove("start", problem.goal(), uniform.shards, displacements, domain.weights(), List.of()),
                List.of()));
        // The stress of a sheet falls with its thickness, so a scaled start is feasible if any uniform one is.
        return Start.uniform(
                workshop,
                rule.ofMaterial()
                        ? amount
                        : Start.inside(
                                workshop, 1.2 * amount * uniform.stresses(rule).largestRatio()));
    }

    private Outcome fromOptimum(Factory method) {
        Session session = workshop.session();
        SolverSettings settings = new SolverSettings(
                Math.min(1e-4, problem.solver().tolerance()),
                Math.min(100, problem.solver().maxIterations() - 1),
                problem.solver().linear(),
                Variant.DEFAULT);
        // Its designs are no upper bounds here, and a run that resumes has logged them already.
        Consumer<Iteration> log = row -> {
            if (saved.isEmpty()) {
                session.log()
                        .accept(new Iteration(
                                row.number(),
                                row.estimate(),
                                row.lowerBound(),
                                Double.NaN,
                                row.complementarity(),
                                row.step(),
                                row.krylovIterations(),
                                row.seconds()));
            }
        };
        Outcome free = InteriorPoint.solve(
                workshop.with(settings, new Session(session.engine(), session.workers(), Checkpoints.NONE, log)));
        if (free.status() == Status.INFEASIBLE) {

            return free;
        }
        proof = new Search.Proof(free.bound(), List.of());
        displacements = free.best().response().displacements();
        krylovIterations = free.krylovIterations();
        firstIteration = free.iterations() + 1;
        before.figures().put("unconstrainedIterations", (double) free.iterations());
        best = domain.patches().stream()
                .map(patch -> domain.model().fill(patch, free.best().design()))
                .toList();
        SolvedDesign optimum = new SolvedDesign(workshop, best, displacements);
        if (rule.applies()) {
            setStressLimit(optimum);
        }
        if (free.status() == Status.OPTIMAL && optimum.review(rule).misses().isEmpty()) {

            return finish(Status.OPTIMAL, free.iterations());
        }
        List<FilledPatch> start =
                Start.blend(workshop, best, problem.stability().isPresent() ? BLEND_FOR_MODES : BLEND_FOR_STRESS);
        double buckling = problem.stability().map(Stability::bucklingFactor).orElse(0.0);
        return search(
                method, buckling > 0 ? new StableStart(workshop, rule, displacements, buckling).from(start) : start);
    }

    private void setStressLimit(SolvedDesign optimum) {
        double largest = optimum.stresses(rule).largest();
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
                        optimum.stresses(rule).ratios()));
    }

    private Outcome search(Factory method, List<FilledPatch> start) {
        workshop.stopwatch().turnTo(Stopwatch.Phase.ELEMENTS);
        Search search = method.create(
                workshop,
                rule,
                saved.map(this::read)
                        .orElseGet(() -> workshop.session()
                                .engine()
                                .create(
                                        start,
                                        new double[0],
                                        (filled, none) -> new Candidate(filled, none, none, none))));
        best = start;
        try {
            saved.ifPresentOrElse(checkpoint -> search.restore(checkpoint.driverState()), search::start);
            return iterate(search, saved.map(Checkpoints.Saved::iteration).orElse(firstIteration));
        } finally {
            search.releaseSpent();
            search.shards.release();
        }
    }

    private Outcome iterate(Search search, int first) {
        Course course = new Course();
        double step = 0;
        for (int iteration = first; ; iteration++) {
            String job = "iteration " + iteration;
            if (iteration > first && workshop.session().checkpoints().due(iteration)) {
                int number = iteration;
                workshop.stopwatch().run(Stopwatch.Phase.CHECKPOINTS, () -> save(search, number));
            }
            Search.Assessment assessment = search.assess(job);
            search.releaseSpent();
            assessment.proof().ifPresent(this::raise);
            Optional<Status> solved = solved(assessment);
            keep(search, assessment, solved.isPresent());
            workshop.session()
                    .log()
                    .accept(new Iteration(
                            iteration,
                            assessment.objective(),
                            proof.bound().value(),
                            assessment.violation() <= 0 ? assessment.objective() : Double.NaN,
                            assessment.error(),
                            step,
                            (int) search.krylovIterations,
                            workshop.stopwatch().elapsed()));
            krylovIterations += search.krylovIterations;
            search.krylovIterations = 0;
            if (solved.isPresent()) {
                return finish(solved.get(), iteration);
            } else if (course.infeasible(assessment) || proof.bound().value() == Double.POSITIVE_INFINITY) {
                return finish(ofBest.violation() > 0 ? Status.INFEASIBLE : Status.STALLED, iteration);
            } else if (iteration >= problem.solver().maxIterations()) {
                return finish(Status.ITERATION_LIMIT, iteration);
            }
            step = course.stalled(assessment, iteration - first) ? 0 : search.step(job);
            if (step == 0) {
                return finish(
                        Course.pressed(assessment) && ofBest.violation() > 0 ? Status.INFEASIBLE : Status.STALLED,
                        iteration);
            }
        }
    }

    private void raise(Search.Proof other) {
        proof = other.bound().value() > proof.bound().value() ? other : proof;
    }

    /** A convex problem goes on for its proof, unless that lags far behind. */
    private Optional<Status> solved(Search.Assessment assessment) {
        double tolerance = problem.solver().tolerance();
        if (assessment.violation() > 0) {
            return Optional.empty();
        } else if (1 - proof.bound().value() / assessment.objective() <= 0.99 * tolerance) {
            return Optional.of(Status.OPTIMAL);
        }
        double needed = problem.convex() ? 1e-3 * tolerance : tolerance;
        return problem.limited() && assessment.error() <= needed
                ? Optional.of(Status.LOCALLY_OPTIMAL)
                : Optional.empty();
    }

    private void keep(Search search, Search.Assessment assessment, boolean anyway) {
        if (anyway
                || (ofBest.violation() > 0
                        ? assessment.violation() < ofBest.violation()
                        : assessment.violation() <= 0 && assessment.objective() < ofBest.objective())) {
            List<FilledPatch> design = new ArrayList<>();
            search.shards.collect(
                    "design",
                    true,
                    (shard, unused) -> shard.filled().cells(),
                    (cells, index) ->
                            design.add(new FilledPatch(domain.patches().get(index), cells)));
            best = design;
            ofBest = assessment;
        }
    }

    /** On a cluster this also cuts the shards' lineage. */
    private void save(Search search, int iteration) {
        Checkpoints.Draft draft = workshop.session()
                .checkpoints()
                .begin(iteration, domain.patches().size());
        search.shards.collect(
                "iteration " + iteration + ": checkpoint", draft.writer(), Candidate::write, (done, index) -> {});
        Map<String, double[]> state = new HashMap<>(search.save());
        state.put("stressLimits", rule.limits());
        Checkpoints.Saved committed = draft.commit(state);
        if (workshop.session().engine().distributed()) {
            search.moveTo(read(committed));
        }
    }

    private Shards<Candidate> read(Checkpoints.Saved checkpoint) {
        return workshop.session().engine().create(domain.patches(), checkpoint.reader(), Candidate::read);
    }

    private Outcome finish(Status ended, int iterations) {
        workshop.stopwatch().turnTo(Stopwatch.Phase.CERTIFICATE);
        SolvedDesign design = new SolvedDesign(workshop, best, displacements);
        Evaluation evaluation = design.evaluation();
        Review review = design.review(rule);
        double compliance =
                domain.combine(design.response.compliances(), problem.goal().worstCase());
        double fraction = evaluation.volume() / workshop.fullVolume();
        List<String> misses = new ArrayList<>(review.misses());
        if (problem.goal() instanceof Goal.MinVolume lightest
                && compliance > (1 + Review.SLACK) * lightest.complianceLimit()) {
            misses.add(String.format(Locale.ROOT, "the compliance reaches %.7g", compliance));
        } else if (problem.goal() instanceof Goal.MinCompliance stiffest
                && fraction > (1 + 1e-9) * stiffest.volumeFraction()) {
            misses.add(String.format(Locale.ROOT, "the volume fraction reaches %.7g", fraction));
        }
        boolean solved = ended == Status.OPTIMAL || ended == Status.LOCALLY_OPTIMAL;
        Status status = solved && !(misses.isEmpty() && design.response.converged()) ? Status.STALLED : ended;
        Findings findings = review.findings();
        findings.figures().putAll(before.figures());
        findings.fields().addAll(before.fields());
        findings.fields().addAll(proof.fields());
        if (!Double.isNaN(ofBest.error())) {
            findings.figures().put("kktError", ofBest.error());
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
            case OPTIMAL, LOCALLY_OPTIMAL, ANALYZED -> "";
        };
    }
}

package org.freematerial.method.part;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.map.Shaping;
import org.freematerial.method.Assessment;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.method.convex.ConvexPhase;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.CheckResult;
import org.freematerial.response.Evaluation;
import org.freematerial.response.SolvedDesign;

/** The model {@code part}: the convex bound, the {@link Continuation} from its optimum, and a fresh analysis of the best cut. */
public final class PartDesign {
    /** The start is this share of uniform material, and otherwise the convex optimum. No variable then starts at a bound. */
    private static final double UNIFORM = 0.1;

    /** The density of the start where no convex problem gives one. */
    private static final double UNGUIDED = 0.6;

    /** The convex problem, whose loads are fixed, has the weight of at least this density. */
    private static final double TYPICAL = 0.3;

    /** The figure of a convex run that proves its limit on compliance infeasible. */
    private static final String PROOF = "complianceLowerBound";

    /** A part whose compliance is this many times its bound is worth a second attempt. */
    private static final double FAR = 1.5;

    /** A part that misses a limit by more than this share is not tried again. */
    private static final double NEAR_MISS = 0.25;

    /** The share by which whole elements may raise a stress over that of the grey design. */
    private static final double CUT_MARGIN = 0.08;

    private PartDesign() {}

    /** The convex optimum, as far as the part needs it. */
    private record Start(double[] densities, Evaluation evaluation, Certificate.Bound bound, long krylovIterations) {}

    public static Outcome solve(Loop loop, Setup setup) {
        Problem problem = setup.problem();
        Billets.checkLoads(problem);
        Problem relaxed = Relaxation.of(problem);
        double share = problem.goal() instanceof Goal.MinCompliance goal ? goal.volumeFraction() : TYPICAL;
        Setup convex = PartResult.weighed(setup, relaxed, uniform(setup, Math.max(TYPICAL, share)));
        if (!Relaxation.binds(relaxed)) {
            return design(loop, setup, unguided(convex));
        }
        Outcome optimum = ConvexPhase.solve(loop, convex);
        if (optimum.status() == Status.INFEASIBLE) {
            return new SelfWeight(problem).acts() ? design(loop, setup, unguided(convex)) : refuted(setup, optimum);
        }
        double max = relaxed.design().max();
        double mean = optimum.best().volume() / setup.fullVolume();
        double[] densities = Arrays.stream(optimum.best().design().amount())
                .map(amount -> UNIFORM * mean + (1 - UNIFORM) * Math.min(1, amount / max))
                .toArray();
        return design(loop, setup, new Start(densities, optimum.best(), optimum.bound(), optimum.krylovIterations()));
    }

    private static double[] uniform(Setup setup, double density) {
        double[] densities = new double[setup.problem().structure().mesh().elements()];
        Arrays.fill(densities, density);
        return densities;
    }

    private static Start unguided(Setup convex) {
        Domain domain = convex.domain();
        try (DensityAnalyzer analyzer = new DensityAnalyzer(convex, new double[0])) {
            double[] densities = uniform(convex, UNGUIDED);
            SolvedDesign solved =
                    analyzer.analyze("start", densities, 1, Continuation.ROUGH).solved();
            double[] dual = solved.solution().displacements();
            List<double[]> rates = analyzer.certificate().rates("bound", solved.shards(), dual, domain.weights());
            Certificate.Bound bound =
                    analyzer.certificate().prove(convex.problem().goal(), rates, dual, domain.weights());
            return new Start(densities, solved.evaluation(), bound, analyzer.krylovIterations());
        }
    }

    /** The convex problem has proven that not even the full design space is stiff enough. That is what is written. */
    private static Outcome refuted(Setup setup, Outcome optimum) {
        try (DensityAnalyzer analyzer =
                new DensityAnalyzer(setup, optimum.best().response().displacements())) {
            SolvedDesign full = analyzer.analyze("part", uniform(setup, 1), 1, SolvedDesign.ACCURACY)
                    .solved();
            Evaluation evaluation = full.evaluation();
            CheckResult findings = check(setup, full, evaluation.design());
            Optional.ofNullable(optimum.figures().get(PROOF))
                    .ifPresent(least -> findings.figures().put(PROOF, least));
            return new Outcome(
                    Status.INFEASIBLE,
                    "no part meets the limits, as the convex bound proves. With the whole design space solid, "
                            + String.join("; ", findings.misses()) + ". Ease the limit, or enlarge the design space",
                    evaluation,
                    optimum.bound(),
                    OptionalDouble.empty(),
                    optimum.iterations(),
                    optimum.krylovIterations() + analyzer.krylovIterations(),
                    optimum.linearSolver(),
                    findings.figures(),
                    findings.fields());
        }
    }

    private static Outcome design(Loop loop, Setup setup, Start start) {
        Problem problem = setup.problem();
        Shaping shaping = Billets.shaping(setup, start.evaluation.design());
        try (DensityAnalyzer analyzer =
                new DensityAnalyzer(setup, start.evaluation.response().displacements())) {
            double lowerBound = PartResult.bound(setup, start.bound.dual(), start.bound.weights())
                    .orElse(start.bound.value());
            Attempt ending = search(loop, setup, analyzer, shaping, start.densities, lowerBound);
            DensityTrial part = analyzer.analyze("part", ending.densities, 1, SolvedDesign.ACCURACY);
            Evaluation evaluation = part.solved().evaluation();
            CheckResult findings = PartCheck.of(setup, shaping, part.solved(), evaluation.design());
            boolean met = findings.misses().isEmpty();
            Status status = ending.cutShort ? Status.ITERATION_LIMIT : met ? Status.FEASIBLE : Status.INFEASIBLE;
            FreeBound.of(setup, Relaxation.of(problem))
                    .ifPresent(bound -> findings.figures().put(FreeBound.FIGURE, bound));
            double objective = problem.goal() instanceof Goal.MinCompliance
                    ? part.compliance()
                    : evaluation.volume() / setup.fullVolume();
            return new Outcome(
                    status,
                    message(status, findings.misses()),
                    evaluation,
                    new Certificate.Bound(lowerBound, start.bound.dual(), start.bound.weights()),
                    met ? OptionalDouble.of(Math.max(0, 1 - lowerBound / objective)) : OptionalDouble.empty(),
                    loop.iteration() - 1,
                    start.krylovIterations + analyzer.krylovIterations(),
                    setup.stiffness().solver().name(),
                    findings.figures(),
                    findings.fields());
        }
    }

    /** The best part of a continuation. */
    private record Attempt(double[] densities, double objective, double violation, boolean cutShort) {
        static Attempt of(Loop.Ending ending) {
            Assessment best = ending.best();
            return new Attempt(
                    ending.design(),
                    best.objective(),
                    Math.max(0, best.violation()),
                    ending.status() == Status.ITERATION_LIMIT);
        }

        static Attempt of(Map<String, double[]> arrays) {
            double[] numbers = Checkpoints.array(arrays, "numbers");
            return new Attempt(Checkpoints.array(arrays, "densities"), numbers[0], numbers[1], numbers[2] > 0);
        }

        Map<String, double[]> arrays() {
            return Map.of("densities", densities, "numbers", new double[] {objective, violation, cutShort ? 1 : 0});
        }
    }

    /**
     * The convex optimum can have more members than a coarse mesh or a tight budget can make. Where the stiffest part ends
     * far from its bound, a bold attempt from uniform material follows. Where the lightest just misses a limit, as a cut
     * does at a corner that more material only stiffens, the second attempt aims further below that limit.
     */
    private static Attempt search(
            Loop loop, Setup setup, DensityAnalyzer analyzer, Shaping shaping, double[] start, double lowerBound) {
        Problem problem = setup.problem();
        int last = problem.solver().maxIterations();
        List<Measure> measures = Measures.of(setup);
        BiFunction<double[], Continuation.Approach, Continuation> from =
                (densities, approach) -> new Continuation(analyzer, shaping, measures, densities, lowerBound, approach);
        Attempt first = Attempt.of(loop.once(
                "part",
                () -> Attempt.of(loop.run("part", from.apply(start, Continuation.Approach.PLAIN), last))
                        .arrays()));
        if (loop.iteration() > last || start.length >= Continuation.LARGE) {
            return first;
        }
        Attempt second;
        if (problem.goal() instanceof Goal.MinCompliance goal) {
            if (first.violation == 0 && first.objective <= FAR * lowerBound) {
                return first;
            }
            double[] even = uniform(setup, goal.volumeFraction());
            second = Attempt.of(loop.run("stouter", from.apply(even, Continuation.Approach.BOLD), last));
        } else {
            if (first.violation == 0 || first.violation > NEAR_MISS) {
                return first;
            }
            DensityTrial nearest = analyzer.analyze("part", first.densities, 1, SolvedDesign.ACCURACY);
            double[] margins = measures.stream()
                    .mapToDouble(measure -> measure.read(nearest).level())
                    .map(level -> level > 0 ? level + CUT_MARGIN : 0)
                    .toArray();
            Continuation.Approach safer = new Continuation.Approach(false, k -> margins[k]);
            second = Attempt.of(loop.run("safer", from.apply(start, safer), last));
        }
        boolean better = second.violation == first.violation
                ? second.objective < first.objective
                : second.violation < first.violation;
        return better ? second : first;
    }

    private static String message(Status status, List<String> misses) {
        String missed = String.join("; ", misses);
        return switch (status) {
            case ITERATION_LIMIT ->
                "the part was cut before its shape had settled" + (misses.isEmpty() ? "" : ", and " + missed)
                        + ". Raise solver.maxIterations";
            case INFEASIBLE ->
                "no part was found that meets all rules and limits, which is no proof that there is none. In the nearest, "
                        + missed;
            default -> "";
        };
    }

    /** The figures of a part, and what it misses of its rules and limits, from its design and its equilibrium alone. */
    public static CheckResult check(Setup setup, SolvedDesign solved, Design design) {
        return PartCheck.of(setup, Billets.shaping(setup, design), solved, design);
    }
}

package org.freematerial.method.part;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.map.Shaping;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Status;
import org.freematerial.method.Workshop;
import org.freematerial.method.convex.ConvexPhase;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Findings;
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

    private PartDesign() {}

    /** The convex optimum, as far as the part needs it. */
    private record Start(double[] densities, Evaluation evaluation, Certificate.Bound bound, long krylovIterations) {}

    public static Outcome solve(Loop loop, Workshop workshop) {
        Problem problem = workshop.problem();
        Stocks.checkLoads(problem);
        Problem relaxed = Relaxation.of(problem);
        double share = problem.goal() instanceof Goal.MinCompliance goal ? goal.volumeFraction() : TYPICAL;
        Workshop convex = PartResult.weighed(workshop, relaxed, uniform(workshop, Math.max(TYPICAL, share)));
        if (!Relaxation.binds(relaxed)) {
            return design(loop, workshop, unguided(convex));
        }
        Outcome optimum = ConvexPhase.solve(loop, convex);
        if (optimum.status() == Status.INFEASIBLE) {
            return new Weight(problem).acts() ? design(loop, workshop, unguided(convex)) : refuted(workshop, optimum);
        }
        double max = relaxed.design().max();
        double mean = optimum.best().volume() / workshop.fullVolume();
        double[] densities = Arrays.stream(optimum.best().design().amount())
                .map(amount -> UNIFORM * mean + (1 - UNIFORM) * Math.min(1, amount / max))
                .toArray();
        return design(
                loop, workshop, new Start(densities, optimum.best(), optimum.bound(), optimum.krylovIterations()));
    }

    private static double[] uniform(Workshop workshop, double density) {
        double[] densities = new double[workshop.problem().structure().mesh().elements()];
        Arrays.fill(densities, density);
        return densities;
    }

    private static Start unguided(Workshop convex) {
        Domain domain = convex.domain();
        try (Bench bench = new Bench(convex, new double[0])) {
            double[] densities = uniform(convex, UNGUIDED);
            SolvedDesign solved =
                    bench.analyze("start", densities, 1, Continuation.ROUGH).solved();
            double[] dual = solved.solution().displacements();
            List<double[]> rates = bench.certificate().rates("bound", solved.shards(), dual, domain.weights());
            Certificate.Bound bound = bench.certificate().prove(convex.problem().goal(), rates, dual, domain.weights());
            return new Start(densities, solved.evaluation(), bound, bench.krylovIterations());
        }
    }

    /** The convex problem has proven that not even the full design space is stiff enough. That is what is written. */
    private static Outcome refuted(Workshop workshop, Outcome optimum) {
        try (Bench bench = new Bench(workshop, optimum.best().response().displacements())) {
            SolvedDesign full = bench.analyze("part", uniform(workshop, 1), 1, SolvedDesign.ACCURACY)
                    .solved();
            Evaluation evaluation = full.evaluation();
            Findings findings = check(workshop, full, evaluation.design());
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
                    optimum.krylovIterations() + bench.krylovIterations(),
                    optimum.linearSolver(),
                    findings.figures(),
                    findings.fields());
        }
    }

    private static Outcome design(Loop loop, Workshop workshop, Start start) {
        Problem problem = workshop.problem();
        Shaping shaping = Stocks.shaping(workshop, start.evaluation.design());
        try (Bench bench = new Bench(workshop, start.evaluation.response().displacements())) {
            double lowerBound = PartResult.bound(workshop, start.bound.dual(), start.bound.weights())
                    .orElse(start.bound.value());
            Continuation method = new Continuation(bench, shaping, Measures.of(workshop), start.densities, lowerBound);
            Loop.Ending ending = loop.run("part", method, problem.solver().maxIterations());
            Trial part = bench.analyze("part", ending.design(), 1, SolvedDesign.ACCURACY);
            Evaluation evaluation = part.solved().evaluation();
            Findings findings = PartCheck.of(workshop, shaping, part.solved(), evaluation.design());
            boolean met = findings.misses().isEmpty();
            Status status = ending.status() == Status.ITERATION_LIMIT
                    ? Status.ITERATION_LIMIT
                    : met ? Status.FEASIBLE : Status.INFEASIBLE;
            FreeBound.of(workshop, Relaxation.of(problem))
                    .ifPresent(bound -> findings.figures().put(FreeBound.FIGURE, bound));
            double objective = problem.goal() instanceof Goal.MinCompliance
                    ? part.compliance()
                    : evaluation.volume() / workshop.fullVolume();
            return new Outcome(
                    status,
                    message(status, findings.misses()),
                    evaluation,
                    new Certificate.Bound(lowerBound, start.bound.dual(), start.bound.weights()),
                    met ? OptionalDouble.of(Math.max(0, 1 - lowerBound / objective)) : OptionalDouble.empty(),
                    ending.iteration(),
                    start.krylovIterations + bench.krylovIterations(),
                    workshop.stiffness().solver().name(),
                    findings.figures(),
                    findings.fields());
        }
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
    public static Findings check(Workshop workshop, SolvedDesign solved, Design design) {
        return PartCheck.of(workshop, Stocks.shaping(workshop, design), solved, design);
    }
}

package org.freematerial.method.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.design.map.Ties;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Assessment;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Method;
import org.freematerial.method.Outcome;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.problem.Goal;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Evaluation;

/**
 * The convex optimum of one amount for each site of some {@link Ties}. With the stresses held, a site's energy is
 * inversely proportional to its amount, which gives a compliance that no design exceeds. Each step minimizes that, with
 * momentum on the logarithms. The {@link Certificate} of the sites' mean rates proves the gap.
 */
public final class OptimalityCriteria implements Method {
    private static final String PHASE = "criteria";

    /** A step costs one solve, and so has this many in the place of one interior point iteration. */
    private static final int STEPS_PER_ITERATION = 10;

    /** The share of the last change of each logarithm that a step repeats. It is dropped when the objective rises. */
    private static final double MOMENTUM = 0.85;

    /** The error in energy of a solve, as a share of the tolerance. */
    private static final double ACCURACY = 1e-3;

    /** Bisections of the logarithm of a step's scale, over the whole range of doubles that matters. */
    private static final int BISECTIONS = 60;

    private static final double WIDEST = 200;

    private final Setup setup;
    private final Domain domain;
    private final CellBounds bounds;
    private final Goal goal;
    private final Ties ties;
    private final Certificate certificate;
    private final List<double[]> layout;
    private final double tolerance;

    private double[] amounts = new double[0];
    private double[] before = new double[0];
    private double[] displacements;
    private double[] rates = new double[0];
    private Certificate.Bound lower;
    private double compliance;
    private double objective = Double.POSITIVE_INFINITY;
    private long krylovIterations;

    private OptimalityCriteria(Setup setup, Ties ties) {
        this.setup = setup;
        this.ties = ties;
        domain = setup.domain();
        bounds = setup.bounds();
        goal = setup.problem().goal();
        tolerance = setup.problem().solver().tolerance();
        certificate = new Certificate(domain, bounds);
        layout = domain.patches().stream().map(Patch::volumes).toList();
        displacements = new double[domain.loads().length];
        lower = new Certificate.Bound(Double.NEGATIVE_INFINITY, displacements, domain.weights());
    }

    public static Outcome solve(Loop loop, Setup setup, Ties ties) {
        OptimalityCriteria method = new OptimalityCriteria(setup, ties);
        int most = (int) Math.min(
                Integer.MAX_VALUE,
                (long) STEPS_PER_ITERATION * setup.problem().solver().maxIterations());
        return method.outcome(loop.run(PHASE, method, most));
    }

    /** The lightest design starts full, where it meets its limit if any does. */
    @Override
    public void start(Optional<Checkpoints.Saved> saved) {
        amounts = new double[ties.sizes().length];
        Arrays.fill(
                amounts, bounds.max() * (goal instanceof Goal.MinCompliance stiffest ? stiffest.volumeFraction() : 1));
        before = amounts;
        saved.map(Checkpoints.Saved::driverState).ifPresent(state -> {
            amounts = Checkpoints.array(state, "amounts");
            before = Checkpoints.array(state, "before");
            displacements = Checkpoints.array(state, "guess");
            double[] numbers = Checkpoints.array(state, "numbers");
            lower = new Certificate.Bound(numbers[0], Checkpoints.array(state, "dual"), domain.weights());
            objective = numbers[1];
            krylovIterations = (long) numbers[2];
        });
    }

    @Override
    public void save(Checkpoints to, int iteration) {
        to.begin(iteration, 0)
                .commit(Map.of(
                        "amounts",
                        amounts,
                        "before",
                        before,
                        "guess",
                        displacements,
                        "dual",
                        lower.dual(),
                        "numbers",
                        new double[] {lower.value(), objective, (double) krylovIterations}));
    }

    private Shards<FilledPatch> shards(double[] ofSites) {
        return setup.session()
                .engine()
                .create(
                        domain.patches(),
                        ties.spread(ofSites, layout),
                        (patch, cells) -> new FilledPatch(patch, cells.get(patch.index())));
    }

    private Equilibrium.Response solve(String job, Shards<FilledPatch> shards) {
        Equilibrium equilibrium = new Equilibrium(domain, setup.stiffness(), job, shards);
        double accuracy = Math.min(Equilibrium.ACCURATE, ACCURACY * tolerance);
        Equilibrium.Response response = Double.isFinite(objective)
                ? equilibrium.solve(displacements, accuracy)
                : equilibrium.solveSound(accuracy);
        krylovIterations += response.iterations();
        return response;
    }

    @Override
    public Assessment assess(String job, boolean last) {
        long spent = krylovIterations;
        Shards<FilledPatch> shards = shards(amounts);
        Equilibrium.Response response = solve(job + ": stiffness", shards);
        displacements = response.displacements();
        rates = ties.means(certificate.rates(job + ": lower bound", shards, displacements, domain.weights()));
        shards.release();
        Certificate.Bound bound = certificate.prove(goal, ties.spread(rates, layout), displacements, domain.weights());
        lower = bound.value() > lower.value() ? bound : lower;
        compliance = domain.combine(response.compliances(), false);
        double now = goal instanceof Goal.MinCompliance
                ? compliance
                : CaseVectors.dot(ties.sizes(), amounts) / setup.fullVolume();
        before = now > objective ? amounts : before;
        objective = now;
        double violation = goal instanceof Goal.MinVolume lightest
                ? compliance / lightest.complianceLimit() - 1
                : Assessment.NO_LIMITS;
        double gap = 1 - lower.value() / now;
        Optional<Status> end = lower.value() == Double.POSITIVE_INFINITY
                ? Optional.of(Status.INFEASIBLE)
                : Optional.of(Status.OPTIMAL)
                        .filter(closed ->
                                violation <= 0 && response.converged() && gap <= (1 - 10 * ACCURACY) * tolerance);
        return new Assessment(
                now,
                response.converged() ? now : Double.NaN,
                violation,
                Math.min(now, lower.value()),
                Math.max(0, gap),
                krylovIterations - spent,
                end);
    }

    @Override
    public double[] design() {
        return amounts;
    }

    @Override
    public double step(String job) {
        double[] shape = new double[amounts.length];
        Arrays.setAll(
                shape,
                site -> amounts[site] * Math.sqrt(rates[site]) * Math.pow(amounts[site] / before[site], MOMENTUM));
        double scale = goal instanceof Goal.MinCompliance stiffest
                ? edge(
                        s -> CaseVectors.dot(ties.sizes(), scaled(shape, s))
                                <= stiffest.volumeFraction() * setup.fullVolume(),
                        -WIDEST,
                        WIDEST)
                : edge(
                        s -> mostCompliance(scaled(shape, s))
                                <= (1 - 10 * ACCURACY * tolerance) * ((Goal.MinVolume) goal).complianceLimit(),
                        WIDEST,
                        -WIDEST);
        before = amounts;
        amounts = scaled(shape, scale);
        return 1;
    }

    /** The last value that passes a test, on the way from one that does to one that does not. */
    private static double edge(DoublePredicate test, double passing, double failing) {
        double good = passing, bad = failing;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (good + bad) / 2;
            if (test.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }

    private double[] scaled(double[] shape, double logarithm) {
        double factor = Math.exp(logarithm);
        return Arrays.stream(shape)
                .map(value -> Math.max(bounds.min(), Math.min(bounds.max(), factor * value)))
                .toArray();
    }

    /** That of other amounts under the present stresses, which is no less than their own. */
    private double mostCompliance(double[] others) {
        double sum = compliance;
        for (int site = 0; site < others.length; site++) {
            sum += ties.sizes()[site] * amounts[site] * rates[site] * (amounts[site] / others[site] - 1);
        }
        return sum;
    }

    private Outcome outcome(Loop.Ending ending) {
        Shards<FilledPatch> shards = shards(ending.design());
        Evaluation best = new Evaluation(domain, "design", shards, solve("stiffness", shards));
        shards.release();
        boolean infeasible = ending.status() == Status.INFEASIBLE;
        String message = infeasible
                ? "no design meets the compliance limit, as the lower bound proves. Raise optimize.complianceLimit or design.bounds.max"
                : "the gap is above the tolerance after " + ending.iteration()
                        + " iterations. Raise solver.maxIterations";
        return new Outcome(
                ending.status(),
                ending.status().solved() ? "" : message,
                best,
                lower,
                infeasible
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                Math.max(0, 1 - lower.value() / ending.best().objective())),
                ending.iteration(),
                krylovIterations,
                setup.stiffness().solver().name(),
                Map.of(),
                List.of());
    }
}

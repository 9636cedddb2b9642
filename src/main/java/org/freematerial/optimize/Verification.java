package org.freematerial.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.Workshop;
import org.freematerial.method.limits.LowerBound;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.StressLimit;
import org.freematerial.response.CaseResponse;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Findings;
import org.freematerial.response.SolvedDesign;
import org.freematerial.response.StressRule;
import org.freematerial.solve.linear.LinearSolvers;

/** Recomputes what a stored result claims, from the problem, the design's tensors and the dual field alone. */
public final class Verification {
    /** For figures that come from a linear solve. */
    private static final double SOLVED = 1e-5;

    /** For figures that are sums of stored numbers. */
    private static final double SUMMED = 1e-8;

    private final Problem problem;
    private final Solution stored;
    private final Domain domain;
    private final CellBounds bounds;
    private final Workshop workshop;
    private final List<String> faults = new ArrayList<>();

    /**
     * The recomputed figures.
     *
     * @param faults each claim that does not hold; empty for a sound result
     */
    public record Figures(
            double compliance,
            double volumeFraction,
            OptionalDouble lowerBound,
            OptionalDouble gap,
            List<String> faults) {}

    private Verification(Problem problem, Solution stored, Workers workers) {
        this.problem = problem;
        this.stored = stored;
        domain = Domain.of(problem, workers);
        LinearSolvers solvers = domain.solvers(problem.solver().linear(), 1, workers);
        Session session = new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {});
        workshop =
                new Workshop(problem, session, domain, solvers, new DriverMatrix(domain, 1, solvers), new Stopwatch());
        bounds = Workshop.bounds(problem.design());
    }

    public static Figures recompute(Problem problem, Solution stored, Workers workers) {
        return new Verification(problem, stored, workers).recompute(workers);
    }

    private Figures recompute(Workers workers) {
        double fraction = checkMaterial() / (bounds.max() * domain.cellVolume());
        compare("the volume fraction", stored.volumeFraction().orElse(Double.NaN), fraction, SUMMED);
        if (!faults.isEmpty()) {
            return new Figures(Double.NaN, fraction, OptionalDouble.empty(), OptionalDouble.empty(), faults);
        }
        Shards<FilledPatch> shards =
                new ThreadsEngine(workers).create(domain.patches(), stored.design(), domain.model()::fill);
        double compliance = checkResponse(shards);
        if (stored.status() == Status.INFEASIBLE) {
            if (!problem.limited() || stored.figures().containsKey("complianceLowerBound")) {
                checkInfeasibility(shards);
            }
            return new Figures(compliance, fraction, OptionalDouble.empty(), OptionalDouble.empty(), faults);
        }

        double objective = compliance;
        if (problem.goal() instanceof Goal.MinCompliance stiffest) {
            require(
                    !claimsLimits() || fraction <= stiffest.volumeFraction() * (1 + SUMMED),
                    "the design exceeds its volume fraction");
        } else if (problem.goal() instanceof Goal.MinVolume lightest) {
            objective = fraction;
            require(
                    !claimsLimits() || compliance <= lightest.complianceLimit() * (1 + SOLVED),
                    "the design exceeds its compliance limit");
        }
        double bound = bound(problem.goal(), shards);
        compare("the lower bound", stored.lowerBound().orElse(Double.NaN), bound, SUMMED);
        double gap = (objective - bound) / objective;
        double claimed = stored.gap().orElse(Double.POSITIVE_INFINITY);
        require(gap <= 1.05 * claimed + 1e-9, "the gap is " + number(gap) + ", not " + number(claimed));
        require(
                stored.status() != Status.OPTIMAL || claimed <= problem.solver().tolerance(),
                "the status is optimal, but the gap is above the tolerance");
        return new Figures(
                compliance,
                fraction,
                OptionalDouble.of(bound),
                stored.gap().isEmpty() ? stored.gap() : OptionalDouble.of(gap),
                faults);
    }

    /** Checks the design's cells, and returns its volume. */
    private double checkMaterial() {
        Design design = stored.design();
        Design rebuilt = new Design(
                design.layers(),
                design.elasticity().clone(),
                design.shear().clone(),
                design.amount().clone(),
                problem.design().passive());
        Blocks blocks = domain.blocks();
        LargestEigenvalue finder = new LargestEigenvalue();
        double[] negated = new double[blocks.entries()];
        double slack = SUMMED * bounds.max();
        boolean semidefinite = true;
        boolean within = true;
        for (Patch patch : domain.patches()) {
            FilledPatch filled = domain.model().fill(patch, design);
            domain.model().describe(filled, rebuilt);
            double[] cells = filled.cells();
            for (int at = 0; at < cells.length; at += negated.length) {
                for (int i = 0; i < negated.length; i++) {
                    negated[i] = -cells[at + i];
                }
                double lowest = -blocks.largestEigenvalue(negated, 0, finder);
                double trace = blocks.trace(cells, at);
                semidefinite &= lowest >= -1e-12 * bounds.max();
                within &=
                        (bounds.onEigenvalues() ? lowest : trace) >= bounds.min() * (1 - SOLVED) - 1e-12 * bounds.max()
                                && (bounds.onEigenvalues() ? blocks.largestEigenvalue(cells, at, finder) : trace)
                                        <= bounds.max() + slack;
            }
        }
        domain.passive().forEach(passive -> domain.model().describePassive(passive, rebuilt));
        require(semidefinite, "a tensor is not positive semidefinite");
        require(within, "a cell is outside the bounds");
        require(
                agree(design.amount(), rebuilt.amount())
                        && agree(design.elasticity(), rebuilt.elasticity())
                        && agree(design.shear(), rebuilt.shear()),
                "the amounts, the tensors and the passive materials do not agree");
        return rebuilt.volume(problem.structure().volumes());
    }

    private static boolean agree(double[] found, double[] expected) {
        double slack = SUMMED * Arrays.stream(expected).map(Math::abs).max().orElse(0);
        for (int i = 0; i < found.length; i++) {
            if (!(Math.abs(found[i] - expected[i]) <= slack)) {
                return false;
            }
        }
        return true;
    }

    /** Solves equilibrium afresh; the stored displacements are only the first guess of an iterative solver. */
    private double checkResponse(Shards<FilledPatch> shards) {
        SolvedDesign design;
        double accuracy = problem.limited()
                ? SolvedDesign.ACCURACY
                : Math.min(1e-7, 0.01 * stored.gap().orElse(1) + 1e-12);
        Equilibrium.Response response;
        try {
            design = new SolvedDesign(
                    domain,
                    workshop.stiffness(),
                    workshop.solvers(),
                    workshop.session().workers(),
                    shards,
                    free(CaseResponse::displacement),
                    accuracy);
            response = design.solution();
        } catch (NotPositiveDefiniteException singular) {
            faults.add("the design's stiffness is singular");
            return Double.NaN;
        }
        require(response.converged(), "the linear solver did not converge");
        for (int loadCase = 0; loadCase < stored.cases().size(); loadCase++) {
            CaseResponse claim = stored.cases().get(loadCase);
            compare(
                    "the compliance in load case '" + claim.name() + "'",
                    claim.compliance(),
                    response.compliances()[loadCase],
                    SOLVED);
        }
        double compliance =
                domain.combine(response.compliances(), problem.goal().worstCase());
        compare("the compliance", stored.compliance(), compliance, SOLVED);
        if (problem.limited() && !stored.figures().containsKey("complianceLowerBound")) {
            checkLimits(design.check(workshop.limits(stressRule())));
        }
        return compliance;
    }

    /** A run that stopped short may have found no design within the limits. */
    private boolean claimsLimits() {
        return stored.gap().isPresent() || stored.status() == Status.LOCALLY_OPTIMAL;
    }

    /** A relative limit is taken from the stored stress of the optimum without it. */
    private StressRule stressRule() {
        StressRule rule = StressRule.of(problem, domain.patches().get(0).kinematics());
        double relative = problem.stress().map(StressLimit::relative).orElse(0.0);
        if (relative == 0) {
            return rule;
        }
        double limit = stored.figures().getOrDefault("stressLimit", Double.NaN);
        compare(
                "the stress limit",
                limit,
                Math.sqrt(relative) * stored.figures().getOrDefault("unconstrainedStress", Double.NaN),
                0.01);
        return rule.withLimit(limit, domain.vectors().cases());
    }

    private void checkLimits(Findings review) {
        if (claimsLimits()) {
            faults.addAll(review.misses());
        }
        for (String figure : List.of("stress", "stressLimit", "bucklingFactor", "vibrationEigenvalue")) {
            double found = review.figures().getOrDefault(figure, Double.NaN);
            if (Double.isFinite(found)) {
                compare(figure, stored.figures().getOrDefault(figure, Double.NaN), found, SOLVED);
            }
        }
        require(
                stored.status() != Status.INFEASIBLE || !review.misses().isEmpty() || !meetsGoal(),
                "the status is infeasible, but the design meets its limits");
        require(
                stored.status() != Status.LOCALLY_OPTIMAL
                        || stored.figures().getOrDefault("kktError", Double.NaN)
                                <= problem.solver().tolerance(),
                "the status is locally-optimal, but the KKT error is above the tolerance");
    }

    private boolean meetsGoal() {
        return problem.goal() instanceof Goal.MinVolume lightest
                ? stored.compliance() <= lightest.complianceLimit()
                : stored.volumeFraction().orElse(0) <= ((Goal.MinCompliance) problem.goal()).volumeFraction();
    }

    private void checkInfeasibility(Shards<FilledPatch> shards) {
        Goal unlimited = new Goal.MinCompliance(
                bounds.bounded(domain.blocks()), problem.goal().worstCase());
        require(
                problem.goal() instanceof Goal.MinVolume lightest
                        && bound(unlimited, shards) >= lightest.complianceLimit() * (1 - SUMMED),
                "the dual field does not prove that the problem is infeasible");
    }

    /** Only the free part of the dual field is used, so the bound holds even for one that ignores the supports. */
    private double bound(Goal goal, Shards<FilledPatch> shards) {
        double[] weights = goal.worstCase()
                ? stored.cases().stream()
                        .mapToDouble(loadCase -> Math.abs(loadCase.weight()))
                        .toArray()
                : domain.weights();
        return new LowerBound(workshop)
                .prove("bound", goal, shards, free(CaseResponse::dual), weights, stored.fields())
                .value();
    }

    private double[] free(Function<CaseResponse, double[]> field) {
        double[] nodal = new double[domain.vectors().length()];
        for (int loadCase = 0; loadCase < stored.cases().size(); loadCase++) {
            domain.vectors().insert(field.apply(stored.cases().get(loadCase)), loadCase, nodal);
        }
        return problem.structure().contract(nodal, domain.vectors().cases());
    }

    private void compare(String name, double claimed, double found, double tolerance) {
        require(
                Math.abs(claimed - found) <= tolerance * Math.abs(found),
                name + " is " + number(found) + ", not " + number(claimed));
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.9g", value);
    }
}

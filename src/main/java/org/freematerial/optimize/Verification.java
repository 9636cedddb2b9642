package org.freematerial.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.UniformDesign;
import org.freematerial.method.limits.LowerBound;
import org.freematerial.method.part.FreeBound;
import org.freematerial.method.part.PartResult;
import org.freematerial.method.plies.BookCheck;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.StressLimit;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.Audit;
import org.freematerial.response.CaseResponse;
import org.freematerial.response.CheckResult;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Evaluation;
import org.freematerial.response.Responses;
import org.freematerial.response.SolvedDesign;
import org.freematerial.response.StressRule;
import org.freematerial.solve.linear.LinearSolvers;
import org.freematerial.solve.linear.SolverKind;

/** Recomputes what a stored result claims, from the problem, the design's tensors and the dual field alone. */
public final class Verification {
    /** A stored gap comes from a solve whose error is a hundredth of it; this share of it, or this much, may be rounding. */
    private static final double GAP_SHARE = 0.05;

    private static final double GAP_ROUNDING = 1e-9;

    /** A relative stress limit may stem from the optimum of an earlier run, which had another tolerance. */
    private static final double RELATIVE_LIMIT = 0.01;

    private static final String NOT_STORED = "it belongs to a design that is not stored";

    private final Problem problem;
    private final Solution stored;
    private final Domain domain;
    private final Setup setup;
    private final Audit audit;

    /**
     * The recomputed figures.
     *
     * @param faults each claim that does not hold; empty for a sound result
     * @param unchecked each claim that the files do not suffice for, and why
     */
    public record Figures(
            double compliance,
            double volumeFraction,
            OptionalDouble lowerBound,
            OptionalDouble gap,
            List<String> faults,
            List<String> unchecked) {
        static Figures unproven(double compliance, double volumeFraction, Audit audit) {
            return new Figures(
                    compliance,
                    volumeFraction,
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    audit.faults(),
                    audit.unchecked());
        }
    }

    private Verification(Problem problem, Solution stored, Workers workers) {
        this.problem = problem;
        this.stored = stored;
        domain = Domain.of(problem, workers);
        LinearSolvers solvers = domain.solvers(problem.solver().linear(), 1, workers);
        Session session = new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {});
        setup = new Setup(problem, session, domain, solvers, new DriverMatrix(domain, 1, solvers), new Stopwatch());
        audit = new Audit(stored.figures());
    }

    /** For the result of an optimization. */
    public static Figures recompute(Problem problem, Solution stored, Workers workers) {
        if (problem.design().plies().isEmpty()) {
            return new Verification(problem, stored, workers).recompute();
        }
        Audit audit = new Audit(stored.figures());
        BookCheck.Found found = BookCheck.check(problem, stored, workers, audit);
        audit.require(
                stored.status() != Status.ANALYZED && stored.status() != Status.LOCALLY_OPTIMAL, wrongKind(stored));
        audit.rejectTheRest();
        return new Figures(
                found.compliance(),
                found.volumeFraction(),
                found.lowerBound(),
                found.gap(),
                audit.faults(),
                audit.unchecked());
    }

    /** For the result of an analysis. */
    public static Figures reanalyze(Structure structure, WantedModes modes, Solution stored, Workers workers) {
        Audit audit = new Audit(stored.figures());
        Solution fresh = Analysis.run(structure, SolverKind.AUTO, modes, workers);
        audit.require(stored.status() == Status.ANALYZED || stored.status() == Status.STALLED, wrongKind(stored));
        audit.require(
                Stream.of(stored.volumeFraction(), stored.lowerBound(), stored.gap(), stored.uniformCompliance())
                        .allMatch(OptionalDouble::isEmpty),
                "an analysis has no volume fraction, bound, gap or uniform compliance");
        audit.compare("the compliance", stored.compliance(), fresh.compliance(), Audit.SOLVED);
        audit.compare(
                "the elasticity", stored.design().elasticity(), fresh.design().elasticity(), Audit.SUMMED);
        audit.compare("the amount", stored.design().amount(), fresh.design().amount(), Audit.SUMMED);
        for (int index = 0; index < stored.cases().size(); index++) {
            ResponseCheck.compare(stored.cases().get(index), fresh.cases().get(index), audit);
        }
        ResponseCheck.compare(stored.fields(), fresh.fields(), audit);
        checkFigures(fresh.figures(), stored, audit);
        return Figures.unproven(fresh.compliance(), Double.NaN, audit);
    }

    private static String wrongKind(Solution stored) {
        return "the status " + stored.status().label() + " is not one of this kind of run";
    }

    /** Release 1 stored no mass. */
    private static void checkFigures(Map<String, Double> found, Solution stored, Audit audit) {
        Map<String, Double> expected = new LinkedHashMap<>(found);
        expected.keySet()
                .removeIf(
                        name -> name.equals(Optimizer.MASS) && !stored.figures().containsKey(name));
        audit.figures(expected);
        audit.rejectTheRest();
    }

    private Figures recompute() {
        double volume = MaterialCheck.volume(setup, stored.design(), audit);
        double fraction = volume / setup.fullVolume();
        audit.compare("the volume fraction", stored.volumeFraction().orElse(Double.NaN), fraction, Audit.SUMMED);
        if (!audit.faults().isEmpty()) {
            return Figures.unproven(Double.NaN, fraction, audit);
        }
        checkUniform(volume);
        Shards<FilledPatch> shards =
                setup.session().engine().create(domain.patches(), stored.design(), domain.model()::fill);
        Setup loaded = PartResult.weighed(setup, stored.design());
        SolvedDesign design;
        try {
            design = new SolvedDesign(
                    loaded.domain(),
                    setup.stiffness(),
                    setup.solvers(),
                    setup.session().workers(),
                    shards,
                    storedDisplacements(domain.expandEach(new double[domain.loads().length])),
                    accuracy());
        } catch (NotPositiveDefiniteException singular) {
            audit.require(false, "the design's stiffness is singular");
            return Figures.unproven(Double.NaN, fraction, audit);
        }
        double compliance =
                domain.combine(design.solution().compliances(), problem.goal().worstCase());
        CheckResult findings = checkResponse(loaded, design, compliance);
        if (problem.goal() instanceof Goal.MinCompliance stiffest
                && fraction > stiffest.volumeFraction() * (1 + Audit.SUMMED)) {
            findings.miss("the design exceeds its volume fraction");
        }
        double bound = bound(relaxedGoal(), shards);
        double objective = problem.goal() instanceof Goal.MinVolume ? fraction : compliance;
        double gap = (objective - bound) / Math.abs(objective);
        if (stored.status() == Status.INFEASIBLE) {
            checkInfeasibility(findings, shards, bound);
        } else {
            checkBound(findings, bound, gap);
        }
        checkStatus(findings, gap);
        Optimizer.addMasses(
                setup,
                stored.design(),
                stored.status() == Status.INFEASIBLE ? OptionalDouble.empty() : OptionalDouble.of(bound),
                findings.figures());
        checkFigures(findings.figures(), stored, audit);
        return stored.status() == Status.INFEASIBLE
                ? Figures.unproven(compliance, fraction, audit)
                : new Figures(
                        compliance,
                        fraction,
                        OptionalDouble.of(bound),
                        stored.gap().isEmpty() ? stored.gap() : OptionalDouble.of(gap),
                        audit.faults(),
                        audit.unchecked());
    }

    /** The error in energy that the claims can be judged with. */
    private double accuracy() {
        return problem.limited() || !problem.convex()
                ? SolvedDesign.ACCURACY
                : Math.min(1e-7, 0.01 * stored.gap().orElse(1) + 1e-12);
    }

    private void checkUniform(double volume) {
        stored.uniformCompliance()
                .ifPresent(claimed -> audit.compare(
                        "the uniform compliance",
                        claimed,
                        problem.design().compareWithUniform()
                                ? UniformDesign.compliance(setup, volume).orElse(Double.NaN)
                                : Double.NaN,
                        Audit.SOLVED));
    }

    /**
     * The compliances and the limits are those of a fresh solve. The stored displacements must have that compliance, which
     * holds their error in energy, and the stored stresses must be theirs.
     */
    private CheckResult checkResponse(Setup loaded, SolvedDesign design, double compliance) {
        audit.require(design.solution().converged(), "the linear solver did not converge");
        audit.compare("the compliance", stored.compliance(), compliance, Audit.SOLVED);
        Evaluation ofStored = new Evaluation(
                design.domain(),
                "stresses",
                design.shards(),
                design.equilibrium().estimate(storedDisplacements(design.displacements())));
        List<CaseResponse> found =
                PartResult.cases(problem, stored.design(), ofStored.cases(domain.weights(), new double[0]));
        for (int loadCase = 0; loadCase < found.size(); loadCase++) {
            CaseResponse claim = stored.cases().get(loadCase);
            audit.compare(
                    "the fresh compliance in load case '" + claim.name() + "'",
                    claim.compliance(),
                    design.solution().compliances()[loadCase],
                    Audit.SOLVED);
            ResponseCheck.compare(claim, found.get(loadCase), audit);
        }
        CheckResult findings = Procedure.check(loaded, design, stored.design()).orElseGet(() -> checkLimits(design));
        ResponseCheck.compare(
                stored.fields(),
                Stream.concat(ofStored.fields().stream(), findings.fields().stream())
                        .toList(),
                audit);
        return findings;
    }

    /** A run that its convex phase proved infeasible has looked at no limit but that on compliance. */
    private CheckResult checkLimits(SolvedDesign design) {
        boolean searched =
                stored.figures().containsKey("unconstrainedIterations") || !Responses.limitsCompliance(problem.goal());
        if (stored.status() == Status.INFEASIBLE && !searched) {
            return design.check(Responses.of(
                    problem.withoutLimits(), domain, setup.session().workers()));
        }
        for (String figure : List.of("unconstrainedIterations", "unconstrainedStress")) {
            if (problem.limited() && stored.figures().containsKey(figure)) {
                audit.cannotCheck(figure, NOT_STORED);
            }
        }
        return design.check(setup.limits(stressRule()));
    }

    /** A relative limit is taken from the stored stress of the optimum without it. */
    private StressRule stressRule() {
        StressRule rule = StressRule.of(problem, domain.patches().get(0).kinematics());
        double relative = problem.stress().map(StressLimit::relative).orElse(0.0);
        if (relative == 0) {
            return rule;
        }
        double limit = stored.figures().getOrDefault("stressLimit", Double.NaN);
        audit.compare(
                "the stress limit",
                limit,
                Math.sqrt(relative) * stored.figures().getOrDefault("unconstrainedStress", Double.NaN),
                RELATIVE_LIMIT);
        return rule.withLimit(limit, domain.vectors().cases());
    }

    private void checkBound(CheckResult findings, double bound, double gap) {
        audit.compare("the lower bound", stored.lowerBound().orElse(Double.NaN), bound, Audit.SUMMED);
        stored.gap().ifPresent(claimed -> {
            findings.misses().forEach(miss -> audit.require(false, miss));
            audit.require(
                    Math.abs(Math.max(0, gap) - claimed)
                            <= GAP_SHARE
                                            * Math.max(
                                                    claimed,
                                                    0.2 * problem.solver().tolerance())
                                    + GAP_ROUNDING,
                    "the gap is " + Audit.number(gap) + ", not " + Audit.number(claimed));
        });
    }

    private void checkStatus(CheckResult findings, double gap) {
        double tolerance = problem.solver().tolerance();
        boolean discrete = problem.design().model().isDiscrete();
        double kktError = stored.figures().getOrDefault("kktError", Double.NaN);
        boolean closed = findings.misses().isEmpty()
                && (gap <= (1 - GAP_SHARE) * tolerance - GAP_ROUNDING || (!problem.convex() && kktError <= tolerance));
        if (stored.figures().containsKey("kktError")
                && (problem.limited() || problem.solver().method().isPresent())) {
            audit.cannotCheck("kktError", "the multipliers of the limits are not stored");
        }
        if (discrete && stored.figures().containsKey(FreeBound.FIGURE)) {
            audit.cannotCheck(FreeBound.FIGURE, NOT_STORED);
        }
        String is = "the status is " + stored.status().label() + ", but ";
        switch (stored.status()) {
            case OPTIMAL -> {
                audit.require(!discrete, wrongKind(stored));
                audit.require(stored.gap().orElse(Double.NaN) <= tolerance, is + "the gap is above the tolerance");
            }
            case LOCALLY_OPTIMAL -> {
                audit.require(problem.limited() && !discrete, wrongKind(stored));
                audit.require(kktError <= tolerance, is + "the KKT error is above the tolerance");
                audit.require(
                        stored.gap().isPresent() == problem.convex(),
                        is + (problem.convex() ? "a convex problem has a gap" : "only a convex problem has a gap"));
                findings.misses().stream()
                        .filter(miss -> stored.gap().isEmpty())
                        .forEach(miss -> audit.require(false, miss));
                audit.cannotCheck(
                        "that the design is locally optimal",
                        "it rests on kktError; that it meets its limits is checked");
            }
            case FEASIBLE -> audit.require(discrete && stored.gap().isPresent(), wrongKind(stored));
            case ITERATION_LIMIT -> {
                audit.require(discrete || !closed, is + "the tolerance is met");
                audit.require(
                        discrete || stored.iterations() >= problem.solver().maxIterations(),
                        is + "solver.maxIterations was not reached");
            }
            case STALLED -> audit.require(discrete || !closed, is + "the tolerance is met");
            case INFEASIBLE -> audit.require(!findings.misses().isEmpty(), is + "the design meets its limits");
            case ANALYZED -> audit.require(false, wrongKind(stored));
        }
    }

    private void checkInfeasibility(CheckResult findings, Shards<FilledPatch> shards, double bound) {
        audit.require(
                stored.lowerBound().isEmpty() && stored.gap().isEmpty(),
                "an infeasible result has no lower bound and no gap");
        boolean proven = bound == Double.POSITIVE_INFINITY;
        if (stored.figures().containsKey("complianceLowerBound") && relaxedGoal() instanceof Goal.MinVolume lightest) {
            double least = bound(
                    new Goal.MinCompliance(setup.bounds().bounded(domain.blocks()), lightest.worstCase()), shards);
            findings.figures().put("complianceLowerBound", least);
            proven = least >= lightest.complianceLimit() * (1 - Audit.SUMMED);
        }
        boolean searched = problem.limited() || problem.design().model().isDiscrete();
        if (!proven && searched && !stored.message().contains(" proves")) {
            audit.cannotCheck("that no design meets the limits", "the search found none, which is no proof");
        } else {
            audit.require(proven, "the dual field does not prove that the problem is infeasible");
        }
    }

    /** That of the convex problem which the lower bound is of. */
    private Goal relaxedGoal() {
        return Procedure.relaxation(problem).goal();
    }

    /** Only the free part of the dual field is used, so the bound holds even for one that ignores the supports. */
    private double bound(Goal goal, Shards<FilledPatch> shards) {
        double[] weights = goal.worstCase()
                ? stored.cases().stream()
                        .mapToDouble(loadCase -> Math.abs(loadCase.weight()))
                        .toArray()
                : domain.weights();
        double[] dual = free(loadCase -> stored.cases().get(loadCase).dual());
        return PartResult.bound(setup, dual, weights)
                .orElseGet(() -> new LowerBound(setup)
                        .prove("bound", goal, shards, dual, weights, stored.fields())
                        .value());
    }

    /** Free. What a result of release 1 lacks of them, the rotations of reference nodes, is taken from other nodal ones. */
    private double[] storedDisplacements(double[][] others) {
        return free(loadCase -> {
            double[] given = stored.cases().get(loadCase).displacement();
            double[] whole = problem.structure().absolute(loadCase, others[loadCase]);
            System.arraycopy(given, 0, whole, 0, given.length);
            return problem.structure().relative(loadCase, whole);
        });
    }

    private double[] free(IntFunction<double[]> field) {
        double[] nodal = new double[domain.vectors().length()];
        for (int loadCase = 0; loadCase < stored.cases().size(); loadCase++) {
            domain.vectors().insert(field.apply(loadCase), loadCase, nodal);
        }
        return problem.structure().contract(nodal, domain.vectors().cases());
    }
}

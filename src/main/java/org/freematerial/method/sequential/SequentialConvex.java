package org.freematerial.method.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.design.CaseVectors;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.Shards;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.method.limits.Candidate;
import org.freematerial.method.limits.GoalRows;
import org.freematerial.method.limits.KktError;
import org.freematerial.method.limits.LowerBound;
import org.freematerial.method.limits.Search;
import org.freematerial.problem.Method;
import org.freematerial.response.Adjoints;
import org.freematerial.response.Deformation;
import org.freematerial.response.Duals;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.NodalResponse;
import org.freematerial.response.Sensitivity;
import org.freematerial.response.StressRule;
import org.freematerial.solve.eigen.Modes;
import org.jspecify.annotations.Nullable;

/**
 * The method PENSCP of Kocvara and Stingl (2012): a sequence of separable convex {@link Subproblem subproblems}, each made
 * more conservative until its solution lowers the true Lagrangian. Nesterov's momentum carries steps on while that holds.
 */
public final class SequentialConvex extends Search {
    // Shares of the allowance for margins: for those of the goal's rows, and for the error of a subproblem's solution.
    private static final double GOAL_MARGIN = 0.3;
    private static final double SUBPROBLEM_ERROR = 0.03;

    /** How far the multiplier of a goal's row follows its violation, over 1 plus that multiplier: all but freely. */
    private static final double GOAL_STIFFNESS = 100;

    /** How far an explicit constraint's multiplier follows its violation, over how far the penalty's slope does. */
    private static final double EXPLICIT_STIFFNESS = 3;

    /** The share of the way by which the penalty's multipliers follow its slopes. */
    private static final double FOLLOWING = 0.05;

    /** The active set has at most so many constraints, of those whose squared stress is within a fifth of the limit. */
    private static final int ACTIVE_SET = 50;

    private static final double ACTIVE_LEVEL = -0.2;

    /** The direct treatment solves for an adjoint of each constraint in every iteration. */
    private static final int MOST_DIRECT = 2000;

    private static final String ADJOINT = "adjoint";

    private final Method.Treatment treatment;
    private final double[][] adjoints;
    private final LowerBound certificate;
    private final ModeRows modes;
    private final Pace pace;
    private GoalRows rows;
    private NodalRows nodal = new NodalRows(List.of(), 0);

    /** The last free adjoint of each row on nodes or modes, as the next guess, by its name in a checkpoint. */
    private final Map<String, double[]> ofRows = new HashMap<>();

    private double[] multipliers = new double[0];
    private @Nullable Trial present;
    private @Nullable Duals duals;
    private double unit;
    private StressPenalty penalty = new StressPenalty(1, 1, 0);

    private record Trial(Equilibrium.Response solved, Deformation deformation, double[] response, List<Modes> modes) {}

    private record Penalized(StressPenalty penalty, Deformation deformation, Advance step) {}

    private record Update(StressPenalty penalty, Deformation deformation) {}

    public SequentialConvex(Setup setup, StressRule rule, Shards<Candidate> shards, Method.Treatment treatment) {
        super(setup, rule, shards);
        this.treatment = treatment;
        adjoints = new double[domain.vectors().cases()]
                [domain.vectors().rows() * domain.vectors().components()];
        modes = new ModeRows(setup);
        pace = new Pace(setup.problem().solver());
        certificate = new LowerBound(setup);
        rows = GoalRows.of(setup, 1);
    }

    @Override
    protected void initialize() {
        present = analyze("start", shards, new double[domain.loads().length]);
        unit = GoalRows.objective(setup, present.response);
        rows = GoalRows.of(setup, unit);
        multipliers = rows.firstMultipliers();
        nodal = new NodalRows(nodalConstraints(present.deformation), multipliers.length == 0 ? 1 : 0);
        modes.start(multipliers.length == 0 ? 1 : 0);
    }

    @Override
    protected Map<String, double[]> state() {
        Map<String, double[]> state = new HashMap<>(Map.of(
                "scalars",
                pace.save(unit),
                "goalMultipliers",
                multipliers,
                "displacements",
                Objects.requireNonNull(present).solved.displacements()));
        nodal.save(state);
        modes.save(present.modes, state);
        ofRows.forEach((name, adjoint) -> state.put(name, adjoint.clone()));
        IntStream.range(0, adjoints.length)
                .forEach(loadCase -> state.put(ADJOINT + loadCase, adjoints[loadCase].clone()));
        return state;
    }

    @Override
    protected void restore(Map<String, double[]> state) {
        unit = pace.restore(Checkpoints.array(state, "scalars"));
        rows = GoalRows.of(setup, unit);
        multipliers = Checkpoints.array(state, "goalMultipliers");
        present = trial(
                "resume",
                shards,
                assemble("resume", shards).estimate(Checkpoints.array(state, "displacements")),
                deformation -> modes.restore(state));
        state.forEach((name, values) -> {
            if (name.startsWith(ADJOINT)) {
                ofRows.put(name, values.clone());
            }
        });
        Arrays.setAll(
                adjoints,
                loadCase -> Objects.requireNonNullElse(ofRows.remove(ADJOINT + loadCase), adjoints[loadCase]));
        nodal = new NodalRows(nodalConstraints(present.deformation), 0);
        nodal.restore(state);
    }

    private Trial analyze(String job, Shards<Candidate> design, double[] guess) {
        Equilibrium.Response response = solveEquilibrium(job, design, guess, pace.accuracy());
        List<Modes> last = present == null ? List.of() : present.modes;
        Trial trial = trial(
                job,
                design,
                response,
                deformation -> modes.find(job, design, equilibrium(), deformation.displacements(), last, pace.error()));
        if (equilibrium().solver().iterates()) {
            trial.modes.forEach(found -> krylovIterations += found.solves());
        }
        return trial;
    }

    private Trial trial(
            String job,
            Shards<Candidate> design,
            Equilibrium.Response response,
            Function<Deformation, List<Modes>> spectra) {
        Deformation deformation = new Deformation(rule, domain.expandEach(response.displacements()));
        return new Trial(
                response,
                deformation,
                GoalRows.response(volume(job, design), response.compliances()),
                spectra.apply(deformation));
    }

    /** The gradient of the goal's Lagrangian by the volume and the compliances. */
    private double[] gradient(double[] weights) {
        double[] gradient = rows.objective().clone();
        for (int row = 0; row < rows.rows().size(); row++) {
            Products.addAb(1, gradient.length, 1, 1, weights, row, rows.rows().get(row), 0, gradient, 0);
        }
        return gradient;
    }

    @Override
    protected Optimality optimality(String job) {
        Trial at = Objects.requireNonNull(present);
        double objective = GoalRows.objective(setup, at.response) / unit;
        double[] gradient = gradient(multipliers);
        modes.sharpen(pace.error());
        Duals found = new Duals(
                at.deformation,
                gradient[0],
                Arrays.copyOfRange(gradient, 1, gradient.length),
                new double[0][],
                modes.parts(at.modes));
        penalty = pace.penalty(objective / at.response[0]);
        if (rule.applies()) {
            moveTo(shards.derive(
                    new Update(penalty, at.deformation),
                    (shard, update) ->
                            update.penalty.update(shard, update.deformation.excess(shard.filled()), FOLLOWING)));
        }
        double[] ofNodes = NodalResponse.values(nodalConstraints(at.deformation));
        double[] nodalMultipliers = nodal.update(ofNodes);
        if (hasAdjoints()) {
            found = withAdjoints(job, found, nodalMultipliers, adjoints, pace.adjointAccuracy());
        }
        duals = found;
        KktError ofLimits = KktError.sum(shards, job, found, setup.bounds())
                .plus(KktError.of(ofNodes, nodalMultipliers))
                .plus(modes.error(at.modes));
        double[] excess = rows.excess(at.response);
        double slackness = IntStream.range(0, excess.length)
                .mapToDouble(i -> multipliers[i] * Math.abs(excess[i] - (i < rows.leveled() ? objective : 0)))
                .sum();
        KktError total = ofLimits.plus(new KktError(
                slackness,
                rows.violation(at.response),
                0,
                Arrays.stream(multipliers).sum()));
        pace.hear(ofLimits, total, objective);
        return new Optimality(
                objective * unit,
                total.violation(),
                total.error() / objective,
                total.multiplierSum() / objective,
                hasAdjoints() ? Optional.empty() : Optional.of(certificate.prove(job, shards, found)));
    }

    private List<Explicit> explicit(String job, Trial at) {
        Deformation deformation = at.deformation;
        List<Explicit> all = new ArrayList<>();
        boolean direct = treatment == Method.Treatment.DIRECT;
        if (rule.applies() && treatment != Method.Treatment.PENALTY) {
            shards.collect(
                    job + ": active constraints",
                    new Explicit.Query(deformation, direct ? -1 : ACTIVE_LEVEL, direct ? MOST_DIRECT + 1 : ACTIVE_SET),
                    Explicit::of,
                    (part, index) -> all.addAll(part));
        }
        if (direct && all.size() > MOST_DIRECT) {
            throw new InputException(
                    new Origin("solver.stressTreatment", 0),
                    "direct takes a solve for each stress constraint, and there are more than " + MOST_DIRECT,
                    "Use active-set or penalty");
        }
        return Stream.concat(
                        Stream.concat(
                                nodal.explicit(nodalConstraints(deformation), adjoints[0].length).stream(),
                                modes.explicit(at.modes).stream()),
                        all.stream().sorted(Explicit.MOST_ACTIVE).limit(direct ? MOST_DIRECT : ACTIVE_SET))
                .toList();
    }

    private double[] adjoint(String job, Explicit constraint) {
        int length = adjoints[0].length;
        if (constraint.loadCase() < 0) {
            return new double[0];
        } else if (constraint.shard() < 0) {
            double[] guess = ofRows.computeIfAbsent(
                    ADJOINT + constraint.shard() + "." + constraint.place(), name -> new double[length]);
            return solveAdjoint(
                    constraint.loadCase(),
                    constraint.shard() == Explicit.MODES ? load(job, constraint) : constraint.load(),
                    guess,
                    pace.accuracy());
        }
        double[] load = new double[length];
        domain.patches().get(constraint.shard()).addTo(load, constraint.load());
        return solveAdjoint(constraint.loadCase(), load, new double[length], pace.accuracy());
    }

    /** That of a row on buckling modes. */
    private double[] load(String job, Explicit row) {
        Duals ofModes = new Duals(
                Objects.requireNonNull(present).deformation,
                0,
                new double[adjoints.length],
                new double[0][],
                row.modes());
        double[][] loads = new double[adjoints.length][adjoints[0].length];
        shards.collect(
                job + ": adjoint loads",
                ofModes,
                (shard, message) -> Sensitivity.loads(shard.filled(), new double[0], message),
                (parts, index) -> Adjoints.add(domain.patches().get(index), parts, loads));
        Adjoints.addConstantParts(domain, ofModes, loads);
        return loads[row.loadCase()];
    }

    private Subproblem subproblem(Trial at, List<Explicit> explicit) {
        double[] own = rows.excess(at.response);
        double margin = GOAL_MARGIN * pace.allowance();
        return new Subproblem(
                DoubleStream.concat(
                                IntStream.range(0, own.length)
                                        .mapToDouble(i -> own[i] + (i < rows.leveled() ? 0 : margin)),
                                explicit.stream().mapToDouble(one -> one.excess() + penalty.margin()))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(multipliers), explicit.stream().mapToDouble(Explicit::multiplier))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(multipliers).map(y -> GOAL_STIFFNESS * (1 + y)),
                                explicit.stream().mapToDouble(one -> EXPLICIT_STIFFNESS * one.curvature()))
                        .toArray(),
                rows.leveled());
    }

    @Override
    public double step(String job) {
        Trial at = Objects.requireNonNull(present);
        List<Explicit> chosen = explicit(job, at);
        double[][] solved =
                chosen.stream().map(constraint -> adjoint(job, constraint)).toArray(double[][]::new);
        List<Explicit> explicit = chosen.stream().map(Explicit::bare).toList();
        Shards<Approximation> approximations = shards.derive(
                new Approximation.Request(Objects.requireNonNull(duals), rows.rows(), multipliers, explicit, solved),
                Approximation::of);
        try {
            Subproblem subproblem = subproblem(at, explicit);
            while (pace.mayStep()) {
                Subproblem.Point point = subproblem.solve(
                        weights -> sum(approximations, job + ": subproblem", query(weights), Minimizer::dual),
                        SUBPROBLEM_ERROR * pace.allowance());
                double momentum = pace.momentum();
                Advance advance = new Advance(
                        query(Subproblem.weights(point.multipliers())),
                        momentum,
                        explicit,
                        Arrays.copyOfRange(point.multipliers(), multipliers.length, point.multipliers().length));
                if (tryStep(job, approximations.derive(advance, Advance::of), advance, point)) {
                    pace.succeed();
                    return 1 + momentum;
                }
                pace.fail();
            }
            return 0;
        } finally {
            approximations.release();
        }
    }

    private Minimizer.Query query(double[] weights) {
        return pace.query(weights, setup.bounds());
    }

    /** Takes a step if it lowers the Lagrangian of the subproblem's multipliers, but for what the floor costs. */
    private boolean tryStep(String job, Shards<Candidate> next, Advance advance, Subproblem.Point point) {
        Trial at = Objects.requireNonNull(present);
        Trial trial = analyze(job, next, at.solved.displacements());
        double[] gradient = gradient(point.multipliers());
        double change =
                lagrangian(job, next, trial, gradient, advance) - lagrangian(job, shards, at, gradient, advance);
        if (!(change <= Math.max(0, point.change()) + pace.rounding())) {
            next.release();
            return false;
        }
        moveTo(next);
        present = trial;
        nodal.take(advance);
        modes.take(advance);
        multipliers = Arrays.copyOf(point.multipliers(), multipliers.length);
        return true;
    }

    /** The adjoints remove the first-order error of an iterative solve. */
    private double lagrangian(String job, Shards<Candidate> design, Trial trial, double[] gradient, Advance advance) {
        double value = CaseVectors.dot(gradient, trial.response)
                + modes.value(trial.modes, advance)
                + nodal.value(NodalResponse.values(nodalConstraints(trial.deformation)), advance);
        if (rule.applies()) {
            value += sum(
                    design,
                    job + ": penalty",
                    new Penalized(penalty, trial.deformation, advance),
                    (shard, query) -> new double[] {
                        query.penalty.sum(query.step.kept(shard), query.deformation.excess(shard.filled()))
                    })[0];
        }
        for (int loadCase = 0; loadCase < adjoints.length; loadCase++) {
            value += CaseVectors.dot(adjoints[loadCase], domain.vectors().extract(trial.solved.residual(), loadCase));
        }
        return value;
    }
}

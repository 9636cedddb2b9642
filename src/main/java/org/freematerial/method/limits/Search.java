package org.freematerial.method.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.freematerial.design.Certificate;
import org.freematerial.design.Domain;
import org.freematerial.design.Field;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Assessment;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Method;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.problem.Problem;
import org.freematerial.response.Adjoints;
import org.freematerial.response.Deformation;
import org.freematerial.response.Duals;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.Inequality;
import org.freematerial.response.NodalResponse;
import org.freematerial.response.Responses;
import org.freematerial.response.Sensitivity;
import org.freematerial.response.StressRule;
import org.jspecify.annotations.Nullable;

/** What the methods for problems with limits share: the design in its shards, the proof, and the tests for an end. */
public abstract class Search implements Method {
    /** A convex problem goes on for its proof until the KKT error is this share of the tolerance. */
    private static final double PROOF_LAG = 1e-3;

    /** The share of the tolerance to which a gap is closed, so that the last, fresh solve cannot open it again. */
    private static final double CLOSED = 0.99;

    static final String STRESS_LIMITS = "stressLimits";

    protected final Setup setup;
    protected final Domain domain;
    protected final StressRule rule;
    protected Shards<Candidate> shards;
    protected long krylovIterations;

    /** Whether the start meets the limits, after a search that lost its way outside them. This one should stay close. */
    protected boolean startsFeasible;

    /** The shards that the present ones are derived from, until these are computed. */
    private final List<Shards<?>> spent = new ArrayList<>();

    private final List<NodalResponse> nodal;
    private final Termination termination = new Termination();
    private Proof proof;
    private long krylovAssessed;
    private @Nullable Equilibrium solved;

    /**
     * How near the present design is to an optimum.
     *
     * @param objective the compliance or the volume fraction
     * @param violation the largest share by which a limit is missed; at most 0 where all are met
     * @param error the KKT error, as a share of the objective
     * @param multipliers the sum of the limits' multipliers, over the objective
     * @param proof for a convex problem
     */
    public record Optimality(
            double objective, double violation, double error, double multipliers, Optional<Proof> proof) {}

    /** A lower bound, and the fields that a {@link LowerBound} needs beside it. */
    public record Proof(Certificate.Bound bound, List<Field> fields) {
        static Proof none(Domain domain) {
            return new Proof(
                    new Certificate.Bound(Double.NEGATIVE_INFINITY, new double[0], domain.weights()), List.of());
        }
    }

    protected Search(Setup setup, StressRule rule, Shards<Candidate> shards) {
        proof = Proof.none(setup.domain());
        this.setup = setup;
        domain = setup.domain();
        this.rule = rule;
        nodal = Responses.nodal(setup.problem());
        this.shards = shards;
    }

    /** Sets up the method's own state for a design that has none. */
    protected abstract void initialize();

    /** Sets it up from a checkpoint, whose shards are the present ones. */
    protected abstract void restore(Map<String, double[]> state);

    /** The driver's part of the state between a step and the next assessment. */
    protected abstract Map<String, double[]> state();

    protected abstract Optimality optimality(String job);

    @Override
    public final void start(Optional<Checkpoints.Saved> saved) {
        saved.ifPresentOrElse(
                checkpoint -> {
                    moveTo(read(checkpoint));
                    restore(checkpoint.driverState());
                },
                this::initialize);
    }

    @Override
    public final Assessment assess(String job, boolean last) {
        Optimality now = optimality(job);
        releaseSpent();
        now.proof.ifPresent(this::raise);
        long spentSince = krylovIterations - krylovAssessed;
        krylovAssessed = krylovIterations;
        return new Assessment(
                now.objective,
                now.objective,
                now.violation,
                proof.bound.value(),
                now.error,
                spentSince,
                solved(now)
                        .or(() -> proof.bound.value() == Double.POSITIVE_INFINITY
                                ? Optional.of(Status.INFEASIBLE)
                                : termination.end(now)));
    }

    private Optional<Status> solved(Optimality now) {
        Problem problem = setup.problem();
        double tolerance = problem.solver().tolerance();
        if (!(now.violation <= 0)) {
            return Optional.empty();
        } else if (1 - proof.bound.value() / now.objective <= CLOSED * tolerance) {
            return Optional.of(Status.OPTIMAL);
        }
        return problem.limited() && now.error <= (problem.convex() ? PROOF_LAG : 1) * tolerance
                ? Optional.of(Status.LOCALLY_OPTIMAL)
                : Optional.empty();
    }

    /** Takes a proof if it is the better one. */
    final void raise(Proof other) {
        proof = other.bound.value() > proof.bound.value() ? other : proof;
    }

    final Proof proof() {
        return proof;
    }

    /** Whether the last design missed its limits, however hard their multipliers pressed. */
    final boolean pressed() {
        return termination.pressed();
    }

    /** The cells of all patches, one after the other. */
    @Override
    public final double[] design() {
        List<double[]> parts = new ArrayList<>();
        shards.collect("design", true, (shard, unused) -> shard.filled().cells(), (cells, index) -> parts.add(cells));
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** The patches of a {@link #design}. */
    static List<FilledPatch> patches(Domain domain, double[] design) {
        List<FilledPatch> patches = new ArrayList<>();
        int from = 0;
        for (Patch patch : domain.patches()) {
            int to = from + patch.cells() * domain.blocks().entries();
            patches.add(new FilledPatch(patch, Arrays.copyOfRange(design, from, to)));
            from = to;
        }
        return patches;
    }

    /** On a cluster this also cuts the shards' lineage. */
    @Override
    public final void save(Checkpoints to, int iteration) {
        Checkpoints.Draft draft = to.begin(iteration, domain.patches().size());
        shards.collect(
                "iteration " + iteration + ": checkpoint", draft.writer(), Candidate::write, (done, index) -> {});
        Map<String, double[]> state = new HashMap<>(state());
        state.put(STRESS_LIMITS, rule.limits());
        Checkpoints.Saved committed = draft.commit(state);
        if (setup.session().engine().distributed()) {
            moveTo(read(committed));
        }
    }

    private Shards<Candidate> read(Checkpoints.Saved checkpoint) {
        return setup.session().engine().create(domain.patches(), checkpoint.reader(), Candidate::read);
    }

    /** Makes other shards the present ones. The last are freed by {@link #releaseSpent}, after a job on these. */
    protected final void moveTo(Shards<Candidate> next) {
        spent.add(shards);
        shards = next;
    }

    protected final void releaseSpent() {
        spent.forEach(Shards::release);
        spent.clear();
    }

    /** The sums, over the shards, of the entries of their replies. */
    public static <S, M> double[] sum(Shards<S> shards, String job, M message, ShardFunction<S, M, double[]> query) {
        List<double[]> replies = new ArrayList<>();
        shards.collect(job, message, query, (reply, index) -> replies.add(reply));
        double[] sums = new double[replies.get(0).length];
        replies.forEach(reply -> Arrays.setAll(sums, i -> sums[i] + reply[i]));
        return sums;
    }

    protected static double volume(String job, Shards<Candidate> design) {
        return sum(design, job + ": volume", true, (shard, unused) ->
                new double[] {shard.filled().volume()})[0];
    }

    /** Those on the nodes' motions, of all limits. */
    protected final List<NodalResponse.Constraint> nodalConstraints(Deformation deformation) {
        return nodal.stream()
                .flatMap(limit -> limit.constraints(deformation.displacements()).stream())
                .toList();
    }

    /** Whether a limit depends on the displacements otherwise than through the compliance. */
    protected final boolean hasAdjoints() {
        return rule.applies()
                || !nodal.isEmpty()
                || Inequality.of(setup.problem()).stream().anyMatch(Inequality::buckles);
    }

    /** Solves for the displacements of a design, whose adjoints can then be solved for. */
    protected final Equilibrium.Response solveEquilibrium(
            String job, Shards<Candidate> design, double[] guess, double accuracy) {
        Equilibrium equilibrium = assemble(job, design);
        Equilibrium.Response response =
                setup.stopwatch().time(Stopwatch.Phase.SOLVE, () -> equilibrium.solve(guess, accuracy));
        krylovIterations += response.iterations();
        return response;
    }

    /** Makes a design the one that was last solved for. */
    protected final Equilibrium assemble(String job, Shards<Candidate> design) {
        solved = new Equilibrium(domain, setup.stiffness(), job + ": stiffness", design);
        return solved;
    }

    /** That of the design that was last solved for. */
    protected final Equilibrium equilibrium() {
        return Objects.requireNonNull(solved);
    }

    /**
     * Solves for the adjoints of the present multipliers.
     *
     * @param ofNodes the multipliers of the {@link #nodalConstraints}
     * @param free the first guesses, which are overwritten
     */
    protected final Duals withAdjoints(String job, Duals duals, double[] ofNodes, double[][] free, double accuracy) {
        double[][] loads = new double[free.length][free[0].length];
        if (rule.applies() || !duals.modes().isEmpty()) {
            shards.collect(
                    job + ": adjoint loads",
                    duals,
                    (shard, message) -> Sensitivity.loads(shard.filled(), shard.multipliers(), message),
                    (parts, index) -> Adjoints.add(domain.patches().get(index), parts, loads));
        }
        Adjoints.addConstantParts(domain, duals, loads);
        NodalResponse.addLoads(nodalConstraints(duals.deformation()), ofNodes, loads);
        double[][] answers = new double[free.length][];
        Arrays.setAll(answers, loadCase -> solveAdjoint(loadCase, loads[loadCase], free[loadCase], accuracy));
        return duals.withAdjoints(answers);
    }

    /** See {@link Adjoints#solve}. */
    protected final double[] solveAdjoint(int loadCase, double[] load, double[] free, double accuracy) {
        Adjoints adjoints = new Adjoints(domain, equilibrium());
        double[] answer =
                setup.stopwatch().time(Stopwatch.Phase.SOLVE, () -> adjoints.solve(loadCase, load, free, accuracy));
        krylovIterations += adjoints.krylovIterations();
        return answer;
    }
}

package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.method.limits.Candidate;
import org.freematerial.method.limits.GoalRows;
import org.freematerial.method.limits.KktError;
import org.freematerial.method.limits.LowerBound;
import org.freematerial.method.limits.Search;
import org.freematerial.problem.Variant;
import org.freematerial.response.Deformation;
import org.freematerial.response.Duals;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.NodalResponse;
import org.freematerial.response.StressRule;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on a merit function of the design alone: the {@link GoalTerms}, the barrier of the cells' bounds, the
 * {@link ElasticBarrier} and the {@link ModeTerms}. Under stress limits this is the method of Weldeyesus (2014, chapter 7),
 * and with limits on modes that of Kocvara and Stingl. The cells are shifted until the inertia of the Newton system shows
 * a minimum. Then a line search makes the merit function fall, or, as a trust region, a larger shift.
 */
public final class NestedNewton extends Search {
    private static final double ACCURACY = 1e-14;
    private static final int BACKTRACKS = 8;

    /** The weight of a cell's stress barrier, and its least cap, in that cell's share of the barrier and the objective. */
    private static final double STRESS_WEIGHT = 3;

    /** From a start within the limits the caps are so many times higher, which keeps the steps from trading them away. */
    private static final double FIRM = 100;

    /** The isotropic part of the shift, over the mean price of material. */
    private static final double ISOTROPIC = 0.01;

    private final boolean trustRegion;
    private final boolean paired;
    private final ModeTerms modes;
    private final Controls controls = new Controls();
    private final double order;
    private final double[][] adjoints;
    private @Nullable SaddleSystem system;
    private @Nullable GoalTerms goal;
    private @Nullable Trial present;
    private @Nullable Linearized linearized;
    private double unit;

    /** The state of the {@link NodalBarrier}. */
    private double[] ofNodes = new double[0];

    /** The merit function at the present design, apart from the cells' barrier, and what its derivatives need. */
    private record Linearized(
            Request request,
            List<BlockMatrix> shifted,
            NodalBarrier nodal,
            double merit,
            double objective,
            KktError error) {}

    /** A point of a line. The change of the merit function is not a number outside its domain. */
    record End(Shards<Candidate> shards, Trial trial, double change) {}

    private record Barrier(ElasticBarrier barrier, Deformation deformation) {}

    private record Centre(CellBounds bounds, double mu) {}

    public NestedNewton(Setup setup, StressRule rule, Shards<Candidate> shards, boolean trustRegion) {
        super(setup, rule, shards);
        this.trustRegion = trustRegion;
        Structure structure = domain.structure();
        paired = hasAdjoints();
        modes = new ModeTerms(setup, (paired ? 2 : 1) * structure.cases());
        order = (double) domain.cells()
                * new Cell(domain.blocks(), setup.bounds(), Variant.Direction.NT)
                        .cones()
                        .order();
        adjoints = new double[structure.cases()][structure.rows() * structure.components()];
    }

    @Override
    protected void initialize() {
        moveTo(shards.derive(new Centre(setup.bounds(), Controls.FIRST_GAP / order), NestedNewton::centre));
        present = analyze("start", shards);
        unit = GoalRows.objective(setup, present.response());
        GoalRows rows = GoalRows.of(setup, unit);
        goal = new GoalTerms(rows, rows.firstMultipliers());
    }

    private static Candidate centre(Candidate shard, Centre centre) {
        Blocks blocks = shard.patch().kinematics().blocks();
        Cell cell = new Cell(blocks, centre.bounds, Variant.Direction.NT);
        int size = cell.cones().stateSize();
        double[] states = new double[shard.patch().cells() * size];
        for (int i = 0; i < shard.patch().cells(); i++) {
            cell.centre(shard.filled().cells(), i * blocks.entries(), centre.mu, states, i * size);
        }
        return new Candidate(shard.filled(), states, shard.ofConstraints(), shard.multipliers());
    }

    @Override
    protected Map<String, double[]> state() {
        Map<String, double[]> state = new HashMap<>(Map.of(
                "unit",
                new double[] {unit},
                "controls",
                controls.save(),
                "goalMultipliers",
                goal().multipliers(),
                "nodalBarrier",
                ofNodes));
        modes.save(Objects.requireNonNull(present), state);
        return state;
    }

    @Override
    protected void restore(Map<String, double[]> state) {
        unit = Checkpoints.array(state, "unit")[0];
        controls.restore(Checkpoints.array(state, "controls"));
        goal = new GoalTerms(GoalRows.of(setup, unit), Checkpoints.array(state, "goalMultipliers"));
        modes.restore(state);
        ofNodes = state.getOrDefault("nodalBarrier", ofNodes);
        present = analyze("resume", shards);
    }

    private GoalTerms goal() {
        return Objects.requireNonNull(goal);
    }

    private Trial analyze(String job, Shards<Candidate> design) {
        Equilibrium.Response response = solveEquilibrium(job, design, new double[domain.loads().length], ACCURACY);
        double[][] displacements = domain.expandEach(response.displacements());
        return new Trial(
                equilibrium().stiffness().copy(),
                new Deformation(rule, displacements),
                GoalRows.response(volume(job, design), response.compliances()),
                domain.vectors().dots(response.loads(), response.displacements()),
                modes.assemble(job, design, displacements),
                new ArrayList<>());
    }

    /** Penalties are met from either side, so they aim inside their limits by this share. */
    private double margin() {
        return 0.2
                * Math.max(controls.gap, controls.aim(setup.problem().solver().tolerance()));
    }

    @Override
    protected Optimality optimality(String job) {
        Trial at = Objects.requireNonNull(present);
        double objective = GoalRows.objective(setup, at.response()) / unit;
        modes.update(at, new MatrixPenalty.Stage(objective, controls.damping, controls.gap, margin()));
        GoalTerms.Value terms = goal().at(at.response(), margin());
        double share = STRESS_WEIGHT * objective / domain.cells();
        ElasticBarrier barrier = new ElasticBarrier(
                controls.gap * share / (rule.atPoints() ? 4 : 1), share * (startsFeasible ? FIRM : 1));
        moveTo(shards.derive(
                new Barrier(barrier, at.deformation()),
                (shard, message) -> message.barrier.prepare(shard, message.deformation.excess(shard.filled()))));
        NodalBarrier nodal = NodalBarrier.of(nodalConstraints(at.deformation()), ofNodes, objective, controls.gap);
        List<ModeTerms.Part> parts = modes.parts(at);
        double[] weights = Arrays.copyOfRange(terms.gradient(), 1, terms.gradient().length);
        Duals plain = new Duals(
                at.deformation(),
                terms.gradient()[0],
                weights,
                new double[0][],
                parts.stream().map(ModeTerms.Part::mode).toList());
        Duals duals = paired ? withAdjoints(job, plain, nodal.multipliers(), adjoints, ACCURACY) : plain;

        NodalFields fields = new NodalFields(
                fieldWeights(at, weights, objective),
                paired,
                terms.roots(),
                ModeCurvature.of(parts, modes.fields(), new SplittableRandom(job.hashCode())),
                controls.modeBound);
        KktError error = modes.addError(at, KktError.sum(shards, job, duals, setup.bounds()))
                .plus(KktError.of(NodalResponse.values(nodal.constraints()), nodal.multipliers()))
                .plus(new KktError(
                        terms.slackness(),
                        goal().rows.violation(at.response()),
                        0,
                        Arrays.stream(terms.multipliers()).sum()));
        controls.hear(error.error() / objective, error.violation() <= 0);
        Request request = new Request(
                duals,
                fields,
                setup.bounds(),
                barrier,
                controls.gap * objective / order,
                0,
                ISOTROPIC * objective / at.response()[0]);

        linearized = new Linearized(
                request,
                parts.stream().map(ModeTerms.Part::shifted).toList(),
                nodal,
                merit(job, shards, at, barrier, nodal),
                objective,
                error);
        return new Optimality(
                objective * unit,
                error.violation(),
                error.error() / objective,
                error.multiplierSum() / objective,
                paired ? Optional.empty() : Optional.of(new LowerBound(setup).prove(job, shards, duals)));
    }

    /** Where compliance has little weight of its own, a paired field takes that of a share of the objective. */
    private double[] fieldWeights(Trial at, double[] weights, double objective) {
        double share = paired ? 0.3 / weights.length : 1e-8;
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> Math.max(weights[i], share * objective / at.energies()[i]))
                .toArray();
    }

    private double merit(
            String job, Shards<Candidate> design, Trial trial, ElasticBarrier barrier, NodalBarrier nodal) {
        double merit = nodal.value(nodalConstraints(trial.deformation()))
                + goal().at(trial.response(), margin()).value()
                + trial.penalties().stream()
                        .mapToDouble(MatrixPenalty.Value::value)
                        .sum();
        return !rule.applies()
                ? merit
                : merit
                        + sum(
                                design,
                                job + ": merit",
                                new Barrier(barrier, trial.deformation()),
                                (shard, message) -> new double[] {
                                    message.barrier.sum(
                                            shard.ofConstraints(), message.deformation.excess(shard.filled()))
                                })[0];
    }

    @Override
    public double step(String job) {
        Linearized model = Objects.requireNonNull(linearized);

        for (boolean raised = false; !raised || controls.raiseShift(); raised = true) {
            Optional<Line> line = direction(job, controls.shift);
            double length = line.isPresent() ? follow(job, line.get(), raised, model) : 0;
            line.ifPresent(used -> used.moves().release());
            if (length > 0) {
                return length;
            }
        }
        return 0;
    }

    /** Newton's direction from the design that was last assessed; empty where the shifted model has no minimum. */
    Optional<Line> direction(String job, double shift) {
        Linearized model = Objects.requireNonNull(linearized);
        Request request = model.request.shifted(shift);
        if (system == null || system.fields() != request.fields().fields()) {
            // The old factor may be most of the heap.
            system = null;
            system = new SaddleSystem(setup, request.fields());
        }
        Shards<Condensation> condensed = shards.derive(request, Condensation::of);
        Optional<Line> line = system.solve(
                        job,
                        condensed,
                        request,
                        Objects.requireNonNull(present).stiffness(),
                        model.shifted,
                        model.nodal)
                .map(solved -> request.exact()
                        ? Line.of(job, condensed, request, solved)
                        : refined(job, condensed, request, solved));
        condensed.release();
        return line;
    }

    private Line refined(String job, Shards<Condensation> shards, Request request, SaddleSystem.Solved solved) {
        SaddleSystem factored = Objects.requireNonNull(system);
        CurvatureError error = new CurvatureError(job, domain, modes, Objects.requireNonNull(present), shards, request);
        Refinement.Result result = new Refinement(
                        factored.step(job, shards, solved.solution(), solved.changes()), solved.slope())
                .run(error::times, load -> factored.answer(job, shards, request.fields(), load));
        controls.adaptModeBound(result.firstLength());
        return Line.of(job, shards, request, result);
    }

    End along(String job, Line line, double length) {
        Linearized model = Objects.requireNonNull(linearized);
        Shards<Candidate> next = line.moves().derive(length, Move::advance);
        Trial trial = analyze(job, next);
        return new End(
                next,
                trial,
                !modes.penalize(trial)
                        ? Double.NaN
                        : merit(job, next, trial, model.request.barrier(), model.nodal)
                                - model.merit
                                + sum(line.moves(), job + ": barrier", length, Move::barrierChange)[0]);
    }

    /** Takes a step along a line if the merit function allows one, and returns its length. */
    private double follow(String job, Line line, boolean raised, Linearized model) {
        double length = line.longest();
        for (int attempt = 0; attempt < (trustRegion ? 1 : BACKTRACKS); attempt++, length /= 2) {
            End end = along(job, line, length);
            if (end.change <= 0.01 * length * line.slope() + 1e-13 * model.objective) {
                moveTo(end.shards);
                present = end.trial;
                ofNodes = model.nodal.advance(line.changes(), length);
                goal().update(goal().at(end.trial.response(), margin()), length);
                controls.adapt(length, raised);
                double barrier = controls.gap * model.objective;
                controls.lowerGap(
                        length,
                        -line.slope() / barrier,
                        model.error.violationCost() / barrier,
                        controls.aim(setup.problem().solver().tolerance()),
                        modes.crowded());
                return length;
            }
            end.shards.release();
        }
        return 0;
    }
}

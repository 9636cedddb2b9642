package org.freematerial.method.fullspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.Shards;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Setup;
import org.freematerial.method.limits.Candidate;
import org.freematerial.method.limits.Search;
import org.freematerial.problem.Method;
import org.freematerial.response.Deformation;
import org.freematerial.response.DriverMatrix;
import org.freematerial.response.Equilibrium;
import org.freematerial.response.NodalResponse;
import org.freematerial.response.StressRule;
import org.freematerial.response.StressSurvey;
import org.jspecify.annotations.Nullable;

/**
 * Kennedy's barrier method in thicknesses, displacements and adjoints together. Equilibrium holds only in the limit, and
 * the line search weighs its error by an exact l2 merit function. Each design is also solved for, to judge it.
 *
 * <p>Under relaxation, regions vanish. An error in equilibrium there is too small for the merit function to see, yet is a
 * large strain, which jams the steps against the stress barrier. So the displacements and adjoints are then solved for,
 * and the stress constraints have multipliers of their own.
 */
public final class FullSpaceBarrier extends Search {
    private static final double FIRST_GAP = 0.3;
    private static final double BARRIER_FACTOR = 0.4;

    /** No step shrinks the product of an element's slacks by more than this factor. */
    private static final double TO_BOUNDARY = 100;

    /** The barrier falls once a step leaves less than this share of its complementarity to gain. */
    private static final double CENTRED = 0.05;

    /** The least weight of the error in equilibrium, over the norm of the adjoints. */
    private static final double LEAST_PENALTY = 0.01;

    private static final int BACKTRACKS = 30;
    private static final double SHORT_STEP = 0.3;
    private static final double LONG_STEP = 0.6;
    private static final double LEAST_SHIFT = 0.01;
    private static final double LARGEST_SHIFT = 1e6;

    /** Under relaxation the barrier waits for a KKT error of so many times its complementarity. */
    private static final double ERROR_TO_LOWER = 5;

    private final Thickness thickness;
    private final double aggregation;
    private final KktSolver solver;

    /** The stiffness of the line search's designs; only under relaxation. */
    private final @Nullable DriverMatrix trials;

    private double[] displacements = new double[0];
    private double[] adjoints;
    private double mu;
    private double shift;

    /** The work of the loads on the adjoints after the last whole step. */
    private double multiplierSum;

    private @Nullable Linearized linearized;

    /** The parts of the merit function; the residual is A u - f. */
    private record Merit(double mass, double[] barriers, NodalTerms ofNodes, double[] residual) {
        double at(double mu, double penalty) {
            return mass
                    + mu * (Arrays.stream(barriers).sum() + ofNodes.value())
                    + penalty * Math.sqrt(CaseVectors.dot(residual, residual));
        }
    }

    private record Trial(double[] displacements, Merit merit) {}

    private record Linearized(
            KktMatrix matrix, Merit merit, double[] gradient, double weight, double slackness, double error) {}

    public FullSpaceBarrier(Setup setup, StressRule rule, Shards<Candidate> shards, Method.FullSpaceBarrier options) {
        super(setup, rule, shards);
        thickness = new Thickness(
                options.inverse(), setup.bounds().min(), setup.bounds().max());
        aggregation = options.aggregation();
        trials = rule.relaxation() > 0 ? new DriverMatrix(domain, 1, setup.solvers()) : null;
        solver = new KktSolver(setup, options.preconditioner());
        adjoints = new double[domain.loads().length];
    }

    /** The displacements shrink until they are within the limits. */
    @Override
    protected void initialize() {
        displacements = new Equilibrium(domain, setup.stiffness(), "start", shards)
                .solveSound(1e-14)
                .displacements();
        Merit merit = merit("start", shards, displacements);
        for (int attempt = 0; !Double.isFinite(merit.at(1, 0)); attempt++) {
            if (attempt == 100) {
                throw new InputException(
                        new Origin("solver.aggregation", 0),
                        "with this parameter the aggregate admits no stress",
                        "Give a larger one, such as 100");
            }
            displacements =
                    Arrays.stream(displacements).map(value -> 0.7 * value).toArray();
            merit = merit("start", shards, displacements);
        }
        mu = FIRST_GAP * merit.mass / domain.cells();
    }

    @Override
    protected Map<String, double[]> state() {
        return Map.of("scalars", new double[] {mu, shift}, "displacements", displacements, "adjoints", adjoints);
    }

    @Override
    protected void restore(Map<String, double[]> state) {
        mu = Checkpoints.array(state, "scalars")[0];
        shift = Checkpoints.array(state, "scalars")[1];
        displacements = Checkpoints.array(state, "displacements");
        adjoints = Checkpoints.array(state, "adjoints");
    }

    private SheetBarrier sheet(double[] free) {
        return new SheetBarrier(thickness, aggregation, deformation(free));
    }

    private Deformation deformation(double[] free) {
        return new Deformation(rule, domain.expandEach(free));
    }

    private NodalTerms ofNodes(double[] free) {
        return NodalTerms.of(nodalConstraints(deformation(free)), domain.cells());
    }

    private Merit merit(String job, Shards<Candidate> design, double[] free) {
        List<SheetBarrier.Value> parts = new ArrayList<>();
        design.collect(job + ": merit", sheet(free), SheetBarrier::value, (part, index) -> parts.add(part));
        double[] nodal = new double[free.length];
        for (int loadCase = 0; loadCase < domain.vectors().cases(); loadCase++) {
            double[] own = new double[free.length / domain.vectors().cases()];
            for (int shard = 0; shard < parts.size(); shard++) {
                domain.patches().get(shard).addTo(own, parts.get(shard).forces()[loadCase]);
            }
            domain.vectors().insert(own, loadCase, nodal);
        }
        double[] forces = domain.restrict(KktMatrix.plus(nodal, 1, domain.constantForces(domain.expand(free))));
        return new Merit(
                parts.stream().mapToDouble(SheetBarrier.Value::volume).sum() / setup.fullVolume(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.barriers()))
                        .toArray(),
                ofNodes(free),
                KktMatrix.plus(forces, -1, domain.loads()));
    }

    @Override
    protected Optimality optimality(String job) {
        Equilibrium.Response response = solveEquilibrium(job, shards, displacements, 1e-14);
        Equilibrium equilibrium = equilibrium();
        Deformation solved = deformation(response.displacements());
        double violation = nodalConstraints(solved).stream()
                .mapToDouble(NodalResponse.Constraint::value)
                .reduce(
                        StressSurvey.of(domain, job + ": stresses", shards, solved)
                                        .largestRatio()
                                - 1,
                        Math::max);
        Merit merit = merit(job, shards, displacements);
        double weight = merit.mass / Arrays.stream(response.compliances()).sum();
        if (trials != null) {
            KktMatrix stale = linearize(job, equilibrium, weight, true);
            adjoints = Arrays.stream(solver.yielding(stale, stale.stateGradient()))
                    .map(value -> -value)
                    .toArray();
        }
        KktMatrix matrix = linearize(job, equilibrium, weight, true);
        double[] ofState = KktMatrix.plus(matrix.stateGradient(), 1, matrix.timesStiffness(adjoints));
        double[] ofDesign = matrix.joined(Blockwise::gradient);
        double slackness = matrix.slackness();

        // The gradient by the design alone, with the adjoints made exact.
        double[] reduced =
                KktMatrix.plus(ofDesign, -1, matrix.works(Blockwise::byState, solver.yielding(matrix, ofState)));
        double[] reach = reach(job, shards);
        double error = slackness
                + Math.abs(CaseVectors.dot(adjoints, merit.residual))
                + IntStream.range(0, reach.length)
                        .mapToDouble(i -> reach[i] * Math.abs(reduced[i]))
                        .sum();
        KktMatrix barrier = trials == null ? matrix : linearize(job, equilibrium, weight, false);
        double[] gradient = KktMatrix.join(
                barrier.joined(Blockwise::gradient),
                KktMatrix.plus(barrier.stateGradient(), 1, matrix.timesStiffness(adjoints)),
                merit.residual);
        linearized = new Linearized(matrix, merit, gradient, weight, slackness, error);
        return new Optimality(merit.mass, violation, error / merit.mass, multiplierSum / merit.mass, Optional.empty());
    }

    private KktMatrix linearize(String job, Equilibrium equilibrium, double weight, boolean primalDual) {
        List<Blockwise> parts = new ArrayList<>();
        shards.collect(
                job + ": Newton system",
                new Blockwise.Request(
                        sheet(displacements),
                        domain.expandEach(adjoints),
                        1 / setup.fullVolume(),
                        mu,
                        weight,
                        primalDual),
                Blockwise::of,
                (part, index) -> parts.add(part));
        return new KktMatrix(domain, equilibrium.stiffness(), parts, ofNodes(displacements), mu);
    }

    /** How far each x may change: by itself, or up to a bound. */
    private double[] reach(String job, Shards<Candidate> design) {
        List<double[]> parts = new ArrayList<>();
        design.collect(
                job + ": thicknesses",
                true,
                (shard, unused) -> shard.filled().cells(),
                (part, index) -> parts.add(part));
        return parts.stream()
                .flatMapToDouble(Arrays::stream)
                .map(t -> Math.min(thickness.convert(t), Math.min(thickness.above(t), thickness.below(t))))
                .toArray();
    }

    @Override
    public double step(String job) {
        Linearized at = Objects.requireNonNull(linearized);
        for (boolean first = true; shift < LARGEST_SHIFT; first = false) {
            at.matrix.shift(shift);
            double length = solver.step(at.matrix, at.gradient, at.weight)
                    .map(step -> search(job, at, step))
                    .orElse(0.0);
            krylovIterations += solver.takeSteps();
            if (length > 0) {
                if (length < SHORT_STEP) {
                    shift = Math.max(LEAST_SHIFT, 3 * shift);
                } else if (first && length > LONG_STEP) {
                    shift = shift > LEAST_SHIFT ? shift / 3 : 0;
                }
                return length;
            }
            shift = Math.max(LEAST_SHIFT, 5 * shift);
        }
        return 0;
    }

    /** Backtracks from the whole step, and returns the length that was taken, or 0. */
    private double search(String job, Linearized at, double[] step) {
        KktMatrix matrix = at.matrix;
        double[] residual = at.merit.residual;
        double norm = Math.sqrt(CaseVectors.dot(residual, residual));

        int primal = matrix.elements + matrix.length;
        double[] alone = Arrays.copyOf(Arrays.copyOf(step, primal), step.length);
        double curvature = CaseVectors.dot(alone, matrix.times(alone));
        double slope = Products.dot(primal, at.gradient, 0, step, 0) + CaseVectors.dot(adjoints, residual);
        double needed = slope + Math.max(0, curvature) / 2;
        double penalty = Math.max(
                needed > 1e-9 * at.slackness && norm > 0 ? needed / (0.9 * norm) : 0,
                LEAST_PENALTY * Math.sqrt(CaseVectors.dot(adjoints, adjoints)));
        slope -= penalty * norm;
        double[][] byShard = new double[domain.patches().size()][];
        for (int shard = 0, from = 0; shard < byShard.length; from += byShard[shard++].length) {
            byShard[shard] = Arrays.copyOfRange(
                    step, from, from + domain.patches().get(shard).size());
        }
        double work = Math.abs(CaseVectors.dot(KktMatrix.plus(adjoints, 1, matrix.adjoint(step)), domain.loads()));
        double length = 1;
        for (int attempt = 0; slope < 0 && attempt < BACKTRACKS; attempt++, length *= 0.7) {
            ThicknessStep advance = new ThicknessStep(thickness, length, byShard);
            Shards<Candidate> next = shards.derive(advance, ThicknessStep::design);
            Trial trial = trial(job, next, KktMatrix.plus(displacements, length, matrix.state(step)), norm);
            Merit merit = trial.merit;
            if (merit.at(mu, penalty) <= at.merit.at(mu, penalty) + 1e-4 * length * slope + 1e-13 * merit.mass
                    && merit.ofNodes.keepsRoom(at.merit.ofNodes, TO_BOUNDARY)
                    && IntStream.range(0, matrix.elements)
                            .allMatch(i -> merit.barriers[i] <= at.merit.barriers[i] + Math.log(TO_BOUNDARY))) {
                if (trials != null) {
                    next.release();
                    double[] nudged = KktMatrix.plus(displacements, ThicknessStep.NUDGE, matrix.state(step));
                    next = shards.derive(
                            new ThicknessStep.WithMultipliers(
                                    advance,
                                    deformation(displacements),
                                    deformation(nudged),
                                    deformation(trial.displacements),
                                    mu),
                            ThicknessStep::multipliers);
                }
                moveTo(next);
                displacements = trial.displacements;
                multiplierSum = work;
                adjoints = KktMatrix.plus(adjoints, length, matrix.adjoint(step));
                if (Math.abs(curvature) * (1 - length / 2) < CENTRED * at.slackness
                        && length > SHORT_STEP
                        && (trials == null || at.error < ERROR_TO_LOWER * at.slackness)
                        && at.slackness > 0.3 * setup.problem().solver().tolerance() * merit.mass) {
                    mu *= BARRIER_FACTOR;
                }
                return length;
            }
            next.release();
        }
        return 0;
    }

    /** Under relaxation a design gets its true displacements as soon as they meet the limits, and from then on always. */
    private Trial trial(String job, Shards<Candidate> design, double[] predicted, double imbalance) {
        if (trials != null && Arrays.stream(reach(job, design)).allMatch(room -> room > 0)) {
            double[] solved = new Equilibrium(domain, trials, job + ": trial", design)
                    .solve(predicted, 1e-14)
                    .displacements();
            Merit merit = merit(job, design, solved);
            boolean balanced = imbalance < 1e-8 * Math.sqrt(CaseVectors.dot(domain.loads(), domain.loads()));
            if (balanced || Double.isFinite(merit.at(mu, 0))) {
                return new Trial(solved, merit);
            }
        }
        return new Trial(predicted, merit(job, design, predicted));
    }
}

package org.freematerial.method.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Workshop;
import org.freematerial.problem.Variant;
import org.freematerial.response.DriverMatrix;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;
import org.freematerial.solve.linear.SolverKind;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of one iteration on the driver, once the cells are eliminated (Weldeyesus 2014, chapter 5,
 * equation 40). With t the square root of a load case's weight, the unknown is y = d(t u). Each cell's zeta is its
 * known part r, plus 2 J'y, less the change of price times the gradient of the volume. So equilibrium becomes
 *
 * <pre>
 * (A + 2 J J') y + border = t (f - A u) - J r
 * </pre>
 *
 * The border is that of the {@link Multipliers}. The predictor has only the present load in r; the corrector adds the
 * centering and the second-order terms.
 */
final class NewtonSystem {
    /**
     * Amounts between their bounds cost nothing to change, so J J' acts like incompressibility, which multigrid cannot
     * resolve. A proximal term of this share of the price bounds it, and changes only the path, not its end.
     */
    private static final double DAMPING = 0.005;

    private final Workshop workshop;
    private final Domain domain;
    private final Workers workers;
    private final CaseVectors vectors;
    private final DriverMatrix matrix;
    private final Multipliers multipliers;
    private final double[] displacements;
    private final Point point;
    private final double[] rootWeights;

    // Sums over the shards, by node.
    private final double[] diagonal;
    private final double[] nodalForces;
    private final double[] coupled;
    private final double[] volumeChanges = new double[Linearization.TERMS];
    private final List<double[]> rates = new ArrayList<>();
    private final List<Remainder> remainders = new ArrayList<>();
    private final List<Couplings> couplings = new ArrayList<>();
    private double volume;
    private @Nullable UncondensedSystem uncondensed;

    // The terms of the right-hand side, and what the predictor adds to them.
    private double[] forces = new double[0];
    private double[] residual = new double[0];
    private double[] freeDiagonal = new double[0];
    private @Nullable BlockDiagonalInverse inverseDiagonal;
    private final double[] works;
    private final double[] secondOrderForces;
    private double secondOrderVolume;

    /** The last solution, which is the next one's first guess. */
    private final double[] solution;

    /**
     * A solution of the system.
     *
     * @param displacements the change of the free ones
     */
    record Direction(double[] displacements, Prediction.Direction forShards, LinearSolver.Outcome outcome) {}

    NewtonSystem(Workshop workshop, DriverMatrix matrix, Multipliers multipliers, double[] displacements) {
        this.workshop = workshop;
        domain = workshop.domain();
        workers = workshop.session().workers();
        this.matrix = matrix;
        this.multipliers = multipliers;
        this.displacements = displacements;
        vectors = domain.vectors();
        boolean damped = !matrix.solver().name().equals(SolverKind.DIRECT.key())
                && workshop.problem().solver().variant().direction() == Variant.Direction.NT;
        double share = workshop.problem().solver().linear() == SolverKind.SDC_SADDLE ? 10 * DAMPING : DAMPING;
        double damping =
                damped ? share * multipliers.price() / workshop.bounds().max() : 0;
        point = new Point(domain.expand(displacements), multipliers.weights(), multipliers.price(), damping);
        rootWeights = Arrays.stream(point.weights()).map(Math::sqrt).toArray();
        diagonal = new double[vectors.rows() * vectors.components() * vectors.components()];
        domain.constant().forEach(part -> part.addDiagonalTo(diagonal));
        nodalForces = domain.constantForces(point.displacements());
        coupled = new double[Linearization.TERMS * vectors.length()];
        works = vectors.dots(domain.loads(), displacements);
        secondOrderForces = new double[vectors.length()];
        solution = new double[vectors.length() + multipliers.width()];
        matrix.reset();
    }

    Point point() {
        return point;
    }

    double volume() {
        return volume;
    }

    /** Those of each shard, for the certificate. */
    List<double[]> rates() {
        return rates;
    }

    void add(Linearization part, int shard) {
        Patch patch = domain.patches().get(shard);
        matrix.add(patch.part(part.matrix()));
        patch.addTo(diagonal, part.stiffnessDiagonal());
        patch.addTo(nodalForces, part.forces());
        patch.addTo(coupled, part.coupled());
        Arrays.setAll(volumeChanges, term -> volumeChanges[term] + part.volumeChanges()[term]);
        volume += part.volume();
        rates.add(part.rates());
        couplings.add(part.couplings());
        if (part.remainder().weights().length > 0) {
            remainders.add(part.remainder());
        }
    }

    /** Finds the error in equilibrium, once all shards are added, and returns the weighted sum of 2 f'u - u'Au. */
    double balance() {
        forces = domain.restrict(nodalForces);
        residual = Point.moved(domain.loads(), -1, forces);
        return CaseVectors.dot(point.weights(), works)
                + CaseVectors.dot(point.weights(), vectors.dots(residual, displacements));
    }

    /** Prepares the solver. */
    void factor() {
        freeDiagonal = domain.structure().reduceDiagonal(diagonal);
        double[] volumeCoupling = new double[forces.length];
        Arrays.setAll(volumeCoupling, i -> coupled[Linearization.TERMS * i + Linearization.VOLUME]);
        Border border = multipliers.border(
                domain.restrict(volumeCoupling),
                volumeChanges[Linearization.VOLUME],
                forces,
                vectors.dots(forces, displacements));
        if (workshop.problem().solver().linear() == SolverKind.SDC_SADDLE) {
            uncondensed = new UncondensedSystem(
                    new Jacobian(domain, couplings), matrix.finish(), border, multipliers.slackOverPrice(), workers);
        } else {
            matrix.prepareNearlySingular(matrix.finish(), border);
        }
    }

    /**
     * Solves for a target of complementarity and a budget, and gives the {@link Multipliers} their direction.
     *
     * @param errorLimit the error in equilibrium that an iterative solver may leave, as an energy
     */
    Direction solve(double target, double budget, double errorLimit) {
        double[] nodal = vectors.scaled(rootWeights, secondOrderForces);
        for (int i = 0, at = 0; i < nodal.length; i++, at += Linearization.TERMS) {
            nodal[i] = -nodal[i] - coupled[at + Linearization.LOAD] - target * coupled[at + Linearization.CENTERING];
        }
        double[] rightHandSide = Arrays.copyOf(domain.restrict(nodal), solution.length);
        vectors.addScaled(rootWeights, residual, rightHandSide);
        double nextVolume = volume
                + volumeChanges[Linearization.LOAD]
                + target * volumeChanges[Linearization.CENTERING]
                + secondOrderVolume;
        multipliers.rightHandSide(
                new Multipliers.Demand(target, budget - nextVolume, works), rightHandSide, nodal.length);

        LinearSolver.Outcome outcome = solve(rightHandSide, errorLimit);

        // du = y / t - u dt / t
        double[] weightChanges = multipliers.setDirection(target, solution, nodal.length);
        double[] change =
                vectors.scaled(Arrays.stream(rootWeights).map(t -> 1 / t).toArray(), solution);
        double[] shrink = new double[rootWeights.length];
        Arrays.setAll(shrink, loadCase -> -weightChanges[loadCase] / (2 * point.weights()[loadCase]));
        vectors.addScaled(shrink, displacements, change);
        Point nodalChange = new Point(domain.expand(change), weightChanges, multipliers.priceChange());
        return new Direction(change, new Prediction.Direction(point, nodalChange, target), outcome);
    }

    private LinearSolver.Outcome solve(double[] rightHandSide, double errorLimit) {
        if (uncondensed != null) {
            return uncondensed.solve(rightHandSide, solution, this::yielding, errorLimit);
        }
        Accuracy.Residual accuracy = new Accuracy.Residual(freeDiagonal, errorLimit);
        if (remainders.isEmpty()) {
            return matrix.solver().solve(rightHandSide, solution, accuracy);
        }
        return new UnsymmetricSystem(
                        domain,
                        matrix.solver(),
                        accuracy,
                        couplings,
                        remainders,
                        vectors.length() + multipliers.priceAt())
                .solve(rightHandSide, solution, (r, weighed) -> weigh(r, errorLimit, weighed), workers);
    }

    /** The displacements of free forces, if the stiffness were its diagonal blocks. */
    double[] yielding(double[] loads) {
        BlockDiagonalInverse inverse = inverseDiagonal;
        if (inverse == null) {
            inverse = new BlockDiagonalInverse(vectors.rows() * vectors.cases(), vectors.components(), workers);
            inverse.invert(freeDiagonal, row -> row / vectors.cases(), 1);
            inverseDiagonal = inverse;
        }
        double[] result = new double[vectors.length()];
        inverse.multiply(loads, result);
        return result;
    }

    /** A metric for whole residuals, in which the border's rows may be out by a hundredth of the limit. */
    private void weigh(double[] residuals, double limit, double[] weighed) {
        System.arraycopy(yielding(residuals), 0, weighed, 0, vectors.length());
        for (int row = 0; row < multipliers.width(); row++) {
            double unit = 100 * multipliers.energyPerUnit(row);
            weighed[vectors.length() + row] = unit * unit / limit * residuals[vectors.length() + row];
        }
    }

    /** Takes the second-order terms of the driver's own equations from the predictor. */
    void anticipate(Direction predictor) {
        multipliers.anticipate();
        // A limit's row has (A u)'du in place of f'du, which keeps the system symmetric and definite.
        double[] missed = vectors.dots(residual, predictor.displacements);
        Arrays.setAll(works, loadCase -> works[loadCase] + missed[loadCase]);
    }

    void forgetPrediction() {
        multipliers.forgetPrediction();
        Arrays.fill(secondOrderForces, 0);
        secondOrderVolume = 0;
        System.arraycopy(vectors.dots(domain.loads(), displacements), 0, works, 0, works.length);
    }

    void add(Prediction.Reply part, int shard) {
        domain.patches().get(shard).addTo(secondOrderForces, part.forces());
        secondOrderVolume += part.volumeChange();
    }
}

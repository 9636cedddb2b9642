package org.freematerial.method.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Setup;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;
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
public final class NewtonSystem {
    private final Domain domain;
    private final Workers workers;
    private final CaseVectors vectors;
    private final NewtonMatrix<?> matrix;
    private final Iterate.Rules rules;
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

    private double volume;
    private double energy;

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
    record Direction(double[] displacements, Prediction.Direction forShards, Solver.Outcome outcome) {}

    NewtonSystem(Setup setup, NewtonMatrix<?> matrix, Position position) {
        domain = setup.domain();
        workers = setup.session().workers();
        this.matrix = matrix;
        rules = position.rules;
        multipliers = position.multipliers;
        displacements = position.displacements;
        vectors = domain.vectors();
        double damping = matrix.damping() * multipliers.price() / setup.bounds().max();
        point = new Point(domain.expand(displacements), multipliers.weights(), multipliers.price(), damping);
        rootWeights = Arrays.stream(point.weights()).map(Math::sqrt).toArray();
        diagonal = new double[vectors.rows() * vectors.components() * vectors.components()];
        domain.constant().forEach(part -> part.addDiagonalTo(diagonal));
        nodalForces = domain.constantForces(point.displacements());
        energy = CaseVectors.dot(point.weights(), vectors.dots(point.displacements(), nodalForces));
        coupled = new double[Linearization.TERMS * vectors.length()];
        works = vectors.dots(domain.loads(), displacements);
        secondOrderForces = new double[vectors.length()];
        solution = new double[vectors.length() + multipliers.width()];
    }

    Point point() {
        return point;
    }

    Iterate.Rules rules() {
        return rules;
    }

    double volume() {
        return volume;
    }

    /** Those of each shard, for the certificate. */
    List<double[]> rates() {
        return rates;
    }

    /** Adds up the shards' parts, by one job. */
    void linearize(String job, Shards<Iterate> shards) {
        linearize(job, shards, matrix);
    }

    private <E> void linearize(String job, Shards<Iterate> shards, NewtonMatrix<E> sum) {
        List<E> extras = new ArrayList<>();

        sum.take(extras);
        sum.sparse()
                .<Iterate, Linearization.Request<E>, Linearization<E>>form(
                        job,
                        shards,
                        new Linearization.Request<>(point, sum.recipe()),
                        Linearization::of,
                        (part, shard) -> {
                            extras.add(part.extra());
                            add(part, domain.patches().get(shard));
                        });
    }

    private void add(Linearization<?> part, Patch patch) {
        patch.addTo(diagonal, part.stiffnessDiagonal());
        patch.addTo(nodalForces, part.forces());
        patch.addTo(coupled, part.coupled());
        Arrays.setAll(volumeChanges, term -> volumeChanges[term] + part.volumeChanges()[term]);
        volume += part.volume();
        rates.add(part.rates());
        energy += part.energy();
    }

    /** Finds the error in equilibrium, once all shards are added, and returns minus twice the weighted potential energy. */
    double balance() {
        forces = domain.restrict(nodalForces);
        residual = Point.moved(domain.loads(), -1, forces);
        return 2 * CaseVectors.dot(point.weights(), works)
                + CaseVectors.dot(point.weights(), domain.offsets())
                - energy;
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
        matrix.prepare(this, border);
    }

    /**
     * Solves for a target of complementarity and a budget, and gives the {@link Multipliers} their direction.
     *
     * @param errorLimit the error in equilibrium that an iterative solver may leave, as an energy
     */
    Direction solve(double target, double budget, double errorLimit, double outliers) {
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

        Solver.Outcome outcome = matrix.solve(rightHandSide, solution, new Accuracy.Residual(freeDiagonal, errorLimit));

        // du = y / t - u dt / t
        double[] weightChanges = multipliers.setDirection(target, solution, nodal.length);
        double[] change =
                vectors.scaled(Arrays.stream(rootWeights).map(t -> 1 / t).toArray(), solution);
        double[] shrink = new double[rootWeights.length];
        Arrays.setAll(shrink, loadCase -> -weightChanges[loadCase] / (2 * point.weights()[loadCase]));
        vectors.addScaled(shrink, displacements, change);
        Point nodalChange = new Point(domain.expand(change), weightChanges, multipliers.priceChange());
        return new Direction(change, new Prediction.Direction(point, nodalChange, target, outliers), outcome);
    }

    /** The budget's slack over its multiplier. */
    public double slackOverPrice() {
        return multipliers.slackOverPrice();
    }

    /** The place of the price among the unknowns. */
    public int priceAt() {
        return vectors.length() + multipliers.priceAt();
    }

    /** The displacements of free forces, if the stiffness were its diagonal blocks. */
    public double[] yielding(double[] loads) {
        BlockDiagonalInverse inverse = inverseDiagonal;
        if (inverse == null) {
            inverse = new BlockDiagonalInverse(vectors.rows(), vectors.components(), workers);
            inverse.invert(freeDiagonal, row -> row, 1);
            inverseDiagonal = inverse;
        }
        double[] result = new double[vectors.length()];
        inverse.multiply(vectors.cases(), loads, result);
        return result;
    }

    /** A metric for whole residuals, in which the border's rows may be out by a hundredth of the limit. */
    public void weigh(double[] residuals, double limit, double[] weighed) {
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

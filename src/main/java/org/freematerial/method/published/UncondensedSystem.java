package org.freematerial.method.published;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.freematerial.design.CaseVectors;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.ConjugateGradients;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.krylov.SeparateComponents;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;

/**
 * The Newton system with the design still in it, solved as in Weldeyesus (2014, chapter 8). In the cells' zeta, and
 * with the budget's row eliminated, its system (8) is
 *
 * <pre>
 * [ A   J      ] [ y    ]   [ r ]
 * [ J'  -D / 2 ] [ zeta ] = [ 0 ]      D = I + g g' price / slack
 * </pre>
 *
 * for the gradient g of the volume. Flexible GMRES starts with the block-triangular P_S (16), and after one cycle turns
 * to the system (20) with Q_S (22), which has G = C + D. Both solve with P, the blocks of A that couple no two
 * components, by conjugate gradients with incomplete Cholesky factors.
 */
final class UncondensedSystem {
    private static final int STEPS = 70;
    private static final int MOST_CYCLES = 30;

    // The squared relative residuals of the inner solves, and their most steps.
    private static final double COUPLED_ACCURACY = 0.01;
    private static final int COUPLED_STEPS = 30;
    private static final double BLOCK_ACCURACY = 0.3;
    private static final int BLOCK_STEPS = 100;

    /** C, as a share of the diagonal of J' diag(A)^-1 J. The thesis's 0.01 I has units. */
    private static final double PERTURBATION = 0.01;

    private final Jacobian jacobian;
    private final Jacobian squared;
    private final BlockMatrix stiffness;
    private final BlockProduct product;
    private final Border border;
    private final double slackOverPrice;

    /** The inverse of the diagonal blocks of A. */
    private final UnaryOperator<double[]> yielding;

    private final Workers workers;
    private final double[] gradient;
    private final int size;
    private final double[] ones;
    private FlexibleGmres.Step<double[]> preconditioned;
    private boolean switched;

    UncondensedSystem(
            Jacobian jacobian,
            BlockMatrix stiffness,
            Border border,
            double slackOverPrice,
            UnaryOperator<double[]> yielding,
            Workers workers) {
        this.yielding = yielding;
        this.jacobian = jacobian;
        this.stiffness = stiffness;
        this.border = border;
        this.slackOverPrice = slackOverPrice;
        this.workers = workers;
        squared = jacobian.squared();
        product = new BlockProduct(stiffness, workers);
        gradient = jacobian.volumeGradient();
        size = stiffness.size();
        ones = of(gradient.length, i -> 1);
        preconditioned = largeBarrier();
    }

    /**
     * Solves the condensed system by way of this one.
     *
     *
     * @param limit on the energy of the error in equilibrium
     */
    Solver.Outcome solve(double[] rightHandSide, double[] solution, double limit) {
        double[] column = border.columns()[0];
        double corner = border.corner()[0];
        double[] x = new double[size + ones.length];
        double[] residual =
                of(x.length, i -> i < size ? rightHandSide[i] - column[i] * rightHandSide[size] / corner : 0);
        // The shards find zeta from y, which turns an error in the second row into one in equilibrium.
        Operator<double[]> metric = (r, weighed) -> {
            double[] zeta = divide(tail(r), ones);
            double[] forces = jacobian.forces(zeta);
            double[] y = yielding.apply(of(size, i -> r[i] + 2 * forces[i]));
            double[] back = divide(jacobian.moments(y), ones);
            Arrays.setAll(weighed, i -> i < size ? y[i] : 2 * back[i - size]);
        };
        FlexibleGmres<double[]> gmres = new FlexibleGmres<>(new Vectors(x.length, workers));
        int steps = 0;
        boolean converged = false;
        for (int cycle = 0; cycle < MOST_CYCLES && !converged; cycle++) {
            if (cycle == 1 && !switched) {
                preconditioned = smallBarrier();
                switched = true;
            }
            var progress = gmres.improve(preconditioned, metric, limit, STEPS, x, residual);
            steps += progress.steps();
            converged = progress.converged();
        }
        System.arraycopy(x, 0, solution, 0, size);
        solution[size] = (rightHandSide[size] - CaseVectors.dot(column, x)) / corner;
        return new Solver.Outcome(steps, converged);
    }

    /** P_S, with the Schur complement (17). */
    private FlexibleGmres.Step<double[]> largeBarrier() {
        double[] flexibility = flexibility(new double[size]);
        double[] schur = of(ones.length, i -> 1 + flexibility[i]);
        UnaryOperator<double[]> blocks = blockSolver(new double[size]);
        return (r, z, result) -> {
            double[] zeta = divide(of(ones.length, i -> -2 * r[size + i]), schur);
            double[] forces = jacobian.forces(zeta);
            multiply(product, ones, blocks.apply(of(size, i -> r[i] - forces[i])), zeta, forces, z, result);
        };
    }

    /** Q_S, after the row operations and the change of variable that lead from (8) to (20). */
    private FlexibleGmres.Step<double[]> smallBarrier() {
        double[] c = Arrays.stream(flexibility(new double[size]))
                .map(entry -> PERTURBATION * entry)
                .toArray();
        double[] g = of(c.length, i -> 1 + c[i]);
        double[] added = Arrays.stream(squared.forces(of(g.length, i -> 2 / g[i])))
                .map(Math::abs)
                .toArray();
        double[] flexibility = flexibility(added);
        double[] schur = of(g.length, i -> 1 + flexibility[i] * c[i] / g[i]);
        UnaryOperator<double[]> leading = coupledSolver(g, added);
        return (r, z, result) -> {
            double[] zeta = divide(of(g.length, i -> -2 * r[size + i]), schur);
            double[] moved = jacobian.forces(divide(of(g.length, i -> 2 * r[size + i] - c[i] * zeta[i]), g));
            double[] y = leading.apply(of(size, i -> r[i] + moved[i]));
            multiply(product, ones, y, zeta, jacobian.forces(zeta), z, result);
        };
    }

    /** Solves roughly with P + 2 J G^-1 J', as the system (23) with the preconditioner (24). */
    private UnaryOperator<double[]> coupledSolver(double[] g, double[] added) {
        UnaryOperator<double[]> blocks = blockSolver(added);
        BlockProduct separate = new BlockProduct(separated(new double[size]), workers);
        FlexibleGmres<double[]> gmres = new FlexibleGmres<>(new Vectors(size + g.length, workers));
        FlexibleGmres.Step<double[]> step = (r, z, result) -> {
            double[] zeta = divide(of(g.length, i -> -2 * r[size + i]), g);
            double[] forces = jacobian.forces(zeta);
            multiply(separate, g, blocks.apply(of(size, i -> r[i] - forces[i])), zeta, forces, z, result);
        };
        double[] diagonal = of(size, i -> diagonal(i) + added[i]);
        Operator<double[]> metric = (r, weighed) -> {
            double[] zeta = divide(tail(r), g);
            Arrays.setAll(weighed, i -> i < size ? r[i] / diagonal[i] : 2 * zeta[i - size]);
        };
        return forces -> {
            double[] x = new double[size + g.length];
            double limit = COUPLED_ACCURACY * energy(forces, diagonal);
            gmres.improve(step, metric, limit, COUPLED_STEPS, x, Arrays.copyOf(forces, x.length));
            return Arrays.copyOf(x, size);
        };
    }

    /** Solves roughly with P plus a diagonal. */
    private UnaryOperator<double[]> blockSolver(double[] added) {
        Preconditioned<double[]> blocks =
                new SeparateComponents(stiffness.pattern(), stiffness.blockSize(), workers).prepare(separated(added));
        ConjugateGradients<double[]> gradients = new ConjugateGradients<>(new Vectors(size, workers));
        double[] diagonal = of(size, i -> diagonal(i) + added[i]);
        Operator<double[]> metric = (r, weighed) -> Arrays.setAll(weighed, i -> r[i] / diagonal[i]);
        return forces -> {
            double[] y = new double[size];
            gradients.reduceResidual(blocks, metric, BLOCK_ACCURACY * energy(forces, diagonal), BLOCK_STEPS, y, forces);
            return y;
        };
    }

    /** P plus a diagonal. */
    private BlockMatrix separated(double[] added) {
        int n = stiffness.blockSize();
        double[] values = stiffness.values();
        BlockMatrix blocks = new BlockMatrix(
                stiffness.pattern(), n, of(values.length, i -> i % (n * n) % (n + 1) == 0 ? values[i] : 0));
        for (int i = 0; i < size; i++) {
            blocks.values()[blocks.diagonalEntry(i)] += added[i];
        }
        return blocks;
    }

    /** Joins y and zeta to z, and multiplies it by the system that has this leading block and this diagonal in D. */
    private void multiply(
            BlockProduct leading,
            double[] diagonal,
            double[] y,
            double[] zeta,
            double[] forces,
            double[] z,
            double[] result) {
        Arrays.setAll(z, i -> i < size ? y[i] : zeta[i - size]);
        leading.apply(y, result);
        for (int i = 0; i < size; i++) {
            result[i] += forces[i];
        }
        double[] moments = jacobian.moments(y);
        double along = CaseVectors.dot(gradient, zeta) / slackOverPrice;
        for (int i = 0; i < zeta.length; i++) {
            result[size + i] = moments[i] - (diagonal[i] * zeta[i] + along * gradient[i]) / 2;
        }
    }

    /** Solves with D, whose identity is replaced by a diagonal, by Sherman and Morrison's formula. */
    private double[] divide(double[] x, double[] diagonal) {
        double above = 0;
        double below = slackOverPrice;
        for (int i = 0; i < x.length; i++) {
            above += gradient[i] * x[i] / diagonal[i];
            below += gradient[i] * gradient[i] / diagonal[i];
        }
        double along = above / below;
        return of(x.length, i -> (x[i] - along * gradient[i]) / diagonal[i]);
    }

    /** The diagonal of 2 J' (diag(A) + added)^-1 J. */
    private double[] flexibility(double[] added) {
        return Arrays.stream(squared.moments(of(size, i -> 2 / (diagonal(i) + added[i]))))
                .map(Math::abs)
                .toArray();
    }

    private double diagonal(int unknown) {
        return stiffness.values()[stiffness.diagonalEntry(unknown)];
    }

    private static double energy(double[] forces, double[] diagonal) {
        return CaseVectors.dot(forces, of(forces.length, i -> forces[i] / diagonal[i]));
    }

    private double[] tail(double[] x) {
        return Arrays.copyOfRange(x, size, x.length);
    }

    private static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }
}

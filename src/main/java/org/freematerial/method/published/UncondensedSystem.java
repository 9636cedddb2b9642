package org.freematerial.method.published;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.KrylovProgress;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;
import org.freematerial.solve.multigrid.Multigrid;

/**
 * The Newton system with the design still in it, solved as in Weldeyesus (2014, chapter 8). In the cells' zeta, and
 * with the budget's row eliminated, its system (8) is
 *
 * <pre>
 * [ A   J      ] [ y    ]   [ r ]
 * [ J'  -D / 2 ] [ zeta ] = [ 0 ]      D = I + g g' price / slack
 * </pre>
 *
 * for the gradient g of the volume. Flexible GMRES starts with the block-triangular P_S (16), and once that takes more than a cycle turns
 * to Q_S (22) for the rest of the run. Both rest on P, the blocks of A that couple no two components.
 */
final class UncondensedSystem {
    private static final int STEPS = 30;
    private static final int MOST_CYCLES = 70;

    private final Workers workers;
    private final int size;
    private final int freedoms;
    private final Multigrid multigrid;
    private final FlexibleGmres<double[]> gmres;

    private boolean smallBarrier;

    /**
     * The matrices of one iteration.
     *
     * @param condensed forms A + 2 J J'
     * @param yielding the inverse of the diagonal blocks of A
     */
    record Matrices(
            Jacobian jacobian,
            BlockMatrix stiffness,
            Supplier<BlockMatrix> condensed,
            Border border,
            double slackOverPrice,
            UnaryOperator<double[]> yielding) {}

    UncondensedSystem(Domain domain, Workers workers) {
        this.workers = workers;
        size = domain.vectors().length();
        freedoms = domain.cells() * domain.blocks().freedoms();
        multigrid = new Multigrid(domain.structure().layout(domain.vectors().cases()), workers);
        gmres = new FlexibleGmres<>(new Vectors(Math.addExact(size, freedoms), workers));
    }

    /** The system of one iteration, which ends the use of the last. */
    final class Prepared {
        private final Matrices given;
        private final Jacobian jacobian;
        private final BlockProduct product;
        private final double[] gradient;
        private final Vectors zetas = new Vectors(freedoms, workers);
        private final double[] ones = of(freedoms, i -> 1);

        private FlexibleGmres.Step<double[]> preconditioned;

        Prepared(Matrices given) {
            this.given = given;
            jacobian = given.jacobian;
            product = new BlockProduct(given.stiffness, workers);
            gradient = jacobian.volumeGradient();
            preconditioned = smallBarrier ? smallBarrier() : largeBarrier();
        }

        /**
         * Solves the condensed system by way of this one.
         *
         * @param solution on entry, a first guess
         * @param limit on the energy of the error in equilibrium
         */
        Solver.Outcome solve(double[] rightHandSide, double[] solution, double limit) {
            double[] column = given.border.columns()[0];
            double corner = given.border.corner()[0];
            double[] x = new double[size + freedoms];
            double[] residual = new double[x.length];
            double[] guess = Arrays.copyOf(solution, size);
            double[] moments = jacobian.moments(guess);
            multiply(guess, divide(2, moments, ones), moments, x, residual);
            Arrays.setAll(
                    residual,
                    i -> (i < size ? rightHandSide[i] - column[i] * rightHandSide[size] / corner : 0) - residual[i]);
            int steps = 0;
            boolean converged = false;
            for (int cycle = 0; cycle < MOST_CYCLES && !converged; cycle++) {
                if (cycle == 1 && !smallBarrier) {
                    smallBarrier = true;
                    preconditioned = smallBarrier();
                }
                KrylovProgress progress = gmres.improve(preconditioned, this::weigh, limit, STEPS, x, residual);
                steps += progress.steps();
                converged = progress.converged();
            }
            System.arraycopy(x, 0, solution, 0, size);
            solution[size] = (rightHandSide[size] - CaseVectors.dot(column, x)) / corner;
            return new Solver.Outcome(steps, converged);
        }

        /** The shards find zeta from y, which turns an error in the second row into one in equilibrium. */
        private void weigh(double[] r, double[] weighed) {
            double[] y = given.yielding.apply(eliminated(r, divide(-2, tail(r), ones)));
            join(y, divide(2, jacobian.moments(y), ones), weighed);
        }

        /** P_S, with the Schur complement (17), and a multigrid cycle on each component. */
        private FlexibleGmres.Step<double[]> largeBarrier() {
            BlockMatrix stiffness = given.stiffness;
            double[] schur =
                    jacobian.squared().moments(of(size, i -> 2 / stiffness.values()[stiffness.diagonalEntry(i)]));
            Arrays.setAll(schur, i -> 1 + Math.abs(schur[i]));
            UnaryOperator<double[]> leading = cycle(stiffness);
            return (r, z, result) -> {
                double[] zeta = divide(-2, tail(r), schur);
                double[] y = leading.apply(eliminated(r, zeta));
                multiply(y, zeta, jacobian.moments(y), z, result);
            };
        }

        /** Q_S, between the row operations and the change of variable that lead from (8) to (20). Its leading block is P + 2 J J'. */
        private FlexibleGmres.Step<double[]> smallBarrier() {
            UnaryOperator<double[]> leading = cycle(given.condensed.get());
            return (r, z, result) -> {
                double[] zeta = divide(-2, tail(r), ones);
                double[] y = leading.apply(eliminated(r, zeta));
                double[] moments = jacobian.moments(y);
                zetas.add(1, divide(2, moments, ones), zeta);
                multiply(y, zeta, moments, z, result);
            };
        }

        /** A multigrid cycle for a matrix in which A is replaced by P. */
        private UnaryOperator<double[]> cycle(BlockMatrix whole) {
            int n = whole.blockSize();
            double[] stiffness = given.stiffness.values();
            Preconditioned<double[]> levels = multigrid.prepare(new BlockMatrix(
                    whole.pattern(),
                    n,
                    of(stiffness.length, i -> whole.values()[i] - (i % (n * n) % (n + 1) == 0 ? 0 : stiffness[i]))));
            return forces -> {
                double[] y = new double[size];
                levels.approximate(forces, y);
                return y;
            };
        }

        /** The first row of r, less J zeta. */
        private double[] eliminated(double[] r, double[] zeta) {
            double[] forces = jacobian.forces(zeta);
            Arrays.setAll(forces, i -> r[i] - forces[i]);
            return forces;
        }

        /** Joins y and zeta to z, and multiplies that by the system. The moments are J'y, and are overwritten. */
        private void multiply(double[] y, double[] zeta, double[] moments, double[] z, double[] result) {
            join(y, zeta, z);
            double[] forces = new double[size];
            product.apply(y, forces);
            Products.add(size, 1, jacobian.forces(zeta), 0, forces, 0);
            zetas.add(-0.5, zeta, moments);
            zetas.add(-0.5 * zetas.dot(gradient, zeta) / given.slackOverPrice, gradient, moments);
            join(forces, moments, result);
        }

        /** Solves a multiple of x with D, whose identity is replaced by a diagonal, by Sherman and Morrison's formula. */
        private double[] divide(double factor, double[] x, double[] diagonal) {
            double above = 0;
            double below = given.slackOverPrice;
            for (int i = 0; i < x.length; i++) {
                double scaled = gradient[i] / diagonal[i];
                above += scaled * x[i];
                below += scaled * gradient[i];
            }
            double[] quotient = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                quotient[i] = factor * (x[i] - above / below * gradient[i]) / diagonal[i];
            }
            return quotient;
        }
    }

    private void join(double[] y, double[] zeta, double[] both) {
        System.arraycopy(y, 0, both, 0, size);
        System.arraycopy(zeta, 0, both, size, freedoms);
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

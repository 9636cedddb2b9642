package org.freematerial.method.fullspace;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.direct.SaddleSolver;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch;
import org.freematerial.problem.Method;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.multigrid.Multigrid;
import org.jspecify.annotations.Nullable;

/** The approximate inverses of a {@link KktMatrix} (Kennedy, section IV.A), and its factorization. */
final class Preconditioners {
    private final Setup setup;
    private final Method.Preconditioner kind;
    private final Structure structure;
    private @Nullable Multigrid multigrid;
    private @Nullable SaddleSolver saddle;

    Preconditioners(Setup setup, Method.Preconditioner kind) {
        this.setup = setup;
        this.kind = kind;
        structure = setup.domain().structure();
    }

    /**
     * Empty where the matrix shows that its model has no minimum.
     *
     * @param weight about the size of psi over that of u
     */
    Optional<UnaryOperator<double[]>> of(KktMatrix matrix, double weight) {
        if (kind == Method.Preconditioner.EXACT) {
            return Arrays.stream(matrix.diagonal).allMatch(entry -> entry > 0)
                    ? factor(matrix, Math.sqrt(2 * weight))
                    : Optional.empty();
        }
        double[] estimate = matrix.joined(Blockwise::estimate);
        double[] diagonal = IntStream.range(0, estimate.length)
                .mapToDouble(i -> Math.abs(matrix.diagonal[i]) + estimate[i])
                .toArray();
        UnaryOperator<double[]> single = kind == Method.Preconditioner.P2 ? this::solve : cycle(matrix.stiffness);
        UnaryOperator<double[]> inverse = y -> matrix.eachCase(y, (loadCase, one) -> single.apply(one));
        return Optional.of(r -> {
            boolean third = kind == Method.Preconditioner.P3;
            double[] psi = third ? new double[matrix.length] : inverse.apply(matrix.state(r));
            double[] x = matrix.works(Blockwise::byState, psi);
            Arrays.setAll(x, i -> (r[i] - x[i]) / diagonal[i]);
            double[] u = inverse.apply(KktMatrix.plus(matrix.adjoint(r), -1, matrix.forces(Blockwise::byState, x)));
            if (third) {
                psi = inverse.apply(KktMatrix.plus(
                        KktMatrix.plus(matrix.state(r), -1, matrix.timesCurvature(u)),
                        -1,
                        matrix.forces(Blockwise::byAdjoint, x)));
            }
            return KktMatrix.join(x, u, psi);
        });
    }

    /** With the factor of the stiffness that was last solved for. */
    double[] solve(double[] load) {
        double[] solution = new double[load.length];
        setup.stiffness().solver().solve(load, solution, new Accuracy.Energy(1e-14));
        return solution;
    }

    private UnaryOperator<double[]> cycle(BlockMatrix stiffness) {
        if (multigrid == null) {
            multigrid = new Multigrid(structure.layout(1), setup.session().workers());
        }
        Preconditioned<double[]> cycle = multigrid.prepare(stiffness);
        return load -> {
            double[] solution = new double[load.length];
            cycle.precondition(load, solution, new double[load.length]);
            return solution;
        };
    }

    /** Eliminates x. In the fields of u = (a - p) / t and psi = t (a + p) / 2, the rest can be factored without pivoting. */
    private Optional<UnaryOperator<double[]>> factor(KktMatrix matrix, double t) {
        int cases = structure.cases();
        NodeLayout layout = structure.layout(2 * cases);
        BlockMatrix free = structure.reduce(eliminated(matrix, t));
        for (int p = 0; p < cases; p++) {
            int a = cases + p;
            free.addToField(p, p, -1, matrix.stiffness);
            free.addToField(a, a, 1, matrix.stiffness);
            for (int k = 0; k < 4; k++) {
                free.addToField(
                        k < 2 ? p : a, k % 2 == 0 ? p : a, (k % 3 == 0 ? 1 : -1) / (t * t), matrix.curvatures.get(p));
            }
        }
        free.setDiagonal(layout.fixed(), 1);
        SaddleSolver solver = saddle == null ? setup.solvers().saddle(layout) : saddle;
        saddle = solver;
        if (setup.stopwatch().time(Stopwatch.Phase.FACTOR, () -> solver.prepare(free, new double[0][], new double[0]))
                != structure.freeDofs() * cases) {
            return Optional.empty();
        }
        CaseVectors halves = new CaseVectors(structure.rows(), 2, cases * structure.components());
        return Optional.of(r -> {
            double[] x = IntStream.range(0, matrix.elements)
                    .mapToDouble(i -> r[i] / matrix.diagonal[i])
                    .toArray();
            double[] ofState = KktMatrix.plus(matrix.state(r), -1, matrix.forces(Blockwise::byAdjoint, x));
            double[] ofAdjoint = KktMatrix.plus(matrix.adjoint(r), -1, matrix.forces(Blockwise::byState, x));
            double[] both = new double[halves.length()];
            halves.insert(mix(-1 / t, ofState, t / 2, ofAdjoint), 0, both);
            halves.insert(mix(1 / t, ofState, t / 2, ofAdjoint), 1, both);
            double[] solved = solver.solve(both);
            double[] u = mix(-1 / t, halves.extract(solved, 0), 1 / t, halves.extract(solved, 1));
            double[] psi = mix(t / 2, halves.extract(solved, 0), t / 2, halves.extract(solved, 1));
            double[] works =
                    KktMatrix.plus(matrix.works(Blockwise::byAdjoint, u), 1, matrix.works(Blockwise::byState, psi));
            Arrays.setAll(x, i -> x[i] - works[i] / matrix.diagonal[i]);
            return KktMatrix.join(x, u, psi);
        });
    }

    private static double[] mix(double a, double[] x, double b, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> a * x[i] + b * y[i])
                .toArray();
    }

    /** Minus the outer product of each element's column, over its entry of D. */
    private BlockMatrix eliminated(KktMatrix matrix, double t) {
        int components = structure.components();
        int half = structure.cases() * components;
        int size = 2 * half;
        BlockMatrix nodal = BlockMatrix.zero(structure.nodalPattern(), size);
        double[] column = new double[ElementType.MAX_NODES * size];
        for (int shard = 0, element = 0; shard < matrix.parts.size(); shard++) {
            Patch patch = matrix.domain.patches().get(shard);
            Blockwise part = matrix.parts.get(shard);
            for (int own = 0, at = 0; own < patch.size(); own++, element++) {
                int nodes = patch.types()[own].nodes();
                for (int k = 0; k < nodes * half; k++, at++) {
                    int to = k / components % nodes * size + k / (nodes * components) * components + k % components;
                    column[to] = t / 2 * part.byState()[at] - part.byAdjoint()[at] / t;
                    column[to + half] = t / 2 * part.byState()[at] + part.byAdjoint()[at] / t;
                }
                for (int k = 0, first = patch.elementStart()[own]; k < nodes * nodes; k++) {
                    int row = patch.nodes()[patch.connectivity()[first + k / nodes]];
                    int other = patch.nodes()[patch.connectivity()[first + k % nodes]];
                    if (other <= row) {
                        Products.addAbt(
                                size,
                                size,
                                1,
                                -1 / matrix.diagonal[element],
                                column,
                                k / nodes * size,
                                column,
                                k % nodes * size,
                                nodal.values(),
                                nodal.pattern().find(row, other) * size * size);
                    }
                }
            }
        }
        return nodal;
    }
}

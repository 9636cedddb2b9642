package org.freematerial.method.newton;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.direct.SaddleSolver;
import org.freematerial.method.Setup;
import org.freematerial.method.Stopwatch;

/** Adds up and solves the Newton system of some {@link NodalFields}, again and again in the same memory. */
final class SaddleSystem {
    private final Setup setup;
    private final Structure structure;
    private final int fields;
    private final BlockMatrix nodal;
    private final SaddleSolver solver;
    private final boolean[] fixed;

    /** The negative eigenvalues of a model with a minimum, beside the border's: the free unknowns of each p and q. */
    private final int minimumInertia;

    /** A solution, with the nodal du of each load case, and the derivative of the merit function along it. */
    record Solved(Condensation.Solution solution, double[][] changes, double slope) {}

    SaddleSystem(Setup setup, NodalFields kinds) {
        this.setup = setup;
        fields = kinds.fields();
        structure = setup.domain().structure();
        NodeLayout layout = structure.layout(fields);
        fixed = layout.fixed();
        int n = structure.components();
        for (int loadCase = 0; loadCase < kinds.cases(); loadCase++) {
            for (int at : structure.held(loadCase)) {
                fixed[(at / n * fields + kinds.p(loadCase)) * n + at % n] = true;
                fixed[(at / n * fields + (kinds.paired() ? kinds.a(loadCase) : kinds.p(loadCase))) * n + at % n] = true;
            }
        }
        int negative = kinds.cases() + kinds.modeFields();
        minimumInertia = (int) IntStream.range(0, fixed.length)
                .filter(i -> !fixed[i] && i / n % fields < negative)
                .count();
        solver = setup.solvers().saddle(layout);
        nodal = BlockMatrix.zero(structure.nodalPattern(), layout.blockSize());
    }

    int fields() {
        return fields;
    }

    /**
     * Empty where the inertia shows that the model has no minimum.
     *
     * @param shifted K + p R for each mode that has a field
     */
    Optional<Solved> solve(
            String job,
            Shards<Condensation> shards,
            Request request,
            BlockMatrix stiffness,
            List<BlockMatrix> shifted,
            NodalBarrier ofNodes) {
        NodalFields layout = request.fields();
        int width = layout.borderWidth();
        double[][] sums = new double[width + 1][nodal.size()];
        double[] products = new double[(width + 1) * (width + 1)];
        Arrays.fill(nodal.values(), 0);
        shards.collect(job + ": Newton system", true, (shard, unused) -> shard.part(), (part, index) -> {
            Patch patch = setup.domain().patches().get(index);
            patch.part(part.matrix()).addTo(nodal);
            IntStream.rangeClosed(0, width).forEach(column -> patch.addTo(sums[column], part.columns()[column]));
            Arrays.setAll(products, i -> products[i] + part.corner()[i]);
        });
        ofNodes.addTo(layout, structure.components(), nodal, sums[width]);
        double[][] columns = Arrays.stream(sums).map(sum -> restrict(sum)).toArray(double[][]::new);
        double[] corner = new double[width * width];
        Arrays.setAll(corner, k -> products[k / width * (width + 1) + k % width] - (k / width == k % width ? 1 : 0));
        BlockMatrix matrix = finish(layout, stiffness, shifted);
        int negative = setup.stopwatch()
                .time(Stopwatch.Phase.FACTOR, () -> solver.prepare(matrix, Arrays.copyOf(columns, width), corner));
        if (negative != minimumInertia + width) {
            return Optional.empty();
        }
        int size = matrix.size();
        double[] rightHandSide = new double[size + width];
        Arrays.setAll(rightHandSide, i -> i < size ? -columns[width][i] : -products[width * (width + 1) + i - size]);
        double[] x = setup.stopwatch().time(Stopwatch.Phase.SOLVE, () -> solver.solve(rightHandSide));
        double slope = products[products.length - 1] - CaseVectors.dot(rightHandSide, x);
        return slope < 0
                ? Optional.of(new Solved(solution(layout, x, new double[0][]), changes(layout, x), slope))
                : Optional.empty();
    }

    /** The step of a solution, on the driver. */
    Tangent step(String job, Shards<Condensation> shards, Condensation.Solution solution, double[][] changes) {
        double[][] cells = new double[setup.domain().patches().size()][];
        shards.collect(job + ": step", solution, Condensation::zetas, (zetas, index) -> cells[index] = zetas);
        return new Tangent(cells, changes);
    }

    private record Load(NodalFields fields, double[][] cells) {}

    /** The step that the last system gives for a load in place of the gradient. */
    Tangent answer(String job, Shards<Condensation> shards, NodalFields layout, Tangent load) {
        double[] sum = new double[nodal.size()];
        double[] border = new double[layout.borderWidth()];
        CaseVectors vectors = vectors();
        for (int loadCase = 0; loadCase < load.nodes().length; loadCase++) {
            double[] forces = load.nodes()[loadCase];
            double scale = layout.scale(loadCase);
            vectors.insert(Arrays.stream(forces).map(force -> -force / scale).toArray(), layout.a(loadCase), sum);
            vectors.insert(Arrays.stream(forces).map(force -> force / scale).toArray(), layout.p(loadCase), sum);
        }
        shards.collect(
                job + ": load",
                new Load(layout, load.cells()),
                (shard, message) -> shard.condense(message.fields, shard.own(message.cells)),
                (parts, index) -> {
                    setup.domain().patches().get(index).addTo(sum, parts[0]);
                    Arrays.setAll(border, i -> border[i] + parts[1][i]);
                });
        double[] free = restrict(sum);
        double[] rightHandSide = Arrays.copyOf(free, free.length + border.length);
        System.arraycopy(border, 0, rightHandSide, free.length, border.length);
        double[] x = setup.stopwatch().time(Stopwatch.Phase.SOLVE, () -> solver.solve(rightHandSide, 0));
        return step(job, shards, solution(layout, x, load.cells()), changes(layout, x));
    }

    private BlockMatrix finish(NodalFields layout, BlockMatrix stiffness, List<BlockMatrix> shifted) {
        BlockMatrix matrix = structure.reduce(nodal);
        for (int loadCase = 0; loadCase < layout.cases(); loadCase++) {
            matrix.addToField(layout.p(loadCase), layout.p(loadCase), -1, stiffness);
            if (layout.paired()) {
                matrix.addToField(layout.a(loadCase), layout.a(loadCase), 1, stiffness);
            }
        }
        for (int mode = 0; mode < layout.modeFields(); mode++) {
            matrix.addToField(layout.q(mode), layout.q(mode), -1, shifted.get(mode));
        }
        if (!structure.sameSupports()) {
            clearFixed(matrix);
        }
        matrix.setDiagonal(fixed, 1);
        return matrix;
    }

    /** The structure's reduction knows only the supports that all fields share. */
    private void clearFixed(BlockMatrix matrix) {
        int size = matrix.blockSize();
        for (int row = 0; row < matrix.pattern().rows(); row++) {
            for (int k = matrix.pattern().rowStart()[row]; k < matrix.pattern().rowStart()[row + 1]; k++) {
                for (int entry = 0; entry < size * size; entry++) {
                    if (fixed[row * size + entry / size]
                            || fixed[matrix.pattern().columns()[k] * size + entry % size]) {
                        matrix.values()[k * size * size + entry] = 0;
                    }
                }
            }
        }
    }

    private double[] restrict(double[] forces) {
        double[] free = structure.restrict(forces, fields);
        Arrays.setAll(free, i -> fixed[i] ? 0 : free[i]);
        return free;
    }

    private CaseVectors vectors() {
        return new CaseVectors(structure.rows(), fields, structure.components());
    }

    private double[] expand(NodalFields layout, double[] x) {
        return structure.expand(Arrays.copyOf(x, x.length - layout.borderWidth()), fields);
    }

    private Condensation.Solution solution(NodalFields layout, double[] x, double[][] loads) {
        double[] border = Arrays.copyOfRange(x, x.length - layout.borderWidth(), x.length + 1);
        border[border.length - 1] = loads.length == 0 ? 1 : 0;
        return new Condensation.Solution(fields, expand(layout, x), border, loads);
    }

    private double[][] changes(NodalFields layout, double[] x) {
        double[] all = expand(layout, x);
        double[][] changes = new double[layout.paired() ? layout.cases() : 0][];
        Arrays.setAll(changes, loadCase -> {
            double[] a = vectors().extract(all, layout.a(loadCase));
            double[] p = vectors().extract(all, layout.p(loadCase));
            Arrays.setAll(a, i -> (a[i] - p[i]) / layout.scale(loadCase));
            return a;
        });
        return changes;
    }
}

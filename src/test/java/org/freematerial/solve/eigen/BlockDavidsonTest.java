package org.freematerial.solve.eigen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.Lattice;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.blas.Blas;
import org.freematerial.linalg.direct.SampleGraph;
import org.freematerial.linalg.direct.SupernodalCholesky;
import org.freematerial.linalg.direct.SymbolicCholesky;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;
import org.freematerial.solve.linear.LinearSolvers;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.netlib.util.intW;

class BlockDavidsonTest {
    private static final Lattice BEAM = Lattice.of(2, 1, 24, 4, 0);

    @AutoClose
    private final Workers workers = new Workers(3);

    /** The modes of a cube come in ones, threes and sixes. The counts cut through some of these groups. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 13, 17})
    void findsTheRepeatedModesOfACube(int count) {
        int n = 9;
        double[] exact = IntStream.range(0, n * n * n)
                .mapToDouble(k -> IntStream.of(k / n / n, k / n % n, k % n)
                        .mapToDouble(wave -> 2 - 2 * Math.cos(Math.PI * (wave + 1) / (n + 1)))
                        .sum())
                .sorted()
                .limit(count)
                .toArray();
        Pencil pencil = cube(n);
        assertModes(exact, pencil, solve(pencil, Wanted.lowest(count)));
    }

    @Test
    void resolvesATightCluster() {
        IntToDoubleFunction value = k -> k < 40 ? 1 + 1e-4 * k : k / 20.0;
        Pencil pencil = new Pencil(diagonal(500, value), diagonal(500, k -> 1), new boolean[500]);
        assertModes(IntStream.range(0, 5).mapToDouble(value).toArray(), pencil, solve(pencil, Wanted.lowest(5)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void anIndefinitePencilGivesThePositiveValuesOfADenseSolver(double contrast) {
        Pencil pencil = buckling(BEAM, contrast, 1);
        assertModes(dense(pencil, 6), pencil, solve(pencil, Wanted.lowest(6)));
    }

    @Test
    void theLowestValueIsWhereTheShiftedMatrixStopsBeingDefinite() {
        Pencil pencil = buckling(Lattice.of(3, 1, 20, 5, 5), 100, 1);
        double lowest = solve(pencil, Wanted.lowest(1)).values()[0];
        inverse(shifted(pencil, lowest * (1 - 1e-6)));
        assertThrows(NotPositiveDefiniteException.class, () -> inverse(shifted(pencil, lowest * (1 + 1e-6))));
    }

    @Test
    void aShiftedInverseOvercomesStrongTension() {
        Pencil pencil = new Pencil(
                diagonal(900, k -> 1), diagonal(900, k -> k < 300 ? 1.0 / (k + 1) : -1e3 * k), new boolean[900]);
        Modes modes = BlockDavidson.lowest(pencil, inverse(shifted(pencil, 0.9)), Wanted.lowest(3), List.of(), workers);
        assertModes(new double[] {1, 2, 3}, pencil, modes);
    }

    @Test
    void threePointMassesHaveThreeModes() {
        boolean[] fixed = BEAM.gridLayout().fixed();
        BlockMatrix masses = diagonal(fixed.length, k -> k >= fixed.length - 3 ? 1 : 0);
        Pencil pencil = new Pencil(BEAM.matrix(10, 0), masses, fixed);
        assertModes(dense(pencil, 3), pencil, solve(pencil, Wanted.lowest(8)));
    }

    @Test
    void nothingBucklesInTensionOrWithoutLoad() {
        boolean[] fixed = BEAM.gridLayout().fixed();
        for (double load : new double[] {-1, 0}) {
            Pencil pencil = new Pencil(BEAM.matrix(10, 0), diagonal(fixed.length, k -> load), fixed);
            assertModes(new double[0], pencil, solve(pencil, Wanted.lowest(3).below(1e-2)));
        }
    }

    @Test
    void theCeilingLeavesOutHigherModes() {
        Pencil pencil = buckling(BEAM, 10, 1);
        double[] exact = dense(pencil, 3);
        Modes modes = solve(pencil, Wanted.lowest(6).below((exact[1] + exact[2]) / 2));
        assertModes(Arrays.copyOf(exact, 2), pencil, modes);
    }

    @Test
    void aPencilMayBeSmallerThanTheBlock() {
        Pencil pencil =
                new Pencil(diagonal(4, k -> k + 1), diagonal(4, k -> 1), new boolean[] {true, false, false, false});
        assertModes(new double[] {2, 3, 4}, pencil, solve(pencil, Wanted.lowest(10)));
    }

    @Test
    void unitsScaleTheValuesAndNothingElse() {
        Modes plain = solve(buckling(BEAM, 10, 1), Wanted.lowest(4));
        Modes scaled = solve(buckling(BEAM, 10, 0x1p-60), Wanted.lowest(4));
        assertEquals(plain.solves(), scaled.solves());
        assertEquals(1, scaled.values()[3] * 0x1p-60 / plain.values()[3], 1e-10);
    }

    @Test
    void aWarmStartSavesSolves() {
        Pencil pencil = cube(9);
        Modes cold = solve(pencil, Wanted.lowest(7));
        Modes warm = BlockDavidson.lowest(pencil, inverse(pencil.a()), Wanted.lowest(7), cold.shapes(), workers);
        assertModes(cold.values(), pencil, warm);
        assertTrue(warm.solves() < cold.solves());
    }

    @Test
    void exactHigherModesAsGuessesHideNoLowerOne() {
        Pencil pencil = cube(9);
        Modes all = solve(pencil, Wanted.lowest(17).within(1e-10));
        List<double[]> higher = all.shapes().subList(10, 17);
        Modes modes = BlockDavidson.lowest(pencil, inverse(pencil.a()), Wanted.lowest(7), higher, workers);
        assertModes(Arrays.copyOf(all.values(), 7), pencil, modes);
    }

    @Test
    void multigridServesAsTheInverse() {
        Lattice lattice = Lattice.of(3, 1, 20, 5, 5);
        Pencil pencil = buckling(lattice, 100, 1);
        LinearSolver solver = new LinearSolvers(SolverKind.MULTIGRID, lattice.pattern(), workers, 1e-4, 0)
                .create(lattice.gridLayout());
        solver.prepare(pencil.a(), Border.NONE);
        Modes modes = BlockDavidson.lowest(pencil, Inverse.of(solver), Wanted.lowest(3), List.of(), workers);
        assertModes(solve(pencil, Wanted.lowest(3)).values(), pencil, modes);
    }

    @Test
    void aSearchThatIsCutShortSaysSoAndErrsUpward() {
        Pencil pencil = cube(9);
        Modes rough = solve(pencil, new Wanted(4, Double.POSITIVE_INFINITY, 1e-6, 2));
        double[] exact = solve(pencil, Wanted.lowest(4)).values();
        assertFalse(rough.converged());
        assertTrue(IntStream.range(0, 4).allMatch(k -> rough.values()[k] > exact[k]));
    }

    @Test
    void resultsDoNotDependOnTheThreads() {
        Pencil pencil = cube(17);
        try (Workers one = new Workers(1)) {
            Modes alone = BlockDavidson.lowest(pencil, inverse(pencil.a()), Wanted.lowest(2), List.of(), one);
            assertArrayEquals(
                    alone.shapes().get(1),
                    solve(pencil, Wanted.lowest(2)).shapes().get(1));
        }
    }

    private void assertModes(double[] exact, Pencil pencil, Modes modes) {
        assertTrue(modes.converged());
        assertEquals(exact.length, modes.values().length);
        Vectors vectors = new Vectors(pencil.a().size(), workers);
        for (int i = 0; i < exact.length; i++) {
            assertEquals(exact[i], modes.values()[i], 1e-7 * exact[i]);
            for (int j = 0; j <= i; j++) {
                double[] shape = modes.shapes().get(j);
                double expected = i == j ? 1 : 0;
                assertEquals(
                        expected, vectors.dot(modes.shapes().get(i), pencil.a().times(shape)), 1e-7);
                assertEquals(
                        expected,
                        exact[j] * vectors.dot(modes.shapes().get(i), pencil.b().times(shape)),
                        1e-7);
            }
        }
    }

    private Modes solve(Pencil pencil, Wanted wanted) {
        return BlockDavidson.lowest(pencil, inverse(pencil.a()), wanted, List.of(), workers);
    }

    private Inverse inverse(BlockMatrix matrix) {
        SymbolicCholesky symbolic = SymbolicCholesky.analyze(matrix.pattern(), new double[0], workers);
        SupernodalCholesky cholesky = new SupernodalCholesky(symbolic, matrix.blockSize(), workers);
        cholesky.factor(matrix);
        return Inverse.of(cholesky);
    }

    /** The seven-point Laplacian on n^3 inner points, with a unit mass. */
    private static Pencil cube(int n) {
        BlockPattern pattern = SampleGraph.grid(n, n, n).pattern();
        BlockMatrix laplacian = BlockMatrix.zero(pattern, 1);
        for (int row = 0; row < pattern.rows(); row++) {
            laplacian.values()[pattern.diagonal(row)] = 6;
            for (int step : new int[] {1, n, n * n}) {
                if (row / step % n > 0) {
                    laplacian.values()[pattern.find(row, row - step)] = -1;
                }
            }
        }
        return new Pencil(laplacian, diagonal(pattern.rows(), k -> 1), new boolean[pattern.rows()]);
    }

    /** A cantilever whose B has the pattern of A and a diagonal of both signs. */
    private static Pencil buckling(Lattice lattice, double contrast, double scale) {
        BlockMatrix a = lattice.matrix(contrast, 0);
        int size = a.blockSize();
        BlockMatrix b = BlockMatrix.zero(a.pattern(), size);
        boolean[] fixed = lattice.gridLayout().fixed();
        Random random = new Random(1);
        for (int unknown = 0; unknown < a.size(); unknown++) {
            int diagonal = a.pattern().diagonal(unknown / size) * size * size + unknown % size * (size + 1);
            b.values()[diagonal] = fixed[unknown] ? 0 : scale * random.nextGaussian();
        }
        return new Pencil(a, b, fixed);
    }

    private static BlockMatrix shifted(Pencil pencil, double shift) {
        double[] values = pencil.a().values().clone();
        Arrays.setAll(values, k -> values[k] - shift * pencil.b().values()[k]);
        return new BlockMatrix(pencil.a().pattern(), pencil.a().blockSize(), values);
    }

    private static BlockMatrix diagonal(int size, IntToDoubleFunction entry) {
        BlockPattern pattern = BlockPattern.ofCliques(size, new int[1], new int[0]);
        return new BlockMatrix(
                pattern, 1, IntStream.range(0, size).mapToDouble(entry).toArray());
    }

    /** The lowest positive eigenvalues, by LAPACK on the whole matrices. */
    private static double[] dense(Pencil pencil, int count) {
        int n = pencil.a().size();
        double[] mu = new double[n];
        intW info = new intW(0);
        Blas.lapack()
                .dsygv(1, "N", "U", n, full(pencil.b()), n, full(pencil.a()), n, mu, new double[64 * n], 64 * n, info);
        assertEquals(0, info.val);
        return IntStream.range(0, count).mapToDouble(k -> 1 / mu[n - 1 - k]).toArray();
    }

    private static double[] full(BlockMatrix matrix) {
        return IntStream.range(0, matrix.size())
                .mapToObj(column -> matrix.times(IntStream.range(0, matrix.size())
                        .mapToDouble(row -> row == column ? 1 : 0)
                        .toArray()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}

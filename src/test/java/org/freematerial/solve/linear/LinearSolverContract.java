package org.freematerial.solve.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Lattice;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Workers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every {@link LinearSolver} promises. A solver's own test extends this one. */
abstract class LinearSolverContract {
    private static final Lattice SOLID = Lattice.of(3, 1, 9, 4, 5);

    final Workers workers = new Workers(2);

    abstract LinearSolver create(Lattice lattice, NodeLayout layout, Workers workers);

    @AfterEach
    void stopWorkers() {
        workers.close();
    }

    static Stream<Named<Lattice>> lattices() {
        return Stream.of(
                Named.of("one cell", Lattice.of(3, 1, 1, 1, 1)),
                Named.of("plane", Lattice.of(2, 1, 25, 14, 0)),
                Named.of("plane with five load cases", Lattice.of(2, 5, 9, 6, 0)),
                Named.of("solid", SOLID),
                Named.of("solid with three load cases", Lattice.of(3, 3, 5, 3, 3)),
                Named.of("solid with a notch", Lattice.withHoles(3, 2, cell -> cell[0] > 2 && cell[1] > 0, 7, 5, 3)),
                Named.of("shell with two load cases", Lattice.of(6, 2, 8, 5, 0)));
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void meetsTheEnergyAccuracyForOneMatrixAfterAnother(Lattice lattice) {
        LinearSolver solver = create(lattice, lattice.gridLayout(), workers);
        for (double contrast : new double[] {1, 1e3}) {
            BlockMatrix matrix = lattice.matrix(contrast, 1);
            double[] exact = lattice.randomVector(2);
            double[] load = matrix.times(exact);
            double[] x = new double[exact.length];
            solver.prepare(matrix, Border.NONE);
            assertTrue(solver.solve(load, x, new Accuracy.Energy(1e-12)).converged());
            Arrays.setAll(x, k -> x[k] - exact[k]);
            assertEquals(0, dot(x, matrix.times(x)) / dot(exact, load), 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void meetsTheResidualLimitAndTheBorderExactly(Lattice lattice) {
        BlockMatrix matrix = lattice.matrix(100, 3);
        int size = matrix.size();
        // With c = H v, a corner entry above v' H v keeps the system definite, and so does any negative one.
        double[] shape = lattice.randomVector(4);
        double[][] columns = {matrix.times(shape), lattice.randomVector(5)};
        double[] corner = {1.1 * dot(shape, columns[0]), 0, 0, -0.5};
        double[] rightHandSide = Arrays.copyOf(lattice.randomVector(6), size + 2);
        rightHandSide[size] = 3;
        rightHandSide[size + 1] = -2;
        LinearSolver solver = create(lattice, lattice.unstructuredLayout(), workers);
        solver.prepare(matrix, new Border(columns, corner));

        double[] solution = new double[size + 2];
        for (double limit : new double[] {1, 1e-12}) {
            assertTrue(solver.solve(rightHandSide, solution, residualLimit(lattice, 4, limit))
                    .converged());
            double[] r = matrix.times(solution);
            Arrays.setAll(
                    r,
                    k -> rightHandSide[k] - r[k] - columns[0][k] * solution[size] - columns[1][k] * solution[size + 1]);
            assertEquals(0, dot(r, r) / 4, limit);
            assertEquals(3, dot(columns[0], solution) + corner[0] * solution[size], 1e-8);
            assertEquals(-2, dot(columns[1], solution) + corner[3] * solution[size + 1], 1e-8);
        }
    }

    @Test
    void noLoadGivesNoDisplacement() {
        BlockMatrix matrix = SOLID.matrix(1, 1);
        LinearSolver solver = create(SOLID, SOLID.gridLayout(), workers);
        solver.prepare(matrix, Border.NONE);
        double[] zero = new double[matrix.size()];
        for (Accuracy accuracy : new Accuracy[] {new Accuracy.Energy(1e-10), residualLimit(SOLID, 1, 0)}) {
            double[] x = zero.clone();
            assertTrue(solver.solve(zero, x, accuracy).converged());
            assertArrayEquals(zero, x, 0);
        }
    }

    @Test
    void aNegativeDiagonalIsReported() {
        BlockMatrix matrix = SOLID.matrix(1, 1);
        matrix.values()[matrix.diagonalEntry(400)] = -1;
        LinearSolver solver = create(SOLID, SOLID.gridLayout(), workers);
        assertEquals(
                400,
                assertThrows(NotPositiveDefiniteException.class, () -> solver.prepare(matrix, Border.NONE))
                        .unknown());
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        Lattice lattice = Lattice.of(3, 2, 40, 4, 4);
        BlockMatrix matrix = lattice.matrix(10, 7);
        double[] load = matrix.times(lattice.randomVector(8));
        double[][] solutions = new double[2][matrix.size()];
        for (int k = 0; k < 2; k++) {
            try (Workers some = new Workers(1 + 3 * k)) {
                LinearSolver solver = create(lattice, lattice.unstructuredLayout(), some);
                solver.prepare(matrix, Border.NONE);
                assertTrue(solver.solve(load, solutions[k], residualLimit(lattice, 1, 1))
                        .converged());
            }
        }
        assertArrayEquals(solutions[0], solutions[1]);
    }

    /** The limit on r' r / stiffness. */
    static Accuracy residualLimit(Lattice lattice, double stiffness, double limit) {
        int n = lattice.components();
        double[] diagonal = new double[lattice.nodes() * n * n];
        Arrays.setAll(diagonal, k -> k % (n * n) % (n + 1) == 0 ? stiffness : 0);
        return new Accuracy.Residual(diagonal, limit);
    }

    static double dot(double[] shorter, double[] other) {
        return IntStream.range(0, shorter.length)
                .mapToDouble(k -> shorter[k] * other[k])
                .sum();
    }

    static LinearSolver create(SolverKind kind, Lattice lattice, NodeLayout layout, Workers workers) {
        return new LinearSolvers(kind, lattice.pattern(), workers, 1e-4, Long.MAX_VALUE).create(layout);
    }
}

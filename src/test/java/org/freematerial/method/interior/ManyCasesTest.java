package org.freematerial.method.interior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.Datasets;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Runs;
import org.freematerial.response.DriverMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManyCasesTest {
    private static final String PLANE = "mesh.box={size: [2, 1], cells: [12, 6]}";
    private static final String WALL = "supports=[{where: {box: [[0, 0], [0, 1]]}, fix: all}]";
    private static final String MATERIAL = "design.material={young: 1, poisson: 0.3}";

    /** Seeded forces on the given number of stretches of the top edge, in turn. */
    private static String planeCases(int cases, int places) {
        Random random = new Random(3);
        return IntStream.range(0, cases)
                .mapToObj(k -> String.format(
                        Locale.ROOT,
                        "{weight: %d, loads: [{where: {box: [[%f, 1], [%f, 1]]}, force: [%f, %f]}]}",
                        1 + k % 3,
                        1.7 - 0.3 * (k % places),
                        2 - 0.3 * (k % places),
                        random.nextGaussian(),
                        random.nextGaussian()))
                .collect(Collectors.joining(", ", "loadCases=[", "]"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two-loads-2d | mesh.box.cells=[10,6]",
                "two-loads-2d | mesh.box.cells=[10,6]; design.bounds.on=eigenvalues",
                "two-loads-2d | mesh.box.cells=[10,6]; optimize.combine=worst-case",
                "two-loads-2d | mesh.box.cells=[10,6]; design.model=vts; " + MATERIAL,
                "bracket | design.model=density",
                "bracket | design.model=fmo",
                "shell-plate | mesh.plate.cells=[5,4]; design.layers=2; loadCases=[{loads: [{where: {set: surface}, pressure: 1}]}, {loads: [{where: {set: surface}, force: [9, 0, 0]}]}]",
            })
    void theOperatorEqualsTheAssembledMatrix(String dataset, String changes) {
        try (Workers workers = new Workers(2)) {
            Setup setup = Setup.of(
                    Datasets.problem(dataset, Runs.with(new String[] {"solver.linear=multigrid"}, changes)),
                    new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
            Position position = new Position(setup, new StepRule.Simultaneous(), Optional.empty());
            int cases = setup.domain().vectors().cases();
            DriverMatrix coupled = new DriverMatrix(setup.domain(), cases, setup.solvers());
            new NewtonSystem(setup, new Assembled(coupled), position).linearize("assembled", position.shards);
            MatrixFree free = new MatrixFree(setup);
            NewtonSystem system = new NewtonSystem(setup, free, position);
            system.linearize("matrix-free", position.shards);

            boolean[] fixed = setup.domain().structure().layout(cases).fixed();
            Random random = new Random(1);
            double[] x = new double[fixed.length], y = new double[fixed.length];
            Arrays.setAll(x, i -> fixed[i] ? 0 : random.nextGaussian());
            free.operator(system).apply(x, y);
            double[] expected = coupled.whole().times(x);
            assertArrayEquals(
                    expected,
                    y,
                    1e-12 * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "optimize.combine=worst-case",
                "design.model=density; " + MATERIAL,
                "optimize={minimize: volume, complianceLimit: 3000}",
                "loadCases.0.supports=[{where: {box: [[0, 0], [2, 0]]}, fix: all}]"
            })
    void withoutTheMatrixTheOptimumIsTheSame(String more) {
        String[] changes = Runs.with(new String[] {PLANE, WALL, planeCases(5, 5)}, "solver.tolerance=1e-4;" + more);
        Solution direct = Runs.ending(Status.OPTIMAL, "two-loads-2d", Runs.with(changes, "solver.linear=direct"));
        Solution free = Runs.ending(Status.OPTIMAL, "two-loads-2d", Runs.with(changes, "solver.linear=multigrid"));
        assertEquals("matrix-free", free.linearSolver());
        assertEquals(1, free.lowerBound().orElseThrow() / direct.lowerBound().orElseThrow(), 1e-4);
    }

    @Test
    void aSolidWithMoreCasesThanLanesIsSolved() {
        String[] changes = {
            "mesh.box={size: [2, 1, 0.5], cells: [12, 6, 3]}",
            "supports=[{where: {box: [[0, 0, 0], [0, 1, 0.5]]}, fix: all}]",
            planeCases(10, 6)
                    .replace(", 1], [", ", 1, 0], [")
                    .replace(", 1]]", ", 1, 0.5]]")
                    .replace("]}]}", ", 0.2]}]}"),
            "solver={tolerance: 1e-3, linear: multigrid}"
        };
        assertEquals(
                "matrix-free",
                Runs.ending(Status.OPTIMAL, "two-loads-2d", changes).linearSolver());
    }

    @Test
    void dependentCasesAreMixedAndReportedOneByOne() {
        String[] changes = {PLANE, WALL, "solver.tolerance=1e-6"};
        Solution mixed = Runs.ending(
                Status.OPTIMAL, "two-loads-2d", Runs.with(changes, planeCases(9, 1) + "; solver.linear=multigrid"));
        assertEquals("multigrid", mixed.linearSolver(), "two cases remain, whose matrix is assembled");
        assertEquals(9, mixed.cases().size());
        assertTrue(mixed.cases().stream().allMatch(own -> own.compliance() > 0));
    }
}

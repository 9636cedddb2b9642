package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.Datasets;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits on displacements and on each load case, and what runs do when limits are hard to meet. */
class LimitsTest {
    /** A bar of length 2 and height 1 under a pull of 5, whose end may move 0.001: t = F L / (E h u). */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "sequential-convex", "full-space-barrier"})
    void everyMethodSizesABarForItsStretch(String method) {
        Solution solution = Runs.ending(
                Status.LOCALLY_OPTIMAL,
                "sheet-von-mises",
                "mesh.box.cells=[6,4]",
                "solver.method=" + method,
                "design.material.poisson=0",
                "loadCases.tip.loads=[{where: {box: [[2,0],[2,1]]}, force: [5,0]}]",
                "constraints.displacement=[{where: {box: [[2,0],[2,1]]}, limit: 0.001, direction: [1,0]}]");
        assertEquals(5 * 2 / (70000 * 0.001) / 10, solution.volumeFraction().orElseThrow(), 1e-5);
        assertEquals(0.001, solution.figures().get("displacement"), 1e-6);
    }

    @Test
    void aLimitAwayFromTheLoadCostsCompliance() {
        Solution solution = Runs.ending(
                Status.LOCALLY_OPTIMAL,
                "stress-l-shape",
                "mesh.box.cells=[8,8]",
                "solver.tolerance=1e-3",
                "constraints={displacement: [{where: {box: [[0.5,0],[0.5,0.5]]}, limit: 25}]}");
        assertTrue(solution.figures().get("displacementRatio") > 0.95);
        assertTrue(solution.compliance() > solution.lowerBound().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    loadCases.1.supports=[{where: {box: [[0,0],[0,1]]}, fix: all}]; constraints.stress={limit: 9}
    loadCases.1.supports=[{where: {box: [[0,0],[0,1]]}, fix: all}]; constraints.stress={limit: 9}; solver.linear=multigrid
    loadCases.1.supports=[]; loadCases.1.inertiaRelief=true; constraints.stress={limit: 9}
    loadCases.1.supports=[]; loadCases.1.inertiaRelief=true; constraints.displacement=[{where: {box: [[0,0],[2,1]]}, limit: 9}]
    """)
    void limitsHoldUnderEachCasesOwnSupports(String changes) {
        String[] sheet = {
            "mesh.box.cells=[8,4]",
            "design={model: vts, material: {young: 1, poisson: 0.3, density: 1}}",
            "optimize={minimize: volume}",
            "solver.tolerance=1e-2"
        };
        Map<String, Double> figures = Runs.ending(Status.LOCALLY_OPTIMAL, "two-loads-2d", Runs.with(sheet, changes))
                .figures();
        assertEquals(1, figures.getOrDefault("stressRatio", figures.get("displacementRatio")), 0.01);
    }

    /** A free bar grows by alpha T L = 0.0004 however thick it is, which leaves its pull 0.0006 of the limit. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "sequential-convex"})
    void aLimitSeesTheGrowthOfAHeatedBar(String method) {
        Solution solution = Runs.ending(
                Status.LOCALLY_OPTIMAL,
                "sheet-von-mises",
                "mesh.box.cells=[6,4]",
                "solver.method=" + method,
                "solver.tolerance=1e-3",
                "design.material={young: 70000, poisson: 0, expansion: 2e-5}",
                "supports=[{where: {box: [[0,0],[0,1]]}, fix: [x]}, {where: {box: [[0,0],[0,0]]}, fix: [y]}]",
                "loadCases.tip.loads=[{where: {box: [[2,0],[2,1]]}, force: [5,0]}, {temperature: 10}]",
                "constraints.displacement=[{where: {box: [[2,0],[2,1]]}, limit: 0.001, direction: [1,0]}]");
        assertEquals(5 * 2 / (70000 * 0.0006) / 10, solution.volumeFraction().orElseThrow(), 1e-4);
        assertEquals(0.001, solution.lowerBound().orElseThrow(), 1e-12);
    }

    private static String[] twoCases(String goal) {
        return new String[] {
            "mesh.box.cells=[8,4]", "design.massDensity=3", "loadCases.1.loads.0.force=[1,0]", "optimize={" + goal + "}"
        };
    }

    @Test
    void eachLoadCaseHasItsOwnLimitAndTheProofHolds() {
        Solution solution =
                Runs.ending(Status.OPTIMAL, "two-loads-2d", twoCases("minimize: mass, complianceLimit: [30, 12]"));
        assertEquals(30, solution.cases().get(0).compliance(), 0.03);
        assertEquals(12, solution.cases().get(1).compliance(), 0.012);
        double mass = 3 * 2 * solution.volumeFraction().orElseThrow();
        assertEquals(mass, solution.figures().get("mass"), 1e-12);
        assertEquals(mass, solution.figures().get("massLowerBound"), 1e-4 * mass);
    }

    @Test
    void equalLimitsOnTheCasesAreOneOnTheWorst() {
        Solution each =
                Runs.ending(Status.OPTIMAL, "two-loads-2d", twoCases("minimize: volume, complianceLimit: [20, 20]"));
        Solution worst = Runs.ending(
                Status.OPTIMAL, "two-loads-2d", twoCases("minimize: volume, complianceLimit: 20, combine: worst-case"));
        assertEquals(
                1, each.volumeFraction().orElseThrow() / worst.volumeFraction().orElseThrow(), 2e-4);
    }

    @Test
    void aCaseLimitOutOfReachIsProvenSo() {
        Solution solution = Runs.ending(
                Status.INFEASIBLE, "two-loads-2d", twoCases("minimize: volume, complianceLimit: [30, 0.1]"));
        assertTrue(solution.message().contains("proves") && solution.message().contains("'below'"), solution.message());
    }

    @Test
    void aFrequencyIsInCycles() {
        Solution solution = Runs.ending(
                Status.OPTIMAL, "column-vibration", "mesh.box.cells=[8,4]", "constraints.vibration={frequency: 0.02}");
        assertEquals(0.02, solution.figures().get("frequency"), 2e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"column-buckling", "column-vibration"})
    void modesAreLimitedWithoutAFactor(String dataset) {
        Problem problem = Datasets.problem(dataset, "mesh.box.cells=[10,4]", "solver.tolerance=1e-3");
        SolverSettings firstOrder =
                new SolverSettings(3e-3, 500, SolverKind.MULTIGRID, Variant.DEFAULT, Optional.empty());
        Solution solution = Runs.solve(problem.withSolver(firstOrder), Checkpoints.NONE);
        assertEquals("multigrid", solution.linearSolver());
        assertTrue(solution.status().solved(), solution.message());
        assertEquals(List.of(), Runs.faults(problem.withSolver(firstOrder), solution));
        double newton = Runs.solve(problem, Checkpoints.NONE).volumeFraction().orElseThrow();
        assertEquals(newton, solution.volumeFraction().orElseThrow(), 5e-3 * newton);
    }

    /** A slender cantilever whose limit uniform material meets. From the optimum without it, the search settles 14% above. */
    @Test
    void limitsThatUniformMaterialMeetsAreMet() {
        Solution solution = Runs.ending(
                Status.LOCALLY_OPTIMAL,
                "stress-l-shape",
                "mesh={box: {size: [460, 40], cells: [46, 4]}}",
                "supports=[{where: {box: [[0,0],[0,40]]}, fix: [x,y]}]",
                "loadCases.tip.loads=[{where: {box: [[170,0],[200,0]]}, force: [-990.5, 137.5]}]",
                "design.bounds={min: 630, max: 630000}",
                "optimize.volumeFraction=0.02",
                "solver.tolerance=1e-3",
                "constraints.stress={measure: von-mises, limit: 79.49}");
        assertTrue(solution.compliance() < 200, "uniform material has 1894");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sequential-convex"})
    void aRunThatStopsShortWritesADesignWithinTheLimits(String method) {
        Solution solution = Runs.ending(
                Status.ITERATION_LIMIT,
                "sheet-von-mises",
                "mesh.box.cells=[8,4]",
                "optimize.complianceLimit=1",
                "solver.maxIterations=14",
                "solver.method=" + method);
        assertTrue(solution.figures().get("stressRatio") <= 1);
    }
}

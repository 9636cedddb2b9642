package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.freematerial.Datasets;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Problem;
import org.freematerial.problem.WantedModes;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
    private static final String[] COARSE = {"mesh.box.cells=[12,7]"};

    /** A slender cantilever of 2 by 0.05, of unit stiffness and density, with a unit thrust. */
    private static Solution strip(String... changes) {
        Problem problem = Datasets.problem("column-buckling", Runs.with(changes, "constraints=null"));
        try (Workers workers = new Workers(2)) {
            return Analysis.run(problem.structure(), SolverKind.DIRECT, new WantedModes(2, 2, 1), workers);
        }
    }

    @Test
    void aSlenderColumnHasEulersLoadAndBernoullisFrequency() {
        Solution solution = strip(
                "mesh.box={size: [2, 0.05], cells: [400, 4]}", "loadCases.0.loads.0.where.box=[[2, 0], [2, 0.05]]");
        double inertia = Math.pow(0.05, 3) / 12;
        assertEquals(1, solution.figures().get("bucklingFactor") / (Math.PI * Math.PI * inertia / 16), 0.01);
        assertEquals(
                9,
                solution.figures().get("bucklingFactor2_axial")
                        / solution.figures().get("bucklingFactor"),
                0.1);
        assertEquals(
                1,
                solution.figures().get("frequency")
                        / (Math.pow(1.875104 / 2, 2) * Math.sqrt(inertia / 0.05) / (2 * Math.PI)),
                0.01);
    }

    @Test
    void aSquareBarHasItsModesTwiceAndNoneInTension() {
        String[] bar = {
            "mesh.box={size: [2, 0.2, 0.2], cells: [20, 2, 2]}",
            "supports=[{where: {box: [[0, 0, 0], [0, 1, 1]]}, fix: all}]"
        };
        Solution pushed =
                strip(Runs.with(bar, "loadCases.0.loads=[{where: {box: [[2, 0, 0], [2, 1, 1]]}, force: [-1, 0, 0]}]"));
        assertEquals(
                1,
                pushed.figures().get("bucklingFactor2_axial") / pushed.figures().get("bucklingFactor"),
                1e-6);
        assertEquals(
                1,
                pushed.figures().get("vibrationEigenvalue2") / pushed.figures().get("vibrationEigenvalue"),
                1e-6);
        Solution pulled =
                strip(Runs.with(bar, "loadCases.0.loads=[{where: {box: [[2, 0, 0], [2, 1, 1]]}, force: [1, 0, 0]}]"));
        assertEquals(Status.ANALYZED, pulled.status());
        assertEquals(Double.POSITIVE_INFINITY, pulled.figures().get("bucklingFactor"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "trust-region"})
    void theColumnsHaveTheirKnownOptima(String inner) {
        assertEquals(
                0.106347,
                Runs.ending(Status.OPTIMAL, "column-vibration", "solver.inner=" + inner)
                        .volumeFraction()
                        .orElseThrow(),
                2e-5);
        assertEquals(
                0.13185,
                Runs.ending(Status.LOCALLY_OPTIMAL, "column-buckling", "solver.inner=" + inner)
                        .volumeFraction()
                        .orElseThrow(),
                2e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        OPTIMAL         | column-vibration | design.model=fmo; optimize.complianceLimit=30; constraints.vibration.eigenvalue=0.05
        OPTIMAL         | column-vibration | optimize={volumeFraction: 0.2}; constraints.vibration.eigenvalue=0.1
        OPTIMAL         | column-vibration | design.passive=[{where: {box: [[1.8, 0.4], [2, 0.6]]}}]; constraints.vibration.eigenvalue=0.03
        LOCALLY_OPTIMAL | column-buckling  | design.model=fmo
        LOCALLY_OPTIMAL | column-buckling  | design.model=fmo; constraints.buckling.factor=0.001
        LOCALLY_OPTIMAL | column-buckling  | design.model=density; optimize={volumeFraction: 0.15}
        LOCALLY_OPTIMAL | column-buckling  | constraints.stress={limit: 9}; constraints.vibration.eigenvalue=0.06
        LOCALLY_OPTIMAL | column-buckling  | design.passive=[{where: {box: [[1.8, 0.4], [2, 0.6]]}}]
        """)
    void everyModelAndGoalMeetsItsLimits(Status status, String dataset, String changes) {
        Solution solution = Runs.ending(status, dataset, Runs.with(COARSE, changes));
        assertTrue(solution.figures().containsKey("kktError"), "the limits should be active");
    }

    @Test
    void freeTensorsStartWithinTheLimitWhereTheirOptimumBucklesAtAnyScale() {
        Solution solution =
                Runs.ending(Status.ITERATION_LIMIT, "column-buckling", "design.model=fmo", "solver.maxIterations=12");
        assertTrue(solution.figures().get("bucklingFactor") >= 0.01, solution.message());
    }

    @Test
    void aCrowdOfModesMeetsTheLimitTogether() {
        Solution solution = Runs.ending(
                Status.LOCALLY_OPTIMAL,
                "column-buckling",
                "design.model=fmo",
                "mesh.box.cells=[20,10]",
                "constraints.buckling.factor=0.001");
        assertEquals(0.001, solution.figures().get("bucklingFactor"), 5e-6);
        assertEquals(0.001, solution.figures().get("bucklingFactor4_axial"), 5e-6);
    }

    @Test
    void aPlateWithALumpedMassIsStiffenedAtAProvenCost() {
        String[] plate = {
            "mesh.plate.cells=[6,6]",
            "design.layers=2",
            "masses=[{where: {box: [[0.16, 0.16], [0.17, 0.17]]}, mass: 2}]"
        };
        Solution free = Runs.ending(
                Status.OPTIMAL, "stress-plate", Runs.with(plate, "constraints={vibration: {eigenvalue: 1e-9}}"));
        double limit = 2 * free.figures().get("vibrationEigenvalue");
        Solution limited = Runs.ending(
                Status.OPTIMAL,
                "stress-plate",
                Runs.with(plate, "constraints={vibration: {eigenvalue: " + limit + "}}"));
        assertEquals(limit, limited.figures().get("vibrationEigenvalue"), 1e-3 * limit);
        assertTrue(limited.lowerBound().orElseThrow() > free.compliance());
    }

    @ParameterizedTest
    @CsvSource({
        "column-vibration, constraints.vibration.eigenvalue=50",
        "column-buckling, constraints.buckling.factor=10"
    })
    void aLimitOutOfReachGivesTheValueReached(String dataset, String change) {
        String message = Runs.ending(Status.INFEASIBLE, dataset, Runs.with(COARSE, change))
                .message();
        assertTrue(message.contains(" reaches "), message);
    }
}

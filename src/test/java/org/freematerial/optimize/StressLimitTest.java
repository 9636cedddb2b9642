package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.freematerial.Datasets;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Problem;
import org.freematerial.store.checkpoint.CheckpointStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StressLimitTest {
    private static final String[] SHEET = {"mesh.box.cells=[8,4]"};
    private static final String[] CORNER = {"mesh.box.cells=[20,20]", "constraints.stress.relative=0.5"};

    private static double volume(Solution solution) {
        return solution.volumeFraction().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interior-point", "full-space-barrier"})
    void theSheetIsNoHeavierThanAFullyStressedOne(String method) {
        Solution solution = Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-von-mises", "solver.method=" + method);
        assertEquals(0.018189, volume(solution), 1e-5);
        assertEquals(100, solution.figures().get("stress"), 0.01);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solver={method: full-space-barrier, thickness: inverse}",
                "solver={method: full-space-barrier, preconditioner: p2}",
                "solver={method: full-space-barrier, preconditioner: p2-multigrid}",
                "solver={method: full-space-barrier, preconditioner: p3}",
                "solver={method: full-space-barrier, aggregation: 1000}",
                "solver={method: sequential-convex, stressTreatment: direct}",
                "solver={method: sequential-convex, stressTreatment: active-set}",
                "constraints.stress={measure: tsai-wu, at: gauss-points, strengths: {tension: 100, compression: 100, shear: 57.735027}}"
            })
    void everyWayFindsTheSameSheet(String change) {
        double expected = volume(Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-von-mises", SHEET));
        assertEquals(
                expected,
                volume(Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-von-mises", Runs.with(SHEET, change))),
                2e-3 * expected);
    }

    @Test
    void aSheetThatIsWeakInCompressionIsThickerOnThatSide() {
        String limit = "constraints.stress={measure: tsai-wu, strengths: {tension: 100, compression: 50, shear: 50}}";
        Solution nested = Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-von-mises", Runs.with(SHEET, limit));
        Solution full = Runs.ending(
                Status.LOCALLY_OPTIMAL,
                "sheet-von-mises",
                Runs.with(SHEET, limit + "; solver.method=full-space-barrier"));
        assertEquals(volume(nested), volume(full), 1e-3 * volume(nested));
        assertTrue(nested.design().amount()[0] > 1.3 * nested.design().amount()[24]);
    }

    @Test
    void relaxationLightensTheSheet() {
        Solution relaxed = Runs.ending(
                Status.LOCALLY_OPTIMAL, "sheet-von-mises", Runs.with(SHEET, "constraints.stress.relaxation=0.002"));
        assertTrue(volume(relaxed) < 0.99 * volume(Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-von-mises", SHEET)));
        assertTrue(relaxed.figures().get("stress") > 101);
    }

    @Test
    void strongRelaxationLeavesMembersInVoid() {
        Solution truss = Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-truss", "mesh.box.cells=[32,16]");
        double[] amounts = truss.design().amount();
        double mean = Arrays.stream(amounts).average().orElseThrow();
        assertTrue(Arrays.stream(amounts).filter(amount -> amount < 0.01 * mean).count() > amounts.length / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "solver.method=sequential-convex", "solver.linear=multigrid"})
    void aRelativeLimitIsMetAtLittleCost(String change) {
        Solution solution = Runs.ending(Status.LOCALLY_OPTIMAL, "stress-l-shape", Runs.with(CORNER, change));
        assertEquals(
                Math.sqrt(0.5),
                solution.figures().get("stress") / solution.figures().get("unconstrainedStress"),
                5e-3);
        assertEquals(1.01, solution.compliance() / solution.lowerBound().orElseThrow(), 0.01);
        assertTrue(solution.gap().isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        stress-plate      | mesh.plate.cells=[8,8]; design.layers=2; constraints.stress.relative=0.8
        stress-l-shape-3d | mesh.box.cells=[8,8,2]; constraints.stress={measure: von-mises, at: gauss-points, relative: 0.7}
        stress-t-bar      | mesh.box.cells=[16,6,2]; optimize.combine=worst-case; constraints.stress.relative=0.8
        stress-l-shape    | mesh.box.cells=[20,20]; design.bounds.on=eigenvalues; constraints.stress.relative=0.6
        stress-l-shape-light | mesh.box.cells=[20,20]; design.model=density; constraints.stress.relative=0.7
        """)
    void everyModelMeetsItsLimit(String dataset, String changes) {
        assertEquals(
                1,
                Runs.ending(Status.LOCALLY_OPTIMAL, dataset, Runs.with(new String[0], changes))
                        .figures()
                        .get("stressRatio"),
                1e-2);
    }

    @Test
    void aLimitThatTheOptimumMeetsLeavesItsProof() {
        assertTrue(Runs.ending(Status.OPTIMAL, "stress-l-shape", Runs.with(CORNER, "constraints.stress={limit: 1000}"))
                        .gap()
                        .orElseThrow()
                <= 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"interior-point", "sequential-convex", "full-space-barrier"})
    void aLimitOutOfReachNamesTheWorstElements(String method) {
        Solution solution = Runs.ending(
                Status.INFEASIBLE,
                "sheet-von-mises",
                Runs.with(SHEET, "constraints.stress.limit=1; solver.method=" + method));
        assertTrue(
                solution.message().contains("the stress reaches")
                        && solution.message().contains("element "),
                solution.message());
    }

    @Test
    void theSequentialMethodProvesAProblemWithoutLimits() {
        double expected = Runs.ending(
                        Status.OPTIMAL, "two-loads-2d", "mesh.box.cells=[12,6]", "optimize.combine=worst-case")
                .compliance();
        assertEquals(
                expected,
                Runs.ending(
                                Status.OPTIMAL,
                                "two-loads-2d",
                                "mesh.box.cells=[12,6]",
                                "optimize.combine=worst-case",
                                "solver.method=sequential-convex")
                        .compliance(),
                2e-4 * expected);
    }

    @Test
    void verificationRefusesADesignBeyondItsLimit() {
        Solution solution = Runs.ending(Status.LOCALLY_OPTIMAL, "sheet-von-mises", SHEET);
        List<String> faults = Runs.faults(
                Datasets.problem("sheet-von-mises", Runs.with(SHEET, "constraints.stress.limit=99")), solution);
        assertTrue(faults.stream().anyMatch(fault -> fault.contains("times its limit")), faults.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sheet-von-mises | solver.method=interior-point
        sheet-von-mises | solver.method=full-space-barrier
        sheet-von-mises | solver={method: sequential-convex, stressTreatment: direct}
        column-buckling | solver.method=augmented-lagrangian
        """)
    void aRunResumesFromItsCheckpoint(String dataset, String method, @TempDir Path out) {
        Solution whole = Runs.ending(Status.LOCALLY_OPTIMAL, dataset, Runs.with(SHEET, method));
        try (Workers workers = new Workers(1)) {
            for (boolean resumes : new boolean[] {false, true}) {
                Problem problem = Datasets.problem(
                        dataset,
                        Runs.with(
                                SHEET, method + (resumes ? "" : "; solver.maxIterations=" + (whole.iterations() - 2))));
                try (CheckpointStore store = CheckpointStore.open(
                        out.toString(),
                        problem,
                        new ThreadsEngine(workers),
                        new CheckpointStore.Policy(resumes, OptionalInt.of(3)),
                        note -> {})) {
                    assertEquals(resumes, store.latest().isPresent());
                    Solution solution = Runs.solve(problem, store);
                    assertEquals(resumes ? Status.LOCALLY_OPTIMAL : Status.ITERATION_LIMIT, solution.status());
                    assertTrue(!resumes || Math.abs(volume(solution) / volume(whole) - 1) < 1e-4);
                }
            }
        }
    }
}

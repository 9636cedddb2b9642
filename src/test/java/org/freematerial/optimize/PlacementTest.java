package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.freematerial.Datasets;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.MemoryModel;
import org.freematerial.problem.Placement;
import org.freematerial.problem.Problem;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrix on the executors against that on the driver. */
class PlacementTest {
    private static final String METAL = "design.material={young: 1, poisson: 0.3, expansion: 1}";

    private static Solution solve(String dataset, String changes, String placement) {
        Problem problem = Datasets.problem(
                dataset,
                Runs.with(
                        new String[] {
                            "solver.linear=multigrid", "solver.tolerance=1e-3", "solver.placement=" + placement
                        },
                        changes));
        try (Workers workers = new Workers(2)) {
            return Optimizer.solve(
                    problem, new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "michell-3d | mesh.box.cells=[6,12,24]",
                "michell-3d | mesh.box.cells=[4,8,16]; solver.linear=sdc",
                "michell-2d | mesh.box.cells=[1,1]",
                "michell-2d | mesh.box.cells=[40,20]; solver.formulation=nested",
                "two-loads-2d | mesh.box.cells=[40,20]; optimize.combine=worst-case",
                "two-loads-2d | mesh.box.cells=[40,20]; design.model=vts; " + METAL
                        + "; loadCases=[{supports: [{where: {box: [[0, 0], [0, 1]]}, fix: all}, {where: {box: [[1, 0], [1, 0]]}, fix: [y]}], loads: [{where: {box: [[0.5, 1], [0.5, 1]]}, force: [0, -1]}]}, {loads: [{temperature: 1}]}]",
                "bracket | design.model=density",
                "bracket | loadCases=[{loads: [{where: {set: pin}, force: [0, 0, -5000]}]}]",
                "../src/test/resources/placement/linked | design.model=fmo"
            })
    void bothProveTheSameOptimumInAsManyKrylovSteps(String dataset, String changes) {
        Solution onDriver = solve(dataset, changes, "driver");
        Solution sharded = solve(dataset, changes, "executors");
        assertEquals(Status.OPTIMAL, sharded.status());
        assertEquals(onDriver.compliance(), sharded.compliance(), 1e-3 * Math.abs(onDriver.compliance()));
        assertTrue(sharded.lowerBound().orElseThrow() <= onDriver.compliance());
        assertEquals(
                onDriver.uniformCompliance().orElse(0),
                sharded.uniformCompliance().orElse(0),
                1e-3 * Math.abs(onDriver.uniformCompliance().orElse(0)));

        // Incomplete factors end at each shard's border, where multigrid's coarse levels do not.
        double most = changes.contains("sdc") ? 2.5 : 1.5;
        assertTrue(
                sharded.krylovIterations() <= most * (double) onDriver.krylovIterations(),
                sharded.krylovIterations() + " against " + onDriver.krylovIterations());
    }

    @Test
    void aPartIsDesignedThere() {
        String changes = "mesh.box.cells=[45,15]; manufacturing.minMember=12";
        Solution part = solve("part-mbb", changes, "executors");
        assertEquals(Status.FEASIBLE, part.status());
        assertEquals(1, part.compliance() / solve("part-mbb", changes, "driver").compliance(), 0.03);
    }

    @ParameterizedTest
    @CsvSource({
        "shell-plate, auto, shells",
        "column-buckling, auto, buckling",
        "stress-l-shape, auto, stress",
        "michell-2d, direct, direct"
    })
    void whatItDoesNotServeIsRefused(String dataset, String linear, String cause) {
        String message = assertThrows(
                        InputException.class,
                        () -> Datasets.problem(dataset, "solver.placement=executors", "solver.linear=" + linear))
                .getMessage();
        assertTrue(message.contains("solver.placement") && message.contains(cause), message);
    }

    @Test
    void autoTakesTheExecutorsOnlyWhenTheDriverIsTooSmall() {
        MemoryModel needs = MemoryModel.of(Datasets.problem("michell-3d"));
        long whole = needs.driverBytes(Placement.DRIVER), lean = needs.driverBytes(Placement.EXECUTORS);
        assertEquals(Placement.AUTO, placed(new MemoryLimit(whole, false)));
        assertEquals(Placement.EXECUTORS, placed(new MemoryLimit(lean, false)));
        assertThrows(InputException.class, () -> placed(new MemoryLimit(lean - 1, false)));
        assertThrows(InputException.class, () -> placed(new MemoryLimit(whole, true)));
    }

    private static Placement placed(MemoryLimit limit) {
        return new ProblemReader(ProblemText.read("datasets/michell-3d.yaml", List.of()), new Sources(), note -> {})
                .problem(limit)
                .solver()
                .placement();
    }
}

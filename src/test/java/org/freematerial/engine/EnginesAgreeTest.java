package org.freematerial.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.freematerial.Datasets;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Optimizer;
import org.freematerial.problem.Problem;
import org.freematerial.store.checkpoint.CheckpointStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of shard and message belongs here, since only executors in other processes show that it can travel. */
class EnginesAgreeTest {
    private static final List<Problem> PROBLEMS = List.of(
            Datasets.problem("michell-3d", "mesh.box.cells=[4,8,16]"),
            Datasets.problem("two-loads-2d", "mesh.box.cells=[40,20]", "optimize.combine=worst-case"),
            Datasets.problem("michell-2d", "mesh.box.cells=[8,4]", "solver={linear: sdc-saddle, maxIterations: 2}"),
            Datasets.problem("michell-2d", "mesh.box.cells=[8,4]", "solver={direction: hkm, maxIterations: 1}"),
            Datasets.problem("michell-2d", "mesh.box.cells=[8,4]", "solver={direction: aho, maxIterations: 1}"),
            Datasets.problem(
                    "michell-2d",
                    "mesh.box.cells=[8,4]",
                    "design={model: vts, material: {young: 1, poisson: 0.3}}",
                    "manufacturing.extrusion=[1, 0]",
                    "solver.tolerance=0.1"),
            Datasets.problem(
                    "michell-2d",
                    "mesh.box.cells=[8,4]",
                    "design={material: {young: 1, poisson: 0.3, expansion: 1}}",
                    "loadCases=[{loads: [{temperature: 1}]}, {loads: [{temperature: 2}]}, {loads: [{temperature: 3}]}, {loads: [{temperature: 4}]}]",
                    "solver={linear: multigrid, maxIterations: 2}"),
            Datasets.problem(
                    "bracket",
                    "solver={placement: executors, maxIterations: 1}",
                    "loadCases=[{loads: [{where: {set: pin}, force: [0, 0, -5000]}]}]"),
            Datasets.problem("plies-plate", "mesh.plate.cells=[6,4]", "solver.tolerance=0.1"),
            Datasets.problem("column-vibration", "mesh.box.cells=[8,5]", "solver.tolerance=0.1"),
            Datasets.problem(
                    "column-buckling", "mesh.box.cells=[8,5]", "constraints.stress.limit=7", "solver.maxIterations=16"),
            Datasets.problem(
                    "column-buckling",
                    "mesh.box.cells=[8,5]",
                    "design.model=fmo",
                    "constraints.buckling.factor=0.04",
                    "solver.maxIterations=11"),
            Datasets.problem(
                    "sheet-von-mises", "mesh.box.cells=[8,4]", "solver={method: full-space-barrier, maxIterations: 2}"),
            Datasets.problem(
                    "sheet-von-mises",
                    "mesh.box.cells=[8,4]",
                    "solver={method: sequential-convex, stressTreatment: active-set, maxIterations: 2}"));

    private static final List<Solution> ON_ONE_THREAD = PROBLEMS.stream()
            .map(problem -> {
                try (Workers workers = new Workers(1)) {
                    return Optimizer.solve(
                            problem, new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
                }
            })
            .toList();

    @ParameterizedTest
    @ValueSource(strings = {"threads", "local[2]", "local-cluster[2,1,2048]"})
    void everyEngineGivesTheSameResult(String master, @TempDir Path out) {
        CheckpointStore.Policy policy = new CheckpointStore.Policy(false, OptionalInt.of(5));
        try (Workers workers = new Workers(2);
                Engine engine =
                        master.equals("threads") ? new ThreadsEngine(workers) : SparkEngine.start(master, "test")) {
            for (int i = 0; i < PROBLEMS.size(); i++) {
                try (CheckpointStore store =
                        CheckpointStore.open(out.toString(), PROBLEMS.get(i), engine, policy, note -> {})) {
                    Solution expected = ON_ONE_THREAD.get(i);
                    Solution actual = Optimizer.solve(PROBLEMS.get(i), new Session(engine, workers, store, row -> {}));
                    assertEquals(expected.compliance(), actual.compliance(), 1e-10 * Math.abs(expected.compliance()));
                    assertEquals(expected.status(), actual.status());
                    assertEquals(expected.iterations(), actual.iterations());
                }
            }
        }
    }
}

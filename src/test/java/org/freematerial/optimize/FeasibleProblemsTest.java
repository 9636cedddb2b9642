package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.freematerial.Datasets;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Solution;
import org.freematerial.method.UniformDesign;
import org.freematerial.problem.Problem;
import org.freematerial.response.Responses;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random cantilevers, each with limits that a uniform design within its budget meets. */
class FeasibleProblemsTest {
    private static final String ALL_LIMITS =
            "constraints={stress: {measure: von-mises, limit: 1}, displacement: [{where: {box: [[0,0],[9,9]]}, limit: 1}], buckling: {factor: 1e3}, vibration: {eigenvalue: 1}}";

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void aFeasibleProblemIsSolved(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int length = random.nextInt(6, 12);
        int loaded = random.nextInt(2, length - 1);
        double fraction = new double[] {0.02, 0.1, 0.3, 0.7}[random.nextInt(4)];
        String[] model = {
            "mesh.box={size: [" + 0.25 * length + ", 1], cells: [" + length + ", 4]}",
            "loadCases.tip.loads=[{where: {box: [[" + 0.25 * loaded + ", 0], [" + 0.25 * (loaded + 2)
                    + ", 0]]}, force: [" + -random.nextDouble(0.2, 1) + ", " + random.nextDouble(-1, 1) + "]}]",
            "design={model: " + List.of("fmo", "vts", "density").get(seed % 3)
                    + ", material: {young: 1, poisson: 0.3}, bounds: {min: 1e-4, max: 1}, massDensity: 1}",
            "optimize={volumeFraction: " + fraction + "}",
            "solver.tolerance=1e-3"
        };
        Map<String, Double> uniform =
                figuresOfUniform(Datasets.problem("michell-2d", Runs.with(model, ALL_LIMITS)), fraction);
        String limit = List.of(
                        "stress: {measure: von-mises, limit: " + 1.03 * uniform.get("stress") + "}",
                        "displacement: [{where: {box: [[0,0],[9,9]]}, limit: " + 1.03 * uniform.get("displacement")
                                + "}]",
                        "buckling: {factor: " + 0.9 * uniform.get("bucklingFactor") + "}",
                        "vibration: {eigenvalue: " + 0.95 * uniform.get("vibrationEigenvalue") + "}")
                .get(seed % 4);
        Problem problem = Datasets.problem("michell-2d", Runs.with(model, "constraints={" + limit + "}"));
        Solution solution = Runs.solve(problem, Checkpoints.NONE);
        assertTrue(solution.status().solved(), solution.message());
        assertEquals(List.of(), Runs.faults(problem, solution));
    }

    private static Map<String, Double> figuresOfUniform(Problem problem, double fraction) {
        try (Workers workers = new Workers(1)) {
            Setup setup =
                    Setup.of(problem, new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
            return setup.solve(UniformDesign.isotropic(setup.domain(), fraction), new double[0])
                    .check(Responses.of(problem, setup.domain(), workers))
                    .figures();
        }
    }
}

package org.freematerial.response;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.Datasets;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.UniformDesign;
import org.freematerial.optimize.Runs;
import org.freematerial.problem.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponsesTest {
    private static final double LENGTH = 1e-5;

    /** At a random design, along a random change of it, with random multipliers. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        two-loads-2d     | mesh.box.cells=[6,3]; constraints.displacement=[{where: {box: [[0.5,0],[1.5,1]]}, limit: 9}]
        two-loads-2d     | mesh.box.cells=[6,3]; constraints.displacement=[{where: {box: [[1,0],[1,1]]}, limit: 9, direction: [1,2], loadCases: [below]}]
        two-loads-2d     | mesh.box.cells=[6,3]; optimize={minimize: volume, complianceLimit: 20}
        stress-plate     | mesh.plate.cells=[4,4]; constraints={stress: {limit: 900}, displacement: [{where: {box: [[-9,-9,-9],[9,9,9]]}, limit: 1}]}
        sheet-von-mises  | mesh.box.cells=[6,4]
        stress-t-bar     | mesh.box.cells=[8,3,1]; constraints.stress={measure: von-mises, limit: 4.5}
        column-buckling  | mesh.box.cells=[6,3]; design.model=fmo; design.passive=[{where: {box: [[0,0],[0.5,9]]}, material: {young: 1, poisson: 0}}]
        two-loads-2d     | mesh.box.cells=[6,3]; loadCases.1.supports=[{where: {box: [[0,0],[0,1]]}, fix: all}]; constraints={stress: {limit: 7}, displacement: [{where: {box: [[0,0],[2,1]]}, limit: 9}]}
        two-loads-2d     | mesh.box.cells=[6,3]; design={model: vts, material: {young: 1, poisson: 0.3, density: 1}}; loadCases.1.supports=[]; loadCases.1.inertiaRelief=true; constraints={stress: {limit: 7}, displacement: [{where: {box: [[0,0],[1,1]]}, limit: 9}]}
        stress-plate     | mesh={file: ../src/test/resources/limits/ribbed-strip.inp}; supports=null; loadCases=null; design={model: laminate, layers: 2}; constraints={buckling: {factor: 1}}
        column-vibration | mesh.box.cells=[6,3]
        """)
    void everyGradientMatchesFiniteDifferences(String dataset, String changes) {
        Problem problem = Datasets.problem(dataset, Runs.with(new String[] {"solver.linear=direct"}, changes));
        SplittableRandom random = new SplittableRandom(1);
        try (Workers workers = new Workers(1)) {
            Setup setup =
                    Setup.of(problem, new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
            Domain domain = setup.domain();
            List<FilledPatch> uniform =
                    UniformDesign.isotropic(domain, 0.4 * problem.design().max());
            List<FilledPatch> design = moved(uniform, 0.1, change(uniform, random));
            double[][] change = change(design, random);
            List<Response> responses = Responses.of(problem, domain, workers);
            assertFalse(responses.isEmpty());
            for (Response response : responses) {
                SolvedDesign solved = setup.solve(design, new double[0]);
                double[] multipliers =
                        random.doubles(response.values(solved).length).toArray();
                Lagrangian sum = new Lagrangian(solved);
                response.addDerivative(solved, multipliers, sum);
                double[][] gradient = sum.gradient();
                double slope = IntStream.range(0, change.length)
                        .mapToDouble(i -> CaseVectors.dot(gradient[i], change[i]))
                        .sum();
                double ahead = CaseVectors.dot(
                        multipliers, response.values(setup.solve(moved(design, LENGTH, change), new double[0])));
                double behind = CaseVectors.dot(
                        multipliers, response.values(setup.solve(moved(design, -LENGTH, change), new double[0])));
                assertEquals(
                        1,
                        (ahead - behind) / (2 * LENGTH * slope),
                        1e-4,
                        response.getClass().getSimpleName());
            }
        }
    }

    /** Symmetric in each block, and about as large as the eigenvalues. */
    private static double[][] change(List<FilledPatch> design, SplittableRandom random) {
        return design.stream()
                .map(filled -> {
                    Blocks blocks = filled.patch().kinematics().blocks();
                    double[] change = new double[filled.cells().length];
                    for (int at = 0; at < change.length; at += blocks.entries()) {
                        double size = blocks.trace(filled.cells(), at) / blocks.order();
                        blocks.smat(
                                random.doubles(blocks.freedoms(), -size, size).toArray(), 0, change, at);
                    }
                    return change;
                })
                .toArray(double[][]::new);
    }

    private static List<FilledPatch> moved(List<FilledPatch> design, double length, double[][] change) {
        return design.stream()
                .map(filled -> {
                    double[] cells = filled.cells().clone();
                    Arrays.setAll(
                            cells,
                            i -> cells[i] + length * change[filled.patch().index()][i]);
                    return new FilledPatch(filled.patch(), cells);
                })
                .toList();
    }
}

package org.freematerial.method.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.freematerial.Datasets;
import org.freematerial.design.Domain;
import org.freematerial.engine.Shards;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.limits.Candidate;
import org.freematerial.optimize.Runs;
import org.freematerial.problem.Problem;
import org.freematerial.response.StressRule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativesTest {
    private static final double LENGTH = 1e-3;

    /** Along Newton's direction d the merit function has the slope g'd and the curvature d'Hd = -g'd, if g and H are right.
     * The direction of a refinement has that curvature too, however early it stops. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sheet-von-mises  | mesh.box.cells=[6,4]; constraints.stress={measure: tsai-wu, at: gauss-points, strengths: {tension: [17, 10], compression: 15, shear: 8}}
        stress-l-shape   | mesh.box.cells=[6,6]; constraints.stress={limit: 11}
        stress-t-bar     | mesh.box.cells=[8,3,1]; optimize.combine=worst-case; constraints.stress={measure: von-mises, limit: 4.5}
        stress-plate     | mesh.plate.cells=[4,4]; design.layers=[1, 2]; constraints.stress={measure: von-mises, limit: 1100}
        column-buckling  | mesh.box.cells=[6,3]; design.model=fmo; constraints.buckling.factor=0.007
        column-buckling  | mesh.box.cells=[6,3]; constraints={buckling: {factor: 0.02}, stress: {limit: 7}}
        column-buckling  | mesh.box.cells=[6,3]; design.model=fmo; constraints={buckling: {factor: 0.04}, vibration: {eigenvalue: 0.02}}
        two-loads-2d     | mesh.box.cells=[6,3]; loadCases.1.loads.0.force=[1,1]; constraints.displacement=[{where: {box: [[0.5,0],[1.5,1]]}, limit: 15}]
        sheet-von-mises  | mesh.box.cells=[6,4]; constraints.displacement=[{where: {box: [[2,0],[2,1]]}, limit: 0.0008, direction: [1,3]}]
        two-loads-2d     | mesh.box.cells=[6,3]; loadCases.1.supports=[{where: {box: [[0,0],[0,1]]}, fix: all}]; constraints.stress={limit: 7}
        stress-plate     | mesh.plate.cells=[4,4]; design.layers=[1, 2]; loadCases.0.loads=[{where: {box: [[0.4,0.4,-1],[0.6,0.6,1]]}, force: [1, 0.3, 0.001]}]; optimize={minimize: volume}; constraints={buckling: {factor: 0.001}}
        column-vibration | mesh.box.cells=[6,3]; design.model=fmo; constraints.vibration.eigenvalue=0.02
        """)
    void theNewtonSystemMatchesFiniteDifferences(String dataset, String changes) {
        Problem problem = Datasets.problem(dataset, Runs.with(new String[] {"solver.linear=direct"}, changes));
        try (Workers workers = new Workers(1)) {
            Session session = new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {});
            Setup setup = Setup.of(problem, session);
            Domain domain = setup.domain();
            double eigenvalue = 0.4 * problem.design().max() / domain.blocks().order();
            Shards<Candidate> shards = session.engine()
                    .create(
                            domain.patches(),
                            new double[0],
                            (patch, none) -> new Candidate(FilledPatch.isotropic(patch, eigenvalue), none, none, none));
            NestedNewton newton = new NestedNewton(
                    setup, StressRule.of(problem, domain.patches().get(0).kinematics()), shards, false);
            newton.start(Optional.empty());
            double violation = newton.assess("", false).violation();
            assertTrue(violation > -0.6, "no limit is near: " + violation);
            Line line = newton.direction("", 0).orElseThrow();
            double forward = newton.along("", line, LENGTH).change();
            double backward = newton.along("", line, -LENGTH).change();
            assertEquals(1, (forward - backward) / (2 * LENGTH * line.slope()), 1e-5);
            assertEquals(-1, (forward + backward) / (LENGTH * LENGTH * line.slope()), 1e-3);
        }
    }
}

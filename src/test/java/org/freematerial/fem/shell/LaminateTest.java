package org.freematerial.fem.shell;

import static org.freematerial.fem.shell.Shells.FILE;
import static org.freematerial.fem.shell.Shells.ZERO;
import static org.freematerial.fem.shell.Shells.fix;
import static org.freematerial.fem.shell.Shells.grid;
import static org.freematerial.fem.shell.Shells.model;
import static org.freematerial.fem.shell.Shells.problem;
import static org.freematerial.fem.shell.Shells.section;
import static org.freematerial.fem.shell.Shells.total;
import static org.freematerial.fem.shell.Shells.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freematerial.design.Design;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Optimizer;
import org.freematerial.optimize.Verification;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Problem;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.yaml.Assignment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What theory says of optimal laminates. Every result is also verified. */
class LaminateTest {
    private static Problem read(String dataset, String... changes) {
        List<Assignment> assignments = Arrays.stream(changes)
                .map(change -> Assignment.parse(change, "--set"))
                .toList();
        ProblemText text = ProblemText.read("datasets/" + dataset + ".yaml", assignments);
        return new ProblemReader(text, new Sources(), note -> {}).problem(MemoryLimit.NONE);
    }

    private static Solution solve(Problem problem) {
        try (Workers workers = new Workers(1)) {
            Session session = new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, iteration -> {});
            Solution solution = Optimizer.solve(problem, session);
            assertEquals(Status.OPTIMAL, solution.status(), solution.message());
            assertEquals(
                    List.of(),
                    Verification.recompute(problem, solution, workers).faults());
            return solution;
        }
    }

    @Test
    void fourLayersLoadedInTheirPlaneAreFourEqualMembranes() {
        String budget = "optimize.volumeFraction=0.4";
        String gap = "solver.tolerance=1e-7";
        Solution plane = solve(read("michell-2d", "mesh.box.cells=[12,6]", "design.bounds.min=1e-5", budget, gap));
        Solution plate = solve(read("shell-michell", "mesh.plate.cells=[12,6]", budget, gap));
        assertEquals(1, 4 * plate.compliance() / plane.compliance(), 1e-5);
        Design design = plate.design();
        for (int cell = 0; cell < design.amount().length; cell++) {
            assertEquals(design.amount()[cell - cell % 4], design.amount()[cell], 1e-6);
            assertEquals(0, 0.0025 * (design.shear()[3 * cell] + design.shear()[3 * cell + 2]) / 2, 1e-4);
        }
    }

    @Test
    void aClampedPlateBecomesASymmetricSandwich() {
        double[] amount =
                solve(read("shell-plate", "mesh.plate.cells=[8,8]")).design().amount();
        double[] mean = new double[8];
        for (int cell = 0; cell < amount.length; cell++) {
            assertEquals(amount[cell ^ 7], amount[cell], 1e-4);
            mean[cell % 8] += amount[cell] / 64;
        }
        assertTrue(mean[0] > 0.8 && mean[0] > mean[1] && mean[1] > mean[2] && mean[3] < 0.1, Arrays.toString(mean));
    }

    private static Model foldedSaddle(UnaryOperator<double[]> turn, double length, double force, ElementType... types) {
        Shells.Chart chart = (u, v) ->
                turn.apply(vector(2 * length * u, length * v, length * (Math.abs(v - 0.5) + u * u / 4 + u * v / 8)));
        Mesh mesh = grid(4, 4, 0, chart, types);
        Section.Shell section = section(1, 0.3, 0.05 * length);
        Region held = Region.ofElements(mesh.findElement(1));
        return model(mesh, section, List.of(fix(held)), total(Region.ALL, turn.apply(vector(force, 0, force)), ZERO));
    }

    @ParameterizedTest
    @CsvSource({"QUAD4, TRI3", "QUAD8, TRI6"})
    void theOptimumIsTheSameWhenTurnedAndInOtherUnits(ElementType first, ElementType second) {
        Solution plain =
                solve(problem(Structure.of(foldedSaddle(UnaryOperator.identity(), 1, 1, first, second)), 2, 0.4));
        Solution turned = solve(problem(Structure.of(foldedSaddle(Shells::turned, 1, 1, first, second)), 2, 0.4));
        Solution scaled =
                solve(problem(Structure.of(foldedSaddle(UnaryOperator.identity(), 1e3, 1e6, first, second)), 2, 0.4));
        assertEquals(1, turned.compliance() / plain.compliance(), 1e-7);
        assertEquals(1, scaled.compliance() / (1e12 * plain.compliance()), 1e-7);
        assertEquals(plain.iterations(), scaled.iterations(), 1);
    }

    @Test
    void theLeastVolumeAtTheOptimalComplianceIsTheBudget() {
        String[] coarse = {"mesh.boxBeam.cells=[10,2,1]", "design.passive.0.where.box=[[0,-1,-1],[1,1,1]]", ""};
        coarse[2] = "optimize.volumeFraction=0.3";
        double limit = solve(read("shell-blade", coarse)).compliance();
        coarse[2] = "optimize={minimize: volume, complianceLimit: " + limit + "}";
        assertEquals(0.3, solve(read("shell-blade", coarse)).volumeFraction().orElseThrow(), 3e-4);
    }

    @Test
    void aPassiveRegionActsThroughItsOwnPlies() {
        // A strip whose first half is passive, under a moment: the halves are springs in series.
        List<Section.Ply> plies = List.of(
                new Section.Ply(Shells.isotropic(1e-3, 0), 0.01, 0),
                new Section.Ply(Shells.isotropic(1e-5, 0), 0.08, 0),
                new Section.Ply(Shells.isotropic(1e-3, 0), 0.01, 0));
        Mesh mesh = grid(4, 1, 0, (u, v) -> vector(2 * u, v, 0), ElementType.QUAD4);
        Model model = model(
                mesh,
                new Section.Shell(FILE, 0.1, 0, plies, new double[0], 1, 5.0 / 6, 0),
                List.of(fix(Shells.plane(mesh, 0, 0))),
                total(new Region.Box(vector(2, 0, 0), vector(2, 1, 0)), ZERO, vector(0, 1, 0)));
        boolean[] passive = new boolean[4];
        IntStream.range(0, 4).forEach(element -> passive[element] = mesh.centroid(element, 0) < 1);
        Problem free = problem(Structure.of(model), 2, 0.5);
        double[] halves = {0.5, 0.5};
        DesignSpace space =
                new DesignSpace(DesignModel.LAMINATE, 1e-9, 1e-4, false, new double[0], passive, halves, false);
        Solution solution = solve(new Problem("strip", free.structure(), space, free.goal(), free.solver()));
        double sandwich = (1e-3 * (1e-3 - 0.000512) + 1e-5 * 0.000512) / 12;
        double designed = 1e-4 * 0.01 / 12;
        assertEquals(1, solution.compliance() / (1 / sandwich + 1 / designed), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "shell-spherical-cap, 'mesh.sphericalCap.cells=[4,4]'",
        "shell-cylindrical-cap, 'mesh.cylindricalCap.cells=[8,4]'",
        "shell-cylinder, 'mesh.cylinder.cells=[6,12]'",
        "shell-beam, 'mesh.boxBeam.cells=[8,2,2]'"
    })
    void theDatasetsAreSolvedOnCoarseMeshes(String dataset, String cells) {
        assertTrue(solve(read(dataset, cells)).iterations() <= 25);
    }
}

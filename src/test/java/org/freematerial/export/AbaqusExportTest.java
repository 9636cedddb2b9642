package org.freematerial.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Link;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.LocalAxes;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.fem.Term;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Analysis;
import org.freematerial.optimize.Optimizer;
import org.freematerial.problem.Problem;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** CalculiX, run on an exported deck, must find the compliance that the result states. */
@Tag("external")
class AbaqusExportTest {
    private static final Origin NOWHERE = Origin.UNKNOWN;

    @TempDir
    Path folder;

    @Test
    void aSolidWithTwoLoadCasesAndAPassiveTop() throws Exception {
        assertAgrees(1e-5, solve("""
                name: "*END STEP"
                mesh: {box: {size: [1, 2, 4], cells: [3, 5, 8]}}
                supports: [{where: {box: [[0, 0, 0], [1, 2, 0]]}, fix: all}]
                loadCases:
                  - {name: skew, loads: [{where: {box: [[0, 0, 4], [0.5, 0.7, 4]]}, force: [300, 1000, -200]}]}
                  - {name: wind, loads: [{where: {box: [[1, 0, 1], [1, 2, 4]]}, pressure: 80}]}
                design:
                  bounds: {min: 1, max: 1.0e6}
                  passive: [{where: {box: [[0, 0, 3.5], [1, 2, 4]]}, material: {young: 70000, poisson: 0.3}}]
                optimize: {volumeFraction: 0.3}
                """));
    }

    @Test
    void aPlane() throws Exception {
        assertAgrees(1e-5, solve("""
                mesh: {box: {size: [2, 1], cells: [12, 6]}}
                supports: [{where: {box: [[0, 0], [0, 1]]}, fix: all}]
                loadCases: [{name: tip, loads: [{where: {box: [[2, 0], [2, 0.3]]}, force: [0.3, -1]}]}]
                design: {bounds: {min: 1.0e-4, max: 1}}
                optimize: {volumeFraction: 0.3}
                """));
    }

    @Test
    void linksSpringsAndLocalAxes() throws Exception {
        MeshBuilder builder = new MeshBuilder();
        for (int node = 0; node < 12; node++) {
            builder.node(NOWHERE, 1 + node, (node + 1) >> 1 & 1, node >> 1 & 1, node >> 2);
        }
        builder.node(NOWHERE, 20, 0.5, 0.7, 3);
        builder.node(NOWHERE, 21, 2, 0.5, 1);
        builder.node(NOWHERE, 22, 9, 9, 9);
        builder.element(
                NOWHERE, 1, ElementType.HEX8, LongStream.rangeClosed(1, 8).toArray());
        builder.element(
                NOWHERE, 2, ElementType.HEX8, LongStream.rangeClosed(5, 12).toArray());
        Mesh mesh = builder.build(NOWHERE);
        int top = mesh.findNode(20);
        int side = mesh.findNode(21);
        double[] turned = {0.6, 0.8, 0, 0, 0, 1, 0.8, -0.6, 0};
        Link.Group middle = new Link.Group(nodes(mesh, 5, 6, 7, 8), new double[] {1, 2, 1, 1}, Dof.TRANSLATIONS);
        Model.Attachments attachments = new Model.Attachments(
                List.of(new LocalAxes(NOWHERE, mesh.findNode(4), turned), new LocalAxes(NOWHERE, top, turned)),
                List.of(
                        new Link.Rigid(NOWHERE, top, nodes(mesh, 9, 10, 11, 12), Dof.TRANSLATIONS),
                        new Link.Distributing(NOWHERE, side, Dof.ALL, List.of(middle))),
                List.of(
                        new Spring.Scalar(NOWHERE, 3, List.of(new Term(mesh.findNode(9), Dof.X, 1))),
                        new Spring.Bushing(NOWHERE, top, Spring.GROUND, new double[] {0, 0, 4}, turned, new double[] {
                            1, 2, 3, 4, 5, 6
                        })),
                List.of());
        Load.Nodal push = new Load.Nodal(new double[] {1, 2, 3}, new double[] {-3, 1, 2});
        Material steel = new Material("steel", Elasticity.isotropic(200, 0.3), 0);
        Structure structure = Structure.of(Model.of(
                        NOWHERE, mesh, Model.Kind.SOLID, new Section.Continuum(NOWHERE, 1, false, Optional.of(steel)))
                .withAttachments(attachments)
                .withSupports(List.of(
                        new Support(NOWHERE, region(nodes(mesh, 1, 2, 3)), Dof.ALL, false),
                        new Support(NOWHERE, region(nodes(mesh, 4)), Set.of(Dof.X), true)))
                .withLoadCases(List.of(
                        new LoadCase(NOWHERE, "top", 1, 1, List.of(new Load(NOWHERE, region(top), push))),
                        new LoadCase(NOWHERE, "side", 1, 1, List.of(new Load(NOWHERE, region(side), push))))));
        try (Workers workers = new Workers(1)) {
            assertAgrees(
                    1e-5,
                    run("links", structure, Optional.empty(), Analysis.run(structure, SolverKind.DIRECT, workers)));
        }
    }

    private static int[] nodes(Mesh mesh, long... ids) {
        return LongStream.of(ids).mapToInt(mesh::findNode).toArray();
    }

    private static Region region(int... nodes) {
        return new Region.Listed(MeshSet.ofNodes(nodes));
    }

    private Run solve(String yaml) throws IOException {
        Path file = Files.writeString(folder.resolve("problem.yaml"), yaml);
        Problem problem = new ProblemReader(ProblemText.read(file.toString(), List.of()), new Sources(), note -> {})
                .problem(MemoryLimit.NONE);
        try (Workers workers = new Workers(1)) {
            Solution solution = Optimizer.solve(
                    problem, new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
            return run(problem.name(), problem.structure(), Optional.of(problem), solution);
        }
    }

    private static Run run(String name, Structure structure, Optional<Problem> problem, Solution solution) {
        return new Run(name, structure, problem, solution, List.of(), "", "threads", "");
    }

    private void assertAgrees(double tolerance, Run run) throws IOException, InterruptedException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("design.inp"))) {
            AbaqusExport.write(run, Dialect.CALCULIX, out);
        }
        List<Double> energies = Outside.calculix(folder);
        assertEquals(run.structure().cases(), energies.size());
        for (int loadCase = 0; loadCase < energies.size(); loadCase++) {
            assertEquals(
                    1,
                    energies.get(loadCase)
                            / run.solution().cases().get(loadCase).compliance(),
                    tolerance);
        }
    }
}

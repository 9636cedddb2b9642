package org.freematerial.fem;

import static org.freematerial.fem.Models.LEFT;
import static org.freematerial.fem.Models.NONE;
import static org.freematerial.fem.Models.RIGHT;
import static org.freematerial.fem.Models.analyze;
import static org.freematerial.fem.Models.assertRefused;
import static org.freematerial.fem.Models.box;
import static org.freematerial.fem.Models.figure;
import static org.freematerial.fem.Models.force;
import static org.freematerial.fem.Models.loaded;
import static org.freematerial.fem.Models.respond;
import static org.freematerial.fem.Models.resultant;
import static org.freematerial.fem.Models.support;
import static org.freematerial.fem.Models.vector;
import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.Blocks;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Analysis;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Supports by load case, free bodies, initial strains, ties and the formulations of bricks. */
class SituationsTest {
    private static final double ALPHA = 1e-3;

    private static Mesh sheet(int along, int across) {
        Blocks blocks = new Blocks();
        IntStream.range(0, along * across).forEach(k -> blocks.cell(ElementType.QUAD4, k % along, k / along, 0));
        return blocks.build();
    }

    private static LoadCase loadCase(String name, Load... loads) {
        return new LoadCase(FILE, name, 0.5, 1, List.of(loads));
    }

    private static Region point(double x, double y, double z) {
        return box(x, y, z, x, y, z);
    }

    private static double[] at(Model model, CaseResponse response, double x, double y, double z) {
        int c = model.kind().components();
        int node = model.mesh().findNode(Blocks.id(x, y, z));
        return Arrays.copyOf(Arrays.copyOfRange(response.displacement(), c * node, c * node + c), 3);
    }

    private static Model halfModel() {
        Region cut = box(0, 2, 0, 3, 2, 0);
        Load half = force(point(3, 0, 0), 0.5, 0.25, 0);
        return Models.of(sheet(3, 2))
                .withLoadCases(List.of(
                        loadCase("even", half).withSupports(List.of(support(LEFT), support(cut, Dof.Y))),
                        loadCase("odd", half).withSupports(List.of(support(LEFT), support(cut, Dof.X)))));
    }

    @Test
    void twoHalvesMakeTheWhole() {
        Model whole = loaded(Models.of(sheet(3, 4)), force(point(3, 0, 0), 1, 0.5, 0));
        CaseResponse expected = respond(whole);
        Model half = halfModel();
        for (SolverKind solver : List.of(SolverKind.DIRECT, SolverKind.MULTIGRID)) {
            try (Workers workers = new Workers(1)) {
                List<CaseResponse> cases =
                        Analysis.run(Structure.of(half), solver, workers).cases();
                assertEquals(
                        expected.compliance(),
                        2 * (cases.get(0).compliance() + cases.get(1).compliance()),
                        1e-8);
                assertArrayEquals(
                        at(whole, expected, 2, 1, 0),
                        Vec.plus(at(half, cases.get(0), 2, 1, 0), 1, at(half, cases.get(1), 2, 1, 0)),
                        1e-6);
            }
        }
    }

    @Test
    void aCaseWhoseOwnSupportsLeaveAMotionIsNamed() {
        Model model = halfModel();
        assertRefused(
                model.withLoadCases(List.of(
                        model.loadCases().get(0),
                        model.loadCases().get(1).withSupports(List.of(support(LEFT, Dof.X))))),
                "load case 'odd'",
                "translate along y");
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "TRI6", "TET10", "HEX8"})
    void inertiaBalancesAFreeBody(ElementType type) {
        Model model = Models.of(Blocks.of(type).build(Blocks::distort, 1)).withSupports(List.of());
        LoadCase free = loadCase("free", force(RIGHT, 1, 0.5, 0)).withRelief(List.of());
        Structure structure = Structure.of(model.withLoadCases(List.of(free)));
        assertArrayEquals(new double[6], resultant(structure, structure.nodalLoad(0)), 1e-12);

        double[] field = structure.expand(structure.load(0), 1);
        assertArrayEquals(field, structure.relative(0, structure.absolute(0, field)), 1e-10);

        List<Support> reference =
                List.of(support(point(0, 0, 0)), support(point(3, 0, 0), Dof.Y, Dof.Z), support(point(0, 2, 0), Dof.Z));
        LoadCase held = loadCase("held", force(RIGHT, 1, 0, 0)).withSupports(List.of(support(LEFT)));
        List<CaseResponse> cases = analyze(
                        model.withLoadCases(
                                List.of(free, free.with("reference", 1, 1).withRelief(reference), held)),
                        WantedModes.NONE)
                .cases();
        assertEquals(cases.get(0).compliance(), cases.get(1).compliance(), 1e-10);
        assertArrayEquals(cases.get(0).stress(), cases.get(1).stress(), 1e-9);
        assertArrayEquals(NONE, cases.get(0).reaction(), 1e-10);
        assertArrayEquals(NONE, at(model, cases.get(1), 0, 0, 0));
        assertRefused(
                model.withLoadCases(List.of(loadCase(
                                "fall", new Load(FILE, Region.ALL, new Load.Gravity(vector(1, 2, 0))))
                        .withRelief(List.of()))),
                "falls freely");
    }

    private static Model expanding(Mesh mesh, Formulation formulation) {
        Model model = Models.of(mesh);
        Material material = model.section(0).materials().get(0);
        material = mesh.dimension() == 3
                ? material.withExpansion(ALPHA, ALPHA, ALPHA, 0, 0, 0)
                : material.withExpansion(ALPHA, ALPHA, 0);
        return model.withSections(
                        model.kind(),
                        List.of(new Section.Continuum(FILE, 1, false, Optional.of(material))),
                        model.sectionOf())
                .withFormulations(Collections.nCopies(mesh.elements(), formulation));
    }

    /** A patch test too, for every formulation. */
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void heatAndPrescribedMotionStressABarUniformly(ElementType type) {
        for (Formulation formulation : Formulation.values()) {
            Model model = expanding(
                            Blocks.of(type).build(p -> type.isQuadratic() ? p : Blocks.distort(p), 1), formulation)
                    .withSupports(List.of(
                            support(LEFT, Dof.X),
                            support(box(0, 0, 0, 3, 0, 2), Dof.Y),
                            support(box(0, 0, 0, 3, 2, 0), Dof.Z),
                            new Support(FILE, RIGHT, Set.of(Dof.X), false, new double[] {0.03, 0, 0, 0, 0, 0})));
            CaseResponse response = respond(loaded(model, new Load(FILE, Region.ALL, new Load.Temperature(4))));
            assertEquals(0.006, response.maxStress(), 1e-10);
            assertEquals(-0.006 * 0.006 * (type.dimension() == 3 ? 12 : 6), response.compliance(), 1e-12);
            assertArrayEquals(vector(0.03, 2 * (0.004 - 0.3 * 0.006), 0), at(model, response, 3, 2, 0), 1e-9);
        }
    }

    @Test
    void aMotionPassesThroughALinkOrConflictsWithIt() {
        Mesh mesh = Blocks.of(ElementType.HEX8).node(3, 1, 1).build();
        int reference = mesh.findNode(-1);
        Link link = new Link.Rigid(FILE, reference, RIGHT.nodes(mesh, FILE), Dof.ALL);
        Support twist =
                new Support(FILE, Region.ofNodes(reference), Set.of(Dof.RX), true, new double[] {0, 0, 0, 0.01, 0, 0});
        Model model = loaded(
                Models.of(mesh).withAttachments(new Model.Attachments(List.of(), List.of(link), List.of(), List.of())));
        assertArrayEquals(
                vector(0, 0.01, -0.01),
                at(model, respond(model.withSupports(List.of(support(LEFT), twist))), 3, 0, 0),
                1e-12);
        assertRefused(model.withSupports(List.of(support(LEFT), support(box(3, 0, 0, 3, 2, 0)), twist)), "conflicts");
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void incompatibleModesBendExactly(ElementType type) {
        Mesh mesh = new Blocks()
                .cell(type, 0, 0, 0)
                .cell(type, 1, 0, 0)
                .cell(type, 2, 0, 0)
                .build();
        Model model = expanding(mesh, Formulation.INCOMPATIBLE)
                .withSupports(List.of(support(LEFT, Dof.X), support(point(0, 0, 0)), support(point(0, 1, 0), Dof.Z)));
        assertEquals(
                3 * 12,
                respond(loaded(model, force(box(3, 0, 0, 3, 0, 1), 1, 0, 0), force(box(3, 1, 0, 3, 1, 1), -1, 0, 0)))
                        .compliance(),
                1e-9);
    }

    /** One cube, and beyond a gap a cube of eight that is half as large. */
    @Test
    void aTieAcrossAGapPassesForcesAndMoments() {
        Blocks blocks = new Blocks().cell(ElementType.HEX8, 0, 0, 0);
        IntStream.range(0, 8).forEach(k -> blocks.cell(ElementType.HEX8, 2 + k % 2, k / 2 % 2, k / 4));
        Mesh mesh =
                blocks.build(p -> p[0] < 1.5 ? p : vector(1.02 + (p[0] - 2) / 4, 0.1 + p[1] / 4, 0.3 + p[2] / 4), 0);
        int[] face = IntStream.of(0, 1, 3, 2)
                .map(k -> mesh.findNode(Blocks.id(1, k % 2, k >> 1)))
                .toArray();
        int[] nodes = box(1.01, 0, 0, 1.03, 1, 1).nodes(mesh, FILE);
        Function<Double, Model> tied = tolerance -> Models.of(mesh)
                .withAttachments(new Model.Attachments(
                        List.of(),
                        List.of(new Link.Tie(FILE, nodes, List.of(new Link.Face(2, face)), tolerance)),
                        List.of(),
                        List.of()));
        Load load = force(box(1.5, 0, 0, 2, 1, 1), 1, 2, 3);
        Structure structure = Structure.of(loaded(tied.apply(0.0), load));
        assertArrayEquals(resultant(structure, structure.nodalLoad(0)), resultant(structure, structure.load(0)), 1e-12);
        Structure onJoint = Structure.of(loaded(tied.apply(0.0), force(Region.ofNodes(nodes[0]), 1, 2, 3)));
        assertArrayEquals(resultant(onJoint, onJoint.nodalLoad(0)), resultant(onJoint, onJoint.load(0)), 1e-12);
        assertTrue(respond(structure.model()).compliance() > 0);
        assertRefused(loaded(tied.apply(0.01), load), "joins nothing");
    }

    /** A mass that far outweighs the body rings at one over itself times the compliance at its centre. */
    @Test
    void aMassOnADistributingLinkVibrates() {
        Mesh mesh = Blocks.of(ElementType.HEX8).node(4, 1, 1).build();
        int reference = mesh.findNode(-1);
        int[] nodes = RIGHT.nodes(mesh, FILE);
        Link link = new Link.Distributing(
                FILE,
                reference,
                Dof.ALL,
                List.of(new Link.Group(
                        nodes, Arrays.stream(nodes).mapToDouble(node -> 1).toArray(), Dof.TRANSLATIONS)));
        PointMass mass = new PointMass(FILE, reference, 1e9, vector(1, 0, 0), new double[9]);
        Model model = loaded(
                Models.of(mesh)
                        .withAttachments(new Model.Attachments(List.of(), List.of(link), List.of(), List.of(mass))),
                new Load(FILE, Region.ofNodes(reference), new Load.Nodal(vector(0, 1, 0), vector(0, 0, 1))));
        Solution solution = analyze(model, new WantedModes(0, 1, 0));
        assertEquals(1, figure(solution.figures(), "vibrationEigenvalue") * 1e9 * solution.compliance(), 1e-6);
    }
}

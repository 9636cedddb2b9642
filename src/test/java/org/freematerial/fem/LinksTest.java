package org.freematerial.fem;

import static org.freematerial.fem.Models.NONE;
import static org.freematerial.fem.Models.assertRefused;
import static org.freematerial.fem.Models.atNode;
import static org.freematerial.fem.Models.loaded;
import static org.freematerial.fem.Models.support;
import static org.freematerial.fem.Models.vector;
import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Blocks;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Supports, local axes, links and springs, on a block with two spare nodes to the right of it. */
class LinksTest {
    private static final double[] TURNED = {0.6, 0.8, 0, -0.8, 0.6, 0, 0, 0, 1};
    private static final double[] GLOBAL = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    private Mesh mesh = Blocks.of(ElementType.HEX8).node(4, 1, 0).node(5, 3, 0).build();

    private int near() {
        return mesh.findNode(-1);
    }

    private int far() {
        return mesh.findNode(-2);
    }

    private int[] face() {
        return Models.RIGHT.nodes(mesh, FILE);
    }

    private void use(ElementType type) {
        mesh = Blocks.of(type).node(4, 1, 0).node(5, 3, 0).build();
    }

    private Model linked(List<LocalAxes> axes, List<Spring> springs, Link... links) {
        return Models.of(mesh).withAttachments(new Model.Attachments(axes, List.of(links), springs, List.of()));
    }

    private Model linked(Link... links) {
        return linked(List.of(), List.of(), links);
    }

    private static Link rigid(int reference, int... nodes) {
        return new Link.Rigid(FILE, reference, nodes, Dof.ALL);
    }

    private static Link distributing(int reference, int... nodes) {
        double[] weights = new Random(5).doubles(nodes.length, 1, 2).toArray();
        return new Link.Distributing(
                FILE, reference, Dof.ALL, List.of(new Link.Group(nodes, weights, Dof.TRANSLATIONS)));
    }

    private static Load at(int node, double[] force, double[] moment) {
        return new Load(FILE, Region.ofNodes(node), new Load.Nodal(force, moment));
    }

    private static double compliance(Model model) {
        Structure structure = Structure.of(model);
        return Models.dot(structure.nodalLoad(0), Models.displacements(structure));
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void aChainOfRigidLinksMovesAsOneBodyInEitherOrder(ElementType type) {
        use(type);
        Load load = at(far(), vector(1, 2, 0), vector(0, 0, 3));
        double direct = compliance(loaded(linked(rigid(far(), face())), load));
        assertEquals(direct, compliance(loaded(linked(rigid(far(), near()), rigid(near(), face())), load)), 1e-9);
        Structure structure = Structure.of(loaded(linked(rigid(near(), face()), rigid(far(), near())), load));
        double[] u = Models.displacements(structure);
        assertEquals(direct, Models.dot(u, structure.nodalLoad(0)), 1e-9);
        double[] reference = atNode(structure, u, far());
        for (int node : face()) {
            double[] arm = Vec.minus(mesh.position(node), mesh.position(far()));
            double[] expected = Vec.plus(
                    Vec.at(reference, 0).toArray(),
                    1,
                    Vec.cross(Vec.at(reference, 1).toArray(), arm));
            assertArrayEquals(expected, Vec.at(atNode(structure, u, node), 0).toArray(), 1e-11);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void aSupportOnAReferenceOrOnItsDependentsClampsTheFace(ElementType type) {
        use(type);
        Load load = Models.force(Models.LEFT, 0, 1, 0);
        double clamped = compliance(loaded(linked(), load).withSupports(List.of(support(Models.RIGHT))));
        Model model = loaded(linked(rigid(near(), face())), load);
        assertEquals(clamped, compliance(model.withSupports(List.of(support(Region.ofNodes(near()))))), 1e-10);
        assertEquals(clamped, compliance(model.withSupports(List.of(support(Models.RIGHT)))), 1e-10);
        Model softer = loaded(linked(distributing(near(), face())), load);
        double held = compliance(softer.withSupports(List.of(support(Region.ofNodes(near())))));
        assertTrue(held > clamped && held < 1.3 * clamped, held + " against " + clamped);
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void aDistributingLinkPassesOnItsLoadAndCouplesNothing(ElementType type) {
        use(type);
        double z = type.dimension() - 2;
        Structure structure = Structure.of(
                loaded(linked(distributing(near(), face())), at(near(), vector(1, 2, 3 * z), vector(4 * z, 5 * z, 6))));
        assertArrayEquals(
                Models.resultant(structure, structure.nodalLoad(0)),
                Models.resultant(structure, structure.load(0)),
                1e-12);
        assertArrayEquals(new double[6], atNode(structure, structure.load(0), near()));
        assertEquals(structure.nodalPattern().blocks(), structure.pattern().blocks());
    }

    @Test
    void aSpinThatNothingSeesIsHarmlessUntilALoadDrivesIt() {
        mesh = Blocks.of(ElementType.HEX8).node(3, 1, 1).build();
        int[] diagonal = {mesh.findNode(Blocks.id(3, 0, 0)), mesh.findNode(Blocks.id(3, 2, 2))};
        for (Link link : List.of(rigid(near(), diagonal), distributing(near(), diagonal))) {
            assertTrue(compliance(loaded(linked(link), at(near(), vector(1, 2, 3), vector(1, 1, -1)))) > 0);
            assertRefused(loaded(linked(link), at(near(), NONE, vector(0, 1, 0))), "nothing resists", "node -1");
        }
    }

    @Test
    void aRollerInLocalAxesIsAnEquationInGlobalOnes() {
        int node = face()[0];
        Region roller = Region.ofNodes(node);
        Link equation = new Link.Equation(FILE, List.of(new Term(node, Dof.X, 0.6), new Term(node, Dof.Y, 0.8)));
        Model turned = linked(List.of(new LocalAxes(FILE, node, TURNED)), List.of());
        Model local = turned.withSupports(List.of(support(Models.LEFT), support(roller, Dof.X)));
        assertEquals(compliance(linked(equation)), compliance(local), 1e-12);
        List<Support> global = List.of(support(Models.LEFT), new Support(FILE, roller, Set.of(Dof.X), false));
        assertEquals(compliance(linked().withSupports(global)), compliance(turned.withSupports(global)), 1e-12);
        Structure structure = Structure.of(local);
        assertSame(structure.nodalPattern(), structure.pattern());
    }

    @Test
    void aBushingInSeriesAddsItsOwnCompliance() {
        Load load = at(far(), vector(0, 1, 0), NONE);
        double rigid = compliance(loaded(linked(rigid(far(), face())), load));
        double[] stiffness = {2, 4, 1, 1, 1, 8};
        Spring bushing = new Spring.Bushing(FILE, near(), far(), vector(4.5, 2, 0), TURNED, stiffness);
        double flexible = compliance(loaded(linked(List.of(), List.of(bushing), rigid(near(), face())), load));
        assertEquals(0.64 / 2 + 0.36 / 4 + 0.25 / 8, flexible - rigid, 1e-9);
    }

    @Test
    void springsToTheGroundCanBeTheOnlySupport() {
        Spring ground = new Spring.Bushing(
                FILE, near(), Spring.GROUND, mesh.position(near()), GLOBAL, new double[] {2, 1, 1, 1, 1, 1});
        Spring scalar = new Spring.Scalar(FILE, 3, List.of(new Term(near(), Dof.X, 1)));
        Model model = linked(List.of(), List.of(ground, scalar), distributing(near(), face()))
                .withSupports(List.of());
        double heldByOne = compliance(loaded(
                        linked(List.of(), List.of(ground), distributing(near(), face())),
                        at(near(), vector(1, 0, 0), NONE))
                .withSupports(List.of()));
        assertEquals(0.5, heldByOne, 1e-10);
        assertEquals(0.2, compliance(loaded(model, at(near(), vector(1, 0, 0), NONE))), 1e-10);
    }

    @Test
    void conflictsAndCyclesAreRefused() {
        assertRefused(linked(rigid(near(), face()), rigid(far(), face()[0])), "two links conflict", "dof 1 of node");
        assertRefused(linked(rigid(near(), far()), rigid(far(), near())), "links form a cycle");
    }

    private Structure tangled() {
        List<LocalAxes> axes = Arrays.stream(new int[] {far(), face()[0], 5, 6})
                .mapToObj(node -> new LocalAxes(FILE, node, TURNED))
                .toList();
        Spring spring = new Spring.Scalar(FILE, 3, List.of(new Term(far(), Dof.X, 1), new Term(near(), Dof.RZ, -2)));
        int[] top = Models.box(1, 2, 0, 2, 2, 9).nodes(mesh, FILE);
        return Structure.of(linked(axes, List.of(spring), rigid(near(), face()), distributing(far(), top)));
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void reducingAMatrixOfTwoCasesIsTheProductWithTheMap(ElementType type) {
        use(type);
        Model turned = linked(List.of(new LocalAxes(FILE, face()[1], TURNED)), List.of());
        for (Structure structure : List.of(Structure.of(linked()), Structure.of(turned), tangled())) {
            int size = 2 * structure.components();
            BlockMatrix nodal = BlockMatrix.zero(structure.nodalPattern(), size);
            Random random = new Random(3);
            Arrays.setAll(nodal.values(), k -> random.nextDouble());
            for (int row = 0; row < structure.rows(); row++) {
                int at = nodal.pattern().diagonal(row) * size * size;
                for (int k = 0; k < size * size; k++) {
                    nodal.values()[at + k] =
                            row < mesh.usedNodes() ? nodal.values()[at + k % size * size + k / size] : 0;
                }
            }
            NodeLayout layout = structure.layout(2);
            double[] x = random.doubles(nodal.size()).toArray();
            double[] expected = structure.restrict(nodal.times(structure.expand(x, 2)), 2);
            double[] contracted = structure.contract(structure.expand(x, 2), 2);
            double[] actual = structure.reduce(nodal).times(x);
            for (int k = 0; k < x.length; k++) {
                assertTrue(layout.fixed()[k] ? actual[k] > 0 : Math.abs(actual[k] - expected[k]) < 1e-10);
                assertEquals(layout.fixed()[k] ? 0 : x[k], contracted[k], 1e-14);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void reducedDiagonalBlocksArePositiveDefinite(ElementType type) {
        use(type);
        Structure structure = tangled();
        int c = structure.components();
        double[] blocks = new double[structure.rows() * c * c];
        Arrays.setAll(blocks, k -> k < mesh.usedNodes() * c * c && k % (c * c) % (c + 1) == 0 ? 1 : 0);
        double[] reduced = structure.reduceDiagonal(blocks);
        for (int at = 0; at < reduced.length; at += c * c) {
            assertTrue(Elasticity.isStable(Arrays.copyOfRange(reduced, at, at + c * c)));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "HEX8"})
    void theEliminationsAsEquationsGiveTheSameStructure(ElementType type) {
        use(type);
        Structure structure = tangled();
        Link[] equations = structure.eliminations().stream()
                .map(terms -> new Link.Equation(FILE, terms))
                .toArray(Link[]::new);
        Model rebuilt =
                linked(structure.model().attachments().localAxes(), List.copyOf(structure.scalarSprings()), equations);
        assertEquals(compliance(structure.model()), compliance(rebuilt.withSupports(List.of())), 1e-10);
    }

    @Test
    void removingElementsCarriesLinksAndLoadsOver() {
        Model model = loaded(linked(rigid(near(), face())), at(near(), vector(0, 1, 0), NONE));
        BitSet dropped = new BitSet();
        Arrays.stream(Models.box(0, 1, 0, 3, 2, 2).elements(mesh, FILE)).forEach(dropped::set);
        double trimmed = compliance(model.without(dropped));
        Blocks half = new Blocks().node(4, 1, 0);
        for (int k = 0; k < 6; k++) {
            half.cell(ElementType.HEX8, k % 3, 0, k / 3);
        }
        mesh = half.build();
        assertEquals(
                compliance(loaded(linked(rigid(near(), face())), at(near(), vector(0, 1, 0), NONE))), trimmed, 1e-9);
    }
}

package org.freematerial.fem;

import static org.freematerial.fem.Models.NONE;
import static org.freematerial.fem.Models.assertRefused;
import static org.freematerial.fem.Models.box;
import static org.freematerial.fem.Models.force;
import static org.freematerial.fem.Models.loaded;
import static org.freematerial.fem.Models.vector;
import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Blocks;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LoadsTest {
    private static final double[] FORCE = {1, -2, 0};

    private static double[] nodal(Model model, Load load) {
        return Structure.of(loaded(model, load)).nodalLoad(0);
    }

    /** The load is statically the same as a force at a point. */
    private static void assertActsAt(double[] point, double[] force, Model model, Load load, double tolerance) {
        Structure structure = Structure.of(loaded(model, load));
        double[] resultant = Models.resultant(structure, structure.nodalLoad(0));
        assertArrayEquals(force, Vec.at(resultant, 0).toArray(), tolerance);
        assertArrayEquals(Vec.cross(point, force), Vec.at(resultant, 1).toArray(), tolerance);
    }

    private static void assertActsAt(double[] point, Model model, Region region, double tolerance) {
        assertActsAt(point, FORCE, model, new Load(FILE, region, new Load.Total(FORCE, NONE)), tolerance);
    }

    private static Model shell(Mesh mesh, double offset) {
        Material material =
                new Material("m", Elasticity.isotropicSheet(1, 0.3), new double[] {1, 0, 0, 1}, Models.DENSITY);
        List<Section.Ply> plies = List.of(new Section.Ply(material, 0.1, 0));
        Section section = new Section.Shell(FILE, 0.1, offset, plies, new double[0], 1, 1, 0);
        return Models.of(mesh).withSections(Model.Kind.SHELL, List.of(section), new int[mesh.elements()]);
    }

    @ParameterizedTest
    @CsvSource({
        "0.4, 0.9, 2, 0.6, 1.1, 2", "0.01, 0.02, 2, 0.03, 0.04, 2", "0.1, 0, 0.3, 0.77, 0, 1.3",
        "1, 0.3, 2, 1, 1.21, 2", "0.5, 0.3, 2, 0.5, 1.21, 2", "0.5, 0.8, 1, 0.5, 0.8, 1"
    })
    void onAGridEachNodeTakesTheIntegralOfItsHat(double x0, double y0, double z0, double x1, double y1, double z1) {
        Mesh mesh = BoxMesh.of(FILE, vector(1, 2, 2), new int[] {4, 5, 6});
        Region.Box box = box(x0, y0, z0, x1, y1, z1);
        double[] spacing = {0.25, 0.4, 1.0 / 3};
        double[] shares = new double[mesh.nodes()];
        Arrays.fill(shares, 1);
        for (int k = 0; k < 3 * shares.length; k++) {
            double low = (box.low()[k % 3] - mesh.coordinates()[k]) / spacing[k % 3];
            double high = (box.high()[k % 3] - mesh.coordinates()[k]) / spacing[k % 3];
            shares[k / 3] *= low == high ? Math.max(0, 1 - Math.abs(low)) : hatIntegral(high) - hatIntegral(low);
        }
        double[] load =
                nodal(Models.of(mesh), force(box, 0, 0, Arrays.stream(shares).sum()));
        for (int node = 0; node < shares.length; node++) {
            assertEquals(shares[node], load[3 * node + 2], 1e-14);
        }
    }

    private static double hatIntegral(double to) {
        double t = Math.max(-1, Math.min(1, to));
        return t < 0 ? (1 + t) * (1 + t) / 2 : 1 - (1 - t) * (1 - t) / 2;
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void aTotalActsAtTheCentreOfAPatchLineOrPoint(ElementType type) {
        double z = type.dimension() - 2;
        for (boolean curved : new boolean[] {false, true}) {
            Model model = Models.of(Blocks.of(type).build(point -> curved ? Blocks.distort(point) : point, 0));
            double tolerance = curved ? 1e-3 : 1e-12;
            assertActsAt(vector(3, 1, 0.8 * z), model, box(3, 0.3, 0.2 * z, 3, 1.7, 1.4 * z), tolerance);
            assertActsAt(vector(1.5, 2, 0.25 * z), model, box(0.4, 2, 0.25 * z, 2.6, 2, 0.25 * z), tolerance);
            assertActsAt(vector(1.5, 0, 2 * z), model, box(0.4, 0, 2 * z, 2.6, 0, 2 * z), tolerance);
            assertActsAt(vector(3, 0.3, 0.6 * z), model, box(3, 0.3, 0.6 * z, 3, 0.3, 0.6 * z), tolerance);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TET4", "HEX20"})
    void aLineCountsOnceWhetherItFollowsEdgesOrCrossesFacets(ElementType type) {
        // The line z = 0.25 is an edge of the mesh where the mesh is squeezed, and crosses facets elsewhere.
        Mesh mesh = Blocks.of(type).build(p -> vector(p[0], p[1], p[2] * (0.25 + 0.2 * Math.max(0, p[0] - 1))), 0);
        assertActsAt(vector(1.5, 0, 0.25), Models.of(mesh), box(0, 0, 0.25, 3, 0, 0.25), 1e-3);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void aSetOfNodesIsLoadedAsTheSurfaceOrLineThatItMakesUp(ElementType type) {
        Model model = Models.of(Blocks.of(type).build());
        for (Region box : List.of(Models.RIGHT, box(3, 0, 0, 3, 2, 0))) {
            Region nodes = Region.ofNodes(box.nodes(model.mesh(), FILE));
            assertArrayEquals(nodal(model, force(box, 1, 0, 0)), nodal(model, force(nodes, 1, 0, 0)), 1e-14);
        }
        Region scattered = Region.ofNodes(
                model.mesh().findNode(Blocks.id(1, 0, 0)), model.mesh().findNode(Blocks.id(3, 2, 0)));
        assertActsAt(vector(2, 1, 0), model, scattered, 1e-14);
    }

    @Test
    void aMarkedLineRoundACornerIsNotTakenForTheTriangleInIt() {
        Mesh mesh = Blocks.of(ElementType.TET4).build();
        int corner = mesh.findNode(Blocks.id(3, 0, 0));
        MeshSet.Builder line = new MeshSet.Builder(mesh);
        line.boundary(2, mesh.findNode(Blocks.id(2, 0, 0)), corner);
        line.boundary(2, corner, mesh.findNode(Blocks.id(3, 1, 0)));
        assertActsAt(vector(2.75, 0.25, 0), Models.of(mesh), new Region.Listed(line.build()), 1e-14);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void pressureGravityAndRotationHaveTheirResultants(ElementType type) {
        Model model = Models.of(Blocks.of(type).build());
        double z = type.dimension() - 2;
        double depth = type.dimension() == 3 ? 2 : 0.5;
        Load pressure = new Load(FILE, box(3, 0.5, 0, 4, 1.25, 2), new Load.Pressure(4));
        Load onSide = new Load(FILE, box(3, 0.5, 0, 3, 1.25, 2), pressure.action());
        assertActsAt(vector(3, 0.875, z), vector(-3 * depth, 0, 0), model, pressure, 1e-12);
        assertArrayEquals(nodal(model, pressure), nodal(model, onSide), 1e-14);
        double mass = Models.DENSITY * 6 * depth;
        Load gravity = new Load(FILE, Region.ALL, new Load.Gravity(FORCE));
        assertActsAt(vector(1.5, 1, z), Vec.times(mass, FORCE), model, gravity, 1e-12);
        Load rotation = new Load(FILE, Region.ALL, new Load.Centrifugal(vector(-1, 0, 7), vector(0, 0, 5), 3));
        assertActsAt(vector(1.5, 1, z), Vec.times(3 * mass, vector(2.5, 1, 0)), model, rotation, 1e-11);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI3", "TRI6", "QUAD4", "QUAD8", "QUAD9"})
    void aShellTakesLoadsOnItsSurfaceAndItsEdges(ElementType type) {
        Model model = shell(Blocks.of(type).build(), 0.2);
        Region patch = new Region.Box(new double[] {0.5, 0.25}, new double[] {2.5, 1.25});
        assertActsAt(vector(1.5, 0.75, 0), vector(0, 0, -6), model, new Load(FILE, patch, new Load.Pressure(3)), 1e-12);
        assertActsAt(vector(3, 0.8, 0), model, box(3, 0.3, 0, 3, 1.3, 0), 1e-12);
        assertActsAt(vector(1.5, 1, 0), model, box(0, 1, 0, 3, 1, 0), 1e-12);
        Load gravity = new Load(FILE, Region.ALL, new Load.Gravity(FORCE));
        assertActsAt(vector(1.5, 1, 0.2), Vec.times(1.2, FORCE), model, gravity, 1e-12);
        Mesh mesh = model.mesh();
        Region edge = Region.ofFacets(
                mesh.adjacency().find(mesh.findNode(Blocks.id(3, 0, 0)), mesh.findNode(Blocks.id(3, 1, 0))));
        assertActsAt(vector(3, 0.5, 0), vector(-1, 0, 0), model, new Load(FILE, edge, new Load.Pressure(10)), 1e-12);
        Structure twisted = Structure.of(loaded(model, new Load(FILE, Models.RIGHT, new Load.Total(NONE, FORCE))));
        assertArrayEquals(new double[] {0, 0, 0, 1, -2, 0}, Models.resultant(twisted, twisted.nodalLoad(0)), 1e-12);
    }

    @ParameterizedTest
    @EnumSource(names = {"QUAD4", "QUAD8", "QUAD9"})
    void aPressureThatRisesAcrossAnElementActsAtTwoThirds(ElementType type) {
        Model model = shell(new Blocks().cell(type, 0, 0, 0).build(), 0);
        int[] corners = Arrays.copyOf(model.mesh().elementNodes(0), 4);
        Load rising = new Load(
                FILE, Region.ofElements(0), new Load.CornerPressure(corners, new double[] {0, 2, 2, 0}, new double[0]));
        assertActsAt(vector(2.0 / 3, 0.5, 0), vector(0, 0, -1), model, rising, 1e-13);
    }

    @Test
    void loadsThatCannotActAreRefused() {
        Model plane = Models.of(Blocks.of(ElementType.QUAD4).node(7, 7, 0).build());
        assertRefused(loaded(plane, force(Models.RIGHT, 0, 0, 0)), "case 'main' is zero");
        assertRefused(loaded(plane, force(Models.RIGHT, 1, 0, 0), force(Models.RIGHT, -1, 0, 0)), "cancel");
        assertRefused(loaded(plane, force(Models.LEFT, 1, 0, 0)), "wholly on supports");
        assertRefused(
                loaded(plane, force(box(7, 7, 0, 7, 7, 0), 1, 0, 0)), "node -1 at (7, 7, 0), which is in no element");
        assertRefused(loaded(plane, force(box(4, 0, 0, 5, 1, 0), 1, 0, 0)), "selects nothing");
        assertRefused(loaded(plane, force(box(0.5, 0.5, 0, 2.5, 1.5, 0), 1, 0, 0)), "no part of the boundary");
        assertRefused(loaded(plane, force(Models.RIGHT, 1, 0, 1)), "out of the plane");
        assertRefused(loaded(plane, new Load(FILE, box(3, 1, 0, 3, 1, 0), new Load.Pressure(1))), "no area");
        assertRefused(
                loaded(plane, new Load(FILE, Models.RIGHT, new Load.Nodal(NONE, vector(0, 0, 1)))), "no rotations");
        assertRefused(plane.withLoadCases(List.of()), "no load case");
        Section massless = new Section.Continuum(FILE, 1, false, Optional.empty());
        Model weightless = plane.withSections(plane.kind(), List.of(massless), plane.sectionOf());
        assertRefused(loaded(weightless, new Load(FILE, Region.ALL, new Load.Gravity(FORCE))), "mass density");
    }
}

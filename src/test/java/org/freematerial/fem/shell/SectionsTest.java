package org.freematerial.fem.shell;

import static org.freematerial.fem.shell.Shells.FILE;
import static org.freematerial.fem.shell.Shells.ZERO;
import static org.freematerial.fem.shell.Shells.analyze;
import static org.freematerial.fem.shell.Shells.fix;
import static org.freematerial.fem.shell.Shells.grid;
import static org.freematerial.fem.shell.Shells.isotropic;
import static org.freematerial.fem.shell.Shells.model;
import static org.freematerial.fem.shell.Shells.motion;
import static org.freematerial.fem.shell.Shells.plane;
import static org.freematerial.fem.shell.Shells.point;
import static org.freematerial.fem.shell.Shells.response;
import static org.freematerial.fem.shell.Shells.section;
import static org.freematerial.fem.shell.Shells.total;
import static org.freematerial.fem.shell.Shells.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.freematerial.design.Field;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Load;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.surface.Surfaces;
import org.freematerial.method.Solution;
import org.freematerial.response.CaseResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plies, offsets, folds and junctions, against the theories of laminates and of beams. */
class SectionsTest {
    private static final Material FIBRE =
            new Material("fibre", Elasticity.lamina(20, 1, 0, 0.6), new double[] {0.6, 0, 0, 0.2}, 0);
    private static final double[] ALONG_X = {1, 0, 0};

    private static Section.Shell stack(double offset, double[] reference, Section.Ply... plies) {
        double thickness =
                Arrays.stream(plies).mapToDouble(Section.Ply::thickness).sum();
        return new Section.Shell(FILE, thickness, offset, List.of(plies), reference, 1, 5.0 / 6, 0);
    }

    /** A unit square, clamped at x = 0 and loaded at x = 1. */
    private static Model strip(Section.Shell section, double[] force, double[] moment) {
        Mesh mesh = Surfaces.plate(FILE, new double[] {1, 1}, new int[] {3, 2});
        return model(
                mesh, section, List.of(fix(new Region.Named("left"))), total(new Region.Named("right"), force, moment));
    }

    @Test
    void aPlyIsStiffAlongItsAngleFromTheReference() {
        Section.Shell section = stack(0, vector(1, 1, 5), new Section.Ply(FIBRE, 0.1, Math.toRadians(-15)));
        Model model = model(
                Surfaces.plate(FILE, new double[] {1, 1}, new int[] {2, 2}),
                section,
                List.of(fix(point(0, 0, 0), Dof.X, Dof.Y, Dof.Z, Dof.RX, Dof.RY), fix(point(1, 0, 0), Dof.Y)),
                total(new Region.Named("right"), ALONG_X, ZERO),
                total(new Region.Named("left"), vector(-1, 0, 0), ZERO));
        double c = Math.cos(Math.PI / 6);
        double s = Math.sin(Math.PI / 6);
        double stretch = c * c * c * c / 20 + s * s * s * s + c * c * s * s / 0.6;
        double slip = (2.0 / 20 - 1 / 0.6) * s * c * c * c - (2 - 1 / 0.6) * s * s * s * c;
        CaseResponse response = response(model);
        assertEquals(stretch / 0.1, response.compliance(), 1e-9);
        assertEquals(slip / 0.1, motion(model, response, 0, 1, 0)[0], 1e-8);
    }

    @Test
    void transverseShearModuliTurnWithThePly() {
        Solution solution = analyze(strip(stack(0, ALONG_X, new Section.Ply(FIBRE, 0.1, Math.PI / 4)), ALONG_X, ZERO));
        assertArrayEquals(
                vector(4 * 0.4, 4 * 0.2, 4 * 0.4),
                Arrays.copyOf(solution.design().shear(), 3),
                1e-12);
        assertEquals(0.1 * (20 + 1 + 2 * (0.6 + 0.6 + 0.2)), solution.design().amount()[0], 1e-12);
    }

    @Test
    void anUnsymmetricStackWithAnOffsetCurlsUnderTension() {
        Section.Shell section =
                stack(0.2, ALONG_X, new Section.Ply(FIBRE, 0.1, 0), new Section.Ply(FIBRE, 0.3, Math.PI / 2));
        double a = 20 * 0.1 + 0.3;
        double b = (20 * 0.01 + (0.16 - 0.01)) / 2;
        double d = (20 * 0.001 + (0.064 - 0.001)) / 3;
        double stretch = d / (a * d - b * b);
        double curvature = -b / (a * d - b * b);
        CaseResponse response = response(strip(section, ALONG_X, ZERO));
        assertEquals(stretch, response.compliance(), 1e-9);
        assertEquals(20 * (stretch + 0.05 * curvature), response.stress()[0], 1e-8);
        assertEquals(stretch + 0.25 * curvature, response.stress()[3], 1e-8);
    }

    @Test
    void theFacesOfABentPlateHaveSixTimesTheMomentOverTheSquaredThickness() {
        Solution solution = analyze(strip(section(1, 0, 0.1), ZERO, vector(0, 1, 0)));
        assertEquals(
                List.of("bottomStress_main", "topStress_main"),
                solution.fields().stream().map(Field::name).toList());
        assertEquals(-600, solution.fields().get(0).values()[0], 1e-7);
        assertEquals(600, solution.fields().get(1).values()[0], 1e-7);
        assertEquals(600 / Math.sqrt(3), solution.cases().get(0).maxStress(), 1e-7);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI6", "QUAD4", "QUAD9"})
    void aMomentAboutTheNormalBendsAStripInItsPlane(ElementType type) {
        Mesh mesh = grid(80, 6, 0, (u, v) -> vector(20 * u, v, 0), type);
        Load moment = total(new Region.Box(vector(20, 0, 0), vector(20, 1, 0)), ZERO, vector(0, 0, 1));
        Model model = model(mesh, section(1, 0, 0.01), List.of(fix(plane(mesh, 0, 0))), moment);
        assertEquals(1, response(model).compliance() / (20 * 12 / 0.01), 0.04);
    }

    @Test
    void aSupportTakesTheMomentAboutTheNormalThatActsOnIt() {
        Model plain = strip(section(1, 0, 0.1), ALONG_X, ZERO);
        Model turned = strip(section(1, 0, 0.1), ALONG_X, vector(0, 0, 5))
                .withSupports(List.of(fix(new Region.Named("left")), fix(new Region.Named("right"), Dof.RZ)));
        assertEquals(response(plain).compliance(), response(turned).compliance(), 1e-9);
    }

    @Test
    void theBendingFactorLeavesTheMembraneAlone() {
        List<Section.Ply> plies = List.of(new Section.Ply(isotropic(1, 0), 0.1, 0));
        Section.Shell section = new Section.Shell(FILE, 0.1, 0, plies, ALONG_X, 3, 5.0 / 6, 0);
        assertEquals(10, response(strip(section, ALONG_X, ZERO)).compliance(), 1e-8);
        assertEquals(4000, response(strip(section, ZERO, vector(0, 1, 0))).compliance(), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI3", "TRI6", "QUAD4", "QUAD8", "QUAD9"})
    void aSoftCoreDeflectsAsTimoshenkoSays(ElementType type) {
        Material sandwich = new Material("core", Elasticity.isotropicSheet(1, 0), new double[] {1e-4, 0, 0, 1e-4}, 0);
        Mesh mesh = grid(16, 2, 0, (u, v) -> vector(u, 0.125 * v, 0), type);
        Model model = model(
                mesh,
                stack(0, ALONG_X, new Section.Ply(sandwich, 0.02, 0)),
                List.of(fix(plane(mesh, 0, 0))),
                total(new Region.Box(ALONG_X, vector(1, 1, 0)), vector(0, 0, 1), ZERO));
        double expected = (4 / Math.pow(0.02, 3) + 1.2 / (1e-4 * 0.02)) / 0.125;
        assertEquals(1, response(model).compliance() / expected, 0.005);
    }

    @Test
    void aSquareTubeTwistsAsBredtSays() {
        Mesh mesh = Surfaces.boxBeam(FILE, vector(6, 1, 1), new int[] {12, 3, 3}, 1, 0);
        Load[] flow = new Load[4];
        for (int wall = 0; wall < 4; wall++) {
            double y = Math.rint(Math.cos(Math.PI / 2 * wall));
            double z = Math.rint(Math.sin(Math.PI / 2 * wall));
            double[] low = vector(6, y == 0 ? -1 : y / 2, z == 0 ? -1 : z / 2);
            double[] high = vector(6, y == 0 ? 1 : y / 2, z == 0 ? 1 : z / 2);
            flow[wall] = total(new Region.Box(low, high), vector(0, -z / 2, y / 2), ZERO);
        }
        Model model = model(mesh, section(1, 0.25, 0.01), List.of(fix(new Region.Named("left"))), flow);
        assertEquals(1, response(model).compliance() / (6 / (0.4 * 0.01)), 1e-3);
    }

    /** Three walls meet on the x axis, and those of the flange face opposite ways. */
    @Test
    void aTeeBendsAboutItsCentroid() {
        double[][] walls = {{1, 0}, {-1, 0}, {0, -2}};
        int along = 160;
        MeshBuilder builder = new MeshBuilder();
        for (int wall = 0; wall < 3; wall++) {
            for (int i = 0; i <= along; i++) {
                for (int j = 0; j <= 4; j++) {
                    double y = walls[wall][0] * j / 4;
                    builder.node(FILE, teeNode(wall, i, j), 0.125 * i, y, walls[wall][1] * j / 4);
                    if (i < along && j < 4) {
                        long[] corners = {
                            teeNode(wall, i, j),
                            teeNode(wall, i + 1, j),
                            teeNode(wall, i + 1, j + 1),
                            teeNode(wall, i, j + 1)
                        };
                        builder.element(FILE, corners[2], ElementType.QUAD4, corners);
                    }
                }
            }
        }
        Mesh mesh = builder.build(FILE);
        Load tip = total(new Region.Box(vector(20, 0, -2), vector(20, 0, 0)), vector(0, 0, 1), ZERO);
        Model model = model(mesh, section(1, 0, 0.05), List.of(fix(plane(mesh, 0, 0))), tip);
        double inertia = 0.05 * (2 * 0.25 + 2 * 0.25 + 8.0 / 12);
        double expected = 8000 / (3 * inertia) + 20 * 1.2 / (0.5 * 2 * 0.05);
        assertEquals(1, response(model).compliance() / expected, 0.01);
    }

    private static long teeNode(int wall, int i, int j) {
        return 100L * i + (j == 0 ? 1 : 10L * (wall + 1) + j);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI3", "TRI6", "QUAD4", "QUAD8", "QUAD9"})
    void aCurvedLaminateKeepsItsComplianceWhenTurnedAndInOtherUnits(ElementType type) {
        double plain = saddle(type, UnaryOperator.identity(), 1);
        assertEquals(1, saddle(type, Shells::turned, 1) / plain, 1e-9);
        assertEquals(1, 1000 * saddle(type, UnaryOperator.identity(), 1000) / plain, 1e-9);
    }

    private static double saddle(ElementType type, UnaryOperator<double[]> turn, double length) {
        Shells.Chart chart = (u, v) -> turn.apply(vector(length * u, length * v, length * (u * v + u * u) / 3));
        Section.Shell section = stack(
                0.01 * length,
                turn.apply(vector(1, 0.3, 0)),
                new Section.Ply(FIBRE, 0.02 * length, 0.4),
                new Section.Ply(FIBRE, 0.03 * length, -1));
        Mesh mesh = grid(4, 4, 0.2, chart, type);
        Load load = total(Region.ALL, turn.apply(vector(1, 2, 3)), ZERO);
        return response(model(mesh, section, List.of(fix(Region.ofElements(mesh.findElement(1)))), load))
                .compliance();
    }

    @Test
    void theFrameFollowsXUnlessThatIsTheNormal() {
        double root = Math.sqrt(0.5);
        assertArrayEquals(
                new double[] {root, 0, root, 0, 1, 0, -root, 0, root},
                ShellFrame.of(ElementType.TRI3, new double[] {0, 1, 0, 0, 0, 0, 1, 0, 1}),
                1e-15);
        assertArrayEquals(
                new double[] {0, 0, 1, 0, -1, 0, 1, 0, 0},
                ShellFrame.of(ElementType.TRI3, new double[] {0, 0, 0, 0, 1, 0, 0, 0, 1}),
                1e-15);
    }

    @Test
    void threePliesTakeAnyStiffness() {
        Section.Shell given = stack(0, ALONG_X, new Section.Ply(FIBRE, 0.05, 0), new Section.Ply(FIBRE, 0.05, 1));
        double[] lower = FIBRE.tensor();
        double[] upper = Elasticity.rotate(lower, 1);
        double[][] abd = new double[3][9];
        for (int k = 0; k < 9; k++) {
            abd[0][k] = 0.05 * (lower[k] + upper[k]);
            abd[1][k] = 0.05 * 0.025 * (upper[k] - lower[k]);
            abd[2][k] = abd[0][k] * 0.01 / 12;
        }
        Section.Shell found = stack(0, ALONG_X, new Section.Ply(FIBRE, 0.1, 0))
                .withStiffness(abd[0], abd[1], abd[2])
                .orElseThrow();
        Mesh mesh = Shells.grid(4, 2, 0, (u, v) -> vector(4 * u, v, 0), ElementType.QUAD4);
        double[] compliances = Stream.of(given, found)
                .mapToDouble(section -> Shells.analyze(Shells.model(
                                mesh,
                                section,
                                List.of(Shells.fix(Shells.plane(mesh, 0, 0))),
                                Shells.total(Shells.plane(mesh, 0, 4), vector(1, 0, 0), vector(0, 0.01, 0))))
                        .compliance())
                .toArray();
        assertEquals(compliances[0], compliances[1], 1e-3 * compliances[0]);
    }

    /** A sandwich beam shears by Q c / (G d^2), for a core of thickness c between faces whose middles are d apart. */
    @Test
    void aSoftCoreCarriesTheShear() {
        Section.Ply face = new Section.Ply(isotropic(1e6, 0), 0.01, 0);
        Material foam = new Material("foam", Elasticity.isotropicSheet(1e-3, 0), new double[] {2, 0, 0, 1}, 0);
        Mesh mesh = Shells.grid(2, 1, 0, (u, v) -> vector(u, v, 0), ElementType.QUAD9);
        Model model = Shells.model(
                mesh,
                stack(0, ALONG_X, face, new Section.Ply(foam, 0.2, 0), face),
                List.of(Shells.fix(Shells.plane(mesh, 0, 0))),
                Shells.total(Shells.plane(mesh, 0, 1), vector(0, 0, 1), vector(0, 0, 0)));
        assertEquals(
                0.2 / (2 * 0.21 * 0.21) + 2 / (3e4 * 0.21 * 0.21),
                Shells.analyze(model).compliance(),
                0.005);
    }
}

package org.freematerial.fem;

import static org.freematerial.fem.Models.LEFT;
import static org.freematerial.fem.Models.NONE;
import static org.freematerial.fem.Models.analyze;
import static org.freematerial.fem.Models.assertRefused;
import static org.freematerial.fem.Models.box;
import static org.freematerial.fem.Models.figure;
import static org.freematerial.fem.Models.loaded;
import static org.freematerial.fem.Models.respond;
import static org.freematerial.fem.Models.support;
import static org.freematerial.fem.Models.vector;
import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Blocks;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.Region;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.CaseResponse;
import org.junit.jupiter.api.Test;

/** Beams, rods and panels against the theory of structures. */
class BeamsTest {
    private static final double E = 200, G = 80, RHO = 3, ALPHA = 1e-3, L = 10;
    private static final Member.Moduli STEEL = new Member.Moduli(E, G, RHO, ALPHA);
    private static final Profile BAR = Profile.rectangle(0.4, 0.2);
    private static final Profile SLENDER = Profile.rectangle(0.04, 0.02).withShear(0, 0);
    private static final Support ROOT = support(Region.ofNodes(0));

    private static Model frame(List<Member> members, double... xyz) {
        MeshBuilder builder = new MeshBuilder();
        for (int node = 0; node < xyz.length / 3; node++) {
            builder.node(FILE, node + 1, xyz[3 * node], xyz[3 * node + 1], xyz[3 * node + 2]);
        }
        return new Model(
                FILE,
                builder.buildWithoutElements(),
                Model.Kind.SHELL,
                List.of(),
                new int[0],
                List.of(),
                Model.Attachments.NONE.withMembers(members),
                List.of(),
                List.of());
    }

    private static Member beam(int first, int second, Profile profile, Member.End start, Member.End end) {
        return new Member.Beam(
                FILE, first + 1, new int[] {first, second}, STEEL, profile, vector(0, 1, 0), start, end, 0);
    }

    private static Member rod(int first, int second) {
        return new Member.Rod(FILE, 1, new int[] {first, second}, STEEL, 2, 0, 0);
    }

    /** Equal beams along x. */
    private static Model line(int count, Profile profile, Support... supports) {
        List<Member> beams = IntStream.range(0, count)
                .mapToObj(k -> beam(k, k + 1, profile, Member.End.PLAIN, Member.End.PLAIN))
                .toList();
        return frame(
                        beams,
                        IntStream.range(0, 3 * count + 3)
                                .mapToDouble(k -> k % 3 == 0 ? L * k / (3 * count) : 0)
                                .toArray())
                .withSupports(List.of(supports));
    }

    private static Load at(int node, double... six) {
        return new Load(
                FILE,
                Region.ofNodes(node),
                new Load.Nodal(Vec.at(six, 0).toArray(), Vec.at(six, 1).toArray()));
    }

    private static double[] motion(CaseResponse response, int node) {
        return Arrays.copyOfRange(response.displacement(), 6 * node, 6 * node + 6);
    }

    @Test
    void oneElementIsTimoshenkosCantilever() {
        CaseResponse tip = respond(loaded(line(1, BAR, ROOT), at(1, 1, 2, 3, 4, 0, 0)));
        double shear = L / (5.0 / 6 * G * BAR.area());
        double[] expected = {
            L / (E * BAR.area()),
            2 * (L * L * L / (3 * E * BAR.yy()) + shear),
            3 * (L * L * L / (3 * E * BAR.zz()) + shear),
            4 * L / (G * BAR.torsion()),
            -3 * L * L / (2 * E * BAR.zz()),
            2 * L * L / (2 * E * BAR.yy())
        };
        assertArrayEquals(expected, motion(tip, 1), 1e-7);
        assertEquals(1 / BAR.area() + 2 * L * 0.2 / BAR.yy() + 3 * L * 0.1 / BAR.zz(), tip.maxStress(), 1e-6);
        assertArrayEquals(vector(-1, -2, -3), tip.reaction(), 1e-9);
    }

    @Test
    void aPinMakesAProppedCantilever() {
        Member pinned = beam(0, 1, SLENDER, Member.End.PLAIN, new Member.End(NONE, Set.of(Dof.RY, Dof.RZ)));
        double[] q = {0, 1, 0, 0, 0, 0};
        Model model = frame(List.of(pinned), 0, 0, 0, L, 0, 0)
                .withSupports(List.of(ROOT, support(Region.ofNodes(1), Dof.Y, Dof.Z)));
        model = loaded(model, Load.onMembers(FILE, new Load.Line(0, 1, q, q, true), 0), at(1, 1e-3, 0, 0, 0, 0, 0));
        double[] load = Structure.of(model).nodalLoad(0);
        assertArrayEquals(
                new double[] {5 * L / 8, L * L / 8, 3 * L / 8, 0},
                new double[] {load[1], load[5], load[7], load[11]},
                1e-10);
        assertEquals(
                L * L / 8 * 0.02 / SLENDER.yy() + 1e-3 / SLENDER.area(),
                respond(model).maxStress(),
                1e-3);
    }

    @Test
    void anOffsetEqualsAShiftedSection() {
        Member.End arm = new Member.End(vector(0, 0.3, -0.5), Set.of());
        Model offset =
                frame(List.of(beam(0, 1, BAR, arm, arm)), 0, 0, 0, L, 0, 0).withSupports(List.of(ROOT));
        Load[] loads = {at(1, 1, 2, 3, 4, 5, 6), new Load(FILE, Region.ALL, new Load.Gravity(vector(3, 1, 2)))};
        CaseResponse first = respond(loaded(offset, loads));
        CaseResponse second = respond(loaded(line(1, BAR.shifted(0.3, -0.5), ROOT), loads));
        assertArrayEquals(first.displacement(), second.displacement(), 1e-6);
        assertEquals(first.maxStress(), second.maxStress(), 1e-6);
    }

    @Test
    void weightAndHeatBendACantilever() {
        Model model = line(2, SLENDER, ROOT);
        double sag = RHO * SLENDER.area() * Math.pow(L, 4) / (8 * E * SLENDER.zz());
        assertEquals(
                sag,
                motion(respond(loaded(model, new Load(FILE, Region.ALL, new Load.Gravity(vector(0, 0, 1))))), 2)[2],
                1e-8 * sag);

        CaseResponse hot =
                respond(loaded(model, new Load(FILE, Region.ALL, new Load.Temperature(5, new double[] {2, 3}))));
        assertArrayEquals(
                vector(5 * ALPHA * L, -ALPHA * L * L, -1.5 * ALPHA * L * L), Arrays.copyOf(motion(hot, 2), 3), 1e-10);
        assertEquals(0, hot.maxStress(), 1e-9);
    }

    @Test
    void aColumnBucklesAtEulersLoadAndRingsAtItsFrequency() {
        Map<String, Double> figures = analyze(
                        loaded(line(8, SLENDER, ROOT), at(8, -1e-8, 0, 0, 0, 0, 0)), new WantedModes(1, 1, 0))
                .figures();
        double stiffness = E * SLENDER.zz();
        assertEquals(1, figure(figures, "bucklingFactor") * 1e-8 / (Math.PI * Math.PI * stiffness / (4 * L * L)), 1e-4);
        assertEquals(
                1,
                figure(figures, "vibrationEigenvalue") * RHO * SLENDER.area() / stiffness / Math.pow(1.875104 / L, 4),
                1e-4);
        assertEquals(RHO * SLENDER.area() * L, figure(figures, "mass"), 1e-12);
    }

    /** The classical loads of a narrow cantilever, and of a beam between forks that is loaded at its middle. */
    @Test
    void aDeepBeamTipsOver() {
        for (int axis = 1; axis < 3; axis++) {
            Profile blade = Profile.rectangle(axis == 1 ? 0.5 : 0.01, axis == 1 ? 0.01 : 0.5)
                    .withShear(0, 0);
            double unit = Math.sqrt(E * Math.min(blade.yy(), blade.zz()) * G * blade.torsion()) / (L * L);
            double[] load = new double[6];
            load[axis] = unit;
            Model forks = line(
                    16, blade, support(Region.ofNodes(0), Dof.X), support(Region.ofNodes(0, 16), Dof.Y, Dof.Z, Dof.RX));
            WantedModes lowest = new WantedModes(1, 0, 0);
            assertEquals(
                    4.013,
                    figure(
                            analyze(loaded(line(16, blade, ROOT), at(16, load)), lowest)
                                    .figures(),
                            "bucklingFactor"),
                    0.02);
            assertEquals(
                    16.94, figure(analyze(loaded(forks, at(8, load)), lowest).figures(), "bucklingFactor"), 0.1);
        }
    }

    /** With the load through the shear centre, bending and twist do not couple, and a column takes Euler's load. */
    @Test
    void anEccentricColumnDoesNotTwist() {
        Profile blade = Profile.rectangle(0.3, 0.02).withShear(0, 0).withTorsion(2e-8);
        Support[] forks = {support(Region.ofNodes(0), Dof.X), support(Region.ofNodes(0, 16), Dof.Y, Dof.Z, Dof.RX)};
        double euler = Math.PI * Math.PI * E * blade.zz() / (L * L);

        Profile open = blade.shifted(0.5, 0).withShearCentre(0, 0);
        double factor = figure(
                analyze(loaded(line(16, open, forks), at(16, -euler, 0, 0, 0, 0, 0)), new WantedModes(1, 0, 0))
                        .figures(),
                "bucklingFactor");
        assertEquals(1, factor, 0.01);
    }

    @Test
    void aFlatTrussNeedsNoSupportAcrossItsPlaneUntilItIsLoadedThere() {
        Model truss = frame(List.of(rod(0, 2), rod(1, 2)), -3, 0, 0, 3, 0, 0, 0, 4, 0)
                .withSupports(List.of(support(Region.ofNodes(0, 1))));
        CaseResponse response = respond(loaded(truss, at(2, 0, 1, 0, 0, 0, 0)));
        assertEquals(2 * 0.625 * 0.625 * 5 / (E * 2), response.compliance(), 1e-14);
        assertArrayEquals(new double[] {0.3125, 0.3125}, response.memberStress(), 1e-12);
        assertRefused(loaded(truss, at(2, 0, 1, 1, 0, 0, 0)), "nothing resists dof 3");
    }

    @Test
    void aBeamThatCanSwingIsRefused() {
        assertRefused(
                loaded(line(2, BAR, support(Region.ofNodes(0), Dof.X, Dof.Y, Dof.Z)), at(2, 1, 0, 0, 0, 0, 0)),
                "mechanism",
                "beams");
    }

    @Test
    void aShearPanelCarriesTheShearBetweenItsBooms() {
        Member panel = new Member.ShearPanel(FILE, 9, new int[] {0, 1, 2, 3}, STEEL, 0.1, 0);
        Model bay = frame(List.of(panel, rod(0, 1), rod(1, 2), rod(2, 3)), 0, 0, 0, 4, 0, 0, 4, 2, 0, 0, 2, 0)
                .withSupports(List.of(support(Region.ofNodes(0, 3))));
        CaseResponse response = respond(loaded(bay, at(1, 0, 1, 0, 0, 0, 0), at(2, 0, 1, 0, 0, 0, 0)));
        assertEquals(4 * 4 / (G * 0.1 * 2) + 2 * 2 * 2 * 4 / (E * 2), response.compliance(), 1e-12);
    }

    @Test
    void aFreeBeamBendsUnderItsInertia() {
        Model model = loaded(line(4, SLENDER), at(2, 0, 1e-6, 0, 0, 0, 0));
        CaseResponse response =
                respond(model.withLoadCases(List.of(model.loadCases().get(0).withRelief(List.of()))));
        double sag = 1e-6 / L * Math.pow(L / 2, 4) / (8 * E * SLENDER.yy());
        assertEquals(sag, motion(response, 2)[1] - motion(response, 0)[1], 1e-6 * sag);
        assertEquals(0.4 * sag, motion(response, 2)[1], 1e-2 * sag);
        assertEquals(1e-6 * L / 8 * 0.02 / SLENDER.yy(), response.maxStress(), 1e-6);
    }

    /** Without Poisson's effect, a skin of any kind on a stretched block adds its own E A. */
    @Test
    void skinsAndRodsShareTheLoadOfASolid() {
        Mesh mesh = new Blocks().cell(ElementType.HEX8, 0, 0, 0).build();
        int[] top = Stream.of(vector(0, 0, 1), vector(1, 0, 1), vector(1, 1, 1), vector(0, 1, 1))
                .mapToInt(p -> mesh.findNode(Blocks.id(p[0], p[1], p[2])))
                .toArray();
        Material sheet = new Material("skin", Elasticity.isotropicSheet(7, 0), new double[] {3, 0, 0, 3}, 0)
                .withExpansion(ALPHA, 0, 0);
        Section.Shell section = Section.Shell.homogeneous(FILE, 0.1, Optional.of(sheet));
        Section block =
                new Section.Continuum(FILE, 1, false, Optional.of(new Material("m", Elasticity.isotropic(1, 0), 0)));
        for (boolean bends : new boolean[] {true, false}) {
            Model model = Model.of(FILE, mesh, Model.Kind.SOLID, block)
                    .withAttachments(Model.Attachments.NONE.withMembers(List.of(
                            new Member.Shell(FILE, 2, top, ElementType.QUAD4, section, bends), rod(top[0], top[1]))))
                    .withSupports(List.of(
                            support(LEFT), new Support(FILE, box(1, 0, 0, 1, 1, 1), Set.of(Dof.X), false, new double[] {
                                0.01, 0, 0, 0, 0, 0
                            })));
            CaseResponse response = respond(loaded(model, new Load(FILE, Region.ALL, new Load.Temperature(4))));
            assertEquals(-(1e-4 + (0.7 + 2 * E) * 36e-6), response.compliance(), 1e-12);
            assertArrayEquals(new double[] {7 * 0.006, E * 0.006}, response.memberStress(), 1e-10);
        }
    }
}

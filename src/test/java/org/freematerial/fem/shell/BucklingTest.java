package org.freematerial.fem.shell;

import static org.freematerial.fem.shell.Shells.FILE;
import static org.freematerial.fem.shell.Shells.ZERO;
import static org.freematerial.fem.shell.Shells.fix;
import static org.freematerial.fem.shell.Shells.grid;
import static org.freematerial.fem.shell.Shells.isotropic;
import static org.freematerial.fem.shell.Shells.model;
import static org.freematerial.fem.shell.Shells.motion;
import static org.freematerial.fem.shell.Shells.nodes;
import static org.freematerial.fem.shell.Shells.plane;
import static org.freematerial.fem.shell.Shells.point;
import static org.freematerial.fem.shell.Shells.response;
import static org.freematerial.fem.shell.Shells.section;
import static org.freematerial.fem.shell.Shells.square;
import static org.freematerial.fem.shell.Shells.total;
import static org.freematerial.fem.shell.Shells.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Load;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.optimize.Analysis;
import org.freematerial.problem.WantedModes;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shells that buckle or are heated, against Timoshenko and Gere's closed forms. */
class BucklingTest {
    private static final double NU = 0.3, T = 0.005, ALPHA = 1e-5;
    private static final double PLATE = Math.PI * Math.PI * T * T * T / (12 * (1 - NU * NU));

    private static double factor(Model model) {
        try (Workers workers = new Workers(1)) {
            return Objects.requireNonNull(
                    Analysis.run(Structure.of(model), SolverKind.DIRECT, new WantedModes(1, 0, 0), workers)
                            .figures()
                            .get("bucklingFactor"));
        }
    }

    private static Section.Shell expanding(double... expansions) {
        List<Section.Ply> plies = Arrays.stream(expansions)
                .mapToObj(a -> new Section.Ply(isotropic(1, NU).withExpansion(a, a, 0), T / expansions.length, 0.3))
                .toList();
        return new Section.Shell(FILE, T, 0, plies, new double[0], 1, Section.Shell.SHEAR_CORRECTION, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI3", "TRI6", "QUAD4", "QUAD8", "QUAD9"})
    void aSimplySupportedPlate(ElementType type) {
        Mesh mesh = square(type, 20, 0, (u, v) -> vector(u, v, 0));
        Region rim = nodes(mesh, p -> p[0] * (1 - p[0]) * p[1] * (1 - p[1]) < 1e-9);
        List<Support> supports = List.of(fix(rim, Dof.Z), fix(plane(mesh, 0, 0), Dof.X), fix(point(0, 0, 0), Dof.Y));
        assertEquals(
                4,
                factor(model(mesh, expanding(0, 0), supports, total(plane(mesh, 0, 1), vector(-PLATE, 0, 0), ZERO))),
                0.08);

        Load heat = new Load(FILE, Region.ALL, new Load.Temperature(PLATE * (1 - NU) / (ALPHA * T)));
        assertEquals(2, factor(model(mesh, expanding(ALPHA), List.of(fix(rim, Dof.X, Dof.Y, Dof.Z)), heat)), 0.03);
    }

    /** A sector between planes of symmetry, as long as two of the classical half waves. */
    @Test
    void aCompressedCylinder() {
        double length = 2 * Math.PI * Math.sqrt(T) / Math.pow(12 * (1 - NU * NU), 0.25);
        Mesh mesh = grid(
                12,
                6,
                0,
                (u, v) -> vector(Math.cos(u * Math.PI / 2), Math.sin(u * Math.PI / 2), length * v),
                ElementType.QUAD9);
        List<Support> supports = List.of(
                fix(plane(mesh, 1, 0), Dof.Y, Dof.RX, Dof.RZ),
                fix(plane(mesh, 0, 0), Dof.X, Dof.RY, Dof.RZ),
                fix(plane(mesh, 2, 0), Dof.Z, Dof.RX, Dof.RY),
                fix(plane(mesh, 2, length), Dof.RX, Dof.RY));
        Support shortened = new Support(FILE, plane(mesh, 2, length), Set.of(Dof.Z), false, new double[] {
            0, 0, -length * T / Math.sqrt(3 * (1 - NU * NU)), 0, 0, 0
        });
        assertEquals(
                1,
                factor(model(
                        mesh,
                        section(1, NU, T),
                        Stream.concat(supports.stream(), Stream.of(shortened)).toList())),
                0.02);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI3", "TRI6", "QUAD4", "QUAD8"})
    void aBimetalAndAGradientCurlAPlate(ElementType type) {
        Mesh mesh = square(type, 4, 0, (u, v) -> vector(u, v, 0));
        List<Support> held = List.of(
                fix(point(0, 0, 0), Dof.X, Dof.Y, Dof.Z),
                fix(point(1, 0, 0), Dof.Y, Dof.Z),
                fix(point(0, 1, 0), Dof.Z));
        Model bimetal =
                model(mesh, expanding(ALPHA, 2 * ALPHA), held, new Load(FILE, Region.ALL, new Load.Temperature(1)));
        assertEquals(1.5 * ALPHA / T / 4, motion(bimetal, response(bimetal), 0.5, 0.5, 0)[2], 1e-9);

        Model graded = model(
                mesh, expanding(ALPHA), held, new Load(FILE, Region.ALL, new Load.Temperature(0, new double[] {3})));
        assertEquals(3 * ALPHA / 4, motion(graded, response(graded), 0.5, 0.5, 0)[2], 1e-11);
        assertEquals(0, response(graded).maxStress(), 1e-13);
    }
}

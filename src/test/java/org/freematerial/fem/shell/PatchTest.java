package org.freematerial.fem.shell;

import static org.freematerial.fem.shell.Shells.ZERO;
import static org.freematerial.fem.shell.Shells.fix;
import static org.freematerial.fem.shell.Shells.grid;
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
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.design.Domain;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.fem.Support;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.response.CaseResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** States that every shell element must give exactly, on a distorted 2 by 1 plate with E = 1. */
class PatchTest {
    private static final double POISSON = 0.3;
    private static final double THICKNESS = 0.02;
    private static final double CUBE = Math.pow(THICKNESS, 3) / 12;

    static Stream<List<ElementType>> meshes() {
        return Stream.concat(
                Shells.TYPES.stream().map(List::of),
                Stream.of(List.of(ElementType.QUAD4, ElementType.TRI3), List.of(ElementType.QUAD8, ElementType.TRI6)));
    }

    private static Mesh plate(List<ElementType> types) {
        return grid(3, 3, 0.3, (u, v) -> vector(2 * u, v, 0), types.toArray(ElementType[]::new));
    }

    private static Region side(int axis, double value) {
        return new Region.Box(
                vector(axis == 0 ? value : 0, axis == 1 ? value : 0, 0),
                vector(axis == 0 ? value : 2, axis == 1 ? value : 1, 0));
    }

    private interface Exact {
        double[] at(double x, double y);
    }

    /** The loads balance, so one clamped corner only removes the rigid motion. */
    private static CaseResponse assertState(Model model, Exact exact) {
        CaseResponse response = response(model);
        double size = Arrays.stream(exact.at(2, 1)).map(Math::abs).max().orElseThrow();
        for (int node = 0; node < model.mesh().nodes(); node++) {
            double[] at = model.mesh().position(node);
            assertArrayEquals(exact.at(at[0], at[1]), motion(model, response, at), 1e-7 * size);
        }
        return response;
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void uniformTensionAndShearInThePlane(List<ElementType> types) {
        // Forces of 1 along x and 3 in shear, on a unit of length.
        Model model = model(
                plate(types),
                section(1, POISSON, THICKNESS),
                List.of(fix(point(0, 0, 0), Dof.X, Dof.Y, Dof.Z, Dof.RX, Dof.RY), fix(point(2, 0, 0), Dof.Y)),
                total(side(0, 2), vector(1, 3, 0), ZERO),
                total(side(0, 0), vector(-1, -3, 0), ZERO),
                total(side(1, 1), vector(6, 0, 0), ZERO),
                total(side(1, 0), vector(-6, 0, 0), ZERO));
        double strain = 1 / THICKNESS;
        double slip = 6 * (1 + POISSON) * strain;
        CaseResponse response = assertState(
                model, (x, y) -> new double[] {strain * x + slip * y, -POISSON * strain * y, 0, 0, 0, -slip / 2});
        assertArrayEquals(
                vector(strain, 0, 3 * Math.sqrt(2) * strain), Arrays.copyOf(response.stress(), 3), 1e-7 * strain);
        assertEquals(Math.sqrt(19) * strain, response.maxStress(), 1e-7 * strain);
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void uniformBendingAndTwist(List<ElementType> types) {
        // Moments M_xx = 1 and M_xy = 2 on a unit of length.
        Model model = model(
                plate(types),
                section(1, POISSON, THICKNESS),
                List.of(fix(point(0, 0, 0))),
                total(side(0, 2), ZERO, vector(-2, 1, 0)),
                total(side(0, 0), ZERO, vector(2, -1, 0)),
                total(side(1, 1), ZERO, vector(0, 4, 0)),
                total(side(1, 0), ZERO, vector(0, -4, 0)));
        double xx = 1 / CUBE;
        double yy = -POISSON * xx;
        double xy = 2 * (1 + POISSON) * xx;
        assertState(
                model, (x, y) -> new double[] {
                    0, 0, -(xx * x * x + yy * y * y) / 2 - xy * x * y, -(yy * y + xy * x), xx * x + xy * y, 0
                });
    }

    private static Model sheared(Mesh mesh, double thickness) {
        List<Support> supports = List.of(fix(side(0, 0)), fix(Region.ALL, Dof.RX, Dof.RY));
        return model(mesh, section(1, POISSON, thickness), supports, total(side(0, 2), vector(0, 0, 1), ZERO));
    }

    private static double shearStrain(double thickness) {
        return 2 * (1 + POISSON) / (5.0 / 6 * thickness);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRI6", "QUAD4", "QUAD8", "QUAD9"})
    void uniformTransverseShear(ElementType type) {
        CaseResponse response = assertState(sheared(plate(List.of(type)), THICKNESS), (x, y) ->
                new double[] {0, 0, shearStrain(THICKNESS) * x, 0, 0, 0});
        assertEquals(Math.sqrt(2) / THICKNESS, response.maxStress(), 1e-7 / THICKNESS);
    }

    /** Between nodes that cannot turn, a triangle's edges also bend, by a part that falls as (size / thickness)^2. */
    @Test
    void trianglesTendToUniformTransverseShear() {
        double thickness = 1e4;
        assertState(sheared(plate(List.of(ElementType.TRI3)), thickness), (x, y) ->
                new double[] {0, 0, shearStrain(thickness) * x, 0, 0, 0});
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void onlyRigidMotionsOfAWarpedAndFoldedShellStoreNoEnergy(List<ElementType> types) {
        Shells.Chart chart =
                (u, v) -> vector(2 * u, v + 0.1 * u * u, Math.abs(2 * u - 1) + 0.4 * u * v + 0.2 * Math.sin(3 * v));
        Mesh mesh = grid(2, 2, 0.2, chart, types.toArray(ElementType[]::new));
        BlockMatrix stiffness = nodalStiffness(model(
                mesh,
                section(1, POISSON, 0.1),
                List.of(fix(plane(mesh, 0, 0))),
                total(Region.ALL, vector(0, 0, 1), ZERO)));
        for (int axis = 0; axis < 6; axis++) {
            double[] rigid = new double[stiffness.size()];
            for (int node = 0; node < mesh.nodes(); node++) {
                rigid[6 * node + axis] = 1;
                if (axis >= 3) {
                    rigid[6 * node + (axis + 1) % 3] = -mesh.position(node)[(axis + 2) % 3];
                    rigid[6 * node + (axis + 2) % 3] = mesh.position(node)[(axis + 1) % 3];
                }
            }
            assertArrayEquals(new double[rigid.length], stiffness.times(rigid), 1e-14);
        }
        // With its first node held, no other motion is free of energy.
        int n = stiffness.size() - 6;
        double[] held = new double[n * n];
        for (int k = 0; k < n; k++) {
            double[] unit = new double[n + 6];
            unit[6 + k] = 1;
            System.arraycopy(stiffness.times(unit), 6, held, k * n, n);
            held[k * n + k] -= 1e-12;
        }
        assertTrue(Elasticity.isStable(held));
    }

    private static BlockMatrix nodalStiffness(Model model) {
        Structure structure = Structure.of(model);
        BlockMatrix matrix = BlockMatrix.zero(structure.nodalPattern(), 6);
        try (Workers workers = new Workers(1)) {
            Domain domain = Domain.of(Shells.problem(structure, 1, 0.5), workers);
            for (Patch patch : domain.patches()) {
                patch.part(domain.model().own(patch).stiffness()).addTo(matrix);
            }
            for (MatrixPart part : domain.constant()) {
                part.addTo(matrix);
            }
        }
        return matrix;
    }
}

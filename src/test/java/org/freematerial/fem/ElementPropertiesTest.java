package org.freematerial.fem;

import static org.freematerial.fem.Models.vector;
import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Blocks;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Facts that hold for every type of element. */
class ElementPropertiesTest {
    /** Distorts the corners and keeps the edges straight, where every rule is exact enough for the patch test. */
    private static Mesh distorted(Blocks blocks, long seed) {
        Mesh mesh = blocks.build(Blocks::distort, seed);
        for (int e = 0; e < mesh.elements(); e++) {
            ElementType type = mesh.type(e);
            Interpolation linear = Interpolation.of(Arrays.stream(ElementType.values())
                    .filter(other -> other.dimension() == type.dimension() && other.nodes() == type.corners())
                    .findFirst()
                    .orElseThrow());
            for (int a = type.corners(); a < type.nodes(); a++) {
                double[] shares = linear.values(Interpolation.of(type).position(a));
                double[] position = Models.NONE;
                for (int corner = 0; corner < shares.length; corner++) {
                    position = Vec.plus(position, shares[corner], mesh.position(mesh.node(e, corner)));
                }
                System.arraycopy(position, 0, mesh.coordinates(), 3 * mesh.node(e, a), 3);
            }
        }
        return mesh;
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void shapeFunctionsAreAPartitionOfUnityAndMatchTheirDerivatives(ElementType type) {
        Interpolation functions = Interpolation.of(type);
        for (int a = 0; a < type.nodes(); a++) {
            double[] expected = new double[type.nodes()];
            expected[a] = 1;
            assertArrayEquals(expected, functions.values(functions.position(a)), 0);
        }
        double[] point = new Random(1).doubles(type.dimension(), 0, 0.3).toArray();
        assertEquals(1, Arrays.stream(functions.values(point)).sum(), 1e-14);
        for (int axis = 0; axis < point.length; axis++) {
            double[] ahead = point.clone();
            double[] behind = point.clone();
            ahead[axis] += 0.01;
            behind[axis] -= 0.01;
            for (int a = 0; a < type.nodes(); a++) {
                double slope = (functions.values(ahead)[a] - functions.values(behind)[a]) / 0.02;
                assertEquals(slope, functions.derivatives(point)[a * point.length + axis], 1e-12);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void volumesAddUp(ElementType type) {
        Structure structure = Structure.of(Models.of(distorted(Blocks.of(type), 1)));
        assertEquals(
                type.dimension() == 3 ? 12 : 3,
                Arrays.stream(structure.volumes()).sum(),
                1e-12);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void aUniformPressureIsBalancedByAUniformStrain(ElementType type) {
        assertPatchTest(distorted(Blocks.of(type), 2));
    }

    @Test
    void mixedAndCollapsedElementsPassThePatchTest() {
        assertPatchTest(distorted(Blocks.of(ElementType.QUAD8).cell(ElementType.TRI6, 1, 2, 0), 3));
        assertPatchTest(distorted(Blocks.of(ElementType.HEX20).cell(ElementType.WEDGE15, 1, 2, 0), 3));
        long[] base = {Blocks.id(3, 0, 0), Blocks.id(4, 0, 0), Blocks.id(3, 1, 0)};
        long up = Blocks.id(0, 0, 1) - 1;
        long[] wedge = {base[0], base[1], base[2], base[2], base[0] + up, base[1] + up, base[2] + up, base[2] + up};
        assertPatchTest(distorted(Blocks.of(ElementType.HEX8).element(ElementType.HEX8, wedge), 3));
    }

    /** The strain -I has the stress -(d + 2) I, and a rigid motion on top of it changes nothing. */
    private static void assertPatchTest(Mesh mesh) {
        int d = mesh.dimension();
        Structure structure =
                Structure.of(Models.loaded(Models.of(mesh), new Load(FILE, Region.ALL, new Load.Pressure(d + 2))));
        double[] motion = new double[mesh.nodes() * d];
        Arrays.setAll(motion, k -> {
            double[] x = mesh.position(k / d);
            return 0.3 * (k % d) + Vec.cross(vector(d - 2, 2 * (d - 2), 0.7), x)[k % d] - x[k % d];
        });
        assertArrayEquals(structure.nodalLoad(0), Models.stiffness(structure).times(motion), 1e-11);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void onlyRigidMotionsOfOneElementAreFreeOfEnergy(ElementType type) {
        MeshBuilder builder = new MeshBuilder();
        long[] ids = new long[type.nodes()];
        for (int a = 0; a < ids.length; a++) {
            double[] x = Arrays.copyOf(Interpolation.of(type).position(a), 3);
            ids[a] = a;
            builder.node(FILE, a, x[0], x[1], x[2]);
        }
        builder.element(FILE, 1, type, ids);
        Mesh mesh = builder.build(FILE);
        Model model = Models.of(mesh)
                .withSupports(List.of(
                        Models.support(Region.ofNodes(mesh.findNode(0))),
                        Models.support(Region.ofNodes(mesh.findNode(1)), Dof.Y, Dof.Z),
                        Models.support(Region.ofNodes(mesh.findNode(2)), Dof.Z)));
        Structure structure =
                Structure.of(Models.loaded(model, Models.force(Region.ofNodes(mesh.findNode(1)), 1, 0, 0)));
        BlockMatrix reduced = structure.reduce(Models.stiffness(structure));
        assertEquals(reduced.size() - (type.dimension() == 3 ? 6 : 3), structure.freeDofs());
        assertTrue(Dense.largest(Dense.inverse(Models.dense(reduced))) < 1e4);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void complianceDependsOnNeitherNumberingNorPlace(ElementType type) {
        Blocks blocks = new Blocks().cell(type, 0, 0, 0).cell(type, 1, 0, 0);
        double[] compliance = new double[2];
        for (int k = 0; k < 2; k++) {
            double[] shift = vector(0, 5 * k, 0);
            Mesh mesh = blocks.build(point -> Vec.plus(Blocks.distort(point), 1, shift), k);
            Structure structure = Structure.of(
                    Models.loaded(Models.of(mesh), new Load(FILE, Region.ALL, new Load.Gravity(vector(1, 2, 0)))));
            compliance[k] = Models.dot(structure.nodalLoad(0), Models.displacements(structure));
        }
        assertEquals(1, compliance[1] / compliance[0], 1e-10);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void theRuleForMassIsExactForProductsOfShapeFunctions(ElementType type) {
        Mesh mesh = new Blocks().cell(type, 0, 0, 0).build();
        ContinuumElement element = ContinuumElement.forMass(type);
        int degree = type.isQuadratic() ? 4 : 2;
        double[] xyz = new double[3 * type.nodes()];
        double integral = 0;
        for (int e = 0; e < mesh.elements(); e++) {
            mesh.gather(e, xyz);
            for (int point = 0; point < element.points(); point++) {
                double x = 0;
                for (int a = 0; a < type.nodes(); a++) {
                    x += element.shape(point, a) * xyz[3 * a];
                }
                integral += Math.pow(x, degree) * element.signedWeight(point, xyz);
            }
        }
        assertEquals(1.0 / (degree + 1), integral, 1e-14);
    }
}

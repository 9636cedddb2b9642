package org.freematerial.fem;

import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Analysis;
import org.freematerial.problem.WantedModes;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;

/** Small models, and a plain dense analysis of them that shares no code with the solver's. */
final class Models {
    static final double DENSITY = 2;
    static final double[] NONE = new double[3];
    static final Region LEFT = box(0, 0, 0, 0, 9, 9);
    static final Region RIGHT = box(3, 0, 0, 3, 9, 9);

    private Models() {}

    static Region.Box box(double... corners) {
        return new Region.Box(Vec.at(corners, 0).toArray(), Vec.at(corners, 1).toArray());
    }

    static double[] vector(double x, double y, double z) {
        return new double[] {x, y, z};
    }

    static Support support(Region where, Dof... dofs) {
        return new Support(FILE, where, dofs.length == 0 ? Dof.ALL : Set.of(dofs), true);
    }

    static Load force(Region where, double x, double y, double z) {
        return new Load(FILE, where, new Load.Total(vector(x, y, z), NONE));
    }

    /** A solid, or a plane of thickness 0.5, clamped on the left and pulled on the right. */
    static Model of(Mesh mesh) {
        boolean solid = mesh.dimension() == 3;
        double[] tensor = solid ? Elasticity.isotropic(1, 0.3) : Elasticity.isotropicSheet(1, 0.3);
        Section section =
                new Section.Continuum(FILE, solid ? 1 : 0.5, false, Optional.of(new Material("m", tensor, DENSITY)));
        Model model = Model.of(FILE, mesh, solid ? Model.Kind.SOLID : Model.Kind.PLANE, section);
        return loaded(model.withSupports(List.of(support(LEFT))), force(RIGHT, 1, 0.5, 0));
    }

    static Model loaded(Model model, Load... loads) {
        return model.withLoadCases(List.of(new LoadCase(FILE, "main", 1, 1, List.of(loads))));
    }

    static void assertRefused(Model model, String... phrases) {
        String message =
                assertThrows(InputException.class, () -> Structure.of(model)).getMessage();
        for (String phrase : phrases) {
            assertTrue(message.contains(phrase), message);
        }
    }

    /** The sum of a nodal vector's forces, and then of its moments about the origin. */
    static double[] resultant(Structure structure, double[] nodal) {
        double[] force = NONE;
        double[] moment = NONE;
        for (int node = 0; node < structure.mesh().nodes(); node++) {
            double[] at = atNode(structure, nodal, node);
            force = Vec.plus(force, 1, Vec.at(at, 0).toArray());
            moment = Vec.plus(
                    Vec.plus(moment, 1, Vec.at(at, 1).toArray()),
                    1,
                    Vec.cross(structure.mesh().position(node), Vec.at(at, 0).toArray()));
        }
        return new double[] {force[0], force[1], force[2], moment[0], moment[1], moment[2]};
    }

    /** All six dofs of a node, with zero for those that it lacks. */
    static double[] atNode(Structure structure, double[] nodal, int node) {
        double[] values = new double[6];
        for (Dof dof : Dof.values()) {
            int unknown = structure.unknown(node, dof);
            values[dof.index()] = unknown < 0 ? 0 : nodal[unknown];
        }
        return values;
    }

    /** The nodal stiffness of the elements, with both Lame constants 1, and of the springs. */
    static BlockMatrix stiffness(Structure structure) {
        Mesh mesh = structure.mesh();
        int d = structure.components();
        BlockMatrix matrix = BlockMatrix.zero(structure.nodalPattern(), d);
        for (int e = 0; e < mesh.elements(); e++) {
            ContinuumElement element = ContinuumElement.of(mesh.type(e));
            int[] nodes = mesh.elementNodes(e);
            double[] xyz = new double[3 * ElementType.MAX_NODES];
            double[] g = new double[element.points() * nodes.length * d];
            double[] weights = new double[element.points()];
            mesh.gather(e, xyz);
            element.gradients(xyz, g, weights);
            for (int a = 0; a < g.length / d; a++) {
                for (int b = a - a % nodes.length; b < a - a % nodes.length + nodes.length; b++) {
                    int block = matrix.pattern().find(nodes[a % nodes.length], nodes[b % nodes.length]);
                    double weight = weights[a / nodes.length] * structure.thickness(e);
                    for (int k = 0; block >= 0 && k < d * d; k++) {
                        double both = g[a * d + k / d] * g[b * d + k % d];
                        matrix.values()[block * d * d + k] += weight * (both + g[a * d + k % d] * g[b * d + k / d]);
                        for (int i = 0; k / d == k % d && i < d; i++) {
                            matrix.values()[block * d * d + i * (d + 1)] += weight * both;
                        }
                    }
                }
            }
        }
        structure.springStiffness().ifPresent(springs -> add(springs, matrix));
        return matrix;
    }

    private static void add(BlockMatrix part, BlockMatrix sum) {
        int area = sum.blockSize() * sum.blockSize();
        for (int row = 0; row < sum.pattern().rows(); row++) {
            for (int k = part.pattern().rowStart()[row]; k < part.pattern().rowStart()[row + 1]; k++) {
                for (int i = 0; i < area; i++) {
                    sum.values()[sum.pattern().find(row, part.pattern().columns()[k]) * area + i] +=
                            part.values()[k * area + i];
                }
            }
        }
    }

    static double[] dense(BlockMatrix matrix) {
        int n = matrix.size();
        double[] dense = new double[n * n];
        for (int k = 0; k < n; k++) {
            double[] unit = new double[n];
            unit[k] = 1;
            System.arraycopy(matrix.times(unit), 0, dense, k * n, n);
        }
        return dense;
    }

    /** The nodal displacements under the first load case. */
    static double[] displacements(Structure structure) {
        double[] matrix = dense(structure.reduce(stiffness(structure)));
        double[] load = structure.load(0);
        double[] free = new double[load.length];
        assertTrue(Elasticity.isStable(matrix));
        Products.ab(load.length, 1, load.length, Dense.inverse(matrix), 0, load, 0, free, 0);
        return structure.expand(free, 1);
    }

    static double dot(double[] a, double[] b) {
        return Products.dot(a.length, a, 0, b, 0);
    }

    static Solution analyze(Model model, WantedModes modes) {
        try (Workers workers = new Workers(1)) {
            return Analysis.run(Structure.of(model), SolverKind.DIRECT, modes, workers);
        }
    }

    static CaseResponse respond(Model model) {
        return analyze(model, WantedModes.NONE).cases().get(0);
    }

    static double figure(Map<String, Double> figures, String name) {
        return Objects.requireNonNull(figures.get(name));
    }
}

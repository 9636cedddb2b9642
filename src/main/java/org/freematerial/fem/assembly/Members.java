package org.freematerial.fem.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Form;
import org.freematerial.fem.Member;
import org.freematerial.fem.MemberElement;
import org.freematerial.fem.Structure;
import org.freematerial.fem.shell.Directors;
import org.freematerial.fem.shell.ShellKinematics;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;

/**
 * The matrices, loads and stresses of a model's {@linkplain Member members}, which stay on the driver. Vectors and
 * matrices are nodal, and of one load case; displacements are T u, without the prescribed motion.
 */
public final class Members {
    private Members() {}

    /** One member, and the unknown of each of its dofs, which is negative where the model lacks it. */
    private record Placed(int index, MemberElement element, int[] unknowns) {
        double[] gather(double[] nodal) {
            return Arrays.stream(unknowns)
                    .mapToDouble(at -> at < 0 || nodal.length == 0 ? 0 : nodal[at])
                    .toArray();
        }

        void addTo(double[] nodal, double factor, double[] own) {
            for (int k = 0; k < unknowns.length; k++) {
                if (unknowns[k] >= 0) {
                    nodal[unknowns[k]] += factor * own[k];
                }
            }
        }

        void addTo(BlockMatrix matrix, double factor, double[] own) {
            int size = matrix.blockSize();
            for (int k = 0; k < own.length; k++) {
                int i = unknowns[k / unknowns.length];
                int j = unknowns[k % unknowns.length];
                if (own[k] != 0 && i >= 0 && j >= 0 && i / size >= j / size) {
                    matrix.values()[(matrix.pattern().find(i / size, j / size) * size + i % size) * size + j % size] +=
                            factor * own[k];
                }
            }
        }

        /** Adds a multiple of the sum of r r'. */
        void addSquares(double[] matrix, double factor, double[][] rows) {
            for (double[] row : rows) {
                Products.addAbt(row.length, row.length, 1, factor, row, 0, row, 0, matrix, 0);
            }
        }

        double[] newMatrix() {
            return new double[unknowns.length * unknowns.length];
        }

        /** The elastic ones. */
        double[] strains(Structure structure, int loadCase, double[][] roots, double[] displacements) {
            double[] motion = gather(displacements);
            Products.add(motion.length, 1, gather(structure.motion(loadCase)), 0, motion, 0);
            double[] strains =
                    Arrays.stream(roots).mapToDouble(root -> dot(root, motion)).toArray();
            structure
                    .temperatures(loadCase)
                    .ofMember(index)
                    .ifPresent(heat -> Products.add(strains.length, -1, element.thermal(heat), 0, strains, 0));
            return strains;
        }
    }

    private static double dot(double[] x, double[] y) {
        return Products.dot(x.length, x, 0, y, 0);
    }

    private static void forEach(Structure structure, Consumer<Placed> action) {
        List<Member> members = structure.model().attachments().members();
        if (members.isEmpty()) {
            return;
        }
        double[][] directors = directors(structure.mesh(), members);
        ShellKinematics kinematics = new ShellKinematics();
        for (int m = 0; m < members.size(); m++) {
            MemberElement element = structure.memberElements().get(m);
            if (members.get(m) instanceof Member.Shell shell && shell.bends()) {
                element = new ShellMember(structure.mesh(), shell, element, directors[m], kinematics);
            }
            action.accept(new Placed(m, element, structure.memberUnknowns(m)));
        }
    }

    /** Those of the shells, which are found on a mesh of their own. */
    private static double[][] directors(Mesh mesh, List<Member> members) {
        MeshBuilder builder = new MeshBuilder();
        BitSet shells = new BitSet();
        for (int m = 0; m < members.size(); m++) {
            if (members.get(m) instanceof Member.Shell shell && shell.bends()) {
                shells.set(m);
                for (int node : shell.nodes()) {
                    double[] at = mesh.position(node);
                    builder.node(shell.origin(), node, at[0], at[1], at[2]);
                }
                builder.element(
                        shell.origin(),
                        m,
                        shell.type(),
                        Arrays.stream(shell.nodes()).asLongStream().toArray());
            }
        }
        double[][] directors = new double[members.size()][0];
        if (!shells.isEmpty()) {
            Mesh own = builder.build(Origin.UNKNOWN);
            double[] all = Directors.of(own);
            shells.stream().forEach(m -> {
                int element = own.findElement(m);
                directors[m] =
                        Arrays.copyOfRange(all, 3 * own.elementStart()[element], 3 * own.elementStart()[element + 1]);
            });
        }
        return directors;
    }

    /** On a part of the nodal pattern; empty without members. */
    public static Optional<BlockMatrix> stiffness(Structure structure) {
        if (structure.memberElements().isEmpty()) {
            return Optional.empty();
        }
        BlockMatrix matrix = BlockMatrix.zero(structure.memberPattern(), structure.components());
        forEach(structure, member -> {
            double[] own = member.newMatrix();
            member.addSquares(own, 1, member.element.roots());
            member.addTo(matrix, 1, own);
        });
        return Optional.of(matrix);
    }

    /** Functions of the nodal unknowns whose squares add up to u' K u. */
    public static List<Form> roots(Structure structure) {
        List<Form> roots = new ArrayList<>();
        forEach(
                structure,
                member -> Arrays.stream(member.element.roots())
                        .map(root -> Form.of(member.unknowns, root))
                        .filter(root -> root.size() > 0)
                        .forEach(roots::add));
        return roots;
    }

    static void addMass(Structure structure, BlockMatrix matrix) {
        forEach(structure, member -> {
            double[] own = member.newMatrix();
            member.element.particles().forEach(particle -> member.addSquares(own, particle.mass(), particle.motion()));
            member.addTo(matrix, 1, own);
        });
    }

    /** Adds the forces B' e0 of the initial strains, and returns e0' e0. */
    public static double addInitial(Structure structure, int loadCase, double[] forces) {
        double[] energy = new double[1];
        forEach(structure, member -> {
            double[][] roots = member.element.roots();
            double[] strains = member.strains(structure, loadCase, roots, new double[0]);
            energy[0] += dot(strains, strains);
            for (int k = 0; k < roots.length; k++) {
                member.addTo(forces, -strains[k], roots[k]);
            }
        });
        return energy[0];
    }

    /** Adds a multiple of the geometric stiffness of a load case. */
    public static void addGeometric(
            Structure structure, int loadCase, double factor, double[] displacements, BlockMatrix matrix) {
        forEach(
                structure,
                member -> member.addTo(
                        matrix,
                        factor,
                        member.element.geometric(
                                member.strains(structure, loadCase, member.element.roots(), displacements))));
    }

    /** Adds a multiple of the gradient of x'Gx by the displacements, for a mode x. */
    public static void addGeometricGradient(Structure structure, double factor, double[] mode, double[] load) {
        forEach(structure, member -> {
            double[] x = member.gather(mode);
            double[] squares = member.newMatrix();
            member.addSquares(squares, 1, new double[][] {x});
            double[][] roots = member.element.roots();
            for (int k = 0; k < roots.length; k++) {
                double[] unit = new double[roots.length];
                unit[k] = 1;
                member.addTo(load, factor * dot(member.element.geometric(unit), squares), roots[k]);
            }
        });
    }

    /** The {@linkplain MemberElement#stress stress} of each member. */
    public static double[] stresses(Structure structure, int loadCase, double[] displacements) {
        double[] stresses = new double[structure.memberElements().size()];
        forEach(structure, member -> {
            double[] strains = member.strains(structure, loadCase, member.element.roots(), displacements);
            stresses[member.index] = member.element.stress(strains, structure.spanLoad(loadCase, member.index));
        });
        return stresses;
    }
}

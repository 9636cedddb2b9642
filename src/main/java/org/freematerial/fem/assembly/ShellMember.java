package org.freematerial.fem.assembly;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.Member;
import org.freematerial.fem.MemberElement;
import org.freematerial.fem.shell.DrillingTies;
import org.freematerial.fem.shell.Layup;
import org.freematerial.fem.shell.ShellGradients;
import org.freematerial.fem.shell.ShellKinematics;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.Mesh;

/**
 * A shell beside the solids of a model, with the same strains as a shell of the mesh. Each ply, whose blocks are L L',
 * has eight roots at each point: L' of the strain at its two Gauss heights, and of the shear. The ties of the drilling
 * rotations come last.
 */
final class ShellMember implements MemberElement {
    private final Member.Shell shell;
    private final MemberElement membrane;
    private final double[] xyz;
    private final double[] directors;
    private final Layup layup;
    private final int points;
    private final int nodes;

    /** L of the two blocks of each ply. */
    private final double[] factors;

    private final ShellKinematics kinematics;

    /** The kinematics are scratch, which it uses until the next member is made with them. */
    ShellMember(Mesh mesh, Member.Shell shell, MemberElement membrane, double[] directors, ShellKinematics kinematics) {
        this.shell = shell;
        this.membrane = membrane;
        this.directors = directors;
        this.kinematics = kinematics;
        nodes = shell.nodes().length;
        points = ShellKinematics.points(shell.type());
        xyz = Arrays.stream(shell.nodes())
                .mapToObj(mesh::position)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        layup = Layup.ofPlies(shell.section(), shell.section().plies().size());
        factors = new double[layup.layers() * Layup.ENTRIES];
        layup.addPlies(shell.section(), shell.type(), xyz, factors, 0);
        for (int at = 0; at < factors.length; at += Layup.ENTRIES) {
            Square.cholesky(3, factors, at);
            Square.cholesky(2, factors, at + 9);
        }
        kinematics.place(shell.type(), xyz, directors, 0, layup.bendingOverShear());
    }

    private int sampled() {
        return 8 * points * layup.layers();
    }

    /** From the middle of the section, at a ply's lower or upper Gauss height. */
    private double lever(int ply, int side) {
        return layup.lever(ply, (2 * side - 1) / Math.sqrt(12));
    }

    @Override
    public double[][] roots() {
        double[][] roots = new double[sampled() + nodes][6 * nodes];
        double[] inPlane = kinematics.inPlane();
        for (int row = 0; row < sampled(); row++) {
            int ply = row / (8 * points), point = row / 8 % points, k = row % 8, at = ply * Layup.ENTRIES;
            double height = shell.section().offset() + lever(ply, k / 3);
            for (int dof = 0; dof < 6 * nodes; dof++) {
                for (int i = 0; i < 3 && k < 6; i++) {
                    int from = (6 * dof + 2 * i) * points + point;
                    roots[row][dof] += Math.sqrt(0.5)
                            * factors[at + 3 * i + k % 3]
                            * (inPlane[from] + height * inPlane[from + points]);
                }
                for (int i = 0; i < 2 && k >= 6; i++) {
                    roots[row][dof] += Math.sqrt(layup.shearFactor() / 2)
                            * factors[at + 9 + 2 * i + k - 6]
                            * kinematics.shear()[(2 * dof + i) * points + point];
                }
            }
        }
        double amount = shell.section().plies().stream()
                .mapToDouble(
                        ply -> ply.thickness() * Square.trace(3, ply.material().tensor(), 0))
                .sum();
        DrillingTies ties = new DrillingTies();
        ties.place(shell.type(), xyz, shell.section().thickness(), kinematics.area(), amount);
        for (int node = 0; node < nodes; node++) {
            System.arraycopy(ties.row(node, directors, node), 0, roots[sampled() + node], 0, 6 * nodes);
        }
        return roots;
    }

    @Override
    public double[] thermal(Heat heat) {
        double[] plies = Layup.expansions(shell.section(), shell.type(), xyz);
        double[] strains = new double[sampled() + nodes];
        for (int row = 0; row < sampled(); row++) {
            int ply = row / (8 * points), point = row / 8 % points, k = row % 8;
            double rise = heat.at(shell.type(), ShellKinematics.shape(shell.type(), point))
                    + heat.gradient()[0] * lever(ply, k / 3);
            for (int i = 0; i < 3 && k < 6; i++) {
                strains[row] += Math.sqrt(0.5)
                        * kinematics.rootWeights()[point]
                        * rise
                        * factors[ply * Layup.ENTRIES + 3 * i + k % 3]
                        * plies[4 * ply + 1 + i];
            }
        }
        return strains;
    }

    @Override
    public List<Particle> particles() {
        return membrane.particles();
    }

    /** The blocks times the strains: L times the roots. */
    private double[] samples(double[] strains) {
        double[] samples = new double[sampled()];
        for (int at = 0; at < samples.length; at += 8) {
            int from = at / (8 * points) * Layup.ENTRIES;
            Products.abt(2, 3, 3, strains, at, factors, from, samples, at);
            Products.abt(1, 2, 2, strains, at + 6, factors, from + 9, samples, at + 6);
        }
        return samples;
    }

    @Override
    public double[] geometric(double[] strains) {
        ShellGradients gradients = new ShellGradients();
        gradients.place(shell.type(), xyz);
        double[] samples = samples(strains);
        double[] forces = new double[3 * points];
        for (int row = 0; row < samples.length; row++) {
            int point = row / 8 % points;
            if (row % 8 < 6) {
                forces[row % 8 % 3 * points + point] +=
                        Math.sqrt(0.5) * samples[row] / gradients.rootWeights()[point];
            }
        }
        double[] scalar = new double[nodes * nodes];
        GeometricStiffness.scalar(2, nodes, points, gradients.values(), forces, new double[2 * nodes * points], scalar);
        double[] matrix = new double[36 * scalar.length];
        for (int k = 0; k < scalar.length; k++) {
            MemberElement.addToTranslations(matrix, k / nodes, k % nodes, scalar[k]);
        }
        return matrix;
    }

    @Override
    public double stress(double[] strains, double[] span) {
        double[] samples = samples(strains);
        double largest = 0;
        for (int ply = 0; ply < layup.layers(); ply++) {
            double squares = 0;
            for (int row = 8 * points * ply; row < 8 * points * (ply + 1); row++) {
                squares += (row % 8 < 6 ? 1 : layup.shearFactor()) * samples[row] * samples[row];
            }
            largest = Math.max(largest, Math.sqrt(squares / kinematics.area()) / layup.thickness(ply));
        }
        return largest;
    }
}

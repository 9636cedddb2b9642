package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.Mesh;

/**
 * An isoparametric element in plane stress, on a surface in space. With the section's stiffness L L', its strains are
 * L' e at each point, times the root of the point's area.
 */
final class MembraneElement implements MemberElement {
    private final Member.Shell shell;
    private final Panel face;
    private final List<Point> points = new ArrayList<>();

    /** L, in the axes of the plies' angle zero. */
    private final double[] root = new double[9];

    /** The forces of a degree in a section that is held. */
    private final double[] thermalForces = new double[3];

    /** Two tangents, and the gradient of each node's function. */
    private record Point(double[] shape, double rootWeight, Vec first, Vec second, Vec[] gradients) {}

    MembraneElement(Mesh mesh, Member.Shell shell) {
        this.shell = shell;
        face = Panel.face(mesh, shell.nodes());
        Section.Shell section = shell.section();
        Geometry.check(section);
        if (!section.hasMaterial()) {
            throw new InputException(
                    shell.origin(),
                    MemberChecks.name(shell) + " has no material",
                    "Give it a section with one: no design changes such an element");
        }
        for (Section.Ply ply : section.plies()) {
            double[] tensor = Elasticity.rotate(ply.material().tensor(), ply.angle());
            Products.add(9, ply.thickness(), tensor, 0, root, 0);
            Products.addAb(3, 1, 3, ply.thickness(), tensor, 0, ply.expansion(0), 0, thermalForces, 0);
        }
        Square.cholesky(3, root, 0);

        Vec side = Vec.at(mesh.coordinates(), shell.nodes()[1]).minus(Vec.at(mesh.coordinates(), shell.nodes()[0]));
        Vec reference = section.reference().length > 0 ? Vec.at(section.reference(), 0) : side;
        Quadrature rule = Quadrature.full(shell.type());
        for (int p = 0; p < rule.size(); p++) {
            Panel.Site site = face.site(rule.points()[p]);
            MemberChecks.positive(
                    shell, "area", site.measure() * Math.signum(site.axis().dot(Vec.at(face.meanNormal(), 0))));
            Vec first = reference.across(site.axis());
            first = (first.length() > 0 ? first : side.across(site.axis())).unit();
            points.add(new Point(
                    site.values(),
                    Math.sqrt(rule.weights()[p] * site.measure()),
                    first,
                    site.axis().cross(first),
                    site.gradients()));
        }
    }

    @Override
    public double[][] roots() {
        double[][] roots = new double[3 * points.size()][6 * shell.nodes().length];
        for (int row = 0; row < roots.length; row++) {
            Point at = points.get(row / 3);
            double[] stress = {root[row % 3], root[3 + row % 3], Math.sqrt(0.5) * root[6 + row % 3]};
            for (int a = 0; a < at.gradients.length; a++) {
                traction(at, stress, at.gradients[a]).times(at.rootWeight).store(roots[row], 2 * a);
            }
        }
        return roots;
    }

    /** The product of a tensor (11, 22, 12) with a vector. */
    private static Vec traction(Point at, double[] tensor, Vec vector) {
        double along = vector.dot(at.first);
        double across = vector.dot(at.second);
        return at.first
                .times(tensor[0] * along + tensor[2] * across)
                .plus(tensor[2] * along + tensor[1] * across, at.second);
    }

    @Override
    public double[] thermal(Heat heat) {
        double[] unit = new double[3];
        Products.ab(3, 1, 3, Dense.inverse(root), 0, thermalForces, 0, unit, 0);
        double[] strains = new double[3 * points.size()];
        Arrays.setAll(
                strains,
                k -> unit[k % 3] * points.get(k / 3).rootWeight * heat.at(shell.type(), points.get(k / 3).shape));
        return strains;
    }

    @Override
    public List<Particle> particles() {
        double mass = shell.section().mass();
        return Particle.onSurface(
                face, mass, shell.bends() && mass != 0 ? shell.section().massMoment() / mass : 0);
    }

    @Override
    public double[] geometric(double[] strains) {
        int nodes = shell.nodes().length;
        double[] matrix = new double[36 * nodes * nodes];
        double[] forces = new double[3];
        for (int p = 0; p < points.size(); p++) {
            Point at = points.get(p);
            Products.ab(3, 1, 3, root, 0, strains, 3 * p, forces, 0);
            forces[2] *= Math.sqrt(0.5);
            for (int k = 0; k < nodes * nodes; k++) {
                double value = traction(at, forces, at.gradients[k / nodes]).dot(at.gradients[k % nodes]);
                MemberElement.addToTranslations(matrix, k / nodes, k % nodes, at.rootWeight * value);
            }
        }
        return matrix;
    }

    @Override
    public double stress(double[] strains, double[] span) {
        double[] forces = new double[strains.length];
        Products.abt(points.size(), 3, 3, strains, 0, root, 0, forces, 0);
        double area =
                points.stream().mapToDouble(at -> at.rootWeight * at.rootWeight).sum();
        return Math.sqrt(Products.dot(forces.length, forces, 0, forces, 0) / area)
                / shell.section().thickness();
    }
}

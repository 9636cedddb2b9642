package org.freematerial.fem;

import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** A rod, whose strains are its stretch and its twist. */
final class RodElement implements MemberElement {
    private final Member.Rod rod;
    private final Vec start;
    private final Vec span;
    private final double length;

    /** The root of E A / L. */
    private final double axial;

    RodElement(Mesh mesh, Member.Rod rod) {
        this.rod = rod;
        start = Vec.at(mesh.coordinates(), rod.nodes()[0]);
        span = Vec.at(mesh.coordinates(), rod.nodes()[1]).minus(start);
        length = span.length();
        MemberChecks.positive(rod, "length", length);
        MemberChecks.notNegative(rod, "area", rod.area());
        MemberChecks.notNegative(rod, "torsion constant", rod.torsion());
        MemberChecks.material(rod, rod.material());
        axial = Math.sqrt(rod.material().young() * rod.area() / length);
    }

    @Override
    public double[][] roots() {
        double[][] roots = new double[2][12];
        double[] scales = {axial, Math.sqrt(rod.material().shear() * rod.torsion() / length)};
        for (int k = 0; k < 2; k++) {
            span.times(-scales[k] / length).store(roots[k], k);
            span.times(scales[k] / length).store(roots[k], 2 + k);
        }
        return roots;
    }

    @Override
    public double[] thermal(Heat heat) {
        return new double[] {axial * length * rod.material().expansion() * heat.mean(), 0};
    }

    @Override
    public List<Particle> particles() {
        Quadrature rule = Quadrature.segment(2);
        double mass = length * (rod.material().massDensity() * rod.area() + rod.extraMass());
        return IntStream.range(0, rule.size())
                .mapToObj(p -> at(rule.points()[p][0], mass * rule.weights()[p]))
                .toList();
    }

    Particle at(double share, double mass) {
        return Particle.between(mass, start.plus(share, span), new double[] {1 - share, share}, Vec.ZERO);
    }

    double length() {
        return length;
    }

    @Override
    public double[] geometric(double[] strains) {
        double[] matrix = new double[12 * 12];
        MemberElement.addString(matrix, 0, 1, axial * strains[0] / length);
        return matrix;
    }

    @Override
    public double stress(double[] strains, double[] loads) {
        return rod.area() > 0 ? Math.abs(axial * strains[0]) / rod.area() : 0;
    }
}

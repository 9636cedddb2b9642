package org.freematerial.fem;

import java.util.Arrays;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/**
 * A panel whose sides carry shear flows alone. Half of each side's force goes to either end, and the sums lie along the
 * diagonals, one in tension and one in compression. Its flexibility is that of a parallelogram with its skew, 1 / G + 4
 * cot^2 / E (Garvey, 1951).
 */
final class ShearPanelElement implements MemberElement {
    private final Member.ShearPanel panel;
    private final Panel face;
    private final Vec[] diagonals = new Vec[2];

    /** The force in each diagonal over its length, for a unit strain. */
    private final double[] forces = new double[2];

    private final double unitStress;

    ShearPanelElement(Mesh mesh, Member.ShearPanel panel) {
        this.panel = panel;
        face = Panel.face(mesh, panel.nodes());
        Vec[] corners = Arrays.stream(panel.nodes())
                .mapToObj(node -> Vec.at(mesh.coordinates(), node))
                .toArray(Vec[]::new);
        Arrays.setAll(diagonals, k -> corners[k + 2].minus(corners[k]));
        Vec normal = diagonals[0].cross(diagonals[1]);
        double area = normal.length() / 2;
        MemberChecks.positive(panel, "area", area);
        MemberChecks.positive(panel, "thickness", panel.thickness());
        MemberChecks.positive(panel, "shear modulus", panel.material().shear());

        // Equilibrium fixes the ratio of the two forces by the shares at which the diagonals cut each other.
        double[] cuts = new double[2];
        for (int k = 0; k < 2; k++) {
            double share = corners[1].minus(corners[0]).cross(diagonals[1 - k]).dot(normal) / normal.dot(normal);
            cuts[k] = share * (1 - share);
        }
        if (!(cuts[0] > 0 && cuts[1] > 0)) {
            throw new InputException(
                    panel.origin(),
                    MemberChecks.name(panel) + " is not a convex quadrilateral",
                    "Check the order and the positions of its nodes");
        }
        double cotangent = (diagonals[0].dot(diagonals[0]) - diagonals[1].dot(diagonals[1])) / (4 * area);
        double young = panel.material().young();
        double modulus = 1 / (1 / panel.material().shear() + (young > 0 ? 4 * cotangent * cotangent / young : 0));
        double volume = area * panel.thickness();
        double scale = Math.sqrt(modulus * volume / (cuts[0] * cuts[1])) / (2 * area);
        forces[0] = scale * cuts[0];
        forces[1] = -scale * cuts[1];
        unitStress = Math.sqrt(modulus / volume * (2 + 4 * cotangent * cotangent));
    }

    @Override
    public double[][] roots() {
        double[] root = new double[24];
        for (int k = 0; k < 2; k++) {
            diagonals[k].times(-forces[k]).store(root, 2 * k);
            diagonals[k].times(forces[k]).store(root, 2 * k + 4);
        }
        return new double[][] {root};
    }

    @Override
    public double[] thermal(Heat heat) {
        double stretch = forces[0] * diagonals[0].dot(diagonals[0]) + forces[1] * diagonals[1].dot(diagonals[1]);
        return new double[] {stretch * panel.material().expansion() * heat.mean()};
    }

    @Override
    public List<Particle> particles() {
        return Particle.onSurface(face, panel.material().massDensity() * panel.thickness() + panel.extraMass(), 0);
    }

    @Override
    public double[] geometric(double[] strains) {
        double[] matrix = new double[24 * 24];
        for (int k = 0; k < 2; k++) {
            MemberElement.addString(matrix, k, k + 2, forces[k] * strains[0]);
        }
        return matrix;
    }

    @Override
    public double stress(double[] strains, double[] span) {
        return unitStress * Math.abs(strains[0]);
    }
}

package org.freematerial.fem.shell;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Section;

/**
 * The transverse shear of a section whose plies have unlike materials. Equal strain in all plies would let stiff faces
 * carry the shear past a soft core. Equilibrium in bending along each axis gives the stress instead, as the shear force
 * times q(z) = -(integral of E z) / E I, and the section's flexibility is the integral of q G^-1 q.
 */
final class SandwichShear {
    private SandwichShear() {}

    /** The moduli, in the axes of the angle zero, of a homogeneous section that is as stiff; empty for one material. */
    static Optional<double[]> moduli(Section.Shell section) {
        List<Section.Ply> plies = section.plies();
        if (plies.stream()
                .allMatch(ply -> Arrays.equals(
                        ply.material().transverseShear(),
                        plies.get(0).material().transverseShear()))) {
            return Optional.empty();
        }
        double[][] profiles = {profile(plies, 0), profile(plies, 1)};
        double[] flexibility = new double[4];
        for (int at = 0; at < profiles[0].length; at++) {
            Section.Ply ply = plies.get(at / 3);
            double[] own = inverse(Layup.rotate(ply.material().transverseShear(), ply.angle()), 1);
            double weight = ply.thickness() * (at % 3 == 1 ? 8 : 5) / 18;
            for (int k = 0; k < 4; k++) {
                flexibility[k] += weight * profiles[k / 2][at] * own[k] * profiles[k % 2][at];
            }
        }
        return Optional.of(inverse(flexibility, 1 / (Section.Shell.SHEAR_CORRECTION * section.thickness())));
    }

    /** q at the three Gauss heights of each ply. */
    private static double[] profile(List<Section.Ply> plies, int axis) {
        double[] moduli = plies.stream()
                .mapToDouble(ply -> Elasticity.rotate(ply.material().tensor(), ply.angle())[4 * axis])
                .toArray();
        double stretch = 0, moment = 0, squares = 0, bottom = 0;
        for (int k = 0; k < moduli.length; k++) {
            double t = plies.get(k).thickness(), middle = bottom + t / 2;
            stretch += moduli[k] * t;
            moment += moduli[k] * t * middle;
            squares += moduli[k] * t * (middle * middle + t * t / 12);
            bottom += t;
        }
        double bending = squares - moment * moment / stretch;
        double[] profile = new double[3 * moduli.length];
        double below = 0, z = -moment / stretch;
        for (int k = 0; k < moduli.length; k++) {
            double t = plies.get(k).thickness();
            for (int point = 0; point < 3; point++) {
                double part = t * (1 + (point - 1) * Math.sqrt(0.6)) / 2;
                profile[3 * k + point] = -(below + moduli[k] * part * (z + part / 2)) / bending;
            }
            below += moduli[k] * t * (z + t / 2);
            z += t;
        }
        return profile;
    }

    private static double[] inverse(double[] m, double factor) {
        double scale = factor / (m[0] * m[3] - m[1] * m[2]);
        return new double[] {scale * m[3], -scale * m[1], -scale * m[2], scale * m[0]};
    }
}

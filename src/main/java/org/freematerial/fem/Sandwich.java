package org.freematerial.fem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.linalg.small.Square;

/**
 * Finds three plies that have a given membrane, coupling and bending stiffness A, B and D. With the stiffnesses P and Q
 * of the faces, whose middles are at the heights h and -h, that of the core R, and the bending factor b,
 *
 * <pre>
 * A = P + Q + R,   B = sqrt(b) h (P - Q),   D = b (i (P + Q) + j R)
 * </pre>
 *
 * where i and j are the mean squared heights of a face and of the core. The faces' thickness and b are sought until all
 * three plies are positive definite, from those of a homogeneous plate on.
 */
final class Sandwich {
    /** Thick faces serve a D that is unlike A, and thin ones a strong coupling. */
    private static final double[] FACE_SHARES = {1.0 / 3, 0.45, 0.2, 0.49, 0.05, 0.499};

    /** The bending factor is tried in steps of this ratio, up to so many on either side of the mean. */
    private static final double STEP = 1.1;

    private static final int STEPS = 100;

    private Sandwich() {}

    static Optional<Section.Shell> of(Section.Shell like, double[] a, double[] b, double[] d) {
        double t = like.thickness();
        double mean = 12 * Square.trace(3, d, 0) / (t * t * Square.trace(3, a, 0));
        for (int step = 0; step <= 2 * STEPS; step++) {
            double factor = mean * Math.pow(STEP, step % 2 == 0 ? -step / 2 : (step + 1) / 2);
            for (double share : FACE_SHARES) {
                List<Section.Ply> plies = plies(like, share * t, factor, a, b, d);
                if (plies.stream()
                        .allMatch(ply -> Elasticity.isStable(ply.material().tensor()))) {
                    return Optional.of(new Section.Shell(
                            like.origin(),
                            t,
                            like.offset(),
                            plies,
                            like.reference(),
                            factor,
                            like.shearFactor(),
                            like.extraMass()));
                }
            }
        }
        return Optional.empty();
    }

    private static List<Section.Ply> plies(
            Section.Shell like, double face, double factor, double[] a, double[] b, double[] d) {
        double core = like.thickness() - 2 * face;
        double height = (core + face) / 2;
        double ofCore = core * core / 12;
        double ofFace = height * height + face * face / 12;
        double[][] tensors = new double[3][9];
        for (int k = 0; k < 9; k++) {
            double sum = (d[k] / factor - ofCore * a[k]) / (ofFace - ofCore);
            double difference = b[k] / (Math.sqrt(factor) * height);
            tensors[0][k] = (sum - difference) / (2 * face);
            tensors[1][k] = (a[k] - sum) / core;
            tensors[2][k] = (sum + difference) / (2 * face);
        }
        Section.Ply given = like.plies().get(0);
        Material m = given.material();
        return IntStream.range(0, 3)
                .mapToObj(k -> new Section.Ply(
                        new Material(m.name(), tensors[k], m.transverseShear(), m.massDensity(), m.expansion()),
                        k == 1 ? core : face,
                        given.angle()))
                .toList();
    }
}

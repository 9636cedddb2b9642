package org.freematerial.method.newton;

import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.response.NodalResponse;

/**
 * The {@link ElasticBarrier} of the constraints on nodes' motions, at one design. They are few beside the unknowns, so
 * the driver keeps them, and adds their exact curvature to the diagonal blocks of the Newton system.
 *
 * @param state see {@link ElasticBarrier}
 * @param multipliers those that the adjoints are solved for
 */
record NodalBarrier(
        ElasticBarrier barrier, List<NodalResponse.Constraint> constraints, double[] state, double[] multipliers) {
    /** The barrier's weight in all, as a share of that of the cells. */
    private static final double WEIGHT = 0.3;

    /** The least caps in all, over the objective. A motion falls about as the material grows, so multipliers add up to 1. */
    private static final double CAPS = 3;

    /** For the state after the last step, or none. */
    static NodalBarrier of(List<NodalResponse.Constraint> constraints, double[] last, double objective, double gap) {
        double share = objective / Math.max(1, constraints.size());
        ElasticBarrier barrier = new ElasticBarrier(WEIGHT * gap * share, CAPS * share);
        double[] multipliers = new double[constraints.size()];
        double[] state = barrier.prepare(last, NodalResponse.values(constraints), multipliers);
        return new NodalBarrier(barrier, constraints, state, multipliers);
    }

    /** Its part of the merit function, for the constraints of another design. */
    double value(List<NodalResponse.Constraint> others) {
        return barrier.sum(state, NodalResponse.values(others));
    }

    private double curvature(int i) {
        return barrier.curvature(constraints.get(i).value(), state[2 * i], state[2 * i + 1]);
    }

    /** Adds the terms in du = (a - p) / t. What the slopes differ from the multipliers by goes into the gradient. */
    void addTo(NodalFields fields, int components, BlockMatrix matrix, double[] gradient) {
        int size = matrix.blockSize();
        for (int k = 0; k < multipliers.length; k++) {
            NodalResponse.Constraint constraint = constraints.get(k);
            double cap = state[2 * k + 1];
            double residual =
                    barrier.screened(constraint.value(), barrier.slope(constraint.value(), cap), cap) - multipliers[k];
            double t = fields.scale(constraint.loadCase());
            int node = constraint.first() / components;
            int a = fields.a(constraint.loadCase()) * components;
            int p = fields.p(constraint.loadCase()) * components;
            int block = matrix.pattern().diagonal(node) * size * size;
            for (int i = 0; i < constraint.gradient().length; i++) {
                gradient[node * size + a + i] += residual * constraint.gradient()[i] / t;
                gradient[node * size + p + i] -= residual * constraint.gradient()[i] / t;
                for (int j = 0; j < constraint.gradient().length; j++) {
                    double entry = constraint.hessian(multipliers[k], curvature(k), i, j) / (t * t);
                    matrix.values()[block + (a + i) * size + a + j] += entry;
                    matrix.values()[block + (p + i) * size + p + j] += entry;
                    matrix.values()[block + (a + i) * size + p + j] -= entry;
                    matrix.values()[block + (p + i) * size + a + j] -= entry;
                }
            }
        }
    }

    /** The state after a step of some length along the nodal du of each load case. */
    double[] advance(double[][] changes, double length) {
        double[] slopes = new double[multipliers.length];
        Arrays.setAll(
                slopes,
                i -> barrier.slope(constraints.get(i).value(), state[2 * i + 1])
                        + constraints.get(i).change(changes) * curvature(i));
        return ElasticBarrier.advance(state, slopes, length);
    }
}

package org.freematerial.response;

import java.util.List;
import org.freematerial.linalg.small.Products;

/**
 * A response whose constraints are each a convex function of one node's motion. It has curvature, and every method for
 * limits serves it without knowing what it is.
 */
public interface NodalResponse extends Response {
    /**
     * One constraint, to second order in the node's translations.
     *
     * @param group constraints that rise and fall together, in one load case, have the same one and follow each other
     * @param first the nodal unknown of the first translation
     * @param hessian by rows
     */
    record Constraint(int group, int loadCase, int first, double value, double[] gradient, double[] hessian) {
        /** Adds a multiple of the gradient to a nodal load. */
        public void addTo(double factor, double[] load) {
            for (int i = 0; i < gradient.length; i++) {
                load[first + i] += factor * gradient[i];
            }
        }

        /** What a change of each load case's nodal displacements does to the value, to first order. */
        public double change(double[][] displacements) {
            return Products.dot(gradient.length, gradient, 0, displacements[loadCase], first);
        }

        /** An entry of the Hessian of a function of the value, which has this slope and curvature. */
        public double hessian(double slope, double curvature, int i, int j) {
            return slope * hessian[i * gradient.length + j] + curvature * gradient[i] * gradient[j];
        }
    }

    /** For the nodal displacements of each load case. */
    List<Constraint> constraints(double[][] displacements);

    static double[] values(List<Constraint> constraints) {
        return constraints.stream().mapToDouble(Constraint::value).toArray();
    }

    /** Adds the gradient of the sum of each constraint times its multiplier to each load case's nodal load. */
    static void addLoads(List<Constraint> constraints, double[] multipliers, double[][] loads) {
        for (int i = 0; i < multipliers.length; i++) {
            constraints.get(i).addTo(multipliers[i], loads[constraints.get(i).loadCase]);
        }
    }

    @Override
    default double[] values(SolvedDesign design) {
        return values(constraints(design.displacements()));
    }

    @Override
    default void addDerivative(SolvedDesign design, double[] multipliers, Lagrangian sum) {
        addLoads(constraints(design.displacements()), multipliers, sum.loads());
    }
}

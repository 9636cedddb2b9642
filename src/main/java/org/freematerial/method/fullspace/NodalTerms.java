package org.freematerial.method.fullspace;

import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CaseVectors;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.response.NodalResponse;

/** The barrier -ln(1 - r^2) of each constraint on a node's motion, which uses the share r = 1 + g of its limit. */
record NodalTerms(List<NodalResponse.Constraint> constraints, double weight) {
    /** The barriers' weight in all, as a share of that of the elements. With a weight of 1 each, a few would be lost among those. */
    private static final double SHARE = 0.2;

    static NodalTerms of(List<NodalResponse.Constraint> constraints, int elements) {
        return new NodalTerms(constraints, Math.max(1, SHARE * elements / Math.max(1, constraints.size())));
    }

    /** The product of the two slacks, 1 - r and 1 + r. */
    private static double room(NodalResponse.Constraint constraint) {
        return -constraint.value() * (2 + constraint.value());
    }

    /** Not a number where a constraint is missed. */
    double value() {
        return -weight
                * constraints.stream()
                        .mapToDouble(constraint -> Math.log(room(constraint)))
                        .sum();
    }

    /** Whether no constraint's room has shrunk by more than a factor. */
    boolean keepsRoom(NodalTerms before, double factor) {
        return IntStream.range(0, constraints.size())
                .allMatch(i -> factor * room(constraints.get(i)) >= room(before.constraints.get(i)));
    }

    private double slope(NodalResponse.Constraint constraint) {
        return weight * 2 * (1 + constraint.value()) / room(constraint);
    }

    /** The sum of each multiplier times its slack, for a parameter of 1. */
    double slackness() {
        return constraints.stream()
                .mapToDouble(constraint -> -constraint.value() * slope(constraint))
                .sum();
    }

    /** Adds mu times the gradient to nodal forces in all load cases. */
    void addGradient(double mu, CaseVectors vectors, double[] forces) {
        for (NodalResponse.Constraint constraint : constraints) {
            int first = constraint.first() * vectors.cases() + constraint.loadCase() * vectors.components();
            for (int i = 0; i < constraint.gradient().length; i++) {
                forces[first + i] += mu * slope(constraint) * constraint.gradient()[i];
            }
        }
    }

    /** Adds mu times a load case's Hessian to a nodal matrix. */
    void addCurvature(double mu, int loadCase, BlockMatrix matrix) {
        int size = matrix.blockSize();
        for (NodalResponse.Constraint constraint : constraints) {
            int n = constraint.loadCase() == loadCase ? constraint.gradient().length : 0;
            double room = room(constraint);
            double curvature = weight * 2 * (2 - room) / (room * room);
            int block = matrix.pattern().diagonal(constraint.first() / size) * size * size;
            for (int k = 0; k < n * n; k++) {
                matrix.values()[block + k / n * size + k % n] +=
                        mu * constraint.hessian(slope(constraint), curvature, k / n, k % n);
            }
        }
    }
}

package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.freematerial.design.Field;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.small.Products;
import org.freematerial.problem.DisplacementLimit;

/** The limits on the length of nodes' motions, or on their size along a direction: g = |u| / limit - 1. */
public record DisplacementResponse(Structure structure, List<DisplacementLimit> limits) implements NodalResponse {

    /** By limit, load case and node. */
    @Override
    public List<Constraint> constraints(double[][] displacements) {
        List<Constraint> all = new ArrayList<>();
        int group = 0;
        for (DisplacementLimit limit : limits) {
            for (int loadCase : limit.loadCases()) {
                double[] seen = structure.absolute(loadCase, displacements[loadCase]);
                for (int node : limit.nodes()) {
                    all.add(constraint(limit, group, loadCase, node, seen));
                }
                group++;
            }
        }
        return all;
    }

    /** With n the unit vector along which the motion counts, the gradient is n, and a length's Hessian (I - n n') / |u|. */
    private Constraint constraint(DisplacementLimit limit, int group, int loadCase, int node, double[] nodal) {
        int n = Math.min(3, structure.components());
        int first = node * structure.components();
        boolean length = limit.direction().length == 0;
        double[] along = length ? Arrays.copyOfRange(nodal, first, first + n) : limit.direction();
        double product = Products.dot(n, along, 0, nodal, first);
        double size = length ? Math.sqrt(product) : Math.abs(product);
        double[] gradient = new double[n];
        double[] hessian = new double[n * n];
        if (size > 0) {
            double toUnit = length ? 1 / size : Math.signum(product);
            Arrays.setAll(gradient, i -> toUnit * along[i] / limit.limit());
            for (int k = 0; length && k < n * n; k++) {
                hessian[k] =
                        ((k / n == k % n ? 1 : 0) - along[k / n] * along[k % n] / product) / (size * limit.limit());
            }
        }
        return new Constraint(group, loadCase, first, size / limit.limit() - 1, gradient, hessian);
    }

    /** Several limits have their figures under their numbers, from 1. */
    @Override
    public void check(SolvedDesign design, CheckResult findings) {
        double[] ratios = new double[structure.mesh().nodes()];
        for (int index = 0; index < limits.size(); index++) {
            DisplacementLimit limit = limits.get(index);
            List<Constraint> own =
                    new DisplacementResponse(structure, List.of(limit)).constraints(design.displacements());
            for (Constraint constraint : own) {
                int node = constraint.first() / structure.components();
                ratios[node] = Math.max(ratios[node], 1 + constraint.value());
            }
            Constraint worst = own.stream()
                    .max(Comparator.comparingDouble(Constraint::value))
                    .orElseThrow();
            double reached = (1 + worst.value()) * limit.limit();
            findings.addLimit("displacement", limits.size() == 1 ? "" : "_" + (index + 1), reached, limit.limit());
            if (!(worst.value() <= SLACK)) {
                findings.miss(
                        "the displacement in load case '%s' reaches %.7g at %s, and its limit is %.7g",
                        structure.model().loadCases().get(worst.loadCase()).name(),
                        reached,
                        structure.mesh().describeNode(worst.first() / structure.components()),
                        limit.limit());
            }
        }
        findings.fields().add(new Field("displacementRatio", true, 1, ratios));
    }
}

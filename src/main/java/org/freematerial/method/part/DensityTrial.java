package org.freematerial.method.part;

import java.util.Arrays;
import java.util.List;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.problem.DesignSpace;
import org.freematerial.response.Lagrangian;
import org.freematerial.response.SolvedDesign;

/** A density for each element, with its equilibrium. Gradients are by those densities. */
record DensityTrial(DensityAnalyzer analyzer, String job, double[] densities, double power, SolvedDesign solved) {
    /** The error in energy of an adjoint. */
    private static final double ADJOINT = 1e-4;

    /** The weighted sum, or the worst case. */
    double compliance() {
        return analyzer.domain()
                .combine(
                        solved.solution().compliances(),
                        analyzer.problem().goal().worstCase());
    }

    /** The derivative of an element's amount. */
    double slope(int element) {
        DesignSpace space = analyzer.problem().design();
        return (space.max() - space.min()) * power * Math.pow(densities[element], power - 1);
    }

    /** That of a weighted sum of the load cases' compliances, which needs no adjoint. */
    double[] complianceGradient(double[] weights) {
        List<double[]> rates = analyzer.certificate()
                .rates(job + ": energies", solved.shards(), solved.solution().displacements(), weights);
        double[] gradient = byElement(rates);
        double[] volumes = analyzer.domain().structure().volumes();
        Arrays.setAll(gradient, element -> -gradient[element] * volumes[element] * slope(element));
        return withWeight(
                gradient,
                solved.displacements(),
                Arrays.stream(weights).map(w -> 2 * w).toArray());
    }

    /** That of a sum of limits. */
    double[] gradient(Lagrangian sum) {
        double[][] adjoints = new double[solved.displacements().length][solved.displacements()[0].length];
        double[] gradient = byElement(List.of(sum.gradient(adjoints, ADJOINT)));
        analyzer.count(sum.krylovIterations());
        Arrays.setAll(gradient, element -> gradient[element] * slope(element));
        Arrays.setAll(adjoints, loadCase -> analyzer.domain().structure().expand(adjoints[loadCase], 1));
        double[] ones = new double[adjoints.length];
        Arrays.fill(ones, 1);
        return withWeight(gradient, adjoints, ones);
    }

    /** Adds what an element's own weight does, for the nodal adjoints times their factors. */
    private double[] withWeight(double[] gradient, double[][] adjoints, double[] factors) {
        double[] work = analyzer.weight().work(adjoints, factors);
        Arrays.setAll(gradient, element -> gradient[element] + work[element] * Mass.slope(densities[element]));
        return gradient;
    }

    /** An array over the mesh's elements, from one for each patch. */
    double[] byElement(List<double[]> parts) {
        double[] whole = new double[densities.length];
        for (Patch patch : analyzer.domain().patches()) {
            patch.placeByElement(parts.get(patch.index()), whole);
        }
        return whole;
    }
}

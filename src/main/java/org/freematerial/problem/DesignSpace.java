package org.freematerial.problem;

import java.util.Optional;

/**
 * The admissible designs.
 *
 * @param min the least amount of a design cell, or its least eigenvalue
 * @param boundsOnEigenvalues whether the bounds hold for each eigenvalue of E, and not for its trace
 * @param baseTensor E0, full and in Mandel notation, where the model scales one material in a solid or a plane. It is
 *     empty otherwise, and so where each element scales the material of its own section
 * @param passive for each element, whether it keeps the material of its section
 * @param layerFractions of the thickness, from the bottom up; a single 1 except in laminates
 * @param compareWithUniform whether every section has a material of its own to compare the optimum with
 * @param boundFactors for each element, the factor of at most 1 on both its bounds; empty where all are 1
 * @param selfWeight whether gravity and rotation act on the design's mass, and not on that of the sections
 * @param plies present where the design is the thickness of a shell
 */
public record DesignSpace(
        DesignModel model,
        double min,
        double max,
        boolean boundsOnEigenvalues,
        double[] baseTensor,
        boolean[] passive,
        double[] layerFractions,
        boolean compareWithUniform,
        double[] boundFactors,
        boolean selfWeight,
        Optional<Manufacturing> manufacturing,
        Optional<Plies> plies) {

    /** One with the same bounds everywhere, fixed loads and no rules. */
    public DesignSpace(
            DesignModel model,
            double min,
            double max,
            boolean boundsOnEigenvalues,
            double[] baseTensor,
            boolean[] passive,
            double[] layerFractions,
            boolean compareWithUniform) {
        this(
                model,
                min,
                max,
                boundsOnEigenvalues,
                baseTensor,
                passive,
                layerFractions,
                compareWithUniform,
                new double[0],
                false,
                Optional.empty(),
                Optional.empty());
    }

    /** The factor on both bounds of an element. */
    public double boundFactor(int element) {
        return boundFactors.length == 0 ? 1 : boundFactors[element];
    }

    /** The manufacturing rules, of which there may be none. */
    public Manufacturing rules() {
        return manufacturing.orElse(Manufacturing.NONE);
    }

    public Amounts amounts() {
        return new Amounts(model, boundsOnEigenvalues, layerFractions);
    }

    /** The same space under another model and other rules, as a relaxation has them. */
    public DesignSpace with(DesignModel newModel, Optional<Manufacturing> newRules) {
        return new DesignSpace(
                newModel,
                min,
                max,
                boundsOnEigenvalues,
                baseTensor,
                passive,
                layerFractions,
                compareWithUniform,
                boundFactors,
                selfWeight,
                newRules,
                plies);
    }
}

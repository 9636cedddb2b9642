package org.freematerial.optimize;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.method.Setup;
import org.freematerial.response.Audit;

/** Checks that a stored design is one of its design space. */
final class MaterialCheck {
    /** The rounding of an eigenvalue, as a share of the upper bound. */
    private static final double ROUNDING = 1e-12;

    private MaterialCheck() {}

    /** Returns the sum of volume times amount. */
    static double volume(Setup setup, Design design, Audit audit) {
        Domain domain = setup.domain();
        CellBounds bounds = setup.bounds();
        Design rebuilt = new Design(
                design.layers(),
                design.elasticity().clone(),
                design.shear().clone(),
                design.amount().clone(),
                setup.problem().design().passive());
        Blocks blocks = domain.blocks();
        LargestEigenvalue finder = new LargestEigenvalue();
        double[] negated = new double[blocks.entries()];
        double least = bounds.min() * (1 - Audit.SOLVED) - ROUNDING * bounds.max();
        double most = bounds.max() * (1 + Audit.SUMMED);
        boolean semidefinite = true;
        boolean within = true;
        for (Patch patch : domain.patches()) {
            FilledPatch filled = domain.model().fill(patch, design);
            domain.model().describe(filled, rebuilt);
            double[] cells = filled.cells();
            for (int at = 0; at < cells.length; at += negated.length) {
                for (int i = 0; i < negated.length; i++) {
                    negated[i] = -cells[at + i];
                }
                double lowest = -blocks.largestEigenvalue(negated, 0, finder);
                double trace = blocks.trace(cells, at);
                semidefinite &= lowest >= -ROUNDING * bounds.max();
                within &= bounds.onEigenvalues()
                        ? lowest >= least && blocks.largestEigenvalue(cells, at, finder) <= most
                        : trace >= least && trace <= most;
            }
        }
        domain.passive().forEach(passive -> domain.model().describePassive(passive, rebuilt));
        setup.ties().ifPresent(ties -> {
            List<double[]> amounts = domain.patches().stream()
                    .map(patch -> domain.model().fill(patch, design).cells())
                    .toList();
            audit.compare(
                    "the amount under the symmetry or extrusion",
                    joined(amounts),
                    joined(ties.even(amounts)),
                    Audit.SUMMED);
        });
        audit.require(semidefinite, "a tensor is not positive semidefinite");
        audit.require(within, "a cell is outside the bounds");
        audit.require(
                Arrays.equals(design.passive(), rebuilt.passive()),
                "the passive elements are not those of the problem");
        audit.compare("the amount", design.amount(), rebuilt.amount(), Audit.SUMMED);
        audit.compare("the elasticity", design.elasticity(), rebuilt.elasticity(), Audit.SUMMED);
        audit.compare("the transverse shear", design.shear(), rebuilt.shear(), Audit.SUMMED);
        return rebuilt.volume(domain.structure().volumes());
    }

    private static double[] joined(List<double[]> parts) {
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}

package org.freematerial.response;

import org.freematerial.fem.assembly.FilledPatch;

/**
 * What the shards need to find their stress constraints.
 *
 * @param displacements nodal, for each load case
 */
public record Deformation(StressRule rule, double[][] displacements) {
    /** The g of every constraint of a patch, by cell, load case and place. */
    public double[] excess(FilledPatch filled) {
        LoadedElement element = new LoadedElement(filled, this);
        double[] excess = new double[element.constraints()];
        element.forEachCell((layer, loadCase, at) -> {
            for (int i = 0; i < element.meter.count(); i++) {
                excess[at + i] = element.meter.excess(i);
            }
        });
        return excess;
    }
}

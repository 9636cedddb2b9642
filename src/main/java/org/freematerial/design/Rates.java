package org.freematerial.design;

import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Symmetric;

/**
 * A patch's part of the {@link Certificate}: the most energy that a unit of material can store in each cell, per unit
 * of volume. That is the largest eigenvalue of the cell's moment S; under bounds on the eigenvalues, each one.
 */
public final class Rates {
    private final Patch patch;
    private final Blocks blocks;
    private final int perCell;
    private final double[] values;
    private final Symmetric symmetric;
    private final LargestEigenvalue largest = new LargestEigenvalue();

    /** Asks for the rates of nodal displacements in weighted load cases. */
    record Query(CellBounds bounds, double[] displacements, double[] weights) {}

    public Rates(Patch patch, CellBounds bounds) {
        this.patch = patch;
        blocks = patch.kinematics().blocks();
        perCell = bounds.bounded(blocks);
        values = new double[patch.cells() * perCell];
        symmetric = new Symmetric(perCell);
    }

    static double[] of(Patch patch, Query query) {
        Rates rates = new Rates(patch, query.bounds);
        ElementView view = new ElementView(patch, query.weights.length);
        double[] strain = view.newStrains();
        double[] moments = view.newCells();
        for (int element = 0; element < patch.size(); element++) {
            view.select(element);
            view.strains(query.displacements, strain);
            view.moments(query.weights, strain, strain, moments);
            rates.set(element, moments);
        }
        return rates.values();
    }

    /** Takes the moments of an element's cells. */
    public void set(int element, double[] moments) {
        int layers = patch.kinematics().layers();
        for (int layer = 0; layer < layers; layer++) {
            int at = (element * layers + layer) * perCell;
            if (perCell == 1) {
                values[at] = blocks.largestEigenvalue(moments, layer * blocks.entries(), largest);
            } else {
                System.arraycopy(symmetric.decompose(moments, layer * blocks.entries()), 0, values, at, perCell);
            }
            for (int i = at; i < at + perCell; i++) {
                values[i] /= patch.volumes()[element];
            }
        }
    }

    public double[] values() {
        return values;
    }
}

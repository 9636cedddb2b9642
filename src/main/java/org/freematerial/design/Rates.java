package org.freematerial.design;

import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Batches;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.linalg.small.Symmetric;

/**
 * A patch's part of the {@link Certificate}: the most energy that a unit of material can store in each cell, per unit
 * of volume. That is the largest eigenvalue of the cell's moment S; under bounds on the eigenvalues, each one.
 */
public final class Rates {
    private final Patch patch;
    private final Lanes lanes;
    private final Batches batches;
    private final Blocks blocks;
    private final int perCell;
    private final double[] values;
    private final Symmetric symmetric;
    private final LargestEigenvalue finder;
    private final double[] largest;
    private final double[] plain;

    /** Asks for the rates of nodal displacements in weighted load cases. */
    record Query(CellBounds bounds, double[] displacements, double[] weights) {}

    /** For one element at a time. */
    public Rates(Patch patch, CellBounds bounds) {
        this(patch, bounds, Lanes.ONE);
    }

    public Rates(Patch patch, CellBounds bounds, Lanes lanes) {
        this.patch = patch;
        this.lanes = lanes;
        batches = new Batches(patch, lanes);
        blocks = patch.kinematics().blocks();
        perCell = bounds.bounded(blocks);
        values = new double[patch.cells() * perCell];
        symmetric = new Symmetric(perCell);
        finder = new LargestEigenvalue(lanes);
        largest = lanes.create(1);
        plain = new double[blocks.entries()];
    }

    static double[] of(Patch patch, Query query) {
        Rates rates = new Rates(patch, query.bounds, Lanes.fastest());
        ElementView view = new ElementView(patch, query.weights.length, rates.lanes);
        double[] strain = view.newStrains();
        double[] moments = view.newCells();
        for (int batch = 0; batch < view.batches().count(); batch++) {
            view.select(batch);
            view.elasticStrains(query.displacements, strain);
            view.moments(query.weights, strain, strain, moments);
            rates.set(batch, moments);
        }
        return rates.values();
    }

    /** Takes the moments of a batch's cells. */
    public void set(int batch, double[] moments) {
        int layers = patch.kinematics().layers();
        for (int layer = 0; layer < layers; layer++) {
            if (perCell == 1) {
                blocks.largestEigenvalues(moments, layer * blocks.entries(), finder, largest);
            }
            for (int lane = 0; lane < batches.live(batch); lane++) {
                int element = batches.element(batch, lane);
                int at = (element * layers + layer) * perCell;
                if (perCell == 1) {
                    values[at] = largest[lane];
                } else {
                    lanes.get(plain.length, moments, layer * blocks.entries(), lane, plain, 0);
                    System.arraycopy(symmetric.eigenvalues(plain), 0, values, at, perCell);
                }
                for (int i = at; i < at + perCell; i++) {
                    values[i] /= patch.volumes()[element];
                }
            }
        }
    }

    public double[] values() {
        return values;
    }
}

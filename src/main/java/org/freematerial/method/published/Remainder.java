package org.freematerial.method.published;

import java.util.Arrays;
import org.freematerial.design.CaseVectors;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.interior.Sweep;

/**
 * What a shard's part of the Newton matrix lacks when the cells' weights W are not symmetric: the terms in W - I.
 *
 * @param weights the columns of W - I for each cell
 */
public record Remainder(double[] weights, Couplings couplings) {

    static Remainder zero(Patch patch, int cases) {
        int freedoms = patch.kinematics().blocks().freedoms();
        return new Remainder(new double[patch.cells() * freedoms * freedoms], Couplings.zero(patch, cases));
    }

    /** Records the sweep's batch. */
    void set(Sweep sweep) {
        double[] unit = sweep.lanes.constant(1);
        double[] columns = sweep.lanes.create(sweep.width * sweep.freedoms);
        for (int column = 0; column < sweep.width; column++) {
            int diagonal = column * sweep.freedoms + column % sweep.freedoms;
            sweep.lanes.fill(1, 1, columns, diagonal);
            sweep.cells[column / sweep.freedoms].weigh(columns, column * sweep.freedoms);
            sweep.lanes.add(1, -1, unit, 0, columns, diagonal);
        }
        sweep.view.batches().store(sweep.view.batch(), sweep.width * sweep.freedoms, columns, 0, weights);
    }

    /**
     * For zeta = (W - I) (2 J'y - priceChange gradient), adds J zeta to nodal forces.
     *
     * @return what zeta does to the volume
     */
    double apply(Patch patch, double[] y, double priceChange, double[] forces) {
        int freedoms = patch.kinematics().blocks().freedoms();
        double[] half = Arrays.stream(couplings.gradients())
                .map(gradient -> -priceChange * gradient / 2)
                .toArray();
        couplings.addMoments(patch, y, half, 0);
        double[] zeta = new double[half.length];
        for (int at = 0; at < zeta.length; at += freedoms) {
            Products.addAb(1, freedoms, freedoms, 2, half, at, weights, at * freedoms, zeta, at);
        }
        patch.addTo(forces, couplings.forces(patch, zeta, 0));
        return CaseVectors.dot(couplings.gradients(), zeta);
    }
}

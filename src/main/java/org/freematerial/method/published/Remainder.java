package org.freematerial.method.published;

import java.util.Arrays;
import org.freematerial.design.CaseVectors;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.interior.ElementPass;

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

    /** Records the pass's batch. */
    void set(ElementPass pass) {
        double[] unit = pass.lanes.constant(1);
        double[] columns = pass.lanes.create(pass.width * pass.freedoms);
        for (int column = 0; column < pass.width; column++) {
            int diagonal = column * pass.freedoms + column % pass.freedoms;
            pass.lanes.fill(1, 1, columns, diagonal);
            pass.cells[column / pass.freedoms].weigh(columns, column * pass.freedoms);
            pass.lanes.add(1, -1, unit, 0, columns, diagonal);
        }
        pass.view.batches().store(pass.view.batch(), pass.width * pass.freedoms, columns, 0, weights);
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

package org.freematerial.method.interior;

import java.util.Arrays;
import org.freematerial.design.Rates;
import org.freematerial.design.cell.Cell;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.problem.Variant;

/**
 * The first job of an iteration: a shard's part of the {@link NewtonSystem}. J is the derivative of the forces in the
 * {@link Cell cells'} zeta, times the square root of each load case's weight. The HKM direction has its
 * symmetric weights between J and J'; those of AHO go to a remainder.
 *
 * @param matrix the values of A + 2 J J', or of A where the system is not condensed
 * @param stiffnessDiagonal the diagonal blocks of A
 * @param forces A u
 * @param coupled J times each of the {@link #TERMS}, interleaved
 * @param volumeChanges what each of those does to the volume
 * @param rates for the certificate
 * @param couplings empty, unless there is a remainder or the system is not condensed
 * @param remainder empty but for the AHO direction
 */
record Linearization(
        double[] matrix,
        double[] stiffnessDiagonal,
        double[] forces,
        double[] coupled,
        double[] volumeChanges,
        double volume,
        double[] rates,
        Couplings couplings,
        Remainder remainder) {

    /** The gradient of the volume in zeta. */
    static final int VOLUME = 0;

    /** The present load on the cells. */
    static final int LOAD = 1;

    /** The part of zeta that is proportional to the target. */
    static final int CENTERING = 2;

    static final int TERMS = 3;

    static Linearization of(Iterate iterate, Point point) {
        Patch patch = iterate.patch();
        Blocks blocks = patch.kinematics().blocks();
        int cases = point.weights().length;
        double[] rootWeights = Arrays.stream(point.weights()).map(Math::sqrt).toArray();
        Sweep sweep = new Sweep(iterate, point);
        ElementView view = sweep.view;
        Lanes lanes = sweep.lanes;
        int width = sweep.width;
        Variant.Direction direction = iterate.rules().direction();

        ElementMatrix matrix = new ElementMatrix(view);
        double[] diagonal = patch.newVector(patch.kinematics().components());
        double[] forces = patch.newVector(cases);
        double[] coupled = patch.newVector(cases * TERMS);
        double[] volumeChanges = new double[TERMS];
        double volume = 0;
        Rates rates = new Rates(patch, iterate.rules().bounds(), lanes);
        boolean condensed = iterate.rules().condensed();
        boolean symmetric = direction != Variant.Direction.AHO;
        Couplings couplings = condensed && symmetric ? Couplings.NONE : Couplings.zero(patch, cases);
        Remainder remainder = symmetric ? Remainder.NONE : Remainder.zero(patch);

        double[] material = view.newCells();
        double[] bases = view.newCells();
        double[] stress = view.newStrains();
        double[] terms = lanes.create(TERMS * width);
        double[] coupling = view.newRows(width);
        double[] weighed = direction == Variant.Direction.HKM ? view.newRows(width) : coupling;
        double[] gradient = lanes.create(width);
        double[] identity = lanes.constant(blocks.identity());
        double[] amounts = lanes.create(1);
        double[] products = view.newRows(TERMS);
        for (int batch = 0; batch < sweep.batches(); batch++) {
            sweep.select(batch);
            sweep.currentMoments();
            rates.set(batch, sweep.moments);
            sweep.loads(point.price(), terms, LOAD * width);
            sweep.volumeGradients(gradient);
            lanes.copy(width, gradient, 0, terms, VOLUME * width);
            sweep.material(material);
            for (int layer = 0; layer < sweep.layers; layer++) {
                Cell cell = sweep.cells[layer];

                cell.basis(bases, layer * sweep.entries);
                cell.centering(terms, CENTERING * width + layer * sweep.freedoms);
                lanes.dot(sweep.entries, identity, 0, material, layer * sweep.entries, amounts, 0);
                volume += sweep.dot(1, amounts, 0, view.volumes(), 0);
            }
            view.coupling(bases, rootWeights, sweep.strain, coupling);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].toZeta(view.rows(), width, coupling, layer * sweep.freedoms);
            }
            sweep.weigh(terms, LOAD * width);
            sweep.weigh(terms, CENTERING * width);
            if (direction == Variant.Direction.HKM) {
                sweep.weigh(terms, VOLUME * width);
                System.arraycopy(coupling, 0, weighed, 0, weighed.length);
                for (int row = 0; row < view.rows(); row++) {
                    sweep.weigh(weighed, row * width);
                }
            } else if (!symmetric) {
                remainder.set(sweep);
            }
            if (!condensed || !symmetric) {
                couplings.set(sweep, coupling, gradient);
            }
            matrix.add(material, weighed, coupling, condensed ? width : 0);
            matrix.addStiffnessDiagonal(diagonal);
            view.addStress(material, sweep.strain, stress);
            view.moveToForces(stress, forces);
            lanes.abt(view.rows(), TERMS, width, coupling, 0, terms, 0, products, 0);
            view.addRows(TERMS, products, coupled);
            for (int term = 0; term < TERMS; term++) {
                volumeChanges[term] += sweep.dot(width, gradient, 0, terms, term * width);
            }
        }
        return new Linearization(
                matrix.values(),
                diagonal,
                forces,
                coupled,
                volumeChanges,
                volume,
                rates.values(),
                couplings,
                remainder);
    }
}

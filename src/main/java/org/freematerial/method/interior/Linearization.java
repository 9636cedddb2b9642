package org.freematerial.method.interior;

import java.util.Arrays;
import org.freematerial.design.Rates;
import org.freematerial.design.cell.Cell;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.Formed;
import org.freematerial.linalg.small.Lanes;

/**
 * The first job of an iteration: a shard's part of the {@link NewtonSystem}. J is the derivative of the forces in the
 * {@link Cell cells'} zeta, times the square root of each load case's weight.
 *
 * @param extra what the {@link NewtonMatrix} needs beside its sparse part
 * @param stiffnessDiagonal the diagonal blocks of A
 * @param forces those of the cells' stresses
 * @param coupled J times each of the {@link #TERMS}, interleaved
 * @param volumeChanges what each of those does to the volume
 * @param energy the weighted sum of strain times stress
 * @param rates for the certificate
 */
record Linearization<E>(
        E extra,
        double[] stiffnessDiagonal,
        double[] forces,
        double[] coupled,
        double[] volumeChanges,
        double volume,
        double energy,
        double[] rates) {
    /** The gradient of the volume in zeta. */
    static final int VOLUME = 0;

    /** The present load on the cells. */
    static final int LOAD = 1;

    /** The part of zeta that is proportional to the target. */
    static final int CENTERING = 2;

    static final int TERMS = 3;

    record Request<E>(Point point, NewtonMatrix.Recipe<E> recipe) {}

    static <E> Formed<Linearization<E>> of(Iterate iterate, Request<E> request) {
        Pass<E> pass = new Pass<>(iterate, request);
        for (int batch = 0; batch < pass.sweep.batches(); batch++) {
            pass.findTerms(batch);
            pass.addBatch();
        }
        return new Formed<>(
                pass.matrix.sum(),
                new Linearization<>(
                        pass.former.extra(),
                        pass.diagonal,
                        pass.forces,
                        pass.coupled,
                        pass.volumeChanges,
                        pass.volume,
                        pass.energy,
                        pass.rates.values()));
    }

    /** The sums of a shard, and the workspace for a batch. */
    private static final class Pass<E> {
        final Sweep sweep;
        final ElementMatrix matrix;
        final NewtonMatrix.Former<E> former;
        final Rates rates;
        final double[] diagonal;
        final double[] forces;
        final double[] coupled;
        final double[] volumeChanges = new double[TERMS];
        double volume;
        double energy;

        private final ElementView view;
        private final Lanes lanes;
        private final int width;
        private final double price;
        private final double[] rootWeights;
        private final double[] identity;
        private final double[] material;
        private final double[] bases;
        private final double[] stress;
        private final double[] terms;
        private final double[] gradient;
        private final double[] coupling;
        private final double[] products;

        Pass(Iterate iterate, Request<E> request) {
            Patch patch = iterate.patch();
            sweep = new Sweep(iterate, request.point);
            view = sweep.view;
            lanes = sweep.lanes;
            width = sweep.width;
            matrix = new ElementMatrix(view, request.recipe.coupled(view.cases()));
            former = request.recipe.begin(sweep, matrix);
            rates = new Rates(patch, iterate.rules().bounds(), lanes);
            diagonal = patch.newVector(patch.kinematics().components());
            forces = patch.newVector(view.cases());
            coupled = patch.newVector(view.cases() * TERMS);
            price = request.point.price();
            rootWeights = Arrays.stream(request.point.weights()).map(Math::sqrt).toArray();
            identity = lanes.constant(patch.kinematics().blocks().identity());
            material = view.newCells();
            bases = view.newCells();
            stress = view.newStrains();
            terms = lanes.create(TERMS * width);
            gradient = lanes.create(width);
            coupling = view.newRows(width);
            products = view.newRows(TERMS);
        }

        void findTerms(int batch) {
            sweep.select(batch);
            sweep.currentMoments();
            rates.set(batch, sweep.moments);
            sweep.loads(price, terms, LOAD * width);
            sweep.volumeGradients(gradient);
            lanes.copy(width, gradient, 0, terms, VOLUME * width);
            sweep.material(material);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].basis(bases, layer * sweep.entries);
                sweep.cells[layer].centering(terms, CENTERING * width + layer * sweep.freedoms);
            }
            sweep.weigh(terms, LOAD * width);
            sweep.weigh(terms, CENTERING * width);
            view.coupling(bases, rootWeights, sweep.strain, coupling);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].toZeta(view.rows(), width, coupling, layer * sweep.freedoms);
            }
        }

        void addBatch() {
            former.add(material, coupling, terms);
            matrix.addStiffnessDiagonal(diagonal);
            view.addStress(material, sweep.strain, stress);
            view.moveToForces(stress, forces);
            lanes.abt(view.rows(), TERMS, width, coupling, 0, terms, 0, products, 0);
            view.addRows(TERMS, products, coupled);
            for (int term = 0; term < TERMS; term++) {
                volumeChanges[term] += sweep.dot(width, gradient, 0, terms, term * width);
            }
            energy += sweep.dot(sweep.layers * sweep.entries, material, 0, sweep.moments, 0);
            for (int layer = 0; layer < sweep.layers; layer++) {
                lanes.dot(sweep.entries, identity, 0, material, layer * sweep.entries, products, 0);
                volume += sweep.dot(1, products, 0, view.volumes(), 0);
            }
        }
    }
}

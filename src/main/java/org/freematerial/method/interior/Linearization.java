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
        Sums<E> sums = new Sums<>(iterate, request);
        for (int batch = 0; batch < sums.pass.batches(); batch++) {
            sums.findTerms(batch);
            sums.addBatch();
        }
        return new Formed<>(
                sums.matrix.sum(),
                new Linearization<>(
                        sums.former.extra(),
                        sums.diagonal,
                        sums.forces,
                        sums.coupled,
                        sums.volumeChanges,
                        sums.volume,
                        sums.energy,
                        sums.rates.values()));
    }

    /** The sums of a shard, and the workspace for a batch. */
    private static final class Sums<E> {
        final ElementPass pass;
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
        private final double[] material;
        private final double[] bases;
        private final double[] stress;
        private final double[] terms;
        private final double[] gradient;
        private final double[] coupling;
        private final double[] products;

        Sums(Iterate iterate, Request<E> request) {
            Patch patch = iterate.patch();
            pass = new ElementPass(iterate, request.point);
            view = pass.view;
            lanes = pass.lanes;
            width = pass.width;
            matrix = new ElementMatrix(view, request.recipe.coupled(view.cases()));
            former = request.recipe.begin(pass, matrix);
            rates = new Rates(patch, iterate.rules().bounds(), lanes);
            diagonal = patch.newVector(patch.kinematics().components());
            forces = patch.newVector(view.cases());
            coupled = patch.newVector(view.cases() * TERMS);
            price = request.point.price();
            rootWeights = Arrays.stream(request.point.weights()).map(Math::sqrt).toArray();
            material = view.newCells();
            bases = view.newCells();
            stress = view.newStrains();
            terms = lanes.create(TERMS * width);
            gradient = lanes.create(width);
            coupling = view.newRows(width);
            products = view.newRows(TERMS);
        }

        void findTerms(int batch) {
            pass.select(batch);
            pass.currentMoments();
            rates.set(batch, pass.moments);
            pass.loads(price, terms, LOAD * width);
            pass.volumeGradients(gradient);
            lanes.copy(width, gradient, 0, terms, VOLUME * width);
            pass.material(material);
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].basis(bases, layer * pass.entries);
                pass.cells[layer].centering(terms, CENTERING * width + layer * pass.freedoms);
            }
            pass.weigh(terms, LOAD * width);
            pass.weigh(terms, CENTERING * width);
            view.coupling(bases, rootWeights, pass.strain, coupling);
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].toZeta(view.rows(), width, coupling, layer * pass.freedoms);
            }
        }

        void addBatch() {
            former.add(material, coupling, terms);
            matrix.addStiffnessDiagonal(diagonal);
            view.addStress(material, pass.strain, stress);
            view.moveToForces(stress, forces);
            lanes.abt(view.rows(), TERMS, width, coupling, 0, terms, 0, products, 0);
            view.addRows(TERMS, products, coupled);
            for (int term = 0; term < TERMS; term++) {
                volumeChanges[term] += pass.dot(width, gradient, 0, terms, term * width);
            }
            energy += pass.dot(pass.layers * pass.entries, material, 0, pass.moments, 0);
            volume += pass.volume(material);
        }
    }
}

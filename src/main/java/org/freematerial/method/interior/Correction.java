package org.freematerial.method.interior;

import org.freematerial.design.cell.Cones;
import org.freematerial.design.cell.StepMeter;
import org.freematerial.design.cell.StepSummary;
import org.freematerial.design.cell.Steps;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;

/**
 * The third job of an iteration, and its shard: the corrector's step in the cells.
 *
 * @param steps that of the {@link Cones} of each cell
 */
record Correction(Iterate iterate, double[] steps, Reply reply) {
    /** What the step does to the cones, and to the volume. */
    record Reply(StepSummary summary, double volumeChange) {
        Reply plus(Reply other) {
            return new Reply(summary.plus(other.summary), volumeChange + other.volumeChange);
        }
    }

    static Correction of(Prediction prediction, Prediction.Direction direction) {
        Iterate iterate = prediction.iterate();
        Patch patch = iterate.patch();
        Sweep sweep = new Sweep(iterate, direction.point());
        Cones cones = sweep.cones;

        double[] steps = new double[patch.cells() * cones.stepSize()];
        StepMeter meter = new StepMeter();
        double[] zeta = new double[sweep.width];
        double[] term = new double[sweep.width];
        double volumeChange = 0;
        for (int element = 0; element < patch.size(); element++) {
            sweep.select(element);
            sweep.firstOrderMoments(direction.change());
            sweep.loads(direction.change().price(), zeta, 0);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].centering(term, layer * sweep.freedoms);
            }
            for (int i = 0; i < zeta.length; i++) {
                zeta[i] += direction.target() * term[i] + prediction.known()[element * zeta.length + i];
            }
            sweep.weigh(zeta, 0);
            sweep.volumeGradients(term);
            volumeChange += Products.dot(zeta.length, term, 0, zeta, 0);
            for (int layer = 0; layer < sweep.layers; layer++) {
                int cell = sweep.cell(layer);
                sweep.cells[layer].step(
                        zeta,
                        layer * sweep.freedoms,
                        direction.target(),
                        prediction.secondOrder(),
                        cell * cones.entries(),
                        steps,
                        cell * cones.stepSize(),
                        meter);
            }
        }
        return new Correction(iterate, steps, new Reply(meter.summary(), volumeChange));
    }

    /** The next iterate, scaled anew. */
    Iterate advance(Steps lengths) {
        Cones cones = iterate.newCell().cones();
        double[] states = new double[iterate.states().length];
        for (int cell = 0; cell < iterate.patch().cells(); cell++) {
            cones.advance(iterate.states(), cell * cones.stateSize(), steps, cell * cones.stepSize(), lengths, states);
        }
        return new Iterate(iterate.patch(), iterate.rules(), states);
    }
}

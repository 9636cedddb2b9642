package org.freematerial.method.interior;

import org.freematerial.design.cell.Cones;
import org.freematerial.design.cell.StepMeter;
import org.freematerial.design.cell.StepSummary;
import org.freematerial.design.cell.Steps;
import org.freematerial.linalg.small.Lanes;

/**
 * The third job of an iteration, and its shard: the corrector's step in the cells.
 *
 * @param secondOrder Q, for each cell
 * @param zetas those of the cells, from which the steps of their {@link Cones} follow for less than these cost to keep
 */
record Correction(Iterate iterate, double damping, double target, double[] secondOrder, double[] zetas, Reply reply) {
    /** What the step does to the cones, and to the volume. */
    record Reply(StepSummary summary, double volumeChange) {
        Reply plus(Reply other) {
            return new Reply(summary.plus(other.summary), volumeChange + other.volumeChange);
        }
    }

    static Correction of(Prediction prediction, Prediction.Direction direction) {
        Sweep sweep = new Sweep(prediction.iterate(), direction.point());
        Lanes lanes = sweep.lanes;
        int width = sweep.width;
        double[] zetas = sweep.forCells(sweep.freedoms);
        double[] step = lanes.create(sweep.cones.stepSize());
        StepMeter meter = new StepMeter(lanes);
        double[] term = lanes.create(width);
        double volumeChange = 0;
        for (int batch = 0, at = 0; batch < sweep.batches(); batch++, at += width) {
            sweep.select(batch);
            sweep.firstOrderMoments(direction.change());
            sweep.loads(direction.change().price(), zetas, at);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].centering(term, layer * sweep.freedoms);
            }
            lanes.combine(width, direction.target(), term, 0, 1, prediction.known(), at, term, 0);
            lanes.add(width, 1, term, 0, zetas, at);
            sweep.weigh(zetas, at);
            sweep.volumeGradients(term);
            volumeChange += sweep.dot(width, term, 0, zetas, at);
            for (int layer = 0; layer < sweep.layers; layer++) {
                int cell = sweep.cell(layer);
                sweep.cells[layer].step(
                        zetas,
                        cell * sweep.freedoms,
                        direction.target(),
                        prediction.secondOrder(),
                        cell * sweep.cones.entries(),
                        step,
                        0,
                        meter);
            }
        }
        return new Correction(
                prediction.iterate(),
                direction.point().damping(),
                direction.target(),
                prediction.secondOrder(),
                zetas,
                new Reply(meter.summary(), volumeChange));
    }

    /** Writes the step of the cones in one layer of a sweep's batch. */
    void step(Sweep sweep, int layer, double[] step) {
        int cell = sweep.cell(layer);
        sweep.cells[layer].step(
                zetas, cell * sweep.freedoms, target, secondOrder, cell * sweep.cones.entries(), step, 0);
    }

    /** The next iterate, scaled anew. */
    Iterate advance(Steps lengths) {
        Sweep sweep = new Sweep(iterate, new Point(new double[0], new double[0], 0, damping));
        double[] step = sweep.lanes.create(sweep.cones.stepSize());
        double[] states = new double[iterate.states().length];
        for (int batch = 0; batch < sweep.batches(); batch++) {
            sweep.selectCells(batch);
            for (int layer = 0; layer < sweep.layers; layer++) {
                step(sweep, layer, step);
                sweep.cones.advance(iterate.states(), sweep.stateAt(layer), step, 0, lengths, states);
            }
        }
        return new Iterate(iterate.patch(), iterate.rules(), states);
    }
}

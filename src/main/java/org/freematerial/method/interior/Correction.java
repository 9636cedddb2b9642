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
 * @param hasOutliers whether the summary leaves out some cells
 */
record Correction(
        Iterate iterate,
        double damping,
        double target,
        double[] secondOrder,
        double[] zetas,
        StepSummary summary,
        boolean hasOutliers) {
    static Correction of(Prediction prediction, Prediction.Direction direction) {
        ElementPass pass = new ElementPass(prediction.iterate(), direction.point());
        Lanes lanes = pass.lanes;
        int width = pass.width;
        int outliers = pass.count(direction.outliers());
        double[] zetas = pass.forCells(pass.freedoms);
        double[] step = lanes.create(pass.cones.stepSize());
        StepMeter meter = new StepMeter(lanes, outliers);
        double[] term = lanes.create(width);
        for (int batch = 0, at = 0; batch < pass.batches(); batch++, at += width) {
            pass.select(batch);
            pass.firstOrderMoments(direction.change());
            pass.loads(direction.change().price(), zetas, at);
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].centering(term, layer * pass.freedoms);
            }
            lanes.combine(width, direction.target(), term, 0, 1, prediction.known(), at, term, 0);
            lanes.add(width, 1, term, 0, zetas, at);
            pass.weigh(zetas, at);
            for (int layer = 0; layer < pass.layers; layer++) {
                int cell = pass.cell(layer);
                pass.cells[layer].step(
                        zetas,
                        cell * pass.freedoms,
                        direction.target(),
                        prediction.secondOrder(),
                        cell * pass.cones.entries(),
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
                meter.summary(),
                outliers > 0);
    }

    /** Writes the step of the cones in one layer of a sweep's batch. */
    void step(ElementPass pass, int layer, double[] step) {
        int cell = pass.cell(layer);
        pass.cells[layer].step(zetas, cell * pass.freedoms, target, secondOrder, cell * pass.cones.entries(), step, 0);
    }

    /** The next iterate, scaled anew. */
    Iterate advance(Steps lengths) {
        ElementPass pass = new ElementPass(iterate, new Point(new double[0], new double[0], 0, damping));
        double[] step = pass.lanes.create(pass.cones.stepSize());
        double[] states = new double[iterate.states().length];
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.selectCells(batch);
            for (int layer = 0; layer < pass.layers; layer++) {
                step(pass, layer, step);
                if (hasOutliers) {
                    pass.cones.confine(iterate.states(), pass.stateAt(layer), step, 0, lengths);
                }
                pass.cones.advance(iterate.states(), pass.stateAt(layer), step, 0, lengths, states);
            }
        }
        return new Iterate(iterate.patch(), iterate.rules(), states);
    }
}

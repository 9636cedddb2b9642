package org.freematerial.method.interior;

import org.freematerial.design.cell.StepMeter;
import org.freematerial.design.cell.StepSummary;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Lanes;

/**
 * The second job of an iteration, and its shard: the predictor's step in the cells, and from it the second-order terms
 * of all three bilinear equations, which are complementarity, the dual equation and equilibrium.
 *
 * @param secondOrder Q, for each cell
 * @param known the part of each cell's zeta that the corrector shares: the present load, and the second-order terms. The
 *     load is a small difference of large terms, so it is never rounded together with a change
 */
record Prediction(Iterate iterate, double[] secondOrder, double[] known, Reply reply) {
    /** A direction from a point, towards a complementarity. */
    record Direction(Point point, Point change, double target) {}

    /**
     * What the driver needs for the corrector.
     *
     * @param forces those of the second-order terms' change of material, plus dA du
     * @param volumeChange what those terms do to the volume
     */
    record Reply(StepSummary summary, double[] forces, double volumeChange) {}

    static Prediction of(Iterate iterate, Direction direction) {
        Patch patch = iterate.patch();
        Point change = direction.change;
        Sweep sweep = new Sweep(iterate, direction.point);
        ElementView view = sweep.view;
        Lanes lanes = sweep.lanes;
        int coneEntries = sweep.cones.entries();

        double[] secondOrder = sweep.forCells(coneEntries);
        double[] known = sweep.forCells(sweep.freedoms);
        double[] forces = patch.newVector(change.weights().length);
        double volumeChange = 0;
        StepMeter meter = new StepMeter(lanes);

        double[] none = lanes.create(coneEntries);
        double[] zeta = lanes.create(sweep.width);
        double[] gradient = lanes.create(sweep.width);
        double[][] steps = new double[sweep.layers][sweep.cones.stepSize() * lanes.width()];
        double[] material = view.newCells();
        double[] stress = view.newStrains();
        for (int batch = 0; batch < sweep.batches(); batch++) {
            sweep.select(batch);
            sweep.currentMoments();
            int at = batch * sweep.width;
            sweep.loads(direction.point.price(), known, at);
            sweep.firstOrderMoments(change);
            sweep.loads(change.price(), zeta, 0);
            lanes.add(sweep.width, 1, known, at, zeta, 0);
            sweep.weigh(zeta, 0);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].step(zeta, layer * sweep.freedoms, 0, none, 0, steps[layer], 0, meter);
                sweep.cells[layer].change(zeta, layer * sweep.freedoms, material, layer * sweep.entries);
            }
            view.addStress(material, sweep.strainChange, stress);

            sweep.secondOrderMoments(change);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].correction(
                        steps[layer],
                        sweep.moments,
                        layer * sweep.entries,
                        secondOrder,
                        sweep.cell(layer) * coneEntries,
                        zeta,
                        layer * sweep.freedoms);
            }
            lanes.add(sweep.width, 1, zeta, 0, known, at);
            sweep.weigh(zeta, 0);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].change(zeta, layer * sweep.freedoms, material, layer * sweep.entries);
            }
            sweep.volumeGradients(gradient);
            volumeChange += sweep.dot(sweep.width, gradient, 0, zeta, 0);
            view.addStress(material, sweep.strain, stress);
            view.moveToForces(stress, forces);
        }
        return new Prediction(iterate, secondOrder, known, new Reply(meter.summary(), forces, volumeChange));
    }

    /** For a step without a predictor. */
    static Prediction skipped(Iterate iterate, Point point) {
        Sweep sweep = new Sweep(iterate, point);
        double[] known = sweep.forCells(sweep.freedoms);
        for (int batch = 0; batch < sweep.batches(); batch++) {
            sweep.select(batch);
            sweep.currentMoments();
            sweep.loads(point.price(), known, batch * sweep.width);
        }
        double[] none = sweep.forCells(sweep.cones.entries());
        return new Prediction(iterate, none, known, new Reply(StepSummary.NONE, new double[0], 0));
    }
}

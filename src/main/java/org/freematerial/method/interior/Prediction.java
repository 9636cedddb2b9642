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
    /** A direction from a point, towards a complementarity, with the share of {@linkplain StepRule#outliers outliers}. */
    record Direction(Point point, Point change, double target, double outliers) {}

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
        ElementPass pass = new ElementPass(iterate, direction.point);
        ElementView view = pass.view;
        Lanes lanes = pass.lanes;
        int coneEntries = pass.cones.entries();

        double[] secondOrder = pass.forCells(coneEntries);
        double[] known = pass.forCells(pass.freedoms);
        double[] forces = patch.newVector(change.weights().length);
        double volumeChange = 0;
        StepMeter meter = new StepMeter(lanes, pass.count(direction.outliers));

        double[] none = lanes.create(coneEntries);
        double[] zeta = lanes.create(pass.width);
        double[] gradient = lanes.create(pass.width);
        double[][] steps = new double[pass.layers][pass.cones.stepSize() * lanes.width()];
        double[] material = view.newCells();
        double[] stress = view.newStrains();
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.select(batch);
            pass.currentMoments();
            int at = batch * pass.width;
            pass.loads(direction.point.price(), known, at);
            pass.firstOrderMoments(change);
            pass.loads(change.price(), zeta, 0);
            lanes.add(pass.width, 1, known, at, zeta, 0);
            pass.weigh(zeta, 0);
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].step(zeta, layer * pass.freedoms, 0, none, 0, steps[layer], 0, meter);
                pass.cells[layer].change(zeta, layer * pass.freedoms, material, layer * pass.entries);
            }
            view.addStress(material, pass.strainChange, stress);

            pass.secondOrderMoments(change);
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].correction(
                        steps[layer],
                        pass.moments,
                        layer * pass.entries,
                        secondOrder,
                        pass.cell(layer) * coneEntries,
                        zeta,
                        layer * pass.freedoms);
            }
            lanes.add(pass.width, 1, zeta, 0, known, at);
            pass.weigh(zeta, 0);
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].change(zeta, layer * pass.freedoms, material, layer * pass.entries);
            }
            pass.volumeGradients(gradient);
            volumeChange += pass.dot(pass.width, gradient, 0, zeta, 0);
            view.addStress(material, pass.strain, stress);
            view.moveToForces(stress, forces);
        }
        return new Prediction(iterate, secondOrder, known, new Reply(meter.summary(), forces, volumeChange));
    }

    /** For a step without a predictor. */
    static Prediction skipped(Iterate iterate, Point point) {
        ElementPass pass = new ElementPass(iterate, point);
        double[] known = pass.forCells(pass.freedoms);
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.select(batch);
            pass.currentMoments();
            pass.loads(point.price(), known, batch * pass.width);
        }
        double[] none = pass.forCells(pass.cones.entries());
        return new Prediction(iterate, none, known, new Reply(StepSummary.NONE, new double[0], 0));
    }
}

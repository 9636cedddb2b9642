package org.freematerial.method.interior;

import org.freematerial.design.cell.StepMeter;
import org.freematerial.design.cell.StepSummary;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;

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
        int coneEntries = sweep.cones.entries();

        double[] secondOrder = new double[patch.cells() * coneEntries];
        double[] known = new double[patch.size() * sweep.width];
        double[] forces = patch.newVector(change.weights().length);
        double volumeChange = 0;
        StepMeter meter = new StepMeter();

        double[] none = new double[coneEntries];
        double[] zeta = new double[sweep.width];
        double[] gradient = new double[sweep.width];
        double[][] steps = new double[sweep.layers][sweep.cones.stepSize()];
        double[] material = view.newCells();
        double[] stress = view.newStrains();
        for (int element = 0; element < patch.size(); element++) {
            sweep.select(element);
            sweep.currentMoments();
            int at = element * sweep.width;
            sweep.loads(direction.point.price(), known, at);
            sweep.firstOrderMoments(change);
            sweep.loads(change.price(), zeta, 0);
            for (int i = 0; i < zeta.length; i++) {
                zeta[i] += known[at + i];
            }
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
            for (int i = 0; i < zeta.length; i++) {
                known[at + i] += zeta[i];
            }
            sweep.weigh(zeta, 0);
            for (int layer = 0; layer < sweep.layers; layer++) {
                sweep.cells[layer].change(zeta, layer * sweep.freedoms, material, layer * sweep.entries);
            }
            sweep.volumeGradients(gradient);
            volumeChange += Products.dot(zeta.length, gradient, 0, zeta, 0);
            view.addStress(material, sweep.strain, stress);
            view.moveToForces(stress, forces);
        }
        return new Prediction(iterate, secondOrder, known, new Reply(meter.summary(), forces, volumeChange));
    }

    /** For a step without a predictor. */
    static Prediction skipped(Iterate iterate, Point point) {
        Sweep sweep = new Sweep(iterate, point);
        double[] known = new double[iterate.patch().size() * sweep.width];
        for (int element = 0; element < iterate.patch().size(); element++) {
            sweep.select(element);
            sweep.currentMoments();
            sweep.loads(point.price(), known, element * sweep.width);
        }
        double[] none = new double[iterate.patch().cells() * sweep.cones.entries()];
        return new Prediction(iterate, none, known, new Reply(StepSummary.NONE, new double[0], 0));
    }
}

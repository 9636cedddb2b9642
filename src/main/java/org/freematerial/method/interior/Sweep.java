package org.freematerial.method.interior;

import java.util.Arrays;
import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.Cones;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ElementView;

/** One pass over the elements of a shard: the current element's cells, strains and moments. */
final class Sweep {
    final ElementView view;
    final Cell[] cells;
    final Cones cones;
    final int layers;
    final int entries;
    final int freedoms;

    /** The length of an element's zeta. */
    final int width;

    /** B u. */
    final double[] strain;

    /** B du. */
    final double[] strainChange;

    /** The last moments that were asked for, by layer. */
    final double[] moments;

    private final Iterate iterate;
    private final Point point;
    private final double[] combined;
    private final double[] ones;
    private final double[] doubled;

    private int element;

    Sweep(Iterate iterate, Point point) {
        this.iterate = iterate;
        this.point = point;
        int cases = point.weights().length;
        view = new ElementView(iterate.patch(), cases);
        layers = iterate.patch().kinematics().layers();
        cells = new Cell[layers];
        Arrays.setAll(cells, layer -> iterate.newCell());
        cones = cells[0].cones();
        Blocks blocks = iterate.patch().kinematics().blocks();
        entries = blocks.entries();
        freedoms = blocks.freedoms();
        width = layers * freedoms;
        strain = view.newStrains();
        strainChange = view.newStrains();
        combined = view.newStrains();
        moments = view.newCells();
        ones = new double[cases];
        Arrays.fill(ones, 1);
        doubled = new double[cases];
    }

    void selectStrains(int index) {
        element = index;
        view.select(index);
        view.strains(point.displacements(), strain);
    }

    void select(int index) {
        selectStrains(index);
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].select(
                    iterate.states(),
                    stateAt(layer),
                    point.damping() * iterate.patch().volumes()[index]);
        }
    }

    int cell(int layer) {
        return element * layers + layer;
    }

    int stateAt(int layer) {
        return cell(layer) * cones.stateSize();
    }

    /** Writes the load of the last moments and a price on each cell of the element. */
    void loads(double price, double[] zeta, int at) {
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].load(
                    moments, layer * entries, iterate.patch().volumes()[element] * price, zeta, at + layer * freedoms);
        }
    }

    /** Writes the gradient of the volume in the zeta of each cell of the element. */
    void volumeGradients(double[] gradients) {
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].amountGradient(iterate.patch().volumes()[element], gradients, layer * freedoms);
        }
    }

    /** {@link Cell#weigh Weighs} a zeta for each cell of the element. */
    void weigh(double[] zeta, int at) {
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].weigh(zeta, at + layer * freedoms);
        }
    }

    /** S. */
    void currentMoments() {
        view.moments(point.weights(), strain, strain, moments);
    }

    /** dS, the sum of e (dw e + 2 w de)'. This also finds the change of strain. */
    void firstOrderMoments(Point change) {
        view.strains(change.displacements(), strainChange);
        for (int loadCase = 0; loadCase < ones.length; loadCase++) {

            doubled[loadCase] = 2 * point.weights()[loadCase];
        }
        view.combine(change.weights(), strain, doubled, strainChange, combined);
        view.moments(ones, strain, combined, moments);
    }

    /** The second-order term of S, the sum of de (2 dw e + w de)'. */
    void secondOrderMoments(Point change) {
        for (int loadCase = 0; loadCase < ones.length; loadCase++) {
            doubled[loadCase] = 2 * change.weights()[loadCase];
        }
        view.combine(doubled, strain, point.weights(), strainChange, combined);
        view.moments(ones, strainChange, combined, moments);
    }
}

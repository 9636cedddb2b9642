package org.freematerial.method.interior;

import java.util.Arrays;
import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.Cones;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.linalg.small.Lanes;

/** One pass over the elements of a shard, in lanes: the current batch's cells, strains and moments. */
public final class ElementPass {
    public final Lanes lanes = Lanes.fastest();
    public final ElementView view;
    public final Cell[] cells;
    final Cones cones;
    final int layers;
    final int entries;
    public final int freedoms;

    /** The length of an element's zeta. */
    public final int width;

    /** B u, less any initial strain. */
    final double[] strain;

    /** B du. */
    final double[] strainChange;

    /** The last moments that were asked for, by layer. */
    final double[] moments;

    final Iterate iterate;
    private final Point point;
    private final double[] combined;
    private final double[] ones;
    private final double[] doubled;

    private final double[] volumes = lanes.create(1);
    private final double[] sum = lanes.create(1);
    private final double[] amounts = lanes.create(1);
    private final double[] identity;
    private int batch;

    ElementPass(Iterate iterate, Point point) {
        this.iterate = iterate;
        this.point = point;
        int cases = point.weights().length;
        view = new ElementView(iterate.patch(), cases, lanes);
        layers = iterate.patch().kinematics().layers();
        cells = new Cell[layers];
        Arrays.setAll(cells, layer -> iterate.newCell());
        cones = cells[0].cones();
        Blocks blocks = iterate.patch().kinematics().blocks();
        entries = blocks.entries();
        identity = lanes.constant(blocks.identity());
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

    /** The cells of the shard that make up a share of them. */
    int count(double share) {
        return (int) (share * iterate.patch().cells());
    }

    int batches() {
        return view.batches().count();
    }

    /** Room for so many entries for each cell of the shard. */
    double[] forCells(int perCell) {
        return lanes.create(batches() * layers * perCell);
    }

    void selectStrains(int index) {
        measure(index);
        view.select(index);
        view.elasticStrains(point.displacements(), strain);
    }

    void selectCells(int index) {
        measure(index);
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].select(iterate.states(), stateAt(layer), point.damping());
        }
    }

    void select(int index) {
        selectStrains(index);
        selectCells(index);
    }

    /** Turns to a batch, for work on its states alone. */
    void measure(int index) {
        batch = index;
        view.batches().load(index, 1, iterate.patch().volumes(), volumes, 0);
        for (Cell cell : cells) {
            cell.measure(volumes, view.batches().live(index));
        }
    }

    /** The inner product of two vectors, summed over the batch's elements. */
    double dot(int length, double[] x, int xAt, double[] y, int yAt) {
        lanes.dot(length, x, xAt, y, yAt, sum, 0);
        return lanes.total(sum, 0, view.batches().live(batch));
    }

    /** The place of the batch's cells of a layer, in an array {@link #forCells}. */
    int cell(int layer) {
        return batch * layers + layer;
    }

    int stateAt(int layer) {
        return cell(layer) * cones.stateSize();
    }

    /** Writes the material of each cell of the element. */
    void material(double[] material) {
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].material(iterate.states(), stateAt(layer), material, layer * entries);
        }
    }

    /** The sum of volume times amount over the batch, for its {@link #material}. */
    double volume(double[] material) {
        double total = 0;
        for (int layer = 0; layer < layers; layer++) {
            lanes.dot(entries, identity, 0, material, layer * entries, amounts, 0);
            total += dot(1, amounts, 0, volumes, 0);
        }
        return total;
    }

    /** Writes the load of the last moments and a price on each cell of the element. */
    void loads(double price, double[] zeta, int at) {
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].load(moments, layer * entries, price, zeta, at + layer * freedoms);
        }
    }

    /** Writes the gradient of the volume in the zeta of each cell of the element. */
    void volumeGradients(double[] gradients) {
        for (int layer = 0; layer < layers; layer++) {
            cells[layer].amountGradient(1, gradients, layer * freedoms);
        }
    }

    /** {@link Cell#weigh Weighs} a zeta for each cell of the element. */
    public void weigh(double[] zeta, int at) {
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

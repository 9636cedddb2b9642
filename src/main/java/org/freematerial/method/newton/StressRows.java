package org.freematerial.method.newton;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.response.LoadedElement;

/** The derivatives of a cell's {@link PointStresses}: a row for each entry of its zeta, and then for each of du. */
final class StressRows {
    private final LoadedElement element;
    private final int freedoms;
    private final int entries;
    private final double[] rows;
    private final double[] unit;
    private final double[] change;
    private final double[] samples;

    // B and X B, by columns.
    private final double[][] strains;
    private final double[][] stresses;
    private boolean hasColumns;

    /** The layer, load case and kind of the rows that are at hand, or -1. */
    private int key;

    StressRows(LoadedElement element) {
        this.element = element;
        Blocks blocks = element.filled.patch().kinematics().blocks();
        freedoms = blocks.freedoms();
        entries = blocks.entries();
        unit = element.view.newRows(1);
        change = element.view.newCells();
        samples = element.view.newStrains();
        strains = new double[unit.length][samples.length];
        stresses = new double[unit.length][samples.length];
        rows = new double[(freedoms + unit.length) * element.points.newStresses().length];
    }

    /** For a new element. */
    void forget() {
        hasColumns = false;
        key = -1;
    }

    /**
     * The rows, one after the other.
     *
     * @param ofMaterial whether the stresses are of X e, and not of e
     * @param changes the change of its cell's material for each entry of the element's zeta
     */
    double[] of(int layer, int loadCase, boolean ofMaterial, double[] changes) {
        int wanted = 2 * (loadCase * element.layers + layer) + (ofMaterial ? 1 : 0);
        if (wanted == key) {
            return rows;
        }
        key = wanted;
        findColumns();
        int length = element.points.length();
        Arrays.fill(rows, 0, freedoms * length, 0);
        Arrays.fill(change, 0);
        for (int j = 0; ofMaterial && j < freedoms; j++) {
            System.arraycopy(changes, (layer * freedoms + j) * entries, change, layer * entries, entries);
            Arrays.fill(samples, 0);
            element.view.addStress(change, element.strains[loadCase], samples);
            element.points.of(layer, samples, rows, j * length);
        }
        for (int i = 0; i < element.view.rows(); i++) {
            element.points.of(layer, (ofMaterial ? stresses : strains)[i], rows, (freedoms + i) * length);
        }
        return rows;
    }

    private void findColumns() {
        for (int i = 0; !hasColumns && i < element.view.rows(); i++) {
            unit[i] = 1;
            element.view.operator().strains(unit, strains[i], 0);
            unit[i] = 0;
            Arrays.fill(stresses[i], 0);
            element.view.addStress(element.material, strains[i], stresses[i]);
        }
        hasColumns = true;
    }
}

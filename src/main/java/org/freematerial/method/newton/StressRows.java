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
    private final double[] sampleRows;
    private final double[] unit;
    private final double[] change;
    private final double[] samples;

    // B and X B, by columns.
    private final double[][] strains;
    private final double[][] stresses;
    private boolean hasColumns;

    /** The load case of the samples' rows that are at hand, or -1. */
    private int sampledCase;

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
        sampleRows = new double[(element.layers * freedoms + unit.length) * samples.length];
        rows = new double[(freedoms + unit.length) * element.points.newStresses().length];
    }

    /** For a new element. */
    void forget() {
        hasColumns = false;
        sampledCase = -1;
    }

    /**
     * The rows, one after the other.
     *
     * @param ofMaterial whether the stresses are of X e, and not of e
     * @param changes the change of its cell's material for each entry of the element's zeta
     */
    double[] of(int layer, int loadCase, boolean ofMaterial, double[] changes) {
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

    /** The derivatives of the element's samples X e: a row for each entry of the zetas of all layers, and then for each of du. */
    double[] ofSamples(int loadCase, double[] changes) {
        if (loadCase == sampledCase) {
            return sampleRows;
        }
        sampledCase = loadCase;
        findColumns();
        int width = element.layers * freedoms;
        for (int j = 0; j < width; j++) {
            Arrays.fill(change, 0);
            System.arraycopy(changes, j * entries, change, j / freedoms * entries, entries);
            Arrays.fill(samples, 0);
            element.view.addStress(change, element.strains[loadCase], samples);
            System.arraycopy(samples, 0, sampleRows, j * samples.length, samples.length);
        }
        for (int i = 0; i < element.view.rows(); i++) {
            System.arraycopy(stresses[i], 0, sampleRows, (width + i) * samples.length, samples.length);
        }
        return sampleRows;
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

package org.freematerial.fem.assembly;

import java.util.stream.IntStream;
import org.freematerial.linalg.small.Lanes;

/**
 * A patch with its material.
 *
 * @param cells the {@link Blocks matrix} of each cell
 */
public record FilledPatch(Patch patch, double[] cells) implements MaterialShard {
    /** The patch with a multiple of the identity in every cell. */
    public static FilledPatch isotropic(Patch patch, double eigenvalue) {
        Blocks blocks = patch.kinematics().blocks();
        double[] cells = new double[patch.cells() * blocks.entries()];
        for (int at = 0; at < cells.length; at += blocks.entries()) {
            blocks.setIdentity(eigenvalue, cells, at);
        }
        return new FilledPatch(patch, cells);
    }

    @Override
    public FilledPatch filled() {
        return this;
    }

    /** The sum of the amounts of an element's cells. */
    public double amount(int element) {
        Blocks blocks = patch.kinematics().blocks();
        int layers = patch.kinematics().layers();
        double sum = 0;
        for (int cell = element * layers; cell < (element + 1) * layers; cell++) {
            sum += blocks.trace(cells, cell * blocks.entries());
        }
        return sum;
    }

    /** The sum of volume times amount. */
    public double volume() {
        return IntStream.range(0, patch.size())
                .mapToDouble(element -> patch.volumes()[element] * amount(element))
                .sum();
    }

    /** The values of the patch's stiffness matrix. */
    public double[] stiffness() {
        ElementView view = new ElementView(patch, 1, Lanes.fastest());
        ElementMatrix matrix = new ElementMatrix(view, 1);
        double[] material = view.newCells();
        for (int batch = 0; batch < view.batches().count(); batch++) {
            select(view, batch, material);
            matrix.add(material);
        }
        return matrix.values();
    }

    /**
     * The stresses of a patch.
     *
     * @param mean for each load case, the mean stress of each cell
     * @param largest for each load case, the largest root mean square in a cell
     */
    public record Stresses(double[][] mean, double[] largest) {}

    /** For the nodal displacements T u of all load cases. */
    public Stresses stresses(double[] displacements, int cases) {

        ElementView view = new ElementView(patch, cases, Lanes.fastest());
        int layers = patch.kinematics().layers();
        int size = patch.kinematics().tensorSize();
        double[][] mean = new double[cases][patch.cells() * size];
        double[] largest = new double[cases];
        double[] material = view.newCells();
        double[] strain = view.newStrains();
        double[] means = view.lanes().create(layers * size);
        for (int batch = 0; batch < view.batches().count(); batch++) {
            select(view, batch, material);
            view.elasticStrains(displacements, strain);
            for (int loadCase = 0; loadCase < cases; loadCase++) {
                for (int layer = 0; layer < layers; layer++) {
                    for (double norm : view.stresses(loadCase, layer, material, strain, means, layer * size)) {
                        largest[loadCase] = Math.max(largest[loadCase], norm);
                    }
                }
                view.batches().store(batch, layers * size, means, 0, mean[loadCase]);
            }
        }
        return new Stresses(mean, largest);
    }

    /** Turns a view to a batch, and copies the material of its cells. */
    public void select(ElementView view, int batch, double[] material) {
        view.select(batch);
        view.batches().load(batch, cells.length / patch.size(), cells, material, 0);
    }
}

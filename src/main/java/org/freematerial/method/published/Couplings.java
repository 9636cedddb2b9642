package org.freematerial.method.published;

import java.util.Arrays;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.interior.ElementPass;

/**
 * A shard's J, element by element, for the Newton systems that the driver cannot take as one assembled matrix.
 *
 * @param rows the J of each element, by rows
 * @param gradients that of the volume in zeta, for each element
 */
public record Couplings(double[] rows, double[] gradients) {

    static Couplings zero(Patch patch, int cases) {
        int freedoms = patch.kinematics().blocks().freedoms();
        int rows = patch.connectivity().length * cases * patch.kinematics().components();
        return new Couplings(
                new double[Math.multiplyExact(rows, patch.kinematics().layers() * freedoms)],
                new double[patch.cells() * freedoms]);
    }

    /** Records the pass's batch. */
    void set(ElementPass pass, double[] coupling, double[] gradient) {
        ElementView view = pass.view;
        for (int lane = 0; lane < view.live(); lane++) {
            pass.lanes.get(view.rows() * pass.width, coupling, 0, lane, rows, view.firstRow(lane) * pass.width);
        }
        view.batches().store(view.batch(), pass.width, gradient, 0, gradients);
    }

    /** The same with the square of each entry of J. */
    Couplings squared() {
        return new Couplings(Arrays.stream(rows).map(entry -> entry * entry).toArray(), gradients);
    }

    /** zeta += J'y, for the nodal y of the mesh. */
    void addMoments(Patch patch, double[] y, double[] zeta, int at) {
        int width = gradients.length / patch.size();
        int blockSize = rows.length / (patch.connectivity().length * width);
        for (int element = 0, k = 0; element < patch.size(); element++) {
            int to = at + element * width;
            for (; k < patch.elementStart()[element + 1]; k++) {
                int node = patch.nodes()[patch.connectivity()[k]] * blockSize;
                for (int row = 0; row < blockSize; row++) {
                    double factor = y[node + row];
                    int from = (k * blockSize + row) * width;
                    for (int i = 0; i < width; i++) {
                        zeta[to + i] += factor * rows[from + i];
                    }
                }
            }
        }
    }

    /** J zeta, on the nodes of the patch. */
    double[] forces(Patch patch, double[] zeta, int at) {
        int width = gradients.length / patch.size();
        int blockSize = rows.length / (patch.connectivity().length * width);
        double[] forces = new double[patch.nodes().length * blockSize];
        for (int element = 0, k = 0; element < patch.size(); element++) {
            for (; k < patch.elementStart()[element + 1]; k++) {
                Products.addAbt(
                        blockSize,
                        1,
                        width,
                        1,
                        rows,
                        k * blockSize * width,
                        zeta,
                        at + element * width,
                        forces,
                        patch.connectivity()[k] * blockSize);
            }
        }
        return forces;
    }
}

package org.freematerial.fem.assembly;

import org.freematerial.fem.shell.Layup;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.Shuffle;

/**
 * The layers of a shell element, with the blocks t C and t D / 2 of a {@link Layup}. The first is sampled at the two
 * Gauss heights of its layer above each point, which is exact for the strain e + z k. The second sees the same shear in
 * every layer. Forces and stiffness are summed through the thickness before they meet B.
 */
final class ShellOperator implements LaneOperator {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** The entries of svec of a layer's two blocks. */
    private static final int FREEDOMS = 9;

    private final Lanes lanes;
    private final ShellGeometry geometry;
    private final int layers;

    /** From the four moments of C through the thickness to the section's stiffness. */
    private final Shuffle interleave = new Shuffle();

    private final Shuffle pack = new Shuffle().svec(3, 0).svec(2, 9);

    // Strains or resultants at the points, laid out like the rows of one unknown in ShellKinematics.
    private final double[] inPlane;
    private final double[] across;

    // The section's stiffness, in that same order.
    private final double[] abd;
    private final double[] shearStiffness;

    private final double[] moments;
    private final double[] inPlaneWork;
    private final double[] shearWork;
    private final double[] turned;
    private final double[] small;
    private final double[] norms;

    ShellOperator(Patch patch, Kinematics.Laminate laminate, Lanes lanes) {
        this.lanes = lanes;
        geometry = new ShellGeometry(patch, laminate, lanes);
        layers = laminate.layers();
        for (int k = 0; k < 36; k++) {
            interleave.take(1, (k / 6 % 2 * 2 + k % 2) * 9 + k / 12 * 3 + k % 6 / 2);
        }
        inPlane = lanes.create(6 * geometry.maxPoints);
        across = lanes.create(2 * geometry.maxPoints);
        abd = lanes.create(36);
        shearStiffness = lanes.create(4);
        moments = lanes.create(36);
        inPlaneWork = new double[geometry.inPlane.length];
        shearWork = new double[geometry.shear.length];
        turned = lanes.create(6 * geometry.maxPoints);
        small = lanes.create(Layup.ENTRIES);
        norms = lanes.create(1);
    }

    @Override
    public void select(int[] elements) {
        geometry.select(elements);
    }

    @Override
    public int samples(int block) {
        return block == 0 ? 2 * geometry.points : geometry.points;
    }

    @Override
    public double[] rootWeights() {
        return geometry.rootWeights;
    }

    @Override
    public int capacity() {
        return 8 * geometry.maxPoints * layers;
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        int points = geometry.points;
        lanes.ab(1, 6 * points, geometry.unknowns, displacement, 0, geometry.inPlane, 0, inPlane, 0);
        lanes.ab(1, 2 * points, geometry.unknowns, displacement, 0, geometry.shear, 0, across, 0);
        for (int layer = 0, to = at; layer < layers; layer++, to += 8 * points) {
            for (int row = 0; row < 6 * points; row += 2 * points) {
                lanes.ab(2, points, 2, geometry.sampling, 4 * layer, inPlane, row, strain, to + row);
            }
            lanes.scale(2 * points, 1, geometry.shearScale, 0, across, 0, strain, to + 6 * points);
        }
    }

    @Override
    public void forces(double[] stress, int at, double[] forces) {
        int points = geometry.points;
        clearResultants();
        for (int layer = 0; layer < layers; layer++) {
            addResultants(layer, 1, stress, at + 8 * points * layer);
        }
        lanes.abt(geometry.unknowns, 1, 6 * points, geometry.inPlane, 0, inPlane, 0, forces, 0);
        lanes.addAbt(geometry.unknowns, 1, 2 * points, 1, geometry.shear, 0, across, 0, forces, 0);
    }

    private void clearResultants() {
        lanes.fill(6 * geometry.points, 0, inPlane, 0);
        lanes.fill(2 * geometry.points, 0, across, 0);
    }

    /** The transpose of the step from the surface's strains to a layer's samples. */
    private void addResultants(int layer, double scale, double[] samples, int at) {
        int points = geometry.points;
        for (int row = 0; row < 6 * points; row += 2 * points) {
            lanes.product(
                    2,
                    points,
                    2,
                    scale,
                    geometry.sampling,
                    4 * layer,
                    1,
                    2,
                    samples,
                    at + row,
                    1,
                    points,
                    inPlane,
                    row,
                    points,
                    true);
        }
        lanes.addScaled(2 * points, scale, geometry.shearScale, 0, samples, at + 6 * points, across, 0);
    }

    @Override
    public void stiffness(double[] cells, double[] pairs) {
        sumLayers(cells);
        double[] b = geometry.inPlane;
        double[] s = geometry.shear;
        int points = geometry.points;
        int inPlaneRow = 6 * points;
        int shearRow = 2 * points;
        for (int i = 0; i < geometry.unknowns; i++) {
            lanes.ab(6, points, 6, abd, 0, b, i * inPlaneRow, inPlaneWork, i * inPlaneRow);
            lanes.ab(2, points, 2, shearStiffness, 0, s, i * shearRow, shearWork, i * shearRow);
        }
        for (int n = 0, to = 0; n < geometry.unknowns; n += 6) {
            for (int m = 0; m <= n; m += 6, to += 36) {
                lanes.abt(6, 6, inPlaneRow, b, n * inPlaneRow, inPlaneWork, m * inPlaneRow, pairs, to);
                lanes.addAbt(6, 6, shearRow, 1, s, n * shearRow, shearWork, m * shearRow, pairs, to);
            }
        }
    }

    private void sumLayers(double[] cells) {
        lanes.fill(36, 0, moments, 0);
        lanes.fill(4, 0, shearStiffness, 0);
        lanes.multiply(1, geometry.shearScale, 0, geometry.shearScale, 0, norms, 0);
        for (int layer = 0, at = 0; layer < layers; layer++, at += Layup.ENTRIES) {
            lanes.atb(2, 2, 2, geometry.sampling, 4 * layer, geometry.sampling, 4 * layer, small, 0);
            lanes.addAb(4, 9, 1, 1, small, 0, cells, at, moments, 0);
            lanes.addScaled(4, 1, norms, 0, cells, at + 9, shearStiffness, 0);
        }
        lanes.shuffle(interleave, moments, 0, abd, 0);
    }

    /** A row is svec(G' P) for both blocks, where P is the sum of b (G' e)' for its unknown. */
    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] rows, int rowsAt, int nodeStride) {
        int points = geometry.points, unknowns = geometry.unknowns;
        for (int layer = 0; layer < layers; layer++) {
            int basis = layer * Layup.ENTRIES;
            clearResultants();
            addResultants(layer, scale, strain, at + 8 * points * layer);
            lanes.ab(3, 2 * points, 3, bases, basis, inPlane, 0, turned, 0);
            lanes.abt(3 * unknowns, 3, 2 * points, geometry.inPlane, 0, turned, 0, inPlaneWork, 0);
            lanes.ab(2, points, 2, bases, basis + 9, across, 0, turned, 0);
            lanes.abt(2 * unknowns, 2, points, geometry.shear, 0, turned, 0, shearWork, 0);
            for (int i = 0; i < unknowns; i++) {
                lanes.ab(3, 3, 3, bases, basis, inPlaneWork, 9 * i, small, 0);
                lanes.ab(2, 2, 2, bases, basis + 9, shearWork, 4 * i, small, 9);
                lanes.shuffle(pack, small, 0, rows, rowsAt + i / 6 * nodeStride + (i % 6 * layers + layer) * FREEDOMS);
            }
        }
    }

    /** The mean is of the stress in the surface. The norm also counts the transverse shear force over the thickness. */
    @Override
    public double[] stresses(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        int points = geometry.points, width = lanes.width();
        int from = at + 8 * points * layer;
        lanes.ab(3, 2 * points, 3, cells, layer * Layup.ENTRIES, strain, from, turned, 0);
        lanes.product(3, 1, points, 1, turned, 0, 2 * points, 1, geometry.rootWeights, 0, 0, 1, mean, meanAt, 1, false);
        lanes.product(
                3, 1, points, 1, turned, points, 2 * points, 1, geometry.rootWeights, 0, 0, 1, mean, meanAt, 1, true);
        lanes.dot(6 * points, turned, 0, turned, 0, norms, 0);
        lanes.ab(2, points, 2, cells, layer * Layup.ENTRIES + 9, strain, from + 6 * points, turned, 0);
        lanes.dot(points, geometry.rootWeights, 0, geometry.rootWeights, 0, small, 0);
        lanes.dot(2 * points, turned, 0, turned, 0, small, 1);
        for (int lane = 0; lane < width; lane++) {
            double thickness = geometry.thicknesses[layer * width + lane];
            double scale = thickness > 0 ? 1 / thickness : 0;
            double area = small[lane];
            double shear = 2 * geometry.shearScale[lane] * geometry.shearScale[lane] * small[width + lane];
            norms[lane] = scale * Math.sqrt((norms[lane] + shear) / area);
            small[lane] = scale / area;
        }
        lanes.scale(3, ROOT_HALF, small, 0, mean, meanAt, mean, meanAt);
        return norms;
    }
}

package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.fem.shell.ShellGradients;
import org.freematerial.fem.shell.ShellKinematics;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;
import org.jspecify.annotations.Nullable;

/**
 * The geometric stiffness G of one element at a time: x'Gy is the integral of the stress times the sum, over the
 * translations i, of grad x_i grad y_i'. A shell has its membrane forces for the stress, and gradients along its surface.
 * <i>Samples</i> are the element's X e in one load case, as its {@link StrainOperator} lays them out.
 */
public final class GeometricStiffness {
    private final Patch patch;
    private final int components;
    private final int dimension;

    /** The two axes of each Mandel component. */
    private final int[] axes;

    private final @Nullable Gradients solid;
    private final ShellGradients shell = new ShellGradients();
    private final double[] values;
    private final double[] xyz;
    private final double[] left;
    private final double[] right;
    private final double[] turned;
    private final double[] stresses;
    private int nodes;
    private int points;

    /** The nodal displacements T u of one load case. */
    public record Query(double[] displacements, int loadCase) {}

    public GeometricStiffness(Patch patch) {
        this.patch = patch;
        components = patch.kinematics().components();
        dimension = components == 3 ? 3 : 2;
        if (components == 6 && !(patch.kinematics() instanceof Kinematics.Laminate)) {
            throw new IllegalArgumentException("these cells have no geometric stiffness");
        }
        solid = components == 6 ? null : new Gradients(patch);
        values = solid == null ? shell.values() : solid.values();
        axes = dimension == 2 ? new int[] {0, 0, 1, 1, 0, 1} : new int[] {0, 0, 1, 1, 2, 2, 1, 2, 0, 2, 0, 1};
        xyz = new double[3 * patch.maxNodes()];
        left = new double[components * dimension * ElementType.MAX_NODES];
        right = new double[left.length];
        stresses = new double[left.length];
        turned = new double[values.length];
    }

    public void select(int element) {
        ElementType type = patch.types()[element];
        nodes = type.nodes();
        if (solid == null) {
            patch.coordinatesOf(element, xyz);
            shell.place(type, xyz);
            points = ShellKinematics.points(type);
        } else {
            solid.select(element);
            points = solid.points();
        }
    }

    /**
     * Writes the derivative of x'Gy by the stresses of {@link PointStresses}, times a factor, for vectors over the
     * element's nodes. For a shell it is by the membrane forces.
     */
    public void byStress(double factor, double[] x, double[] y, double[] result, int at) {
        Products.atb(components, dimension * points, nodes, x, 0, values, 0, left, 0);
        Products.atb(components, dimension * points, nodes, y, 0, values, 0, right, 0);
        for (int k = 0; k < axes.length; k += 2) {
            double scale = factor * (axes[k] == axes[k + 1] ? 0.5 : Math.sqrt(0.5));
            for (int point = 0; point < points; point++) {
                double sum = 0;
                for (int i = 0; i < Math.min(3, components); i++) {
                    int a = (i * dimension + axes[k]) * points + point;
                    int b = (i * dimension + axes[k + 1]) * points + point;
                    sum += left[a] * right[b] + left[b] * right[a];
                }
                result[at++] = scale * sum;
            }
        }
    }

    /** Adds the derivative of x'Gy by the samples of all layers, times a factor. */
    public void addBySamples(PointStresses at, double factor, double[] x, double[] y, double[] samples) {
        byStress(factor, x, y, stresses, 0);
        if (solid == null) {
            throughLayers(samples, true);
        } else {
            at.addTransposed(0, stresses, samples);
        }
    }

    /** A shell's membrane force is the sum of its samples at both heights of every layer, less their weights. */
    private void throughLayers(double[] samples, boolean transposed) {
        for (int layer = patch.kinematics().layers() - 1; layer >= 0; layer--) {
            for (int k = 0; k < 6 * points; k++) {
                double scale = Math.sqrt(0.5) / shell.rootWeights()[k % points];
                int force = k / (2 * points) * points + k % points;
                if (transposed) {
                    samples[8 * points * layer + k] += scale * stresses[force];
                } else {
                    stresses[force] += scale * samples[8 * points * layer + k];
                }
            }
        }
    }

    /** Writes the matrix between the nodes that G has in every translation. */
    public void scalarOfSamples(PointStresses at, double[] samples, double[] matrix) {
        if (solid == null) {
            Arrays.fill(stresses, 0);
            throughLayers(samples, false);
        } else {
            at.of(0, samples, stresses, 0);
        }
        scalar(dimension, nodes, points, values, stresses, turned, matrix);
    }

    /** The same from stresses by component and point, and gradients by node, axis and point. */
    static void scalar(
            int dimension, int nodes, int points, double[] values, double[] stresses, double[] work, double[] matrix) {
        int stride = dimension * points;
        Arrays.fill(work, 0);
        for (int k = 0; k < dimension * dimension; k++) {
            int a = k / dimension;
            int b = k % dimension;
            int from = points * (a == b ? a : dimension == 2 ? 2 : 6 - a - b);
            double scale = a == b ? 1 : Math.sqrt(0.5);
            for (int at = 0; at < nodes * stride; at += stride) {
                for (int point = 0; point < points; point++) {
                    work[at + a * points + point] += scale * stresses[from + point] * values[at + b * points + point];
                }
            }
        }
        Products.abt(nodes, nodes, stride, values, 0, work, 0, matrix, 0);
    }

    /** The values of a patch's -G, for the stresses of a load case. */
    public static double[] opposite(FilledPatch filled, Query query) {

        Patch patch = filled.patch();
        ElementView view = new ElementView(patch, 1);
        InitialStrains initial = new InitialStrains(patch, view.operator());
        PointStresses points = new PointStresses(patch, view.operator());
        GeometricStiffness geometric = new GeometricStiffness(patch);
        BlockMatrix matrix = patch.newMatrix(1);
        double[] material = view.newCells();
        double[] strain = view.newStrains();
        double[] samples = view.newStrains();
        double[] scalar = new double[patch.maxNodes() * patch.maxNodes()];
        for (int element = 0; element < patch.size(); element++) {
            filled.select(view, element, material);
            points.select(element);
            geometric.select(element);
            view.strains(query.displacements, strain);
            initial.subtract(element, query.loadCase, strain, 0);
            Arrays.fill(samples, 0);
            view.addStress(material, strain, samples);
            geometric.scalarOfSamples(points, samples, scalar);
            patch.addToTranslations(element, -1, scalar, matrix);
        }
        return matrix.values();
    }
}

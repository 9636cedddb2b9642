package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Interpolation;
import org.freematerial.fem.Quadrature;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;

/**
 * The strains of plane and solid elements with the {@link Formulation} that each names, for the material that it has. B
 * is formed whole, at the points of full integration.
 *
 * <p>Incompatible modes are those of Wilson, with the correction of Taylor, Beresford and Wilson (1976), and are
 * condensed into B. Reduced integration keeps the part of B that the fewer points would see, its projection on the
 * constant or the multilinear functions, and a little of the rest against hourglass modes. Both pass the patch test.
 */
final class FormulatedOperator implements StrainOperator {
    /** The share of their energy that a linear element's hourglass modes keep; with it, cantilevers of cubes bend as in CalculiX. */
    private static final double HOURGLASS = 0.04;

    /** Those of a quadratic element hardly spread through a mesh, and need only be kept above rounding. */
    private static final double QUADRATIC_HOURGLASS = 1e-5;

    private final Patch patch;
    private final Formulated formulated;
    private final Gradients gradients;
    private final int dimension;
    private final int size;

    /** B, as [unknown][component][point], with room for the incompatible modes after the nodes' unknowns. */
    private final double[] rows;

    private final double[] work;
    private final double[] xyz;
    private int unknowns;
    private int points;
    private int length;

    /** The tensor of an element with incompatible modes; otherwise empty. */
    private double[] condensed = new double[0];

    FormulatedOperator(Patch patch, Formulated formulated) {
        this.patch = patch;
        this.formulated = formulated;
        gradients = new Gradients(patch);
        dimension = formulated.components();
        size = formulated.tensorSize();
        rows = new double[(patch.maxNodes() + dimension) * dimension * capacity()];
        work = new double[rows.length];
        xyz = new double[3 * patch.maxNodes()];
    }

    @Override
    public void select(int element) {
        gradients.select(element);
        ElementType type = patch.types()[element];
        points = gradients.points();
        length = size * points;
        unknowns = type.nodes() * dimension;
        fill(gradients.values(), type.nodes(), 0);
        condensed = new double[0];
        Formulation named =
                type.corners() == 1 << dimension ? formulated.formulations().get(element) : Formulation.FULL;
        if (named == Formulation.REDUCED) {
            reduce(type);
        } else if (named == Formulation.INCOMPATIBLE && !type.isQuadratic()) {
            patch.coordinatesOf(element, xyz);
            fill(modeGradients(type), dimension, unknowns);
            condensed = formulated.tensors().get(element);
            condense(rows, unknowns + dimension * dimension);
        }
    }

    /** Writes the rows of functions whose gradients are given by function, axis and point. */
    private void fill(double[] values, int functions, int firstRow) {
        Arrays.fill(rows, firstRow * length, (firstRow + functions * dimension) * length, 0);
        for (int row = 0; row < functions * dimension; row++) {
            int i = row % dimension;
            for (int a = 0; a < dimension; a++) {
                int component = i == a ? i : dimension == 2 ? 2 : 6 - i - a;
                Products.add(
                        points,
                        i == a ? 1 : Math.sqrt(0.5),
                        values,
                        (row - i + a) * points,
                        rows,
                        (firstRow + row) * length + component * points);
            }
        }
    }

    /** Of 1 - r^2 along each axis, with the Jacobian of the centre, and scaled so that they integrate to zero. */
    private double[] modeGradients(ElementType type) {
        double[] slopes = Interpolation.of(type).derivatives(new double[dimension]);
        Vec[] tangents = {Vec.ZERO, Vec.ZERO, dimension == 2 ? Vec.Z : Vec.ZERO};
        for (int k = 0; k < slopes.length; k++) {
            tangents[k % dimension] = tangents[k % dimension].plus(
                    slopes[k], Vec.at(xyz, k / dimension).minus(Vec.at(xyz, 0)));
        }
        double[][] at = Quadrature.full(type).points();
        double[] values = new double[dimension * dimension * points];
        for (int mode = 0; mode < dimension; mode++) {
            double[] normal = tangents[(mode + 1) % 3]
                    .cross(tangents[(mode + 2) % 3])
                    .unit()
                    .toArray();
            for (int k = 0; k < dimension * points; k++) {
                values[mode * dimension * points + k] =
                        normal[k / points] * at[k % points][mode] / rootWeights()[k % points];
            }
        }
        return values;
    }

    /** Makes some rows orthogonal, in energy, to the modes; among the element's own, each mode to the later ones. */
    private void condense(double[] target, int count) {
        for (int mode = unknowns + dimension * dimension - 1; mode >= unknowns; mode--) {
            Products.ab(size, points, size, condensed, 0, rows, mode * length, work, 0);
            double energy = Products.dot(length, work, 0, rows, mode * length);
            for (int row = 0; row < Math.min(mode, count); row++) {
                Products.add(
                        length,
                        -Products.dot(length, work, 0, target, row * length) / energy,
                        rows,
                        mode * length,
                        target,
                        row * length);
            }
        }
    }

    /** Whether the element has incompatible modes, with which it follows a temperature that varies. */
    boolean bends() {
        return condensed.length > 0;
    }

    /** Takes from an initial strain the part that those modes relieve. */
    void relax(double[] strain) {
        if (bends()) {
            condense(strain, 1);
        }
    }

    private void reduce(ElementType type) {
        double[][] at = Quadrature.full(type).points();
        double[][] basis = new double[type.isQuadratic() ? 1 << dimension : 1][];
        for (int m = 0; m < basis.length; m++) {
            double[] function = Arrays.copyOf(rootWeights(), points);
            for (int k = 0; k < dimension * points; k++) {
                function[k % points] *= (m >> (k / points) & 1) == 0 ? 1 : at[k % points][k / points];
            }
            for (int n = 0; n < m; n++) {
                Products.add(points, -Products.dot(points, function, 0, basis[n], 0), basis[n], 0, function, 0);
            }
            double norm = Math.sqrt(Products.dot(points, function, 0, function, 0));
            basis[m] = Arrays.stream(function).map(value -> value / norm).toArray();
        }
        double kept = Math.sqrt(type.isQuadratic() ? QUADRATIC_HOURGLASS : HOURGLASS);
        for (int from = 0; from < unknowns * length; from += points) {
            Arrays.fill(work, 0, points, 0);
            for (double[] function : basis) {
                Products.add(points, Products.dot(points, function, 0, rows, from), function, 0, work, 0);
            }
            for (int point = 0; point < points; point++) {
                rows[from + point] = work[point] + kept * (rows[from + point] - work[point]);
            }
        }
    }

    @Override
    public int samples(int block) {
        return points;
    }

    @Override
    public double[] rootWeights() {
        return gradients.rootWeights();
    }

    @Override
    public int capacity() {
        return size * gradients.maxPoints();
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        Products.ab(1, length, unknowns, displacement, 0, rows, 0, strain, at);
    }

    @Override
    public void forces(double[] stress, int at, double[] forces) {
        Products.abt(unknowns, 1, length, rows, 0, stress, at, forces, 0);
    }

    @Override
    public void stiffness(double[] cells, double[] pairs) {
        for (int row = 0; row < unknowns; row++) {
            Products.ab(size, points, size, cells, 0, rows, row * length, work, row * length);
        }
        for (int n = 0, to = 0; n < unknowns; n += dimension) {
            for (int m = 0; m <= n; m += dimension, to += dimension * dimension) {
                Products.abt(dimension, dimension, length, rows, n * length, work, m * length, pairs, to);
            }
        }
    }

    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] result, int resultAt, int nodeStride) {
        throw new UnsupportedOperationException("these strains depend on the material, so no design may change it");
    }

    @Override
    public double stress(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        double volume = Products.dot(points, rootWeights(), 0, rootWeights(), 0);
        Products.ab(size, points, size, cells, 0, strain, at, work, 0);
        for (int r = 0; r < size; r++) {
            mean[meanAt + r] = Products.dot(points, work, r * points, rootWeights(), 0) / volume;
        }
        return Math.sqrt(Products.dot(length, work, 0, work, 0) / volume);
    }
}

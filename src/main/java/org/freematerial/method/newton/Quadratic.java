package org.freematerial.method.newton;

import java.util.Arrays;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;

/**
 * A quadratic function of one element's zeta and its nodes' {@link NodalFields} x:
 *
 * <pre>
 * zeta'D zeta / 2 + x'K zeta + x'W x / 2
 * </pre>
 *
 * After the nodes' rows, K has one for each row of the border and one for the gradient. The parts of these rows that are
 * in the nodes' unknowns are kept beside it.
 */
final class Quadratic {
    /** The length of an element's zeta. */
    final int width;

    /** D, layer by layer. */
    final double[] curvature;

    /** K, by rows. */
    final double[] coupling;

    /** W, by rows that are as long as the most that an element has. */
    final double[] direct;

    /** For each row of the border and the gradient, its part in the nodes' unknowns. */
    final double[][] nodal;

    final int maxRows;

    /** The unknowns of this element's nodes. */
    int rows;

    /** Whether W is other than zero. */
    boolean hasDirect;

    private final NodalFields fields;
    private final int components;
    private final int freedoms;
    private int unknowns;
    private boolean curved;

    Quadratic(Patch patch, NodalFields fields) {
        this.fields = fields;
        components = patch.kinematics().components();
        freedoms = patch.kinematics().blocks().freedoms();
        width = patch.kinematics().layers() * freedoms;
        maxRows = patch.maxNodes() * components * fields.fields();
        curvature = new double[width * freedoms];
        coupling = new double[(maxRows + fields.borderWidth() + 1) * width];
        direct = new double[fields.paired() ? maxRows * maxRows : 0];
        nodal = new double[fields.borderWidth() + 1][maxRows];
    }

    /** Starts from D = I, for an element with so many unknowns in one field. */
    void clear(int unknownsOfField) {
        unknowns = unknownsOfField;
        rows = unknowns * fields.fields();
        Arrays.fill(coupling, 0);
        if (hasDirect) {
            Arrays.fill(direct, 0);
        }
        for (double[] row : nodal) {
            Arrays.fill(row, 0);
        }
        for (int at = 0; at < curvature.length; at += freedoms * freedoms) {
            Square.setIdentity(freedoms, 1, curvature, at);
        }
        curved = false;
        hasDirect = false;
    }

    private int row(int field, int unknown) {
        return (unknown / components * fields.fields() + field) * components + unknown % components;
    }

    /** Adds the leading block of a matrix, whose rows are so far apart, to one layer's D. */
    void addToCurvature(int layer, double[] matrix, int stride) {
        curved = true;
        for (int i = 0, to = layer * freedoms * freedoms; i < freedoms; i++) {
            for (int j = 0; j < freedoms; j++) {
                curvature[to++] += matrix[i * stride + j];
            }
        }
    }

    /** For a gradient in zeta. */
    void addToBorder(int row, double factor, double[] gradient) {
        for (int i = 0, at = (rows + row) * width; i < width; i++) {
            coupling[at + i] += factor * gradient[i];
        }
    }

    /** For a gradient in one layer's zeta and then in a load case's du. */
    void addToBorder(int row, double factor, int layer, int loadCase, double[] gradient) {
        for (int i = 0; i < freedoms; i++) {
            coupling[(rows + row) * width + layer * freedoms + i] += factor * gradient[i];
        }
        addToBorderByChange(row, factor, loadCase, gradient, freedoms);
    }

    /** For a gradient in a load case's du. */
    void addToBorderByChange(int row, double factor, int loadCase, double[] gradient, int from) {
        for (int i = 0; i < unknowns; i++) {
            double value = factor * gradient[from + i] / fields.scale(loadCase);
            nodal[row][row(fields.a(loadCase), i)] += value;
            nodal[row][row(fields.p(loadCase), i)] -= value;
        }
    }

    /** Adds rows that are so far apart to some columns of a field's rows of K. */
    void addToField(int field, double factor, double[] matrix, int from, int stride, int column, int columns) {
        for (int i = 0; i < unknowns; i++) {
            int to = row(field, i) * width + column;
            for (int j = 0; j < columns; j++) {
                coupling[to + j] += factor * matrix[from + i * stride + j];
            }
        }
    }

    /** The same for the rows of a load case's du. */
    void addToChange(int loadCase, double[] matrix, int from, int stride, int column, int columns) {
        addToField(fields.a(loadCase), 1 / fields.scale(loadCase), matrix, from, stride, column, columns);
        addToField(fields.p(loadCase), -1 / fields.scale(loadCase), matrix, from, stride, column, columns);
    }

    /** Adds the term y'M du, for a field y and a load case's du. */
    void addDirect(int field, double factor, int loadCase, double[] matrix, int from, int stride) {
        hasDirect = true;
        double scale = factor / fields.scale(loadCase);
        for (int j = 0; j < unknowns; j++) {
            int a = row(fields.a(loadCase), j);
            int p = row(fields.p(loadCase), j);
            for (int i = 0; i < unknowns; i++) {
                int row = row(field, i);
                double value = scale * matrix[from + i * stride + j];
                direct[row * maxRows + a] += value;
                direct[a * maxRows + row] += value;
                direct[row * maxRows + p] -= value;
                direct[p * maxRows + row] -= value;
            }
        }
    }

    /** Writes K D^-1, and replaces D by its Cholesky factors. D is at least the identity, so only rounding can fail them. */
    void respond(double[] responses, int at) {
        int count = rows + nodal.length;
        int n = freedoms;
        System.arraycopy(coupling, 0, responses, at, count * width);
        for (int layer = 0; curved && layer < width / n; layer++) {
            int first = layer * n * n;
            if (!Square.cholesky(n, curvature, first)) {
                Square.setIdentity(n, Double.POSITIVE_INFINITY, curvature, first);
            }
            for (int row = 0; row < count; row++) {
                substitute(n, curvature, first, responses, at + row * width + layer * n);
            }
        }
    }

    /** Solves in place, with a Cholesky factor of order n. */
    static void substitute(int n, double[] factor, int first, double[] x, int at) {
        for (int i = 0; i < n; i++) {
            x[at + i] = (x[at + i] - Products.dot(i, factor, first + i * n, x, at)) / factor[first + i * (n + 1)];
        }
        for (int i = n - 1; i >= 0; i--) {
            x[at + i] /= factor[first + i * (n + 1)];
            for (int j = 0; j < i; j++) {
                x[at + j] -= factor[first + i * n + j] * x[at + i];
            }
        }
    }
}

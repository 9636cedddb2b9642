package org.freematerial.method.newton;

import java.util.Arrays;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;
import org.freematerial.method.limits.Candidate;

/**
 * A shard whose cells have been eliminated from their elements' {@link Quadratic models}.
 *
 * @param responses K D^-1 for each element, from which zeta follows
 * @param factors the Cholesky factor of each cell's D; none where the system is {@link Request#exact}
 * @param bounds each cell's {@link ElementModel#bound}; likewise
 */
record Condensation(Candidate candidate, double[] responses, double[] factors, double[] bounds, Part part) {
    /**
     * A shard's part of the Newton system.
     *
     * @param matrix the values of W - K D^-1 K'
     * @param columns of the border, and then the gradient, over the patch's nodes
     * @param corner the same between those columns
     */
    record Part(double[] matrix, double[][] columns, double[] corner) {}

    /**
     * The driver's solution of a Newton system.
     *
     * @param nodal so many fields
     * @param border its unknowns, and then the gradient's share in the load
     * @param loads the rest of the load on each shard's cells; or none
     */
    record Solution(int fields, double[] nodal, double[] border, double[][] loads) {}

    static Condensation of(Candidate shard, Request request) {
        Patch patch = shard.patch();
        ElementModel elements = new ElementModel(shard, request);
        Quadratic model = elements.quadratic;
        int extra = request.fields().borderWidth() + 1;
        int width = model.width;
        BlockMatrix matrix = patch.newMatrix(request.fields().fields());
        int size = matrix.blockSize();
        double[][] columns = new double[extra][matrix.size()];
        double[] corner = new double[extra * extra];
        double[] responses =
                new double[Math.multiplyExact(patch.connectivity().length * size + patch.size() * extra, width)];
        int kept = request.exact() ? 0 : model.curvature.length;
        double[] factors = new double[patch.size() * kept];
        double[] bounds = new double[factors.length];
        for (int element = 0, at = 0; element < patch.size(); element++, at += (model.rows + extra) * width) {
            elements.select(element);
            model.respond(responses, at);
            System.arraycopy(model.curvature, 0, factors, element * kept, kept);
            System.arraycopy(elements.bound, 0, bounds, element * kept, kept);
            int first = patch.elementStart()[element];
            int border = at + model.rows * width;
            for (int n = 0; n < model.rows / size; n++) {
                int row = patch.connectivity()[first + n];
                for (int m = 0; m < model.rows / size; m++) {
                    int column = patch.connectivity()[first + m];
                    if (column <= row) {
                        int to = matrix.pattern().find(row, column) * size * size;
                        Products.addAbt(
                                size,
                                size,
                                width,
                                -1,
                                model.coupling,
                                n * size * width,
                                responses,
                                at + m * size * width,
                                matrix.values(),
                                to);
                        for (int i = 0; model.hasDirect && i < size; i++) {
                            add(
                                    size,
                                    model.direct,
                                    (n * size + i) * model.maxRows + m * size,
                                    matrix.values(),
                                    to + i * size);
                        }
                    }
                }
                for (int k = 0; k < extra; k++) {
                    add(size, model.nodal[k], n * size, columns[k], row * size);
                    Products.addAbt(
                            1,
                            size,
                            width,
                            -1,
                            responses,
                            border + k * width,
                            model.coupling,
                            n * size * width,
                            columns[k],
                            row * size);
                }
            }
            Products.addAbt(extra, extra, width, -1, model.coupling, model.rows * width, responses, border, corner, 0);
        }
        return new Condensation(shard, responses, factors, bounds, new Part(matrix.values(), columns, corner));
    }

    /** This shard's among the arrays of all. */
    double[] own(double[][] arrays) {
        return arrays[candidate.patch().index()];
    }

    /** The zeta of each cell, for a solution. */
    double[] zetas(Solution solution) {
        Patch patch = candidate.patch();
        int freedoms = patch.kinematics().blocks().freedoms();
        int width = patch.kinematics().layers() * freedoms;
        int size = solution.fields * patch.kinematics().components();
        double[] zetas = new double[patch.size() * width];
        if (solution.loads.length > 0) {
            Arrays.setAll(zetas, i -> -own(solution.loads)[i]);
            for (int at = 0; at < zetas.length; at += freedoms) {
                Quadratic.substitute(freedoms, factors, at * freedoms, zetas, at);
            }
        }
        for (int element = 0, at = 0; element < patch.size(); element++) {
            for (int k = patch.elementStart()[element];
                    k < patch.elementStart()[element + 1];
                    k++, at += size * width) {
                Products.addAb(
                        1,
                        width,
                        size,
                        -1,
                        solution.nodal,
                        patch.nodes()[patch.connectivity()[k]] * size,
                        responses,
                        at,
                        zetas,
                        element * width);
            }
            Products.addAb(
                    1, width, solution.border.length, -1, solution.border, 0, responses, at, zetas, element * width);
            at += solution.border.length * width;
        }
        return zetas;
    }

    /** K D^-1 times a load on the cells: over the patch's nodes, and over the border and the gradient. */
    double[][] condense(NodalFields fields, double[] load) {
        Patch patch = candidate.patch();
        int width = load.length / patch.size();
        int size = fields.fields() * patch.kinematics().components();
        double[] nodal = patch.newVector(fields.fields());
        double[] border = new double[fields.borderWidth() + 1];
        for (int element = 0, at = 0; element < patch.size(); element++) {
            for (int k = patch.elementStart()[element];
                    k < patch.elementStart()[element + 1];
                    k++, at += size * width) {
                Products.addAbt(
                        1, size, width, 1, load, element * width, responses, at, nodal, patch.connectivity()[k] * size);
            }
            Products.addAbt(1, border.length, width, 1, load, element * width, responses, at, border, 0);
            at += border.length * width;
        }
        return new double[][] {nodal, border};
    }

    /** Adds a multiple of the cells' bounds times their zetas. */
    void addBound(double factor, double[] zetas, double[] sum) {
        int n = candidate.patch().kinematics().blocks().freedoms();
        for (int at = 0; at < zetas.length; at += n) {
            Products.addAb(1, n, n, factor, zetas, at, bounds, at * n, sum, at);
        }
    }

    private static void add(int length, double[] x, int from, double[] y, int to) {
        for (int i = 0; i < length; i++) {
            y[to + i] += x[from + i];
        }
    }
}

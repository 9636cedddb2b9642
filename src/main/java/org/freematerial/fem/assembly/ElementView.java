package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Products;

/**
 * One element of a patch at a time, in all load cases: strains from the mesh's displacements, and forces and matrices
 * added to the patch's. One object serves one thread, and allocates nothing in the loop over elements.
 */
public final class ElementView {
    private final Patch patch;
    private final StrainOperator operator;
    private final Blocks blocks;
    private final int layers;
    private final int components;
    private final int cases;
    private final int caseStride;
    private final int maxNodes;
    private final double[] nodal;
    private final double[] pairs;

    private int first;
    private int nodes;

    public ElementView(Patch patch, int cases) {
        this.patch = patch;
        this.cases = cases;
        operator = patch.kinematics().operator(patch);
        blocks = patch.kinematics().blocks();
        layers = patch.kinematics().layers();
        components = patch.kinematics().components();
        caseStride = operator.capacity();
        maxNodes = patch.maxNodes();
        nodal = new double[maxNodes * components];
        pairs = new double[maxNodes * (maxNodes + 1) / 2 * components * components];
    }

    public void select(int element) {
        operator.select(element);
        first = patch.elementStart()[element];
        nodes = patch.elementStart()[element + 1] - first;
    }

    /** Room for strains or stresses; each load case has an equal share. */
    public double[] newStrains() {
        return new double[cases * caseStride];
    }

    /** Room for a matrix for each cell of an element. */
    public double[] newCells() {
        return new double[layers * blocks.entries()];
    }

    /** Room for some values at each of an element's unknowns, which are ordered by node, load case and component. */
    public double[] newRows(int width) {
        return new double[maxNodes * cases * components * width];
    }

    /** The unknowns of the elements before this one. */
    public int firstRow() {
        return first * cases * components;
    }

    /** The unknowns of this element. */
    public int rows() {
        return nodes * cases * components;
    }

    public void strains(double[] displacements, double[] strain) {
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            for (int n = 0; n < nodes; n++) {
                int from = (patch.nodes()[patch.connectivity()[first + n]] * cases + loadCase) * components;
                int to = n * components;
                nodal[to] = displacements[from];
                nodal[to + 1] = displacements[from + 1];
                for (int i = 2; i < components; i++) {
                    nodal[to + i] = displacements[from + i];
                }
            }
            operator.strains(nodal, strain, loadCase * caseStride);
        }
    }

    /** Copies the element's values from a nodal vector of the mesh that has one load case. */
    public void gather(double[] whole, double[] local) {
        for (int n = 0; n < nodes; n++) {
            System.arraycopy(
                    whole,
                    patch.nodes()[patch.connectivity()[first + n]] * components,
                    local,
                    n * components,
                    components);
        }
    }

    /** The element's own operator, for vectors over its nodes in one load case. */
    public StrainOperator operator() {
        return operator;
    }

    /** result = a x + b y, with the factors of each load case. */
    public void combine(double[] a, double[] x, double[] b, double[] y, double[] result) {
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            double ofX = a[loadCase];
            double ofY = b[loadCase];
            for (int i = loadCase * caseStride; i < (loadCase + 1) * caseStride; i++) {
                result[i] = ofX * x[i] + ofY * y[i];
            }
        }
    }

    /** For each block, the sum of x y' over its samples and the weighted load cases. */
    public void moments(double[] weights, double[] x, double[] y, double[] cells) {
        Arrays.fill(cells, 0);
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            for (int layer = 0, at = loadCase * caseStride, to = 0; layer < layers; layer++) {
                for (int block = 0; block < blocks.count(); block++) {
                    int n = blocks.size(block);
                    int samples = operator.samples(block);
                    Products.addAbt(n, n, samples, weights[loadCase], x, at, y, at, cells, to);
                    at += n * samples;
                    to += n * n;
                }
            }
        }
    }

    /** stress += X strain, for each block X. */
    public void addStress(double[] cells, double[] strain, double[] stress) {
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            for (int layer = 0, at = loadCase * caseStride, from = 0; layer < layers; layer++) {
                for (int block = 0; block < blocks.count(); block++) {
                    int n = blocks.size(block);
                    int samples = operator.samples(block);
                    Products.addAb(n, samples, n, 1, cells, from, strain, at, stress, at);
                    at += n * samples;
                    from += n * n;
                }
            }
        }
    }

    /** Adds B' stress to a vector of the patch, and clears the stress. */
    public void moveToForces(double[] stress, double[] forces) {
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            operator.forces(stress, loadCase * caseStride, nodal);
            for (int n = 0; n < nodes; n++) {
                int to = (patch.connectivity()[first + n] * cases + loadCase) * components;
                Products.add(components, 1, nodal, n * components, forces, to);
            }
        }
        Arrays.fill(stress, 0);
    }

    /** Adds the values at each of the element's unknowns to a vector of the patch. */
    public void addRows(int width, double[] rows, double[] vector) {
        int length = cases * components * width;
        for (int n = 0; n < nodes; n++) {
            int to = patch.connectivity()[first + n] * length;
            Products.add(length, 1, rows, n * length, vector, to);
        }
    }

    /** The {@link StrainOperator#coupling coupling} in all load cases, as rows. */
    public void coupling(double[] bases, double[] scales, double[] strain, double[] rows) {
        int length = components * layers * blocks.freedoms();
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            operator.coupling(
                    bases, scales[loadCase], strain, loadCase * caseStride, rows, loadCase * length, cases * length);
        }
    }

    /**
     * Adds the stiffness of these cells, in each of the matrix's load cases, and 2 K J' to a matrix of the patch. That must be symmetric.
     *
     * @param width of the rows of K and J; 0 for the stiffness alone
     */
    public void addMatrix(double[] cells, double[] left, double[] rows, int width, BlockMatrix matrix) {
        operator.stiffness(cells, pairs);
        int size = matrix.blockSize();
        for (int n = 0; n < nodes; n++) {
            int row = patch.connectivity()[first + n];
            for (int m = 0; m < nodes; m++) {
                int column = patch.connectivity()[first + m];
                if (column > row) {
                    continue;
                }
                int to = matrix.pattern().find(row, column) * size * size;
                addPair(n, m, matrix.values(), to, size);
                if (width > 0) {
                    Products.addAbt(
                            size, size, width, 2, left, n * size * width, rows, m * size * width, matrix.values(), to);
                }
            }
        }
    }

    /** Adds the diagonal blocks of the stiffness that was last added to a matrix, for one load case. */
    public void addStiffnessDiagonal(double[] diagonal) {
        for (int n = 0; n < nodes; n++) {
            addPair(n, n, diagonal, patch.connectivity()[first + n] * components * components, components);
        }
    }

    private void addPair(int n, int m, double[] target, int at, int size) {
        int from = (n >= m ? n * (n + 1) / 2 + m : m * (m + 1) / 2 + n) * components * components;
        int rowStep = n >= m ? components : 1;
        int columnStep = n >= m ? 1 : components;
        if (size == 2) {
            target[at] += pairs[from];
            target[at + 3] += pairs[from + 3];
            target[at + 1] += pairs[from + columnStep];
            target[at + 2] += pairs[from + rowStep];
            return;
        }
        if (size == 3) {
            for (int to = at; to != at + 9; to += 3, from += rowStep) {
                target[to] += pairs[from];
                target[to + 2] += pairs[from + 2 * columnStep];
                target[to + 1] += pairs[from + columnStep];
            }
            return;
        }
        for (int corner = at; corner < at + size * size; corner += components * (size + 1)) {
            for (int i = 0; i < components; i++) {
                for (int j = 0; j < components; j++) {
                    target[corner + i * size + j] += pairs[from + i * rowStep + j * columnStep];
                }
            }
        }
    }

    /** See {@link StrainOperator#stress}. */
    public double stress(int loadCase, int layer, double[] cells, double[] strain, double[] mean, int meanAt) {
        return operator.stress(layer, cells, strain, loadCase * caseStride, mean, meanAt);
    }
}

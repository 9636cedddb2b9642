package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.linalg.small.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * One {@linkplain Batches batch} of a patch's elements at a time, in all load cases: strains from the mesh's
 * displacements, and forces added to the patch's. Arrays over an element are in its {@link Lanes}; those over the patch
 * or the mesh are plain. One object serves one thread, and allocates nothing in the loop over elements.
 */
public final class ElementView {
    private final Patch patch;
    private final Lanes lanes;
    private final int width;
    private final Batches batches;
    private final LaneOperator operator;
    private final Blocks blocks;
    private final int layers;
    private final int components;
    private final int cases;
    private final int caseStride;
    private final int maxNodes;
    private final double[] nodal;
    private final double[] volumes;
    private final int[] elements;

    /** The patch's number of each node of the elements, in lanes. */
    private final int[] corners;

    /** The same in the mesh's numbers. */
    private final int[] meshCorners;

    private @Nullable Prestrained prestrained;
    private int batch;
    private int live;
    private int nodes;

    /** Initial strains are rare, and found for one element at a time. */
    private record Prestrained(StrainOperator operator, InitialStrains strains, double[] plain) {}

    /** A view of one element at a time. */
    public ElementView(Patch patch, int cases) {
        this(patch, cases, Lanes.ONE);
    }

    public ElementView(Patch patch, int cases, Lanes lanes) {
        this.patch = patch;
        this.cases = cases;
        this.lanes = lanes;
        width = lanes.width();
        batches = new Batches(patch, lanes);
        operator = patch.operator(lanes);
        blocks = patch.kinematics().blocks();
        layers = patch.kinematics().layers();
        components = patch.kinematics().components();
        caseStride = operator.capacity();
        maxNodes = patch.maxNodes();
        nodal = lanes.create(maxNodes * components);
        volumes = lanes.create(1);
        elements = new int[width];
        corners = new int[maxNodes * width];
        meshCorners = new int[corners.length];
    }

    public Patch patch() {
        return patch;
    }

    public Lanes lanes() {
        return lanes;
    }

    public int cases() {
        return cases;
    }

    public Batches batches() {
        return batches;
    }

    public void select(int index) {
        batch = index;
        live = batches.live(index);
        nodes = patch.types()[batches.element(index, 0)].nodes();
        for (int lane = 0; lane < width; lane++) {
            int element = batches.element(index, lane);
            elements[lane] = element;
            volumes[lane] = patch.volumes()[element];
            for (int n = 0, first = patch.elementStart()[element]; n != nodes; n++) {
                corners[n * width + lane] = patch.connectivity()[first + n];
            }
        }
        for (int k = 0; k < nodes * width; k++) {
            meshCorners[k] = patch.nodes()[corners[k]];
        }
        operator.select(elements);
    }

    public int batch() {
        return batch;
    }

    /** The lanes that have an element of their own. */
    public int live() {
        return live;
    }

    public int element(int lane) {
        return elements[lane];
    }

    /** That of each lane's element. */
    public double[] volumes() {
        return volumes;
    }

    int nodes() {
        return nodes;
    }

    int node(int n, int lane) {
        return corners[n * width + lane];
    }

    /** Room for strains or stresses; each load case has an equal share. */
    public double[] newStrains() {
        return lanes.create(cases * caseStride);
    }

    /** Room for a matrix for each cell of an element. */
    public double[] newCells() {
        return lanes.create(layers * blocks.entries());
    }

    /** Room for some values at each of an element's unknowns, which are ordered by node, load case and component. */
    public double[] newRows(int length) {
        return lanes.create(maxNodes * cases * components * length);
    }

    /** The unknowns of the elements before this one. */
    public int firstRow() {
        return firstRow(0);
    }

    /** The same for the element of a lane. */
    public int firstRow(int lane) {
        return patch.elementStart()[elements[lane]] * cases * components;
    }

    /** The unknowns of an element. */
    public int rows() {
        return nodes * cases * components;
    }

    public void strains(double[] displacements, double[] strain) {
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            gather(displacements, cases * components, loadCase * components, nodal);
            operator.strains(nodal, strain, loadCase * caseStride);
        }
    }

    /** The same, less the {@link InitialStrains}, for displacements of all the structure's load cases. */
    public void elasticStrains(double[] displacements, double[] strain) {
        strains(displacements, strain);
        if (!patch.strained()) {
            return;
        }
        if (prestrained == null) {
            StrainOperator single = patch.operator(Lanes.ONE);
            prestrained = new Prestrained(single, new InitialStrains(patch, single), new double[cases * caseStride]);
        }
        double[] plain = prestrained.plain;
        for (int lane = 0; lane < width; lane++) {
            prestrained.operator.select(elements[lane]);
            lanes.get(plain.length, strain, 0, lane, plain, 0);
            for (int loadCase = 0; loadCase < cases; loadCase++) {
                prestrained.strains.subtract(elements[lane], loadCase, plain, loadCase * caseStride);
            }
            lanes.put(plain.length, plain, 0, strain, 0, lane);
        }
    }

    /** Copies the element's values from a nodal vector of the mesh that has one load case. */
    public void gather(double[] whole, double[] local) {
        gather(whole, components, 0, local);
    }

    private void gather(double[] whole, int stride, int offset, double[] local) {
        // One loop over nodes and lanes, whose number is a power of 2. Nested, they are too short to run fast.
        int w = width, lanesOf = w - 1, c = components;
        for (int i = 0; i < c; i += 3) {
            int third = Math.min(2, c - 1 - i);
            for (int k = 0; k < nodes * w; k++) {
                int from = meshCorners[k] * stride + offset + i, to = (k & ~lanesOf) * c + i * w + (k & lanesOf);
                local[to] = whole[from];
                local[to + w] = whole[from + 1];
                local[to + third * w] = whole[from + third];
            }
        }
    }

    /** The element's own operator, for vectors over its nodes in one load case. */
    public StrainOperator operator() {
        return operator;
    }

    /** result = a x + b y, with the factors of each load case. */
    public void combine(double[] a, double[] x, double[] b, double[] y, double[] result) {
        for (int loadCase = 0, at = 0; loadCase < cases; loadCase++, at += caseStride) {
            lanes.combine(caseStride, a[loadCase], x, at, b[loadCase], y, at, result, at);
        }
    }

    /** For each block, the sum of x y' over its samples and the weighted load cases. */
    public void moments(double[] weights, double[] x, double[] y, double[] cells) {
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            for (int layer = 0, at = loadCase * caseStride, to = 0; layer < layers; layer++) {
                for (int block = 0; block < blocks.count(); block++) {
                    int n = blocks.size(block);
                    int samples = operator.samples(block);
                    lanes.product(
                            n,
                            n,
                            samples,
                            weights[loadCase],
                            x,
                            at,
                            samples,
                            1,
                            y,
                            at,
                            samples,
                            1,
                            cells,
                            to,
                            n,
                            loadCase > 0);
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
                    if (n == 1) {
                        lanes.addScaled(samples, 1, cells, from, strain, at, stress, at);
                    } else {
                        lanes.addAb(n, samples, n, 1, cells, from, strain, at, stress, at);
                    }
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
            addAtNodes(components, nodal, forces, cases * components, loadCase * components);
        }
        Arrays.fill(stress, 0);
    }

    /** Adds the values at each of the element's unknowns to a vector of the patch. */
    public void addRows(int perRow, double[] rows, double[] vector) {
        int length = cases * components * perRow;
        addAtNodes(length, rows, vector, length, 0);
    }

    /** Adds so many entries for each of the elements' nodes to an array that has {@code stride} for each node of the patch. */
    void addAtNodes(int count, double[] x, double[] vector, int stride, int offset) {
        int w = width, lanesOf = w - 1;
        for (int i = 0; i < count; i += 3) {
            int left = count - i;
            for (int k = 0; k < nodes * w; k++) {
                if ((k & lanesOf) >= live) {
                    continue;
                }
                int to = corners[k] * stride + offset + i, from = (k & ~lanesOf) * count + i * w + (k & lanesOf);
                vector[to] += x[from];
                if (left > 1) {
                    vector[to + 1] += x[from + w];
                }
                if (left > 2) {
                    vector[to + 2] += x[from + 2 * w];
                }
            }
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

    /** See {@link LaneOperator#stresses}. */
    public double[] stresses(int loadCase, int layer, double[] cells, double[] strain, double[] mean, int meanAt) {
        return operator.stresses(layer, cells, strain, loadCase * caseStride, mean, meanAt);
    }
}

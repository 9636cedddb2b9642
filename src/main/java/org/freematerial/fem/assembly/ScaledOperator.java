package org.freematerial.fem.assembly;

import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.Square;

/**
 * For E = t L L': each row of L' B is one sample of the 1 by 1 block t. The stiffness is t times a matrix that congruent
 * elements share.
 */
final class ScaledOperator implements LaneOperator {
    private final Patch patch;
    private final Lanes lanes;
    private final ContinuumOperator continuum;
    private final Kinematics.Scaled material;
    private final int size;
    private final double[] base;
    private final double[] root;
    private final double[] tensor;
    private final double[] work;
    private final double[] forces;
    private final double[] unitStiffness;
    private int generationOfUnit = -1;
    private int nodes;

    ScaledOperator(Patch patch, Kinematics.Scaled material, Lanes lanes) {
        this.patch = patch;
        this.lanes = lanes;
        this.material = material;
        continuum = new ContinuumOperator(patch, lanes);
        size = material.tensorSize();
        double[] factor = material.tensor().clone();
        if (!Square.cholesky(size, factor, 0)) {
            throw new IllegalArgumentException("the base material is not positive definite");
        }
        base = lanes.constant(material.tensor());
        root = lanes.constant(factor);
        tensor = lanes.create(size * size);
        work = lanes.create(continuum.capacity());
        int maxNodes = patch.maxNodes();
        forces = lanes.create(maxNodes * material.components());
        unitStiffness = lanes.create(pairEntries(maxNodes));
    }

    private int pairEntries(int count) {
        return count * (count + 1) / 2 * material.components() * material.components();
    }

    @Override
    public void select(int[] elements) {
        continuum.select(elements);
        nodes = patch.types()[elements[0]].nodes();
    }

    @Override
    public int samples(int block) {
        return size * continuum.samples(0);
    }

    @Override
    public double[] rootWeights() {
        return continuum.rootWeights();
    }

    @Override
    public int capacity() {
        return continuum.capacity();
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        continuum.strains(displacement, work, 0);
        lanes.atb(size, continuum.samples(0), size, root, 0, work, 0, strain, at);
    }

    @Override
    public void forces(double[] stress, int at, double[] forces) {
        lanes.ab(size, continuum.samples(0), size, root, 0, stress, at, work, 0);
        continuum.forces(work, 0, forces);
    }

    @Override
    public void stiffness(double[] cells, double[] pairs) {
        if (generationOfUnit != continuum.generation()) {
            generationOfUnit = continuum.generation();
            continuum.stiffness(base, unitStiffness);
        }
        lanes.scale(pairEntries(nodes), 1, cells, 0, unitStiffness, 0, pairs, 0);
    }

    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] rows, int rowsAt, int nodeStride) {
        forces(strain, at, forces);
        lanes.multiply(1, bases, 0, bases, 0, tensor, 0);
        int components = material.components();
        for (int node = 0; node < nodes; node++) {
            lanes.scale(components, scale, tensor, 0, forces, node * components, rows, rowsAt + node * nodeStride);
        }
    }

    @Override
    public double[] stresses(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        lanes.scale(size * size, 1, cells, 0, root, 0, tensor, 0);
        return continuum.stresses(layer, material.stressScales() ? tensor : root, strain, at, mean, meanAt);
    }
}

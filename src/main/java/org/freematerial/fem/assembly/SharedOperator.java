package org.freematerial.fem.assembly;

import org.freematerial.linalg.small.Lanes;

/** For cells X that stand for the material s X, where s is their element's {@linkplain Patch#shares share}: sqrt(s) B. */
final class SharedOperator implements LaneOperator {
    private final Patch patch;
    private final LaneOperator plain;
    private final Lanes lanes;
    private final double[] roots;
    private final double[] inverseRoots;
    private final double[] rootWeights;
    private final double[] work;
    private int nodes;

    SharedOperator(Patch patch, LaneOperator plain, Lanes lanes) {
        this.patch = patch;
        this.plain = plain;
        this.lanes = lanes;
        roots = lanes.create(1);
        inverseRoots = lanes.create(1);
        rootWeights = new double[plain.rootWeights().length];
        work = lanes.create(plain.capacity());
    }

    @Override
    public void select(int[] elements) {
        plain.select(elements);
        nodes = patch.types()[elements[0]].nodes();
        for (int lane = 0; lane < roots.length; lane++) {
            roots[lane] = Math.sqrt(patch.shares()[elements[lane]]);
            inverseRoots[lane] = 1 / roots[lane];
        }
        lanes.scale(rootWeights.length / roots.length, 1, inverseRoots, 0, plain.rootWeights(), 0, rootWeights, 0);
    }

    @Override
    public int samples(int block) {
        return plain.samples(block);
    }

    /** Such that a sample X B u over its root weight is still the true stress. */
    @Override
    public double[] rootWeights() {
        return rootWeights;
    }

    @Override
    public int capacity() {
        return plain.capacity();
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        plain.strains(displacement, strain, at);
        lanes.scale(capacity(), 1, roots, 0, strain, at, strain, at);
    }

    @Override
    public void forces(double[] stress, int at, double[] forces) {
        plain.forces(scaled(stress, at), 0, forces);
    }

    @Override
    public void stiffness(double[] cells, double[] pairs) {
        int components = patch.kinematics().components();
        int entries = nodes * (nodes + 1) / 2 * components * components;
        plain.stiffness(cells, pairs);
        lanes.scale(entries, 1, roots, 0, pairs, 0, pairs, 0);
        lanes.scale(entries, 1, roots, 0, pairs, 0, pairs, 0);
    }

    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] rows, int rowsAt, int nodeStride) {
        plain.coupling(bases, scale, scaled(strain, at), 0, rows, rowsAt, nodeStride);
    }

    @Override
    public double[] stresses(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        return plain.stresses(layer, cells, scaled(strain, at), 0, mean, meanAt);
    }

    private double[] scaled(double[] samples, int at) {
        lanes.scale(capacity(), 1, roots, 0, samples, at, work, 0);
        return work;
    }
}

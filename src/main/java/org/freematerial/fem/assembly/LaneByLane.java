package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.linalg.small.Lanes;

/** Serves a batch with an operator that knows only one element at a time, by giving each lane its own. */
final class LaneByLane implements LaneOperator {
    private final Patch patch;
    private final Lanes lanes;
    private final StrainOperator[] operators;
    private final int components;
    private final int freedoms;
    private final double[] cell;
    private final double[] samples;
    private final double[] plain;
    private final double[] rootWeights;
    private final double[] norms;
    private int nodes;

    LaneByLane(Patch patch, Lanes lanes) {
        this.patch = patch;
        this.lanes = lanes;
        Kinematics kinematics = patch.kinematics();
        operators = new StrainOperator[lanes.width()];
        Arrays.setAll(operators, lane -> kinematics.operator(patch));
        components = kinematics.components();
        freedoms = kinematics.layers() * kinematics.blocks().freedoms();
        cell = new double[kinematics.layers() * kinematics.blocks().entries()];
        samples = new double[capacity()];
        int unknowns = patch.maxNodes() * components;
        plain = new double[unknowns * Math.max(unknowns, freedoms)];
        rootWeights = lanes.create(operators[0].rootWeights().length);
        norms = lanes.create(1);
    }

    @Override
    public void select(int[] elements) {
        nodes = patch.types()[elements[0]].nodes();
        for (int lane = 0; lane < operators.length; lane++) {
            operators[lane].select(elements[lane]);
            lanes.put(rootWeights.length / operators.length, operators[lane].rootWeights(), 0, rootWeights, 0, lane);
        }
    }

    @Override
    public int samples(int block) {
        return operators[0].samples(block);
    }

    @Override
    public double[] rootWeights() {
        return rootWeights;
    }

    @Override
    public int capacity() {
        return operators[0].capacity();
    }

    @Override
    public void strains(double[] displacement, double[] strain, int at) {
        for (int lane = 0; lane < operators.length; lane++) {
            lanes.get(nodes * components, displacement, 0, lane, plain, 0);
            operators[lane].strains(plain, samples, 0);
            lanes.put(samples.length, samples, 0, strain, at, lane);
        }
    }

    @Override
    public void forces(double[] stress, int at, double[] forces) {
        for (int lane = 0; lane < operators.length; lane++) {
            lanes.get(samples.length, stress, at, lane, samples, 0);
            operators[lane].forces(samples, 0, plain);
            lanes.put(nodes * components, plain, 0, forces, 0, lane);
        }
    }

    @Override
    public void stiffness(double[] cells, double[] pairs) {
        for (int lane = 0; lane < operators.length; lane++) {
            lanes.get(cell.length, cells, 0, lane, cell, 0);
            operators[lane].stiffness(cell, plain);
            lanes.put(nodes * (nodes + 1) / 2 * components * components, plain, 0, pairs, 0, lane);
        }
    }

    @Override
    public void coupling(
            double[] bases, double scale, double[] strain, int at, double[] rows, int rowsAt, int nodeStride) {
        int length = components * freedoms;
        for (int lane = 0; lane < operators.length; lane++) {
            lanes.get(cell.length, bases, 0, lane, cell, 0);
            lanes.get(samples.length, strain, at, lane, samples, 0);
            operators[lane].coupling(cell, scale, samples, 0, plain, 0, length);
            for (int node = 0; node < nodes; node++) {
                lanes.put(length, plain, node * length, rows, rowsAt + node * nodeStride, lane);
            }
        }
    }

    @Override
    public double[] stresses(int layer, double[] cells, double[] strain, int at, double[] mean, int meanAt) {
        for (int lane = 0; lane < operators.length; lane++) {
            lanes.get(cell.length, cells, 0, lane, cell, 0);
            lanes.get(samples.length, strain, at, lane, samples, 0);
            norms[lane] = operators[lane].stress(layer, cell, samples, 0, plain, 0);
            lanes.put(patch.kinematics().tensorSize(), plain, 0, mean, meanAt, lane);
        }
        return norms;
    }
}

package org.freematerial.store.result;

import java.util.Arrays;
import org.freematerial.design.Design;
import org.freematerial.fem.Model;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * The axes of a material: the principal axes of the strain that it resists most, which is the eigenvector of the
 * largest eigenvalue of E. Under one load the optimum is E = s s' for the stress s, and these are the stress's axes.
 * One object serves one thread.
 */
public final class PrincipalDirections {
    /** After so many squarings, E^256 is close to a multiple of the projector on that eigenvector. */
    private static final int SQUARINGS = 8;

    /** Tensors that differ by less, once scaled, are multiples of each other but for rounding. */
    private static final double SAME = 1e-14;

    private static final double HALF_ROOT = Math.sqrt(0.5);
    private static final double[] GLOBAL = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    private static final int[][] PLANE_PAIRS = {{0, 0}, {1, 1}, {0, 1}};
    private static final int[][] SOLID_PAIRS = {{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}};

    private final Model model;
    private final Design design;
    private final int order;
    private final int axes;
    private final int[][] pairs;
    private final double[] tensor = new double[36];
    /** The tensor whose axes the rows hold. */
    private final double[] last = new double[36];

    private final double[] powers = new double[72];
    private final double[] rows = new double[9];
    private final double[] length = new double[3];
    private final double[] stiffness = new double[3];
    private final double[] dyad = new double[6];
    private final double[] xyz = new double[3 * ElementType.MAX_NODES];

    public PrincipalDirections(Run run) {
        this.model = run.structure().model();
        this.design = run.solution().design();
        this.order = design.tensorSize();
        this.axes = order == 3 ? 2 : 3;
        this.pairs = order == 3 ? PLANE_PAIRS : SOLID_PAIRS;
    }

    /** 3 in a solid, and otherwise 2. */
    public int count() {
        return axes;
    }

    /**
     * Writes three global components for each direction n of a cell, the stiffest first. The length of each is the
     * stiffness along it, E_ijkl n_i n_j n_k n_l. Its sign means nothing.
     */
    public void of(int cell, double[] out) {
        Square.unpack(order, 1, design.elasticity(), cell * order * (order + 1) / 2, tensor, 0);
        Arrays.fill(out, 0, 3 * axes, 0);
        if (!(Square.trace(order, tensor, 0) > 0)) {
            return;
        }
        if (!isMultipleOfLast()) {
            findAxes(dominantEigenvector());
            System.arraycopy(tensor, 0, last, 0, tensor.length);
        }
        for (int axis = 0; axis < axes; axis++) {
            stiffness[axis] = stiffnessAlong(axis);
        }
        double[] frame = frame(cell / design.layers());
        for (int axis = 0; axis < axes; axis++) {
            int at = 3 * rank(axis);
            for (int local = 0; local < axes; local++) {
                double component = stiffness[axis] * rows[axis * axes + local] / length[axis];
                for (int global = 0; global < 3; global++) {
                    out[at + global] += component * frame[3 * local + global];
                }
            }
        }
    }

    /** A scaled material has the same axes in every element. */
    private boolean isMultipleOfLast() {
        double factor = tensor[0] / last[0];
        for (int k = 0; k < order * order; k++) {
            if (!(Math.abs(tensor[k] - factor * last[k]) <= SAME * tensor[0])) {
                return false;
            }
        }
        return factor > 0;
    }

    private double[] frame(int element) {
        if (model.kind() != Model.Kind.SHELL) {
            return GLOBAL;
        }
        Mesh mesh = model.mesh();
        mesh.gather(element, xyz);
        return ShellFrame.of(mesh.type(element), xyz);
    }

    /** Gives its offset in the powers. Its length is at most 1. */
    private int dominantEigenvector() {
        int size = order * order;
        System.arraycopy(tensor, 0, powers, 0, size);
        int at = 0;
        for (int squaring = 0; squaring < SQUARINGS; squaring++, at = size - at) {
            double scale = 1 / Square.trace(order, powers, at);
            for (int k = at; k < at + size; k++) {
                // Flushing keeps subnormal numbers, which are slow, out of the next product.
                powers[k] = Math.abs(powers[k] * scale) < 1e-30 ? 0 : powers[k] * scale;
            }
            Products.abt(order, order, order, powers, at, powers, at, powers, size - at);
        }
        int largest = 0;
        for (int row = 1; row < order; row++) {
            if (powers[at + row * (order + 1)] > powers[at + largest * (order + 1)]) {
                largest = row;
            }
        }
        return at + largest * order;
    }

    /** Shifted to be positive definite, a symmetric tensor has its eigenvectors for singular vectors. */
    private void findAxes(int eigenvector) {
        for (int k = 0; k < order; k++) {
            int i = pairs[k][0];
            int j = pairs[k][1];
            double entry = i == j ? powers[eigenvector + k] + 2 : powers[eigenvector + k] * HALF_ROOT;
            rows[i * axes + j] = entry;
            rows[j * axes + i] = entry;
        }
        Square.orthogonalizeRows(axes, rows, length, 0);
    }

    private double stiffnessAlong(int axis) {
        double squared = length[axis] * length[axis];
        for (int k = 0; k < order; k++) {
            double product = rows[axis * axes + pairs[k][0]] * rows[axis * axes + pairs[k][1]] / squared;
            dyad[k] = k < axes ? product : product / HALF_ROOT;
        }
        double sum = 0;
        for (int k = 0; k < order; k++) {
            sum += dyad[k] * Products.dot(order, tensor, k * order, dyad, 0);
        }
        return sum;
    }

    private int rank(int axis) {
        int stiffer = 0;
        for (int other = 0; other < axes; other++) {
            if (stiffness[other] > stiffness[axis] || (stiffness[other] == stiffness[axis] && other < axis)) {
                stiffer++;
            }
        }
        return stiffer;
    }
}

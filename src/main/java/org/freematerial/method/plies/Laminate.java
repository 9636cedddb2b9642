package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.Stock;
import org.freematerial.fem.Material;
import org.freematerial.fem.Section;
import org.freematerial.linalg.small.Square;

/**
 * A symmetric stack by lamination theory, or a sheet. Tensors are 3 by 3, in Mandel notation and the material's axes.
 *
 * @param stack the lower half from the outside in, as positions among the stock's angles
 * @param membrane A
 * @param bending D
 * @param shear the integral of the transverse shear moduli
 * @param heights for each angle, the greatest distance of its plies from the middle; 0 where it has none
 * @param features what a {@link Row} is linear in: A, D and their inverses as vectors, t and 1 / t
 */
record Laminate(
        double thickness,
        int[] stack,
        double[] membrane,
        double[] bending,
        double[] membraneInverse,
        double[] bendingInverse,
        double[] shear,
        double[] heights,
        double[] features) {
    // Where each feature starts.
    static final int MEMBRANE = 0;
    static final int BENDING = 6;
    static final int MEMBRANE_INVERSE = 12;
    static final int BENDING_INVERSE = 18;
    static final int THICKNESS = 24;
    static final int THICKNESS_INVERSE = 25;
    static final int FEATURES = 26;

    /** The bending factor of an {@link #equivalent} section. */
    static final double LEVERAGE = 4;

    /** The share of its core in the thickness. */
    private static final double CORE = 1e-4;

    /** The power of the thickness with which a feature grows, when all plies grow alike. */
    static int power(int feature) {
        int size = feature / 6 % 2 == 1 ? 3 : 1;
        return feature < MEMBRANE_INVERSE || feature == THICKNESS ? size : -size;
    }

    static Laminate sheet(Stock stock, double thickness) {
        return of(stock, new int[1], thickness / 2);
    }

    static Laminate of(Stock stock, int[] stack) {
        return of(stock, stack, stock.plies().thickness());
    }

    private static Laminate of(Stock stock, int[] stack, double ply) {
        int angles = stock.angles().length;
        double[] amounts = new double[angles];
        double[] inertias = new double[angles];
        double[] heights = new double[angles];
        for (int k = 0; k < stack.length; k++) {
            double outer = (stack.length - k) * ply;
            double inner = outer - ply;
            amounts[stack[k]] += 2 * ply;
            inertias[stack[k]] += 2 * (outer * outer * outer - inner * inner * inner) / 3;
            heights[stack[k]] = Math.max(heights[stack[k]], outer);
        }
        double thickness = 2 * stack.length * ply;
        double[] a = stock.inPlane(amounts);
        double[] d = stock.inPlane(inertias);
        double[][] tensors = {a, d, inverse(a), inverse(d)};
        double[] features = new double[FEATURES];
        for (int k = 0; k < tensors.length; k++) {
            Square.svec(3, tensors[k], 0, features, 6 * k);
        }
        features[THICKNESS] = thickness;
        features[THICKNESS_INVERSE] = 1 / thickness;
        return new Laminate(thickness, stack, a, d, tensors[2], tensors[3], stock.across(amounts), heights, features);
    }

    private static double[] inverse(double[] tensor) {
        double[] inverse = new double[9];
        Square.setIdentity(3, 1, inverse, 0);
        Square.solve(3, tensor.clone(), inverse);
        return inverse;
    }

    /** The plies by which runs of one angle are too long. The innermost run goes on in the upper half. */
    int excess(int maxRun) {
        int excess = 0;
        for (int from = 0, to = 0; from < stack.length; from = to) {
            while (to < stack.length && stack[to] == stack[from]) {
                to++;
            }
            excess += Math.max(0, (to - from) * (to == stack.length ? 2 : 1) - maxRun);
        }
        return excess;
    }

    /** The real plies, from the bottom up. */
    List<Section.Ply> plies(Stock stock, Material material) {
        if (stock.isSheet()) {
            return List.of(new Section.Ply(material, thickness, 0));
        }
        int last = 2 * stack.length - 1;
        return IntStream.rangeClosed(0, last)
                .mapToObj(k -> new Section.Ply(
                        material,
                        stock.plies().thickness(),
                        Math.toRadians(stock.angles()[stack[Math.min(k, last - k)]])))
                .toList();
    }

    /**
     * Three layers with the same stiffness and mass, which are cheaper to analyse, in a section whose bending stiffness is
     * multiplied by {@link #LEVERAGE}. The outer two give D, and a thin core the rest of A. All are positive definite,
     * since 12 D / t^2 is at most 3 A.
     */
    List<Section.Ply> equivalent(double density) {
        double[] outer = new double[9];
        double[] core = new double[9];
        for (int k = 0; k < 9; k++) {
            double mean = membrane[k] / thickness;
            outer[k] = (12 * bending[k] / (LEVERAGE * Math.pow(thickness, 3)) - CORE * CORE * mean) / (1 - CORE * CORE);
            core[k] = (mean - (1 - CORE) * outer[k]) / CORE;
        }
        double[] moduli = Arrays.stream(shear).map(sum -> sum / thickness).toArray();
        Section.Ply face = new Section.Ply(new Material("", outer, moduli, density), (1 - CORE) * thickness / 2, 0);
        return List.of(face, new Section.Ply(new Material("", core, moduli, density), CORE * thickness, 0), face);
    }
}

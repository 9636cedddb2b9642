package org.freematerial.store.result;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A stress as VTK and ParaView take a symmetric tensor: in global axes, in their order, and without factors. */
final class PlainStress {
    static final List<String> NAMES = List.of("XX", "YY", "ZZ", "XY", "YZ", "XZ");

    /** The frame of a plane. */
    static final double[] GLOBAL = {1, 0, 0, 0, 1, 0};

    private static final int[][] PAIRS = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};
    private static final int[] IN_MANDEL = {0, 1, 2, 5, 3, 4};
    private static final double ROOT = Math.sqrt(2);

    private PlainStress() {}

    /**
     * @param order 6 in a solid, and otherwise 3
     * @param frame the global components of the two axes that a stress of order 3 is given in, one after the other
     */
    static double component(int component, int order, IntToDoubleFunction mandel, IntToDoubleFunction frame) {
        if (order == 6) {
            return mandel.applyAsDouble(IN_MANDEL[component]) / (component < 3 ? 1 : ROOT);
        }
        double firstI = frame.applyAsDouble(PAIRS[component][0]);
        double firstJ = frame.applyAsDouble(PAIRS[component][1]);
        double secondI = frame.applyAsDouble(3 + PAIRS[component][0]);
        double secondJ = frame.applyAsDouble(3 + PAIRS[component][1]);
        return mandel.applyAsDouble(0) * firstI * firstJ
                + mandel.applyAsDouble(1) * secondI * secondJ
                + mandel.applyAsDouble(2) / ROOT * (firstI * secondJ + secondI * firstJ);
    }
}

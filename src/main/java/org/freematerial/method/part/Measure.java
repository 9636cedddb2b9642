package org.freematerial.method.part;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A family of quantities, of which the largest is minimized or limited. */
@FunctionalInterface
interface Measure {
    /**
     * The quantities of one design.
     *
     * @param ratios each over its limit, and not negative; in the same order for every design
     * @param gradient from a factor for each ratio, to the gradient of their sum by the density of each element
     */
    record Reading(double[] ratios, UnaryOperator<double[]> gradient) {
        /** The logarithm of the largest ratio. */
        double level() {
            return Math.log(Arrays.stream(ratios).reduce(Double.MIN_NORMAL, Math::max));
        }
    }

    Reading read(DensityTrial trial);
}

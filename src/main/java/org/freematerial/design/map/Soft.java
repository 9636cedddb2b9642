package org.freematerial.design.map;

/**
 * The larger of two numbers, smoothly: their mean with the weights exp(sharpness x). It is exact for equal numbers and for
 * distant ones, so its error does not pile up along a chain. A negative sharpness gives the lesser.
 */
final class Soft {
    private Soft() {}

    static double max(double a, double b, double sharpness) {
        return b + (a - b) * weight(a, b, sharpness);
    }

    /** The derivative by a. That by b is 1 less this. */
    static double maxByFirst(double a, double b, double sharpness) {
        double weight = weight(a, b, sharpness);
        return weight + sharpness * (a - b) * weight * (1 - weight);
    }

    private static double weight(double a, double b, double sharpness) {
        return 1 / (1 + Math.exp(sharpness * (b - a)));
    }
}

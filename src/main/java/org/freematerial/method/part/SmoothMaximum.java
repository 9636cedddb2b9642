package org.freematerial.method.part;

import java.util.Arrays;
import java.util.Map;
import org.freematerial.method.Checkpoints;

/**
 * One smooth function for the largest of many ratios r: the logarithm of (sum w r^P)^(1/P). Each ratio has a multiplier w,
 * which grows while it is among the largest, as in the exponential method of multipliers. So a low P, with its mild
 * curvature, levels the peaks as a high one would.
 */
final class SmoothMaximum {
    private static final double POWER = 8;

    /** The share of its P log r that joins the logarithm of a multiplier in each iteration. */
    private static final double LEARNING = 0.15;

    /** The share of that logarithm which stays, so that places which were once critical are forgotten. */
    private static final double MEMORY = 0.95;

    /** The least logarithm, from which a new peak is noticed within a few iterations. */
    private static final double FLOOR = -3;

    private double[] logWeights = new double[0];

    /** The derivative of the function by each ratio. It also moves the multipliers. */
    double[] slopes(double[] ratios) {
        if (logWeights.length != ratios.length) {
            logWeights = new double[ratios.length];
        }
        double largest = Arrays.stream(ratios).max().orElseThrow();
        double[] slopes = new double[ratios.length];
        if (largest == 0) {
            return slopes;
        }
        double total = 0;
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ratios.length; i++) {
            double level = POWER * Math.log(ratios[i] / largest);
            slopes[i] = Math.exp(logWeights[i] + level);
            total += slopes[i];
            logWeights[i] = MEMORY * logWeights[i] + LEARNING * level;
            top = Math.max(top, logWeights[i]);
        }
        for (int i = 0; i < ratios.length; i++) {
            slopes[i] = slopes[i] > 0 ? slopes[i] / (total * ratios[i]) : 0;
            logWeights[i] = Math.max(FLOOR, logWeights[i] - top);
        }
        return slopes;
    }

    void save(String name, Map<String, double[]> state) {
        state.put(name, logWeights.clone());
    }

    void restore(String name, Map<String, double[]> state) {
        logWeights = Checkpoints.array(state, name).clone();
    }
}

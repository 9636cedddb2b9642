package org.freematerial.design;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The fractional knapsack of the certificate. Item i may hold between min and max, at the cost of volume_i and the
 * gain of volume_i rate_i for each unit. The best choice fills the items whose rates are above a threshold.
 */
final class Knapsack {
    private final double[] volumes;
    private final double[] rates;

    private final double range;
    private final Filling least;

    private record Filling(double cost, double gain) {}

    Knapsack(double[] volumes, double[] rates, double min, double max) {
        this.volumes = volumes;
        this.rates = rates;

        range = max - min;
        Filling all = above(Double.NEGATIVE_INFINITY);
        least = new Filling(min * all.cost, min * all.gain);
    }

    /** The largest gain within a budget. */
    double mostGain(double budget) {
        double threshold = lowest(filled -> filled.cost <= budget);
        Filling filled = filled(threshold);
        return Math.min(filled.gain + threshold * (budget - filled.cost), filled(Double.NEGATIVE_INFINITY).gain);
    }

    /** The least cost of a gain; infinite when no filling has it. */
    double leastCost(double gain) {
        if (gain > filled(Double.NEGATIVE_INFINITY).gain) {
            return Double.POSITIVE_INFINITY;
        }
        double threshold = lowest(filled -> filled.gain <= gain);
        Filling filled = filled(threshold);
        return filled.gain >= gain ? filled.cost : filled.cost + (gain - filled.gain) / threshold;
    }

    /**
     * The lowest threshold whose filling passes a test which those of all higher ones pass; the highest if none does. A
     * selection with random pivots finds it in linear time.
     */
    private double lowest(Predicate<Filling> test) {
        int[] open = IntStream.range(0, rates.length).toArray();
        SplittableRandom random = new SplittableRandom(0);
        Filling settled = least;
        double passed = Double.NaN;
        double pivot = Double.NaN;
        for (int count = open.length; count > 0; ) {
            pivot = rates[open[random.nextInt(count)]];
            double cost = 0;
            double gain = 0;
            double tied = 0;
            for (int k = 0; k < count; k++) {
                int i = open[k];
                if (rates[i] > pivot) {
                    cost += volumes[i];
                    gain += volumes[i] * rates[i];
                } else if (rates[i] == pivot) {
                    tied += volumes[i];
                }
            }
            Filling filled = with(settled, new Filling(cost, gain));
            boolean passes = test.test(filled);
            if (passes) {
                passed = pivot;
                settled = with(filled, new Filling(tied, tied * pivot));
            }
            int kept = 0;
            for (int k = 0; k < count; k++) {
                if (passes ? rates[open[k]] < pivot : rates[open[k]] > pivot) {
                    open[kept++] = open[k];
                }
            }
            count = kept;
        }
        return Double.isNaN(passed) ? pivot : passed;
    }

    private Filling filled(double threshold) {
        return with(least, above(threshold));
    }

    private Filling with(Filling before, Filling full) {
        return new Filling(before.cost + range * full.cost, before.gain + range * full.gain);
    }

    private Filling above(double threshold) {
        double cost = 0;
        double gain = 0;
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] > threshold) {
                cost += volumes[i];
                gain += volumes[i] * rates[i];
            }
        }
        return new Filling(cost, gain);
    }
}

package org.freematerial.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The range of one direction of a chart, and its round values. Low and high are exponents of ten if logarithmic. */
record ChartAxis(double low, double high, double step, boolean logarithmic) {
    private static final int MOST_STEPS = 6;

    /** @param at from 0 at the low end to 1 at the high end */
    record Tick(double at, String label) {}

    /** Holds the values, and is logarithmic when they are positive and far apart. */
    static ChartAxis around(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (range.getMin() > 0 && range.getMax() > 50 * range.getMin()) {
            double low = Math.floor(Math.log10(range.getMin()));
            double high = Math.ceil(Math.log10(range.getMax()));
            return new ChartAxis(low, high, Math.ceil((high - low) / MOST_STEPS), true);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double spread = Math.max(range.getMax() - range.getMin(), size > 0 ? 1e-3 * size : 1);
        double step = roundStep(spread / (MOST_STEPS - 1));
        double low = step * Math.floor(range.getMin() / step + 1e-9);
        return new ChartAxis(low, Math.max(low + step, step * Math.ceil(range.getMax() / step - 1e-9)), step, false);
    }

    /** From 0 to the last of the counts, with whole steps. */
    static ChartAxis counting(double[] counts) {
        double last = Math.max(1, Arrays.stream(counts).max().orElse(1));
        return new ChartAxis(0, last, Math.max(1, roundStep(last / MOST_STEPS)), false);
    }

    /** The least of 1, 2 and 5 times a power of ten that is no smaller. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double lead = least / power;
        return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
    }

    /** From 0 at the low end to 1 at the high end. */
    double place(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    List<Tick> ticks() {
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i * step <= (high - low) * (1 + 1e-9); i++) {
            double value = logarithmic ? Math.pow(10, low + i * step) : step * (Math.rint(low / step) + i);
            ticks.add(new Tick(place(value), NumberText.text(value)));
        }
        return ticks;
    }
}

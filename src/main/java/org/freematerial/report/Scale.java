package org.freematerial.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.report.paint.ColourMap;

/**
 * Which colour stands for which value.
 *
 * @param clipped whether some values lie beyond the ends
 */
record Scale(ColourMap map, double low, double high, boolean clipped) {
    /** For {@link Plot.Kinds}: each of the page's 256 steps is a kind. */
    static final Scale KINDS = new Scale(ColourMap.KINDS, 0, 255, false);

    private static final int SAMPLES = 20_000;
    private static final double BULK = 0.97;

    /** A peak of more than this many times the bulk's top would leave too few colours for the rest. */
    private static final double NARROW_PEAK = 1.5;

    /** The share by which the methods may miss a limit, with room for rounding. */
    private static final double SLACK = 1e-5;

    /**
     * From zero, or symmetric about it if a value is negative. The scale ends at the largest magnitude, unless that is a
     * narrow peak, as under a point load: then it ends at the magnitude below which lies the bulk of their sum.
     */
    static Scale of(ColourMap map, int count, IntToDoubleFunction value) {
        // Steps by a large prime do not fall in with the rows of a grid.
        double[] sample = IntStream.range(0, Math.min(count, SAMPLES))
                .mapToDouble(i -> Math.abs(value.applyAsDouble((int) (i * 2_147_483_647L % count))))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double rest = BULK * Arrays.stream(sample).sum();
        double bulk = 0;
        for (int i = 0; i < sample.length && rest > 0; i++) {
            bulk = sample[i];
            rest -= bulk;
        }
        boolean signed = IntStream.range(0, count).anyMatch(i -> value.applyAsDouble(i) < 0);
        return clipped(map, bulk, peak(count, value), signed);
    }

    /** Up to the peak if that is near the bulk, and otherwise clipped at the bulk. */
    static Scale clipped(ColourMap map, double bulk, double peak, boolean signed) {
        boolean clipped = bulk > 0 && peak > NARROW_PEAK * bulk;
        double high = clipped ? bulk : peak > 0 ? peak : 1;
        return new Scale(signed ? ColourMap.SIGNED : map, signed ? -high : 0, high, clipped);
    }

    static Scale upTo(ColourMap map, double peak) {
        return clipped(map, peak, peak, false);
    }

    /** For a value over its limit. The limit is always in the middle, where the colours jump. */
    static Scale ofRatios(double peak) {
        return new Scale(ColourMap.RATIO, 0, 2, peak > 2);
    }

    /** The largest finite magnitude. */
    static double peak(int count, IntToDoubleFunction value) {
        double peak = 0;
        for (int i = 0; i < count; i++) {
            double next = value.applyAsDouble(i);
            peak = Double.isFinite(next) ? Math.max(peak, Math.abs(next)) : peak;
        }
        return peak;
    }

    /** From 0 at the low end to 1 at the high end; what is no number counts as zero. */
    double place(double value) {
        double place = Math.max(0, Math.min(1, ((Double.isNaN(value) ? 0 : value) - low) / (high - low)));
        if (map != ColourMap.RATIO) {
            return place;
        }
        // Rounding to the page's 256 steps must not carry a value across its limit.
        return value > 1 + SLACK ? Math.max(place, 128 / 255.0) : Math.min(place, 127 / 255.0);
    }

    List<ChartAxis.Tick> ticks() {
        return List.of(
                new ChartAxis.Tick(0, (clipped && low < 0 ? "≤ " : "") + NumberText.text(low, 3)),
                new ChartAxis.Tick(0.5, map == ColourMap.RATIO ? "1, the limit" : NumberText.text((low + high) / 2, 3)),
                new ChartAxis.Tick(1, (clipped ? "≥ " : "") + NumberText.text(high, 3)));
    }
}

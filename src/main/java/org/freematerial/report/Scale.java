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
    private static final int SAMPLES = 20_000;
    private static final double BULK = 0.97;

    /**
     * From zero, or symmetric about it if a value is negative. The scale ends at the largest magnitude, unless that is a
     * narrow peak, as under a point load, which would leave no colours for the rest: then it ends at the magnitude below
     * which lies the bulk of their sum.
     */
    static Scale of(ColourMap map, int count, IntToDoubleFunction value) {
        double peak = 0;
        boolean signed = false;
        for (int i = 0; i < count; i++) {
            double next = value.applyAsDouble(i);
            peak = Double.isFinite(next) ? Math.max(peak, Math.abs(next)) : peak;
            signed |= next < 0;
        }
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
        boolean clipped = bulk > 0 && peak > 1.5 * bulk;
        double high = clipped ? bulk : peak > 0 ? peak : 1;
        return new Scale(signed ? ColourMap.SIGNED : map, signed ? -high : 0, high, clipped);
    }

    /** From 0 at the low end to 1 at the high end; what is no number counts as zero. */
    double place(double value) {
        return Math.max(0, Math.min(1, ((Double.isNaN(value) ? 0 : value) - low) / (high - low)));
    }

    List<Axis.Tick> ticks() {
        return List.of(
                new Axis.Tick(0, (clipped && low < 0 ? "≤ " : "") + Numbers.text(low, 3)),
                new Axis.Tick(0.5, Numbers.text((low + high) / 2, 3)),
                new Axis.Tick(1, (clipped ? "≥ " : "") + Numbers.text(high, 3)));
    }
}

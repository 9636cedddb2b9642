package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.function.DoubleUnaryOperator;
import org.freematerial.deck.text.Fields;

/** Interprets *AMPLITUDE. A linear analysis sees a load only at the end of each step. */
final class Amplitude {
    private Amplitude() {}

    /**
     * The factor on a keyword's loads, as a function of the total time. An amplitude in step time keeps the value that it
     * has at the end of the step that applies it.
     */
    static DoubleUnaryOperator factor(Assembly assembly, Keyword load, double period) {
        if (!load.has("AMPLITUDE")) {
            return time -> 1;
        }
        Keyword amplitude = assembly.definition(assembly.root(), "AMPLITUDE", load.value("AMPLITUDE"), load.origin())
                .keyword();
        String definition = amplitude.option("DEFINITION", "TABULAR");
        boolean smooth = definition.equals("SMOOTHSTEP");
        if (!(smooth || definition.equals("TABULAR"))
                || amplitude.option("VALUE", "").equals("ABSOLUTE")) {
            assembly.findings()
                    .unsupported(
                            "AMPLITUDE",
                            amplitude.origin(),
                            "*AMPLITUDE other than a table of factors",
                            "its factor is 1");
            return time -> 1;
        }
        amplitude.row(0);
        DoubleArrayList table = new DoubleArrayList();
        for (Fields row : amplitude.rows()) {
            for (int field = 0; field < row.size(); field += 2) {
                if (!table.isEmpty() && row.real(field, 0) < table.get(table.size() - 2)) {
                    throw row.expected(field, "a later time");
                }
                table.add(row.real(field, 0), row.real(field + 1, 0));
            }
        }
        double[] pairs = table.toArray();
        for (int k = 0; k < pairs.length; k += 2) {
            pairs[k] = amplitude.number("SCALEX", 1) * pairs[k]
                    + amplitude.number("SHIFTX", 0)
                    + load.number("TIME DELAY", 0);
            pairs[k + 1] = amplitude.number("SCALEY", 1) * pairs[k + 1] + amplitude.number("SHIFTY", 0);
        }
        double atEnd = value(pairs, period, smooth);
        return amplitude.option("TIME", "").startsWith("TOTAL") ? time -> value(pairs, time, smooth) : time -> atEnd;
    }

    static boolean isInTotalTime(Assembly assembly, Keyword load) {
        return load.has("AMPLITUDE")
                && assembly.definition(assembly.root(), "AMPLITUDE", load.value("AMPLITUDE"), load.origin())
                        .keyword()
                        .option("TIME", "")
                        .startsWith("TOTAL");
    }

    /** Interpolates pairs of time and value, linearly or by the quintic step; constant outside them. */
    private static double value(double[] pairs, double time, boolean smooth) {
        int after = 0;
        while (after < pairs.length && pairs[after] < time) {
            after += 2;
        }
        if (after == 0 || after == pairs.length) {
            return pairs[Math.max(1, after - 1)];
        }
        double s = (time - pairs[after - 2]) / (pairs[after] - pairs[after - 2]);
        double fraction = smooth ? s * s * s * (10 - 15 * s + 6 * s * s) : s;
        return (1 - fraction) * pairs[after - 1] + fraction * pairs[after + 1];
    }
}

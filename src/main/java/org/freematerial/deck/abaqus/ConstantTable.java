package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The constants of a material's keyword, at one or more temperatures. They are linear between those, and constant beyond.
 *
 * @param rows the constants, and then their temperature
 */
record ConstantTable(List<double[]> rows) {
    private static final int PER_LINE = 8;

    static ConstantTable of(Keyword option, int count) {
        List<double[]> rows = new ArrayList<>();
        for (int first = 0; first == 0 || first < option.rows().size(); first += count / PER_LINE + 1) {
            double[] values = new double[count + 1];
            for (int k = 0; k <= count; k++) {
                values[k] = option.row(first + k / PER_LINE).real(k % PER_LINE, 0);
            }
            option.row(first + count / PER_LINE).requireAtMost(count % PER_LINE + 1);
            rows.add(values);
        }
        return new ConstantTable(rows);
    }

    double[] first() {
        return Arrays.copyOf(rows.get(0), count());
    }

    private int count() {
        return rows.get(0).length - 1;
    }

    double[] at(double temperature) {
        int count = count();
        int after = 0;
        while (after < rows.size() && rows.get(after)[count] < temperature) {
            after++;
        }
        double[] low = rows.get(Math.max(0, after - 1));
        double[] high = rows.get(Math.min(after, rows.size() - 1));
        double share = high[count] > low[count] ? (temperature - low[count]) / (high[count] - low[count]) : 0;
        return IntStream.range(0, count)
                .mapToDouble(k -> low[k] + share * (high[k] - low[k]))
                .toArray();
    }

    boolean varies() {
        return rows.stream().anyMatch(row -> !Arrays.equals(Arrays.copyOf(row, count()), first()));
    }

    boolean variesBetween(double low, double high) {
        return DoubleStream.concat(DoubleStream.of(high), rows.stream().mapToDouble(row -> row[count()]))
                .anyMatch(temperature ->
                        temperature > low && temperature <= high && !Arrays.equals(at(temperature), at(low)));
    }
}

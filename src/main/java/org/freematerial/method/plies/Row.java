package org.freematerial.method.plies;

import static org.freematerial.method.plies.Laminate.FEATURES;

import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.small.Products;

/**
 * An approximation of one response near an analysed design: a constant, and for each element or group of elements a linear
 * function of its laminate's {@link Laminate#features features}. An objective is scaled to be 1 at that design, and a
 * limit to be met up to 1.
 *
 * @param age the analyses since that design
 * @param costs by element and feature
 */
record Row(Kind kind, int age, double constant, double[] costs) {
    /** The share by which a sum of volumes may pass its budget. */
    static final double ROUNDING = 1e-11;

    /** What a row stands for. */
    enum Kind {
        /** The objective is the largest of these. */
        OBJECTIVE,
        /** It is exact, and needs no margin. */
        BUDGET,
        COMPLIANCE,
        DISPLACEMENT,
        /** Of an element that cannot be relieved by more plies of its own. */
        FAILURE,
        VIBRATION,
        BUCKLING;

        /** Whether the limit is on the worst of many responses, of which an analysis sees only the present ones. */
        boolean shifts() {
            return this == DISPLACEMENT || this == FAILURE || this == VIBRATION || this == BUCKLING;
        }
    }

    double cost(int group, Laminate laminate) {
        return Products.dot(FEATURES, costs, group * FEATURES, laminate.features(), 0);
    }

    double value(Laminate[] laid) {
        double value = constant;
        for (int group = 0; group < laid.length; group++) {
            value += cost(group, laid[group]);
        }
        return value;
    }

    /** The same, shifted to have a value at a design. */
    Row through(Laminate[] laid, double value) {
        return new Row(kind, age, constant + value - value(laid), costs);
    }

    /** The same for groups of elements that have one laminate each. */
    Row summed(int[][] groups) {
        double[] sums = new double[groups.length * FEATURES];
        for (int group = 0; group < groups.length; group++) {
            for (int e : groups[group]) {
                Products.add(FEATURES, 1, costs, e * FEATURES, sums, group * FEATURES);
            }
        }
        return new Row(kind, age, constant, sums);
    }

    /** The Lagrangian. */
    static Row combine(List<Row> rows, double[] multipliers) {
        double[] sum = new double[rows.get(0).costs.length];
        for (int j = 0; j < rows.size(); j++) {
            if (multipliers[j] > 0) {
                Products.add(sum.length, multipliers[j], rows.get(j).costs, 0, sum, 0);
            }
        }
        return new Row(Kind.OBJECTIVE, 0, 0, sum);
    }

    /** For a checkpoint. */
    double[] numbers() {
        double[] numbers = Arrays.copyOf(costs, costs.length + 3);
        numbers[costs.length] = List.of(Kind.values()).indexOf(kind);
        numbers[costs.length + 1] = age;
        numbers[costs.length + 2] = constant;
        return numbers;
    }

    static Row of(double[] numbers) {
        int length = numbers.length - 3;
        return new Row(
                Kind.values()[(int) numbers[length]],
                (int) numbers[length + 1],
                numbers[length + 2],
                Arrays.copyOf(numbers, length));
    }
}

package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes one of its options for each group, so that the objective's rows are least and the others stay within their
 * targets. Each limit gets the lowest multiplier at which the groups' cheapest options meet it. What such multipliers
 * cannot see, as the options are few and discrete, is then won by exchanging one or two options at a time.
 */
final class Auction {
    // The range of a multiplier. Rows are scaled to 1, so it is the objective's share for a share of the limit.
    private static final double LEAST_PRICE = 1e-6;
    private static final double MOST_PRICE = 1e3;

    /** The budget of volume comes before every other limit, by this factor. */
    private static final double BUDGET_FIRST = 1e3;

    private static final int BISECTIONS = 22;

    /** Passes over the limits, when there are several. */
    private static final int SWEEPS = 12;

    /** The options, cheapest first, that take part in exchanges. */
    private static final int EXCHANGED = 300;

    private static final int MOST_EXCHANGES = 200;

    /** In the merit, a missed limit weighs more than any gain, and then by how far it is missed. */
    static final double MISS = 100;

    private final List<Row> rows;
    private final double margin;
    private final int[] start;

    /** By row and option. */
    private final double[][] values;

    private final double[] multipliers;
    private final double[] lagrangian;
    private final int[] taken;

    /**
     * Tabulates the options.
     *
     * @param margin the share of each limit that is kept free
     * @param multipliers to start from, and to be changed
     */
    Auction(List<Row> rows, double margin, Laminate[] laminates, int[][] options, double[] multipliers) {
        this.rows = rows;
        this.margin = margin;
        this.multipliers = multipliers;
        start = new int[options.length + 1];
        Arrays.setAll(start, group -> group == 0 ? 0 : start[group - 1] + options[group - 1].length);
        values = new double[rows.size()][start[options.length]];
        lagrangian = new double[start[options.length]];
        taken = new int[options.length];
        for (int j = 0; j < values.length; j++) {
            for (int group = 0; group < options.length; group++) {
                for (int k = 0; k < options[group].length; k++) {
                    values[j][start[group] + k] = rows.get(j).cost(group, laminates[options[group][k]]);
                }
            }
            addToLagrangian(j, multipliers[j]);
        }
    }

    private boolean isObjective(int row) {
        return rows.get(row).kind() == Row.Kind.OBJECTIVE;
    }

    private boolean isBudget(int row) {
        return rows.get(row).kind() == Row.Kind.BUDGET;
    }

    private double target(int row) {
        return isBudget(row) ? 1 + Row.ROUNDING / 2 : 1 - margin;
    }

    private void addToLagrangian(int row, double factor) {
        for (int option = 0; factor != 0 && option < lagrangian.length; option++) {
            lagrangian[option] += factor * values[row][option];
        }
    }

    private void setMultiplier(int row, double value) {
        addToLagrangian(row, value - multipliers[row]);
        multipliers[row] = value;
    }

    /** Finds the multipliers, and takes the cheapest options at them. */
    void price() {
        int[] objectives =
                IntStream.range(0, rows.size()).filter(this::isObjective).toArray();
        int[] limits = IntStream.range(0, rows.size())
                .filter(row -> !isObjective(row))
                .boxed()
                .sorted(Comparator.comparing(this::isBudget))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int sweep = 0; sweep < (rows.size() > 2 ? SWEEPS : 1); sweep++) {
            if (objectives.length > 1) {
                weigh(objectives);
            }
            for (int row : limits) {
                setMultiplier(row, lowestPrice(row));
            }
        }
        take(0, multipliers[0]);
    }

    /** Under the worst case, weight moves to the load cases that are worse than the others. */
    private void weigh(int[] objectives) {
        take(0, multipliers[0]);
        double[] weights = Arrays.stream(objectives)
                .mapToDouble(row -> Math.max(LEAST_PRICE, multipliers[row]) * Math.pow(total(row), 2))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        for (int k = 0; k < objectives.length; k++) {
            setMultiplier(objectives[k], weights[k] / sum);
        }
    }

    private double lowestPrice(int row) {
        if (take(row, 0) <= target(row)) {
            return 0;
        }
        double low = LEAST_PRICE;
        double high = MOST_PRICE * (isBudget(row) ? BUDGET_FIRST : 1);
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = Math.sqrt(low * high);
            if (take(row, middle) <= target(row)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Takes the cheapest options at another multiplier of one row, and returns that row's value. */
    private double take(int row, double multiplier) {
        double change = multiplier - multipliers[row];
        double[] own = values[row];
        for (int group = 0; group < taken.length; group++) {
            double least = Double.POSITIVE_INFINITY;
            for (int option = start[group]; option < start[group + 1]; option++) {
                double cost = lagrangian[option] + change * own[option];
                if (cost < least) {
                    least = cost;
                    taken[group] = option;
                }
            }
        }
        return total(row);
    }

    private double total(int row) {
        double total = rows.get(row).constant();
        for (int option : taken) {
            total += values[row][option];
        }
        return total;
    }

    /** Takes these options, each by its place among its group's, if they are there and better than those taken. */
    void consider(int[] places) {
        if (Arrays.stream(places).allMatch(place -> place >= 0)) {
            int[] before = taken.clone();
            double merit = merit();
            Arrays.setAll(taken, group -> start[group] + places[group]);
            if (merit() > merit) {
                System.arraycopy(before, 0, taken, 0, taken.length);
            }
        }
    }

    /** Makes the best exchange of one or two options, for as long as one improves the merit. */
    void exchange() {
        int[] groupOf = new int[lagrangian.length];
        for (int group = 0; group < taken.length; group++) {
            Arrays.fill(groupOf, start[group], start[group + 1], group);
        }
        int[] open = IntStream.range(0, lagrangian.length)
                .filter(option -> option != taken[groupOf[option]])
                .boxed()
                .sorted(Comparator.comparingDouble(option -> lagrangian[option] - lagrangian[taken[groupOf[option]]]))
                .limit(EXCHANGED)
                .mapToInt(Integer::intValue)
                .toArray();
        double[] totals = totals();
        double[] none = new double[totals.length];
        for (int round = 0; round < MOST_EXCHANGES; round++) {
            double[][] changes = new double[open.length][totals.length];
            for (int k = 0; k < open.length; k++) {
                int option = open[k];
                Arrays.setAll(changes[k], row -> values[row][option] - values[row][taken[groupOf[option]]]);
            }
            double best = merit(totals, none, none, Double.POSITIVE_INFINITY) - Row.ROUNDING;
            int[] pair = {};
            for (int a = 0; a < open.length; a++) {
                for (int b = 0; b <= a; b++) {
                    if (a == b || groupOf[open[a]] != groupOf[open[b]]) {
                        double merit = merit(totals, changes[a], a == b ? none : changes[b], best);
                        if (merit < best) {
                            best = merit;
                            pair = a == b ? new int[] {a} : new int[] {a, b};
                        }
                    }
                }
            }
            if (pair.length == 0) {
                return;
            }
            for (int k : pair) {
                int option = open[k];
                open[k] = taken[groupOf[option]];
                taken[groupOf[option]] = option;
                Arrays.setAll(totals, row -> totals[row] + changes[k][row]);
            }
        }
    }

    private double[] totals() {
        return IntStream.range(0, rows.size()).mapToDouble(this::total).toArray();
    }

    /** The objective of the options taken, and a penalty for the limits that they miss. */
    double merit() {
        double[] none = new double[rows.size()];
        return merit(totals(), none, none, Double.POSITIVE_INFINITY);
    }

    /** Gives up above a ceiling. The objective's rows come first. */
    private double merit(double[] totals, double[] first, double[] second, double ceiling) {
        double objective = Double.NEGATIVE_INFINITY;
        double penalty = 0;
        for (int row = 0; row < totals.length && objective + penalty < ceiling; row++) {
            double value = totals[row] + first[row] + second[row];
            if (isObjective(row)) {
                objective = Math.max(objective, value);
            } else if (value > target(row)) {
                penalty = Math.max(penalty, MISS) + MISS * (value - target(row)) * (isBudget(row) ? BUDGET_FIRST : 1);
            }
        }
        return objective + penalty;
    }

    /** The place of the option taken among its group's. */
    int taken(int group) {
        return taken[group] - start[group];
    }
}

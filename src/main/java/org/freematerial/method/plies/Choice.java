package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.freematerial.linalg.Workers;

/**
 * Chooses a laminate of the catalogue for each group of elements, by the rows of one analysis. In turn, each group lists
 * its cheapest laminates that would not fail, at thicknesses near its own, and an {@link Auction} prices the limits.
 *
 * @param laminates the catalogue's, as the guide stacks them
 * @param rows by element
 * @param margin the share of each limit that is kept free
 * @param window the share by which a thickness may change
 */
record Choice(
        Catalogue catalogue,
        Laminate[] laminates,
        List<Row> rows,
        Failure failure,
        double margin,
        double window,
        Workers workers) {
    /** Up to so many groups have long lists, since each of their choices counts. */
    private static final int FEW_GROUPS = 200;

    // The mixes that a long list has of each thickness, and the ratio of its steps in thickness.
    private static final int MIXES = 4;
    private static final double FINE = 0.8;
    private static final double COARSE = 0.5;

    /** The rules can leave a level with few mixes, so a step always reaches past the next. */
    private static final int LEAST_REACH = 2;

    /**
     * What was chosen.
     *
     * @param picks for each group, its number in the catalogue
     * @param multipliers of the rows
     * @param merit the approximate objective, with a penalty if a limit is missed
     */
    record Result(int[] picks, double[] multipliers, double merit) {}

    Choice with(Laminate[] restacked) {
        return new Choice(catalogue, restacked, rows, failure, margin, window, workers);
    }

    /**
     * Chooses.
     *
     * @param groups the elements of each
     * @param centres for each group, the laminate around whose thickness its window lies
     * @param known a choice to improve on
     */
    Result choose(int[][] groups, int[] centres, int[] known, Predicate<Laminate> allowed) {
        List<Row> summed = groups.length == failure.ratios().length
                        && IntStream.range(0, groups.length).allMatch(g -> groups[g][0] == g)
                ? rows
                : rows.stream().map(row -> row.summed(groups)).toList();
        int[][] worstFirst = Arrays.stream(groups).map(this::worstFirst).toArray(int[][]::new);
        boolean few = groups.length <= FEW_GROUPS;
        double[] multipliers = firstMultipliers();
        int[] picks = known.clone();
        int[][] options = new int[groups.length][0];
        double merit = Double.POSITIVE_INFINITY;
        // Where the catalogue has one mix a level, the lists do not depend on the multipliers.
        int rounds = catalogue.size() == catalogue.levels() ? 1 : rows.size() > 2 ? 3 : 2;
        for (int round = 1; round <= rounds; round++) {
            Row lagrangian = Row.combine(summed, multipliers);
            workers.forRanges(groups.length, few ? 1 : Gauge.GRAIN, (from, to) -> {
                for (int group = from; group < to; group++) {
                    Shortlist list = new Shortlist(this, lagrangian, group, worstFirst[group], allowed);
                    options[group] = IntStream.concat(
                                    Arrays.stream(few ? options[group] : new int[0]),
                                    Arrays.stream(list.around(centres[group], picks[group], few)))
                            .distinct()
                            .toArray();
                }
            });
            Auction auction = new Auction(summed, margin, laminates, options, multipliers);
            auction.price();
            if (few || round == rounds) {
                auction.exchange();
                auction.consider(IntStream.range(0, picks.length)
                        .map(group -> placeOf(picks[group], options[group]))
                        .toArray());
                auction.exchange();
            }
            Arrays.setAll(picks, group -> options[group][auction.taken(group)]);
            merit = auction.merit();
        }
        double excess = 0;
        for (int group = 0; few && failure.binds() && group < groups.length; group++) {
            for (int e : groups[group]) {
                excess = Math.max(excess, failure.ratio(e, laminates[picks[group]], Double.POSITIVE_INFINITY) - 1);
            }
        }
        return new Result(picks, multipliers, merit + Auction.MISS * excess);
    }

    private static int placeOf(int pick, int[] options) {
        return IntStream.range(0, options.length)
                .filter(k -> options[k] == pick)
                .findFirst()
                .orElse(-1);
    }

    /** A test for failure then ends soon. */
    private int[] worstFirst(int[] elements) {
        return !failure.binds() || elements.length == 1
                ? elements
                : Arrays.stream(elements)
                        .boxed()
                        .sorted(Comparator.comparingDouble(e -> -failure.ratios()[e]))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    /** The objective's rows share a weight of 1, and so do the limits. */
    private double[] firstMultipliers() {
        long objectives =
                rows.stream().filter(row -> row.kind() == Row.Kind.OBJECTIVE).count();
        return rows.stream()
                .mapToDouble(row -> 1.0 / (row.kind() == Row.Kind.OBJECTIVE ? objectives : rows.size() - objectives))
                .toArray();
    }

    /** The options of one group. */
    private record Shortlist(Choice choice, Row lagrangian, int group, int[] elements, Predicate<Laminate> allowed) {
        int[] around(int centre, int known, boolean few) {
            Catalogue catalogue = choice.catalogue;
            int level = catalogue.levelOf(centre);
            double thickness = catalogue.thickness(level);
            int up = Math.max(LEAST_REACH, catalogue.levelUpTo(thickness * (1 + choice.window)) - level);
            int down = Math.max(LEAST_REACH, level - catalogue.levelUpTo(thickness / (1 + choice.window)) - 1);
            double ratio = few ? FINE : COARSE;
            int mixes = few ? MIXES : 1;
            int[] near = IntStream.concat(
                            steps(up, ratio),
                            IntStream.concat(IntStream.of(0), steps(down, ratio).map(step -> -step)))
                    .map(step -> Math.max(0, Math.min(catalogue.levels() - 1, level + step)))
                    .distinct()
                    .flatMap(other -> Arrays.stream(cheapest(other, mixes)))
                    .toArray();
            for (int beyond = level + up, step = 1;
                    near.length == 0 && beyond < catalogue.levels() - 1;
                    step += 1 + step / 2) {
                beyond = Math.min(catalogue.levels() - 1, beyond + step);
                near = cheapest(beyond, mixes);
            }
            if (suits(known)) {
                return IntStream.concat(IntStream.of(known), Arrays.stream(near))
                        .toArray();
            }
            return near.length > 0 ? near : new int[] {strongest()};
        }

        private static IntStream steps(int longest, double ratio) {
            return IntStream.iterate(longest, step -> step > 0, step -> (int) (ratio * step));
        }

        /** The cheapest laminates of a level that suit. Only one that would enter the list is tested. */
        private int[] cheapest(int level, int count) {
            int[] best = new int[count];
            double[] costs = new double[count];
            int found = 0;
            for (int k = choice.catalogue.start(level); k < choice.catalogue.start(level + 1); k++) {
                double cost = lagrangian.cost(group, choice.laminates[k]);
                if ((found < count || cost < costs[count - 1]) && suits(k)) {
                    found = Math.min(count, found + 1);
                    int at = found - 1;
                    for (; at > 0 && costs[at - 1] > cost; at--) {
                        best[at] = best[at - 1];
                        costs[at] = costs[at - 1];
                    }
                    best[at] = k;
                    costs[at] = cost;
                }
            }
            return Arrays.copyOf(best, found);
        }

        private boolean suits(int k) {
            double ceiling = 1 - choice.margin;
            return allowed.test(choice.laminates[k]) && ratio(k, ceiling) <= ceiling;
        }

        private double ratio(int k, double ceiling) {
            double ratio = 0;
            for (int i = 0; choice.failure.binds() && i < elements.length && ratio <= ceiling; i++) {
                ratio = Math.max(ratio, choice.failure.ratio(elements[i], choice.laminates[k], ceiling));
            }
            return ratio;
        }

        /** Where every laminate would fail, the one that comes nearest, of the thickest that are allowed. */
        private int strongest() {
            int best = choice.laminates.length - 1;
            double least = Double.POSITIVE_INFINITY;
            for (int k = best;
                    k >= 0
                            && (Double.isInfinite(least)
                                    || choice.catalogue.levelOf(k) == choice.catalogue.levelOf(best));
                    k--) {
                double ratio = allowed.test(choice.laminates[k]) ? ratio(k, least) : least;
                if (ratio < least) {
                    least = ratio;
                    best = k;
                }
            }
            return best;
        }
    }
}

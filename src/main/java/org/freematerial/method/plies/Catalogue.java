package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.design.Stock;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.problem.Plies;

/**
 * The laminates to choose from, by their counts of plies: all that the rules allow with +-45 outside, or an even sample where those are too
 * many. They are numbered by <i>level</i> of thickness, and the first of a level is its most even mix.
 */
final class Catalogue {
    /** The most laminates of a level. With four angles and shares of a tenth, that is all up to about 100 plies. */
    private static final int MOST_MIXES = 250;

    /** The least ratio of two levels of plies, which thins out those beyond 200 plies. */
    private static final double PLY_STEP = 1.015;

    /** The ratio of two gauges of a sheet. What that costs is of second order. */
    private static final double SHEET_STEP = 1.002;

    /** The most plies of a laminate: a metre of common prepreg, and so a mistake of units. */
    private static final int MOST_PLIES = 8000;

    /** For thicknesses that are whole numbers of plies but for rounding. */
    static final double ROUNDING = 1e-9;

    private final Stock stock;
    private final List<int[]> families;

    /** Of each angle, in the half of a stack. */
    private final List<int[]> counts = new ArrayList<>();

    private final double[] thicknesses;
    private final int[] starts;

    /** Refuses rules that no stack meets. */
    Catalogue(Stock stock, double min, double max, Origin origin) {
        this.stock = stock;
        families = stock.families();
        if (stock.isSheet()) {
            int steps = (int) Math.ceil(Math.log(max / min) / Math.log(SHEET_STEP));
            thicknesses = IntStream.rangeClosed(0, steps)
                    .mapToDouble(level -> level == steps ? max : min * Math.pow(max / min, (double) level / steps))
                    .toArray();
            starts = IntStream.rangeClosed(0, thicknesses.length).toArray();
            return;
        }
        double pair = 2 * stock.plies().thickness();
        if (max / stock.plies().thickness() > MOST_PLIES) {
            throw new InputException(
                    origin,
                    "design.bounds.max is more than " + MOST_PLIES + " plies thick",
                    "Give the ply's thickness and the bounds in the same unit");
        }
        int fewest = Math.max(1, (int) Math.ceil(min / pair - ROUNDING));
        int most = (int) Math.floor(max / pair + ROUNDING);
        IntStream.Builder firsts = IntStream.builder();
        for (int half = fewest; half <= most; half = Math.max(half + 1, Math.min(most, (int) (PLY_STEP * half)))) {
            List<int[]> mixes = mixes(half);
            if (!mixes.isEmpty()) {
                firsts.add(counts.size());
                counts.addAll(mixes);
            }
        }
        if (counts.isEmpty()) {
            throw noStack(fewest, min, max, origin);
        }
        starts = firsts.add(counts.size()).build().toArray();
        thicknesses = IntStream.range(0, starts.length - 1)
                .mapToDouble(
                        level -> pair * Arrays.stream(counts.get(starts[level])).sum())
                .toArray();
    }

    private InputException noStack(int fewest, double min, double max, Origin origin) {
        Plies rules = stock.plies();
        int next = IntStream.range(fewest, fewest + MOST_MIXES)
                .filter(half -> !mixes(half).isEmpty())
                .findFirst()
                .orElse(0);
        return new InputException(
                origin,
                String.format(
                        Locale.ROOT,
                        "no symmetric, balanced stack of plies %.6g thick lies between the bounds %.6g and %.6g, has a share"
                                + " of %.6g of each of its %d angles, and at most %d like plies in a row",
                        rules.thickness(),
                        min,
                        max,
                        rules.minShare(),
                        rules.angles().length,
                        rules.maxRun()),
                next > 0
                        ? String.format(
                                Locale.ROOT,
                                "Raise design.bounds.max to %.6g or more, which is %d plies",
                                2 * next * rules.thickness(),
                                2 * next)
                        : "Raise manufacturing.maxRun, lower manufacturing.minShare, or add angles");
    }

    private List<int[]> mixes(int half) {
        int angles = stock.angles().length;
        int[] least = new int[angles];
        Arrays.fill(least, (int) Math.ceil(stock.plies().minShare() * half - ROUNDING));
        int free = half - angles * least[0];
        if (free < 0) {
            return List.of();
        }
        int[] even = least.clone();
        Arrays.setAll(even, angle -> least[angle] + free / angles);
        Set<List<Integer>> found = new LinkedHashSet<>();
        for (int quantum = 1; found.isEmpty() || found.size() > MOST_MIXES; quantum += 1 + quantum / 4) {
            found.clear();
            families.forEach(filler -> fill(even, filler, free % angles, found));
            for (int[] filler : families) {
                share(least, 0, filler, free, quantum, found);
            }
            if (quantum > free) {
                break;
            }
        }
        List<int[]> mixes = found.stream()
                .map(mix -> mix.stream().mapToInt(Integer::intValue).toArray())
                .filter(mix -> canPart(mix, new int[0]))
                .toList();
        // A mix that needs its face pair to part runs would take that pair from the face of every laminate of the book.
        int[] face = stock.face();
        List<int[]> faced = mixes.stream()
                .filter(mix -> face.length == 0 || mix[face[0]] == 0 || canPart(mix, face))
                .toList();
        return faced.isEmpty() ? mixes : faced;
    }

    /** Whether the other plies, less some on the face, can part those of each angle into runs, of which the innermost is mirrored. */
    private boolean canPart(int[] mix, int[] face) {
        int[] inner = plus(mix, face, -1);
        int plies = Arrays.stream(inner).sum();
        int run = stock.plies().maxRun();
        return run > 1 && Arrays.stream(inner).allMatch(count -> count <= (long) run * (plies - count) + run / 2);
    }

    /** Gives each family from this one on a multiple of the quantum, and the filler what is left. */
    private void share(int[] mix, int next, int[] filler, int left, int quantum, Set<List<Integer>> found) {
        if (next == families.size()) {
            fill(mix, filler, left, found);
            return;
        }
        int[] family = families.get(next);
        int most = family[0] == filler[0] ? 0 : left / family.length;
        for (int more = 0; more <= most && found.size() <= MOST_MIXES; more += quantum) {
            share(plus(mix, family, more), next + 1, filler, left - more * family.length, quantum, found);
        }
    }

    /** An odd ply that a pair of angles cannot take goes to 0 or 90. */
    private void fill(int[] mix, int[] filler, int left, Set<List<Integer>> found) {
        int[] filled = plus(mix, filler, left / filler.length);
        if (left % filler.length == 0) {
            found.add(Arrays.stream(filled).boxed().toList());
        } else {
            families.stream().filter(family -> family.length == 1).forEach(single -> fill(filled, single, 1, found));
        }
    }

    private static int[] plus(int[] mix, int[] family, int more) {
        int[] sum = mix.clone();
        Arrays.stream(family).forEach(angle -> sum[angle] += more);
        return sum;
    }

    int size() {
        return starts[levels()];
    }

    int levels() {
        return thicknesses.length;
    }

    /** The first laminate of a level; after the last level, the size. */
    int start(int level) {
        return starts[level];
    }

    double thickness(int level) {
        return thicknesses[level];
    }

    int levelOf(int laminate) {
        int found = Arrays.binarySearch(starts, laminate);
        return found >= 0 ? found : -found - 2;
    }

    /** The last level that is no thicker, or else the first. */
    int levelUpTo(double thickness) {
        int found = Arrays.binarySearch(thicknesses, thickness * (1 + ROUNDING));
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    int[] counts(int laminate) {
        return counts.get(laminate);
    }

    /** The plies in the half of the thickest laminate. */
    int deepest() {
        return counts.isEmpty() ? 0 : Arrays.stream(counts.get(size() - 1)).sum();
    }

    /** All the laminates, stacked as a guide has it. */
    Laminate[] stacked(Guide guide) {
        return IntStream.range(0, size())
                .mapToObj(k -> stock.isSheet()
                        ? Laminate.sheet(stock, thicknesses[k])
                        : Laminate.of(stock, guide.stack(counts.get(k))))
                .toArray(Laminate[]::new);
    }
}

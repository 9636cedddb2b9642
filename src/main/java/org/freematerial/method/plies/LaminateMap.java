package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A design as the search holds it.
 *
 * @param picks for each element, the number of its laminate in the catalogue
 * @param zoneOf for each element, its zone from 0; the elements of a zone have one pick, and no zone is empty
 */
record LaminateMap(int[] picks, int[] zoneOf, Guide guide) {
    /** Each element is a zone of its own. */
    static LaminateMap byElement(int[] picks, Guide guide) {
        return new LaminateMap(picks, IntStream.range(0, picks.length).toArray(), guide);
    }

    static LaminateMap byZone(int[] zonePicks, int[] zoneOf, Guide guide) {
        return new LaminateMap(
                Arrays.stream(zoneOf).map(zone -> zonePicks[zone]).toArray(), zoneOf, guide);
    }

    int[][] groups() {
        return Zoning.groups(zoneOf);
    }

    int[] zonePicks() {
        return Arrays.stream(groups()).mapToInt(group -> picks[group[0]]).toArray();
    }

    Laminate[] laid(Laminate[] laminates) {
        return Arrays.stream(picks).mapToObj(pick -> laminates[pick]).toArray(Laminate[]::new);
    }

    double[] numbers() {
        return Stream.of(picks, zoneOf, guide.order())
                .flatMapToInt(Arrays::stream)
                .asDoubleStream()
                .toArray();
    }

    static LaminateMap of(Shell shell, double[] numbers) {
        int n = shell.size();
        int[] all = Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
        return new LaminateMap(
                Arrays.copyOf(all, n),
                Arrays.copyOfRange(all, n, 2 * n),
                new Guide(shell.stock().angles().length, Arrays.copyOfRange(all, 2 * n, all.length)));
    }
}

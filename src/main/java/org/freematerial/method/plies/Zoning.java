package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.mesh.Adjacency;
import org.freematerial.mesh.Mesh;

/** Gives each element one of a few laminates, in patches that have short borders and are no specks. */
final class Zoning {
    /** What a unit of area pays for each neighbour in another zone, as a share of the objective over the whole area. */
    private static final double BORDER = 0.03;

    /**
     * What an element pays for a laminate that would fail in it, as a share of the objective for each share of excess. The
     * whole zone would have to grow, and that is about a zone's part.
     */
    private static final double FAILING = 0.2;

    // A patch has at least so many elements, and this share of the area.
    private static final int FEWEST_ELEMENTS = 4;
    private static final double LEAST_AREA = 0.003;

    /** The laminates from which the first zones are picked. */
    private static final int CANDIDATES = 100;

    private static final int SMOOTHINGS = 10;

    private final Shell shell;
    private final int[][] neighbours;
    private final double[] shares;

    Zoning(Shell shell) {
        this.shell = shell;
        Mesh mesh = shell.mesh();
        Adjacency adjacency = mesh.adjacency();
        neighbours = new int[shell.size()][];
        Arrays.setAll(
                neighbours,
                e -> IntStream.range(0, mesh.type(shell.elements()[e]).facets())
                        .map(side -> Mesh.facet(shell.elements()[e], side))
                        .flatMap(facet -> IntStream.iterate(
                                adjacency.next(facet), twin -> twin >= 0 && twin != facet, adjacency::next))
                        .map(twin -> Arrays.binarySearch(shell.elements(), Mesh.facetElement(twin)))
                        .filter(other -> other >= 0 && other != e)
                        .toArray());
        double area = shell.area();
        shares = Arrays.stream(shell.areas()).map(own -> own / area).toArray();
    }

    /** The elements of each zone, for zones from 0 of which none is empty. */
    static int[][] groups(int[] zoneOf) {
        int[] sizes = new int[Arrays.stream(zoneOf).max().orElseThrow() + 1];
        Arrays.stream(zoneOf).forEach(zone -> sizes[zone]++);
        int[][] groups = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int e = zoneOf.length - 1; e >= 0; e--) {
            groups[zoneOf[e]][--sizes[zoneOf[e]]] = e;
        }
        return groups;
    }

    /** Numbers from 0 in the same order, with none left out. */
    static int[] compact(int[] numbers) {
        int[] used = Arrays.stream(numbers).distinct().sorted().toArray();
        return Arrays.stream(numbers)
                .map(number -> Arrays.binarySearch(used, number))
                .toArray();
    }

    /** The cost of each of some laminates in each element, by laminate. */
    private double[][] costs(Choice choice, Row lagrangian, int[] palette) {
        double[][] costs = new double[palette.length][shell.size()];
        double allowed = 1 - choice.margin();
        choice.workers().forEach(palette.length, k -> {
            Laminate laminate = choice.laminates()[palette[k]];
            Arrays.setAll(
                    costs[k],
                    e -> lagrangian.cost(e, laminate)
                            + FAILING
                                    * Math.max(
                                            0,
                                            choice.failure().ratio(e, laminate, Double.POSITIVE_INFINITY) - allowed));
        });
        return costs;
    }

    /**
     * Of the laminates that the elements picked for themselves, even mixes and some known ones, those that serve them all best: each in turn is the one
     * that saves most, and then each is picked again beside all the others.
     */
    int[] palette(Choice choice, Row lagrangian, int[] picks, int[] known, int count) {
        int[] sorted = Arrays.stream(picks).sorted().toArray();
        int[] distinct = Arrays.stream(sorted).distinct().toArray();
        Catalogue catalogue = choice.catalogue();
        IntStream even = sample(distinct).map(pick -> catalogue.start(catalogue.levelOf(pick)));
        int[] candidates = Stream.of(sample(sorted), sample(distinct), even, Arrays.stream(known))
                .flatMapToInt(some -> some)
                .distinct()
                .toArray();
        double[][] costs = costs(choice, lagrangian, candidates);
        List<Integer> chosen = new ArrayList<>();
        int zones = Math.min(count, candidates.length);
        for (int turn = 0; turn < 3 * zones; turn++) {
            if (chosen.size() == zones) {
                chosen.remove(0);
            }
            double[] least = new double[shell.size()];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            chosen.forEach(k -> Arrays.setAll(least, e -> Math.min(least[e], costs[k][e])));
            double[] totals = new double[candidates.length];
            for (int k = 0; k < totals.length; k++) {
                for (int e = 0; e < least.length; e++) {
                    totals[k] += Math.min(least[e], costs[k][e]);
                }
            }
            chosen.add(IntStream.range(0, totals.length)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> totals[k]))
                    .orElseThrow());
        }
        return chosen.stream().mapToInt(k -> candidates[k]).distinct().toArray();
    }

    private static IntStream sample(int[] sorted) {
        int last = CANDIDATES / 3 - 1;
        return IntStream.rangeClosed(0, last).map(k -> sorted[(int) ((long) k * (sorted.length - 1) / last)]);
    }

    /** For each element, the place in a palette of its laminate. */
    int[] assign(Choice choice, Row lagrangian, int[] palette) {
        double[][] costs = costs(choice, lagrangian, palette);
        int[] zoneOf = new int[shell.size()];
        for (int zone = 1; zone < palette.length; zone++) {
            for (int e = 0; e < zoneOf.length; e++) {
                zoneOf[e] = costs[zone][e] < costs[zoneOf[e]][e] ? zone : zoneOf[e];
            }
        }
        for (int pass = 0; pass < SMOOTHINGS; pass++) {
            smooth(costs, zoneOf);
        }
        // Growing one speck can cut off another, so in the end specks only merge.
        boolean changed = true;
        for (int pass = 0; changed; pass++) {
            changed = clearSpecks(costs, zoneOf, pass < SMOOTHINGS);
        }
        return zoneOf;
    }

    /** Each element in turn joins a neighbour's zone if that is cheaper, with its borders. */
    private void smooth(double[][] costs, int[] zoneOf) {
        for (int e = 0; e < zoneOf.length; e++) {
            for (int other : neighbours[e]) {
                if (zoneOf[other] != zoneOf[e]
                        && bordered(costs, zoneOf, e, zoneOf[other]) < bordered(costs, zoneOf, e, zoneOf[e])) {
                    zoneOf[e] = zoneOf[other];
                }
            }
        }
    }

    private double bordered(double[][] costs, int[] zoneOf, int e, int zone) {
        double cost = costs[zone][e];
        for (int other : neighbours[e]) {
            cost += zoneOf[other] == zone ? 0 : BORDER * shares[e];
        }
        return cost;
    }

    private boolean isSpeck(int[] patch, int zones) {
        return patch.length < Math.min(FEWEST_ELEMENTS, shares.length / zones)
                || Arrays.stream(patch).mapToDouble(e -> shares[e]).sum() < LEAST_AREA;
    }

    /** Each patch that is too small joins the cheapest zone beside it, or grows if that costs less. Says whether any did. */
    private boolean clearSpecks(double[][] costs, int[] zoneOf, boolean mayGrow) {
        boolean[] seen = new boolean[zoneOf.length];
        List<int[]> specks = new ArrayList<>();
        for (int e = 0; e < zoneOf.length; e++) {
            int[] patch = seen[e] ? new int[0] : patch(e, zoneOf, seen);
            if (patch.length > 0 && isSpeck(patch, costs.length)) {
                specks.add(patch);
            }
        }
        specks.sort(Comparator.comparingInt(patch -> patch.length));
        // A patch at or beside a change is measured again in the next pass.
        boolean[] changed = new boolean[zoneOf.length];
        boolean any = false;
        for (int[] patch : specks) {
            int[] around = around(patch);
            if (around.length == 0
                    || IntStream.concat(Arrays.stream(patch), Arrays.stream(around))
                            .anyMatch(e -> changed[e])) {
                continue;
            }
            int own = zoneOf[patch[0]];
            int best = Arrays.stream(around)
                    .mapToObj(other -> zoneOf[other])
                    .min(Comparator.comparingDouble(zone -> change(costs, zoneOf, patch, zone)))
                    .orElseThrow();
            int[] grown = mayGrow ? grown(costs, zoneOf, patch) : patch;
            boolean grows = !isSpeck(grown, costs.length)
                    && change(costs, zoneOf, grown, own) < change(costs, zoneOf, patch, best);
            for (int e : grows ? grown : patch) {
                zoneOf[e] = grows ? own : best;
                changed[e] = true;
            }
            any = true;
        }
        return any;
    }

    private int[] around(int[] patch) {
        int[] sorted = Arrays.stream(patch).sorted().toArray();
        return Arrays.stream(patch)
                .flatMap(e -> Arrays.stream(neighbours[e]))
                .filter(e -> Arrays.binarySearch(sorted, e) < 0)
                .toArray();
    }

    /** What it costs to move elements into a zone. */
    private static double change(double[][] costs, int[] zoneOf, int[] elements, int zone) {
        return Arrays.stream(elements)
                .mapToDouble(e -> costs[zone][e] - costs[zoneOf[e]][e])
                .sum();
    }

    /** A speck with the neighbours, cheapest first, that make it large enough. */
    private int[] grown(double[][] costs, int[] zoneOf, int[] speck) {
        int zone = zoneOf[speck[0]];
        int[] patch = speck;
        for (int[] around = around(patch); around.length > 0 && isSpeck(patch, costs.length); around = around(patch)) {
            patch = Arrays.copyOf(patch, patch.length + 1);
            patch[patch.length - 1] = Arrays.stream(around)
                    .boxed()
                    .min(Comparator.comparingDouble(e -> costs[zone][e] - costs[zoneOf[e]][e]))
                    .orElseThrow();
        }
        return patch;
    }

    private int[] patch(int seed, int[] zoneOf, boolean[] seen) {
        List<Integer> patch = new ArrayList<>(List.of(seed));
        seen[seed] = true;
        for (int k = 0; k < patch.size(); k++) {
            for (int other : neighbours[patch.get(k)]) {
                if (!seen[other] && zoneOf[other] == zoneOf[seed]) {
                    seen[other] = true;
                    patch.add(other);
                }
            }
        }
        return patch.stream().mapToInt(Integer::intValue).toArray();
    }
}

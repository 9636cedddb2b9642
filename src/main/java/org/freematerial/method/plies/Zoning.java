package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.mesh.Adjacency;
import org.freematerial.mesh.Mesh;

/** Gives each element one of a few laminates, in patches that have short borders and are no specks. */
final class Zoning {
    /** What a unit of area pays for each neighbour in another zone, as a share of the objective over the whole area. */
    private static final double BORDER = 0.03;

    /** What it pays, in the same unit, for each share by which its laminate would fail. */
    private static final double FAILING = 100;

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
                            + FAILING * shares[e] * Math.max(0, choice.failure().ratio(e, laminate, 2) - allowed));
        });
        return costs;
    }

    /**
     * Of the laminates that the elements picked for themselves, those that serve them all best: each in turn is the one
     * that saves most, and then each is picked again beside all the others.
     */
    int[] palette(Choice choice, Row lagrangian, int[] picks, int count) {
        int[] sorted = Arrays.stream(picks).sorted().toArray();
        int[] distinct = Arrays.stream(sorted).distinct().toArray();
        int[] candidates =
                IntStream.concat(sample(sorted), sample(distinct)).distinct().toArray();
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
        int last = CANDIDATES / 2 - 1;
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
        boolean merged = true;
        while (merged) {
            merged = mergeSpecks(costs, zoneOf);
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

    /** Each patch that is too small joins the cheapest zone beside it. Says whether any did. */
    private boolean mergeSpecks(double[][] costs, int[] zoneOf) {
        int fewest = Math.min(FEWEST_ELEMENTS, zoneOf.length / costs.length);
        boolean[] seen = new boolean[zoneOf.length];
        List<int[]> specks = new ArrayList<>();
        for (int e = 0; e < zoneOf.length; e++) {
            if (!seen[e]) {
                int[] patch = patch(e, zoneOf, seen);
                if (patch.length < fewest
                        || Arrays.stream(patch).mapToDouble(own -> shares[own]).sum() < LEAST_AREA) {
                    specks.add(patch);
                }
            }
        }
        specks.sort(Comparator.comparingInt(patch -> patch.length));
        // A patch that another has just joined is measured again in the next pass.
        boolean[] grown = new boolean[zoneOf.length];
        boolean any = false;
        for (int[] patch : specks) {
            int own = zoneOf[patch[0]];
            int[] around = Arrays.stream(patch)
                    .flatMap(e -> Arrays.stream(neighbours[e]))
                    .toArray();
            if (Arrays.stream(around).anyMatch(other -> grown[other] && zoneOf[other] == own)) {
                continue;
            }
            int best = Arrays.stream(around)
                    .map(other -> zoneOf[other])
                    .filter(zone -> zone != own)
                    .distinct()
                    .boxed()
                    .min(Comparator.comparingDouble(zone -> Arrays.stream(patch)
                            .mapToDouble(e -> costs[zone][e])
                            .sum()))
                    .orElse(own);
            for (int e : patch) {
                zoneOf[e] = best;
                grown[e] = true;
            }
            any |= best != own;
        }
        return any;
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

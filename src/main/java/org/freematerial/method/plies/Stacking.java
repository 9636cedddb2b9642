package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.design.Stock;
import org.freematerial.linalg.small.Products;

/**
 * Orders a guide for the laminates of a book, by moving one ply or two neighbours at a time. First comes that no run of
 * like plies is too long, and then the cost of the laminates' bending stiffness and of faces that are not +-45.
 */
final class Stacking {
    /** The share of the objective that +-45 on the outside of the whole shell is worth. */
    private static final double FACE = 0.03;

    /** The least gain that a move must bring, as a share of the objective. */
    private static final double LEAST_GAIN = 1e-6;

    /** The search ends after so many moves in vain, for each ply; ten times as many while a run is too long. */
    private static final int PATIENCE = 40;

    private static final int MOST_MOVES = 50_000;

    private final Stock stock;
    private final List<Zone> zones;

    private final int[] face;

    /**
     * One laminate of the book.
     *
     * @param costs of its {@link Laminate#features features}
     * @param share of the area
     */
    record Zone(int[] counts, double[] costs, double share) {}

    private record Score(int excess, double cost) {}

    private Stacking(Stock stock, List<Zone> zones) {
        this.stock = stock;
        this.zones = zones;
        face = stock.face();
    }

    /** The search starts both from the guide as it is, and from one whose first pair of face plies is held outside. */
    static Guide arrange(Stock stock, Guide guide, List<Zone> zones) {
        Guide used = guide.usedBy(zones.stream().map(Zone::counts).toList());
        Stacking stacking = new Stacking(stock, zones);
        int[] order = IntStream.concat(Arrays.stream(stacking.face), Arrays.stream(used.order()))
                .distinct()
                .toArray();
        List<Guide> starts = new ArrayList<>();
        if (order.length == used.order().length) {
            starts.add(stacking.improve(new Guide(used.angles(), order), stacking.face.length));
        }
        if (!Arrays.equals(order, used.order())) {
            starts.add(used);
        }
        return guide.with(starts.stream()
                .map(start -> stacking.improve(start, 0))
                .min(Comparator.comparing(
                        found -> stacking.score(found, Integer.MAX_VALUE),
                        Comparator.comparingInt(Score::excess).thenComparingDouble(Score::cost)))
                .orElseThrow());
    }

    /** Moves all plies but the first few. */
    private Guide improve(Guide start, int held) {
        SplittableRandom random = new SplittableRandom(0);
        Guide guide = start;
        Score score = score(guide, Integer.MAX_VALUE);
        int plies = start.order().length;
        for (int move = 0, vain = 0;
                plies > held + 1 && move < MOST_MOVES && vain < PATIENCE * plies * (score.excess > 0 ? 10 : 1);
                move++) {
            Guide moved = moved(guide, held, random);
            Score next = score(moved, score.excess);
            boolean better = next.excess < score.excess || (next.excess == 0 && next.cost < score.cost - LEAST_GAIN);
            vain = better ? 0 : vain + 1;
            // While a run is too long, moves that change nothing in that lead out of dead ends.
            if (better || (score.excess > 0 && next.excess == score.excess)) {
                guide = moved;
                score = next;
            }
        }
        return guide;
    }

    private static Guide moved(Guide guide, int held, SplittableRandom random) {
        int[] order = guide.order().clone();
        int length = 1 + random.nextInt(2);
        int from = random.nextInt(held, order.length - length + 1);
        int to = random.nextInt(held, order.length - length + 1);
        if (length == 1 && random.nextBoolean()) {
            order[from] = guide.order()[to];
        } else if (from < to) {
            System.arraycopy(guide.order(), from + length, order, from, to - from);
        } else {
            System.arraycopy(guide.order(), to, order, to + length, from - to);
        }
        System.arraycopy(guide.order(), from, order, to, length);
        return new Guide(guide.angles(), order);
    }

    /** Gives up once the excess is above a limit. */
    private Score score(Guide guide, int mostExcess) {
        int excess = 0;
        double cost = 0;
        for (int k = 0; k < zones.size() && excess <= mostExcess; k++) {
            Zone zone = zones.get(k);
            Laminate laminate = Laminate.of(stock, guide.stack(zone.counts));
            excess += laminate.excess(stock.plies().maxRun());
            cost += Products.dot(Laminate.FEATURES, zone.costs, 0, laminate.features(), 0);
            cost += FACE * zone.share * bareness(laminate.stack());
        }
        return new Score(excess, cost);
    }

    /** 0 for a face of +-45, a half for one of those plies alone, and otherwise 1. */
    private double bareness(int[] stack) {
        if (face.length == 0 || (stack[0] != face[0] && stack[0] != face[1])) {
            return 1;
        }
        return stack[0] + stack[1] == face[0] + face[1] ? 0 : 0.5;
    }
}

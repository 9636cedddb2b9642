package org.freematerial.design.map;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a smooth field into whole elements: those above a level, less islands, and then whatever the rules add. */
public final class Cutter {
    /** The cost of an element falls as the field rises, and stays positive at the top. */
    private static final double TOP = 1.1;

    /** A cut that leaves less than this share of the budget unused is close enough. */
    private static final double UNUSED = 1e-4;

    private static final int MOST_TRIES = 24;

    private final Billet stock;
    private final double[] sizes;
    private final OnePiece piece;
    private final List<Rule> rules;
    private final boolean[] needed;
    private final boolean[] barred;

    /**
     * A part.
     *
     * @param thickening the volume that was added for the member size
     */
    public record Cut(boolean[] solid, double level, double volume, double thickening) {}

    Cutter(Billet stock, double[] sizes, OnePiece piece, List<Rule> rules, boolean[] needed, boolean[] barred) {
        this.stock = stock;
        this.sizes = sizes;
        this.piece = piece;
        this.rules = rules;
        this.needed = needed;
        this.barred = barred;
    }

    public Cut at(double[] field, double level) {
        boolean[] solid = new boolean[field.length];
        for (int element = 0; element < solid.length; element++) {
            solid[element] = needed[element] || (!barred[element] && field[element] > level);
        }
        piece.dropIslands(solid, needed);
        double[] cost = costs(field);
        double thickening = 0;
        double volume = volume(solid);
        for (int next = 0, idle = 0; idle < rules.size(); next = (next + 1) % rules.size()) {
            rules.get(next).grow(solid, cost);
            double grown = volume(solid);
            idle = grown > volume ? 0 : idle + 1;
            thickening += rules.get(next) instanceof MemberSize ? grown - volume : 0;
            volume = grown;
        }
        return new Cut(solid, level, volume, thickening);
    }

    /** The largest cut that was found within a budget; where there is none, the least of all. */
    public Cut within(double[] field, double budget) {
        double[] levels = IntStream.range(0, field.length)
                .filter(element -> !needed[element] && !barred[element])
                .mapToDouble(element -> -field[element])
                .sorted()
                .toArray();
        double mean = Arrays.stream(stock.volumes()).sum() / Math.max(1, levels.length);
        Optional<Cut> best = Optional.empty();
        int fits = -1;
        int tooMany = levels.length + 1;
        int count = (int) Math.min(levels.length, budget / mean);
        for (int tries = 1; tries <= MOST_TRIES && tooMany - fits > 1; tries++) {
            Cut cut = at(field, count < levels.length ? -levels[count] : Double.NEGATIVE_INFINITY);
            if (cut.volume > budget) {
                tooMany = count;
            } else {
                fits = count;
                best = best.filter(other -> other.volume > cut.volume).or(() -> Optional.of(cut));
                if (budget - cut.volume < Math.max(UNUSED * budget, mean * (1 + Cloud.ROUNDING))) {
                    break;
                }
            }
            // Steps grow until they bracket the budget, and bisection takes over where they leave the bracket.
            long guess = count + Math.round(tries * (budget - cut.volume) / mean) - (cut.volume > budget ? 1 : 0);
            count = guess > fits && guess < tooMany ? (int) guess : (fits + tooMany) / 2;
        }
        return best.orElseGet(() -> at(field, Double.POSITIVE_INFINITY));
    }

    /** The first rule that a part breaks, with the place. */
    public Optional<String> broken(double[] densities) {
        boolean[] solid = new boolean[densities.length];
        for (int element = 0; element < solid.length; element++) {
            solid[element] = stock.kept()[element] || (densities[element] > 0 && !stock.hollow()[element]);
            if (stock.loaded()[element] && !solid[element]) {
                return Optional.of("a load acts on the void at " + stock.mesh().describeElement(element));
            }
        }
        double[] cost = costs(new double[solid.length]);
        for (Rule rule : rules) {
            boolean[] grown = solid.clone();
            int unmet = rule.grow(grown, cost);
            int place = unmet >= 0 ? unmet : Arrays.mismatch(solid, grown);
            if (place >= 0) {
                return Optional.of(
                        rule.name() + " is not met at " + stock.mesh().describeElement(place));
            }
        }
        return Optional.empty();
    }

    private double[] costs(double[] field) {
        double[] cost = new double[field.length];
        Arrays.setAll(cost, e -> barred[e] ? Double.POSITIVE_INFINITY : sizes[e] * (TOP - Math.min(1, field[e])));
        return cost;
    }

    private double volume(boolean[] solid) {
        double volume = 0;
        for (int element = 0; element < solid.length; element++) {
            volume += solid[element] ? stock.volumes()[element] : 0;
        }
        return volume;
    }
}

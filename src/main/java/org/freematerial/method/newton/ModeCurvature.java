package org.freematerial.method.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.response.Duals;

/**
 * How a Newton system holds the curvature (dK x)'(K + p R)^-1 (dK x) of each part x of the modes' multipliers.
 *
 * <p>The leading parts have a field each, which makes theirs exact. The later ones share fields: a sum of parts with
 * random signs has the sum of their curvatures on average. Where no field is left, a part has a row in the border for
 * the change of its eigenvalue, and perhaps some for its turning into others, as a repeated eigenvalue needs. A {@link
 * Refinement} makes up for the {@link CurvatureError error} of all this.
 *
 * @param fields the x of each field. The first parts, in their order, are in one each
 * @param exact the count of leading parts that have a field to themselves
 * @param pairs the rows in the border
 */
record ModeCurvature(List<Duals.Mode> fields, int exact, List<Pair> pairs) {
    /** So many parts have a field or rows between each other. */
    private static final int LEADING = 8;

    /** So many fields are not shared. */
    private static final int UNSHARED = 2;

    /**
     * The row factor x'dK y, for two parts by their places. It is the part of the first one's curvature that lies along the second.
     *
     * @param factor the root of 2 over y'(K + p R)y
     */
    record Pair(int mode, int other, double factor) {}

    /** For parts with the most curvature first, and at most so many fields. */
    static ModeCurvature of(List<ModeTerms.Part> parts, int most, SplittableRandom random) {
        List<Duals.Mode> fields = new ArrayList<>(
                parts.stream().limit(most).map(ModeTerms.Part::mode).toList());
        double[] energies = parts.stream().mapToDouble(ModeTerms.Part::energy).toArray();

        List<Pair> pairs = new ArrayList<>();
        int exact = fields.size();
        for (int part = fields.size(); part < parts.size(); part++) {
            Duals.Mode mode = parts.get(part).mode();
            int lightest = part < LEADING
                    ? -1
                    : IntStream.range(UNSHARED, fields.size())
                            .filter(field -> fields.get(field).loadCase() == mode.loadCase())
                            .reduce((one, other) -> energies[one] <= energies[other] ? one : other)
                            .orElse(-1);
            if (lightest < 0) {
                addPairs(parts, part, pairs);
            } else {
                fields.set(lightest, sum(fields.get(lightest), random.nextBoolean() ? 1 : -1, mode));
                energies[lightest] += energies[part];
                exact = Math.min(exact, lightest);
            }
        }
        return new ModeCurvature(fields, exact, pairs);
    }

    private static Duals.Mode sum(Duals.Mode mode, double sign, Duals.Mode other) {
        double[] shape = mode.shape().clone();
        Arrays.setAll(shape, i -> shape[i] + sign * other.shape()[i]);
        return new Duals.Mode(shape, mode.loadCase(), mode.factor());
    }

    private static void addPairs(List<ModeTerms.Part> parts, int part, List<Pair> pairs) {
        for (int other = 0; other < parts.size(); other++) {
            if (other == part
                    || (Math.max(part, other) < LEADING
                            && parts.get(part).mode().loadCase()
                                    == parts.get(other).mode().loadCase())) {
                pairs.add(new Pair(part, other, Math.sqrt(2 / parts.get(other).energy())));
            }
        }
    }
}

package org.freematerial.method.sequential;

import java.util.Arrays;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.limits.Candidate;

/**
 * The quadratic penalty of the stress constraints, shifted by their multipliers y so that it meets the limit:
 * (max(0, y + h (g + margin))^2 - y^2) / 2 h. A {@link Candidate} keeps all y and then all h, and has the slopes as its
 * multipliers.
 *
 * @param stiffness h, over the sum of y and the worth of the cell's material
 * @param price the worth of a unit of material
 */
record StressPenalty(double stiffness, double price, double margin) {
    private double slope(double multiplier, double curvature, double excess) {
        return Math.max(0, multiplier + curvature * (excess + margin));
    }

    /** The h of a shard's constraint. */
    static double curvature(Candidate shard, int constraint) {
        return shard.ofConstraints()[shard.multipliers().length + constraint];
    }

    double sum(double[] kept, double[] excess) {
        double sum = 0;
        for (int i = 0; i < excess.length; i++) {
            double slope = slope(kept[i], kept[excess.length + i], excess[i]);
            sum += (slope * slope - kept[i] * kept[i]) / (2 * kept[excess.length + i]);
        }
        return sum;
    }

    /** Moves a shard's y a share of the way to their slopes, and then finds the slopes anew. */
    Candidate update(Candidate shard, double[] excess, double share) {
        Patch patch = shard.patch();
        double[] kept = Arrays.copyOf(shard.ofConstraints(), 2 * excess.length);
        double[] slopes = new double[excess.length];
        int perElement = excess.length / patch.size();
        for (int element = 0; element < patch.size(); element++) {
            double worth = price * patch.volumes()[element] * shard.filled().amount(element) / perElement;
            for (int i = element * perElement; i < (element + 1) * perElement; i++) {
                double curvature = stiffness * (worth + kept[i]);
                kept[i] += share * (slope(kept[i], curvature, excess[i]) - kept[i]);
                kept[excess.length + i] = curvature;
                slopes[i] = slope(kept[i], curvature, excess[i]);
            }
        }
        return new Candidate(shard.filled(), shard.ofCells(), kept, slopes);
    }
}

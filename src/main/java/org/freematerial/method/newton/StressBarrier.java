package org.freematerial.method.newton;

import org.freematerial.method.limits.Candidate;

/**
 * The logarithmic barrier of the stress constraints. It is elastic, so that a start may violate them:
 *
 * <pre>
 * phi(g) = min over t of cap t - mu ln(t - g) - mu ln t
 * </pre>
 *
 * The cap of a constraint is a few times its multiplier. Where the constraint is violated both grow, until it is met
 * exactly. Constraints far from their limit are screened: phi has its tangent at that level taken off, and is zero
 * below it. A {@link Candidate} keeps the slope of phi, before screening, and the cap of each constraint.
 *
 * @param leastCap that of a constraint with a small multiplier
 */
record StressBarrier(double mu, double leastCap) {
    private static final double SCREENED = -0.6;
    private static final double HEADROOM = 5;
    private static final double LARGEST_CAP = 1e7;

    /** A multiplier stays within this factor of the slope. */
    private static final double SAFEGUARD = 30;

    /** The t - g of the minimum. Its t is that of -g. */
    private double slack(double excess, double cap) {
        double scaled = cap * excess;
        double root = Math.sqrt(scaled * scaled + 4 * mu * mu);
        return (2 * mu + (scaled > 0 ? 4 * mu * mu / (root + scaled) : root - scaled)) / (2 * cap);
    }

    /** That of phi before screening. */
    double slope(double excess, double cap) {
        return mu / slack(excess, cap);
    }

    /** The primal-dual curvature, for a multiplier; 0 where screened. */
    double curvature(double excess, double multiplier, double cap) {
        return excess <= SCREENED
                ? 0
                : 1 / (slack(excess, cap) / multiplier + slack(-excess, cap) / (cap - multiplier));
    }

    /** What is left of a slope after screening. */
    double screened(double excess, double slope, double cap) {
        return excess <= SCREENED ? 0 : Math.max(0, slope - slope(SCREENED, cap));
    }

    private double value(double excess, double cap) {
        double above = slack(-excess, cap);
        return cap * above - mu * Math.log(above * slack(excess, cap));
    }

    /** The sum of phi over a shard. */
    double sum(Candidate shard, double[] excess) {
        double sum = 0;
        for (int i = 0; i < excess.length; i++) {
            double cap = shard.ofConstraints()[2 * i + 1];
            if (!(excess[i] <= SCREENED)) {
                sum += value(excess[i], cap) - value(SCREENED, cap) - slope(SCREENED, cap) * (excess[i] - SCREENED);
            }
        }
        return sum;
    }

    /** Sets a shard's caps and multipliers for an iteration. */
    Candidate prepare(Candidate shard, double[] excess) {
        double[] state = new double[2 * excess.length];
        double[] multipliers = new double[excess.length];
        for (int i = 0; i < excess.length; i++) {
            double last = shard.ofConstraints().length == 0 ? 0 : shard.ofConstraints()[2 * i];
            double cap = Math.min(LARGEST_CAP, Math.max(leastCap, HEADROOM * last));
            double slope = slope(excess[i], cap);
            state[2 * i] = Math.min(
                    0.9 * cap,
                    last == 0 || excess[i] <= SCREENED
                            ? slope
                            : Math.max(slope / SAFEGUARD, Math.min(slope * SAFEGUARD, last)));
            state[2 * i + 1] = cap;
            multipliers[i] = screened(excess[i], state[2 * i], cap);
        }
        return new Candidate(shard.filled(), shard.ofCells(), state, multipliers);
    }
}

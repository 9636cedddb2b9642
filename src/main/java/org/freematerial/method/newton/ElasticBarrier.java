package org.freematerial.method.newton;

import org.freematerial.method.limits.Candidate;

/**
 * The logarithmic barrier of constraints g &lt;= 0. It is elastic, so that a start may violate them:
 *
 * <pre>
 * phi(g) = min over t of cap t - mu ln(t - g) - mu ln t
 * </pre>
 *
 * The cap of a constraint is a few times its multiplier. Where the constraint is violated both grow, until it is met
 * exactly. Constraints far from their limit are screened: phi has its tangent at that level taken off, and is zero
 * below it. The <i>state</i> has the slope of phi, before screening, and the cap of each constraint.
 *
 * @param leastCap that of a constraint with a small multiplier
 */
record ElasticBarrier(double mu, double leastCap) {
    /** A slope goes no further than this share of the way to 0 or to its cap. */
    private static final double TO_BOUNDARY = 0.9;

    /** The g below which a constraint is screened. */
    private static final double SCREENED = -0.6;

    /** A cap over its multiplier. */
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

    /** The sum of phi. */
    double sum(double[] state, double[] excess) {
        double sum = 0;
        for (int i = 0; i < excess.length; i++) {
            double cap = state[2 * i + 1];
            if (!(excess[i] <= SCREENED)) {
                sum += value(excess[i], cap) - value(SCREENED, cap) - slope(SCREENED, cap) * (excess[i] - SCREENED);
            }
        }
        return sum;
    }

    /** Sets a shard's caps and multipliers for an iteration. */
    Candidate prepare(Candidate shard, double[] excess) {
        double[] multipliers = new double[excess.length];
        return new Candidate(
                shard.filled(), shard.ofCells(), prepare(shard.ofConstraints(), excess, multipliers), multipliers);
    }

    /** The state for an iteration, from that after the last step or from none. Writes the multipliers. */
    double[] prepare(double[] before, double[] excess, double[] multipliers) {
        double[] state = new double[2 * excess.length];
        for (int i = 0; i < excess.length; i++) {
            double last = before.length == 0 ? 0 : before[2 * i];
            double cap = Math.min(LARGEST_CAP, Math.max(leastCap, HEADROOM * last));
            double slope = slope(excess[i], cap);
            state[2 * i] = Math.min(
                    TO_BOUNDARY * cap,
                    last == 0 || excess[i] <= SCREENED
                            ? slope
                            : Math.max(slope / SAFEGUARD, Math.min(slope * SAFEGUARD, last)));
            state[2 * i + 1] = cap;
            multipliers[i] = screened(excess[i], state[2 * i], cap);
        }
        return state;
    }

    /** The state after a step of some length, for the slopes that a whole one would have. The caps stay, since they are part of the merit function. */
    static double[] advance(double[] state, double[] slopes, double length) {
        double[] next = state.clone();
        for (int i = 0; i < slopes.length; i++) {
            double last = state[2 * i];
            next[2 * i] = Math.max(
                    (1 - TO_BOUNDARY) * last,
                    Math.min(TO_BOUNDARY * state[2 * i + 1], last + length * (slopes[i] - last)));
        }
        return next;
    }
}

package org.freematerial.method.newton;

/**
 * The rule for the p of a {@link MatrixPenalty}. It falls to a multiple of the barrier's share, between two bounds, and
 * stays above the share v by which the limit is missed.
 *
 * <p>A Newton step on the reciprocal gains at most (p - v) / 2, and the multiplier then grows by (p / (p - v))^2. So a p
 * near v raises a multiplier that is too small. But once v falls, the multiplier would outrun it, and p is 3 v instead.
 */
final class PenaltyParameter {
    static final double FIRST = 0.5;
    static final double LEAST = 0.003;

    private static final double USUAL = 0.03;
    private static final double PER_GAP = 30;
    private static final double OVER_VIOLATION = 1.5;
    private static final double OVER_FALLING_VIOLATION = 3;

    /** A step may miss the limit by this share of the parameter. */
    private static final double ADMITTED = 0.7;

    /** Without the rise for a falling violation. */
    private double plain;

    private double value;

    PenaltyParameter(double first) {
        plain = first;
        value = first;
    }

    double value() {
        return value;
    }

    double plain() {
        return plain;
    }

    /** The largest v at the end of a step. */
    double admitted() {
        return ADMITTED * plain;
    }

    /** After a step that lowered the violation by so much. */
    void update(double violation, double fall, double gap, double damping) {
        double floor = Math.max(LEAST, Math.min(USUAL, PER_GAP * gap));
        plain = Math.max(Math.max(floor, plain * (1 - 0.4 * damping)), OVER_VIOLATION * violation);
        value = fall > 0.05 * violation ? Math.max(plain, OVER_FALLING_VIOLATION * violation) : plain;
    }

    void widen() {
        value *= 2;
        plain = value;
    }
}

package org.freematerial.method.newton;

/** The parameters of a {@link NestedNewton} run, and the rules that change them after each step. */
final class Controls {
    static final double FIRST_GAP = 0.5;

    private static final double GAP_FACTOR = 0.4;

    /** The barrier falls once less than this share of it is left to gain. */
    private static final double CENTRED = 0.3;

    /**
     * A crowd of modes stirs within the {@link PenaltyParameter}, which falls with the barrier. So that falls after this
     * many steps at the latest.
     */
    private static final int PATIENCE_IN_CROWD = 12;

    /** That holds from this barrier on, at which the design has taken shape. */
    private static final double SETTLED = 0.02;

    /** And down to this share of the tolerance. */
    private static final double DEEPEST = 0.01;

    /** The share of the tolerance that is left for the cells' barrier beside a crowd. */
    private static final double SHARE_IN_CROWD = 0.3;

    /**
     * A finer tolerance is approached from this one, a digit at a time. A barrier that ran ahead of the error would jam the
     * steps against the bounds, short of what a coarser tolerance reaches.
     */
    private static final double FIRST_AIM = 1e-4;

    /** Under a finer aim the barrier waits for an error of so many times its share: a shifted step promises less than is left. */
    private static final double NEAR_PATH = 3;

    /** The barrier's share of the aim, at which it waits for the error. */
    private static final double SHARE_OF_AIM = 0.4;

    /** It falls further, by this factor, when a step promises less than this share of it; and under a finer aim after so many steps. */
    private static final double CREEP = 0.7;

    private static final double NO_GAIN = 1e-3;
    private static final int PATIENCE = 6;

    private static final double LEAST_SHIFT = 0.01;
    private static final double LARGEST_SHIFT = 1e9;
    private static final double SHORT_STEP = 0.2;
    private static final double LONG_STEP = 0.5;

    /** The barrier's share of the objective. */
    double gap = FIRST_GAP;

    /** See {@link Request#shift}. */
    double shift;

    /** See {@link NodalFields#modeBound}. */
    double modeBound = 1;

    /** The share of the way by which the modes' multipliers follow the last step. */
    double damping;

    private int stepsAtGap;
    private double aim = FIRST_AIM;
    private double error;

    /** The KKT error that the steps aim at for now. */
    double aim(double tolerance) {
        return Math.max(aim, tolerance);
    }

    /** Hears of the KKT error of the present design. */
    void hear(double kktError, boolean feasible) {
        error = kktError;
        aim = feasible && error <= aim ? aim / 10 : aim;
    }

    /** For a model without a minimum, or a step that failed. False when no shift will do. */
    boolean raiseShift() {
        shift = Math.max(LEAST_SHIFT, 6 * shift);
        return shift < LARGEST_SHIFT;
    }

    /**
     * After a step.
     *
     * @param raised whether the shift had to be raised for it
     */
    void adapt(double length, boolean raised) {
        if (length < SHORT_STEP) {
            shift = Math.max(LEAST_SHIFT, 3 * shift);
        } else if (!raised && length >= LONG_STEP) {
            shift = shift > LEAST_SHIFT ? shift / 3 : 0;
        }
        damping = 0.7 * length;
    }

    /** By the length of the first step of a {@link Refinement}, which is short where the system has too little curvature. */
    void adaptModeBound(double length) {
        modeBound = Math.max(0.1, Math.min(100, length < 0.4 ? 1.5 * modeBound : modeBound / 1.5));
    }

    /**
     * Lowers the barrier, down to a share of the tolerance that is its {@link #aim}, and beyond that only when steps gain nothing or a crowd stirs.
     *
     * @param promised the fall of the merit function's tangent in a whole step, over the barrier's share
     * @param violationCost likewise
     * @param crowded see {@link MatrixPenalty}
     */
    void lowerGap(double length, double promised, double violationCost, double tolerance, boolean crowded) {
        double before = gap;
        if (crowded && stepsAtGap >= PATIENCE_IN_CROWD && gap < SETTLED && gap > DEEPEST * tolerance) {
            gap *= GAP_FACTOR;
        } else if (promised * (1 - length) + violationCost < CENTRED
                && (tolerance >= FIRST_AIM || error < NEAR_PATH * gap)) {
            double least = SHARE_OF_AIM * tolerance * (crowded ? SHARE_IN_CROWD : 1);
            double lower = Math.max(GAP_FACTOR * gap, Math.min(gap, least));
            boolean overdue = tolerance < FIRST_AIM && stepsAtGap >= PATIENCE && gap > DEEPEST * tolerance;
            gap = lower < gap || (promised > NO_GAIN && !overdue) ? lower : CREEP * gap;
        }
        stepsAtGap = gap < before ? 0 : stepsAtGap + 1;
    }

    double[] save() {
        return new double[] {gap, shift, modeBound, damping, aim, stepsAtGap};
    }

    void restore(double[] saved) {
        gap = saved[0];
        shift = saved[1];
        modeBound = saved[2];
        damping = saved[3];
        // Release 1 saved no more.
        aim = saved.length > 4 ? saved[4] : FIRST_AIM;
        stepsAtGap = saved.length > 4 ? (int) saved[5] : 0;
    }
}

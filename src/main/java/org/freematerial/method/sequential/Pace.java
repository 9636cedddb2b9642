package org.freematerial.method.sequential;

import org.freematerial.design.cell.CellBounds;
import org.freematerial.method.limits.KktError;
import org.freematerial.problem.SolverSettings;

/** How boldly and how accurately a {@link SequentialConvex} run steps, and the rules that change that. */
final class Pace {
    /** Nesterov's momentum after k steps is k / (k + 3), up to this. */
    private static final double MOST_MOMENTUM = 0.97;

    /** The conservatism stays between these. Above the last, no step is possible. */
    private static final double LEAST_CONSERVATISM = 0.1;

    private static final double MOST_CONSERVATISM = 1e8;

    // The factors on it: after a step, after a failure that the momentum may have caused, and after any other.
    private static final double RELAXING = 0.95;
    private static final double AFTER_MOMENTUM = 1.5;
    private static final double AFTER_FAILURE = 3;

    /** The limit on every cell's move, over the conservatism and the limits' share of the objective. */
    private static final double RESTRAINT = 5;

    /** The root of the floor on eigenvalues, times the steps. */
    private static final double TURNING = 3;

    // Shares of the KKT error: for the error of a solve, for the cost of the margins, and for rounding in the
    // Lagrangian.
    private static final double INEXACTNESS = 0.1;
    private static final double ALLOWANCE = 0.3;
    private static final double ROUNDING = 1e-5;

    /** No margin inside a limit is wider. */
    private static final double MOST_MARGIN = 0.03;

    /** From this share of the iterations on, each violation adds the second share of itself to the margin. */
    private static final double ENDING = 0.9;

    private static final double RESERVING = 0.02;

    /** The limits' multipliers count as at least this share of the objective, since margins are divided by them. */
    private static final double LEAST_MULTIPLIERS = 0.01;

    /** The penalty is stiffer where they are small, by up to this factor. */
    private static final double MOST_STIFFNESS = 10;

    /** The error that is assumed before the first is known. */
    private static final double FIRST_ERROR = 0.1;

    private final SolverSettings settings;

    /** The least KKT error so far. */
    private double error = FIRST_ERROR;

    /** The sum of the limits' multipliers, over the objective. */
    private double multipliers = 1;

    private double conservatism = 1;

    /** A further margin, which grows while the last designs before the iteration limit miss their limits. */
    private double reserve;

    /** The steps since the momentum was last dropped. */
    private int run;

    private int steps;

    Pace(SolverSettings settings) {
        this.settings = settings;
    }

    double error() {
        return error;
    }

    /** The relative error in energy that an iterative solve may leave. */
    double accuracy() {
        return Math.pow(INEXACTNESS * error, 2);
    }

    /** The same for an adjoint, whose share in the gradient is that of the multipliers. */
    double adjointAccuracy() {
        return accuracy() / Math.min(1, multipliers * multipliers);
    }

    /** The share of the objective that the margins of the limits may cost. */
    double allowance() {
        return ALLOWANCE * Math.max(error, settings.tolerance());
    }

    /** By how much a step may miss its promise. */
    double rounding() {
        return ROUNDING * error;
    }

    /** For the worth of a unit of material. */
    StressPenalty penalty(double worth) {
        return new StressPenalty(
                Math.max(1, Math.min(MOST_STIFFNESS, 1 / multipliers)),
                worth,
                Math.min(MOST_MARGIN, allowance() / multipliers + reserve));
    }

    double momentum() {
        return Math.min(MOST_MOMENTUM, run / (run + 3.0));
    }

    /** Directions turn at a rate of about the root of the floor, so it falls with the square of the steps. */
    Minimizer.Query query(double[] weights, CellBounds bounds) {
        double floor = Math.pow(TURNING / (steps + 4 * TURNING), 2);
        return new Minimizer.Query(
                weights, bounds, conservatism, RESTRAINT * conservatism * Math.min(1, multipliers), floor);
    }

    /** Hears of the present design: of its limits alone, and of its whole KKT error, with the objective in their units. */
    void hear(KktError ofLimits, KktError whole, double objective) {
        boolean ending = steps > ENDING * settings.maxIterations();
        reserve = ending ? Math.max(0, Math.min(MOST_MARGIN, reserve + RESERVING * ofLimits.violation())) : 0;
        multipliers = Math.max(LEAST_MULTIPLIERS, ofLimits.multiplierSum() / objective);
        error = Math.min(error, whole.error() / objective);
    }

    boolean mayStep() {
        return conservatism < MOST_CONSERVATISM;
    }

    void succeed() {
        run++;
        steps++;
        conservatism = Math.max(LEAST_CONSERVATISM, RELAXING * conservatism);
    }

    void fail() {
        conservatism *= run == 0 ? AFTER_FAILURE : AFTER_MOMENTUM;
        run = 0;
    }

    /** After the unit of the objective, which checkpoints keep in the same array. */
    double[] save(double unit) {
        return new double[] {unit, error, multipliers, conservatism, run, steps, reserve};
    }

    /** Returns that unit. */
    double restore(double[] saved) {
        error = saved[1];
        multipliers = saved[2];
        conservatism = saved[3];
        run = (int) saved[4];
        steps = (int) saved[5];
        reserve = saved[6];
        return saved[0];
    }
}

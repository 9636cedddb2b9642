package org.freematerial.method.interior;

import java.util.Map;
import org.freematerial.method.Checkpoints;

/** How the last steps went, and whether more are of any use. */
final class StepHistory {
    private static final int PATIENCE = 12;

    private static final double ROUNDING = 1e-12;

    private double lastStep;
    private double lastTarget = Double.MAX_VALUE;
    private boolean lastSolveConverged = true;
    private double bestError = Double.MAX_VALUE;
    private int idleSteps;

    /** Notes a step, and an estimate of the relative gap after it. */
    void record(double length, double target, double error, boolean converged) {
        lastStep = length;
        lastTarget = target;
        lastSolveConverged = converged;
        if (error < ROUNDING) {
            giveUp();
        } else if (error < 0.95 * bestError) {
            bestError = error;
            idleSteps = 0;
        } else {
            idleSteps++;
        }
    }

    void giveUp() {
        idleSteps = PATIENCE;
    }

    boolean stalled() {
        return idleSteps >= PATIENCE;
    }

    double lastStep() {
        return lastStep;
    }

    double lastTarget() {
        return lastTarget;
    }

    boolean lastSolveConverged() {
        return lastSolveConverged;
    }

    Map<String, double[]> save() {
        return Map.of(
                "progress", new double[] {lastStep, lastSolveConverged ? 1 : 0, bestError, idleSteps, lastTarget});
    }

    void restore(Map<String, double[]> state) {
        double[] saved = Checkpoints.array(state, "progress");
        lastStep = saved[0];
        lastSolveConverged = saved[1] == 1;
        bestError = saved[2];
        idleSteps = (int) saved[3];
        lastTarget = saved[4];
    }
}

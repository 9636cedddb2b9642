package org.freematerial.solve.krylov;

/** A symmetric positive definite matrix W, which gives a residual r the squared norm r' W r. */
@FunctionalInterface
public interface Metric {
    /** Sets weighted = W r. */
    void weigh(double[] r, double[] weighted);
}

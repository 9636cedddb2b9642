package org.freematerial.design.cell;

/** The step lengths of the design with its slacks, and of the duals. */
public record Steps(double primal, double dual) {
    public double shorter() {
        return Math.min(primal, dual);
    }

    /** Both at a fraction of the shorter one. */
    public Steps common(double fraction) {
        return new Steps(fraction * shorter(), fraction * shorter());
    }
}

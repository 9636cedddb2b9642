package org.freematerial.problem;

/** What is minimized, and within which limit. */
public sealed interface Goal {
    /** Whether the compliance is the largest of the load cases', and not their weighted sum. */
    boolean worstCase();

    /**
     * The stiffest design within a budget.
     *
     * @param volumeFraction the sum of volume times amount, over the sum of volume times upper bound
     */
    record MinCompliance(double volumeFraction, boolean worstCase) implements Goal {}

    /**
     * The least material that is stiff enough.
     *
     * @param complianceLimit on the combined compliance; infinite where only other limits hold
     * @param caseLimits on the compliance of each load case; empty for none
     * @param mass whether each element's material counts by {@link Problem#unitMasses}
     */
    record MinVolume(double complianceLimit, boolean worstCase, double[] caseLimits, boolean mass) implements Goal {
        public MinVolume(double complianceLimit, boolean worstCase) {
            this(complianceLimit, worstCase, new double[0], false);
        }
    }
}

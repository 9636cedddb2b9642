package org.freematerial.response;

/**
 * A limit on what a design does, as constraints g &lt;= 0. Each g is the share of its limit that is used, less 1. {@link
 * Responses} lists those of a problem, for the methods, the result and its verification alike.
 */
public interface Response {
    /** The share by which a limit may be missed, for the error of an accurate solve. */
    double SLACK = 1e-6;

    /** The g of each constraint. Their count and order do not depend on the design. */
    double[] values(SolvedDesign design);

    /** Adds the sum of each g times its multiplier, which is not negative, to a function whose gradient is wanted. */
    void addDerivative(SolvedDesign design, double[] multipliers, Lagrangian sum);

    /** Adds the figures and fields of a result, and a sentence for each limit that is missed. */
    void check(SolvedDesign design, CheckResult findings);
}

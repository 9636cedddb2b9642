package org.freematerial.response;

import java.util.Arrays;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.PointStresses;
import org.freematerial.linalg.small.Square;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Problem;
import org.freematerial.problem.StressLimit;

/**
 * A stress limit as the shards use it. With s the stress over the limit, a constraint is
 *
 * <pre>
 * g = mean (s'Qs + q's) - 1 - relaxation / amount &lt;= 0
 * </pre>
 *
 * where the mean is over one point, or over one face of the element.
 *
 * @param ofMaterial whether the stress is X e. That of a sheet does not depend on its thickness
 * @param limits for each load case; empty where the stress is not limited
 */
public record StressRule(
        double[] quadratic, double[] linear, boolean atPoints, boolean ofMaterial, double[] limits, double relaxation) {
    public static final StressRule NONE = new StressRule(new double[0], new double[0], false, true, new double[0], 0);

    /** A relative limit starts as 1. */
    public static StressRule of(Problem problem, Kinematics kinematics) {
        if (problem.stress().isEmpty()) {
            return NONE;
        }
        StressLimit limit = problem.stress().get();
        int n = PointStresses.components(kinematics);
        double[] quadratic = new double[n * n];
        double[] linear = new double[n];
        if (limit.measure() == StressLimit.Measure.NORM) {
            Square.setIdentity(n, 1, quadratic, 0);
        } else {
            setTsaiWu(limit.strengths(), quadratic, linear);
        }
        StressRule rule = new StressRule(
                quadratic,
                linear,
                limit.atPoints(),
                problem.design().model() != DesignModel.VTS,
                limit.limits(),
                limit.relaxation() * problem.design().max());
        return limit.relative() > 0 ? rule.withLimit(1, problem.structure().cases()) : rule;
    }

    /** With the interaction F_ij = -sqrt(F_ii F_jj) / 2, by which equal strengths give von Mises. */
    private static void setTsaiWu(double[] strengths, double[] quadratic, double[] linear) {
        int n = linear.length;
        int normals = n == 6 ? 3 : 2;
        for (int i = 0; i < normals; i++) {
            linear[i] = 1 / strengths[i] - 1 / strengths[3 + i];
            for (int j = 0; j < normals; j++) {
                quadratic[i * n + j] = (i == j ? 1 : -0.5)
                        / Math.sqrt(strengths[i] * strengths[3 + i] * strengths[j] * strengths[3 + j]);
            }
        }
        // A solid's shears are yz, xz and xy. Those of a plane or a shell start with xy.
        for (int i = normals; i < n; i++) {
            double strength = strengths[n == 6 ? 3 + i : 10 - i];
            quadratic[i * (n + 1)] = 1 / (2 * strength * strength);
        }
    }

    public boolean applies() {
        return limits.length > 0;
    }

    public StressRule withLimit(double limit, int cases) {
        double[] all = new double[cases];
        Arrays.fill(all, limit);
        return new StressRule(quadratic, linear, atPoints, ofMaterial, all, relaxation);
    }
}

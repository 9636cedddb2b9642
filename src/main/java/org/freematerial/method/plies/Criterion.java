package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.problem.PlyLimit;
import org.freematerial.problem.Problem;

/**
 * A measure of how near a ply is to failure. It grows in proportion to the strain, and is convex in it.
 *
 * @param figure its name in the summary
 * @param words its name in a message
 * @param limits for each load case; empty where it is only reported
 */
record Criterion(String figure, String words, double[] limits, Measure measure) {
    /** Of a strain in the ply's axes and in Mandel notation. */
    interface Measure {
        double of(double along, double across, double shear);
    }

    private static final double ROOT_TWO = Math.sqrt(2);

    static List<Criterion> of(Shell shell) {
        Problem problem = shell.problem();
        double[] q = shell.material().tensor();
        List<Criterion> all = new ArrayList<>();
        if (shell.stock().isSheet()) {
            Measure vonMises = ofStress(q, (x, y, xy) -> Math.sqrt(x * x - x * y + y * y + 1.5 * xy * xy));
            problem.stress()
                    .ifPresent(limit -> all.add(new Criterion("stress", "von Mises stress", limit.limits(), vonMises)));
            return all;
        }
        PlyLimit limit = problem.plyFailure().orElse(new PlyLimit(0, 0, new double[0], false));
        int cases = problem.structure().cases();
        all.add(new Criterion(
                "plyStrain",
                "ply strain",
                each(cases, limit.strain()),
                (x, y, xy) -> Math.max(Math.abs(x), Math.abs(y))));
        all.add(new Criterion(
                "plyShearStrain",
                "ply shear strain",
                each(cases, limit.shearStrain()),
                (x, y, xy) -> ROOT_TWO * Math.abs(xy)));
        if (limit.strengths().length > 0) {
            all.add(new Criterion("tsaiWu", "Tsai-Wu ratio", each(cases, 1), ofStress(q, tsaiWu(limit.strengths()))));
        }
        return all;
    }

    private static double[] each(int cases, double limit) {
        double[] limits = new double[limit > 0 ? cases : 0];
        Arrays.fill(limits, limit);
        return limits;
    }

    private static Measure ofStress(double[] q, Measure measure) {
        return (x, y, xy) -> measure.of(
                q[0] * x + q[1] * y + q[2] * xy, q[3] * x + q[4] * y + q[5] * xy, q[6] * x + q[7] * y + q[8] * xy);
    }

    /** The stress over that at which the ply fails: the root r of a / r^2 + b / r = 1, with F12 = -sqrt(F11 F22) / 2. */
    private static Measure tsaiWu(double[] strengths) {
        double f1 = 1 / strengths[0] - 1 / strengths[2];
        double f2 = 1 / strengths[1] - 1 / strengths[3];
        double f11 = 1 / (strengths[0] * strengths[2]);
        double f22 = 1 / (strengths[1] * strengths[3]);
        double f66 = 0.5 / (strengths[4] * strengths[4]);
        double mixed = -Math.sqrt(f11 * f22);
        return (x, y, xy) -> {
            double a = f11 * x * x + mixed * x * y + f22 * y * y + f66 * xy * xy;
            double b = f1 * x + f2 * y;
            return (b + Math.sqrt(b * b + 4 * a)) / 2;
        };
    }

    boolean binds() {
        return limits.length > 0;
    }
}

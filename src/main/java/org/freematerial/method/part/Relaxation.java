package org.freematerial.method.part;

import java.util.Arrays;
import java.util.Optional;
import org.freematerial.fem.Structure;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.Responses;

/**
 * The convex problem whose optimum bounds every part: the model {@code density} with no rules, and with no limit but one on
 * the compliance that the part's limits imply.
 */
public final class Relaxation {
    private Relaxation() {}

    public static Problem of(Problem part) {
        return part.withoutLimits()
                .withDesign(part.design().with(DesignModel.DENSITY, Optional.empty()))
                .withGoal(part.goal() instanceof Goal.MinVolume lightest ? implied(part, lightest) : part.goal());
    }

    /** Whether it asks for anything. Otherwise its optimum is the void. */
    static boolean binds(Problem relaxed) {
        return relaxed.goal() instanceof Goal.MinCompliance || Responses.limitsCompliance(relaxed.goal());
    }

    /** Limits on displacement give limits on compliance, if they hold the loads of every case. */
    private static Goal implied(Problem part, Goal.MinVolume goal) {
        double[] limits = new double[part.structure().cases()];
        Arrays.setAll(limits, loadCase -> mostWork(part, loadCase));
        return Responses.limitsCompliance(goal) || !Arrays.stream(limits).allMatch(Double::isFinite)
                ? goal
                : new Goal.MinVolume(Double.POSITIVE_INFINITY, goal.worstCase(), limits, goal.mass());
    }

    /** The most that f'u can be, which is finite where the limits hold the motion of every loaded node along its load. */
    private static double mostWork(Problem part, int loadCase) {
        Structure structure = part.structure();
        int n = structure.components();
        double[] load = structure.nodalLoad(loadCase);
        double work = structure.bodyForces(loadCase).length > 0 ? Double.POSITIVE_INFINITY : 0;
        for (int row = 0; row < structure.rows(); row++) {
            double[] force = Arrays.copyOf(Arrays.copyOfRange(load, row * n, (row + 1) * n), 3);
            double size = Math.sqrt(dot(force, force));
            double motion = size == 0 ? 0 : Double.POSITIVE_INFINITY;
            for (DisplacementLimit limit : part.displacement()) {
                if (size > 0
                        && Arrays.binarySearch(limit.loadCases(), loadCase) >= 0
                        && Arrays.binarySearch(limit.nodes(), row) >= 0
                        && (limit.direction().length == 0
                                || Math.abs(dot(force, limit.direction())) >= size * (1 - 1e-14))) {
                    motion = Math.min(motion, limit.limit());
                }
            }
            work += size * motion;
        }
        return work;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}

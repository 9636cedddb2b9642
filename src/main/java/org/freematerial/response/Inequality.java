package org.freematerial.response;

import java.util.ArrayList;
import java.util.List;
import org.freematerial.problem.Problem;

/**
 * A matrix inequality A - limit B &gt;= 0, which bounds the lowest positive eigenvalue of A x = lambda B x.
 *
 * @param loadCase that of buckling, where B is minus the geometric stiffness; -1 for vibration, where B is the mass
 */
public record Inequality(int loadCase, double limit) {
    public static List<Inequality> of(Problem problem) {
        List<Inequality> all = new ArrayList<>();
        problem.stability().ifPresent(limits -> {
            if (limits.vibrationEigenvalue() > 0) {
                all.add(new Inequality(-1, limits.vibrationEigenvalue()));
            }
            for (int loadCase = 0;
                    limits.bucklingFactor() > 0
                            && loadCase < problem.structure().cases();
                    loadCase++) {
                all.add(new Inequality(loadCase, limits.bucklingFactor()));
            }
        });
        return all;
    }

    public boolean buckles() {
        return loadCase >= 0;
    }
}

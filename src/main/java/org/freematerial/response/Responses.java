package org.freematerial.response;

import java.util.ArrayList;
import java.util.List;
import org.freematerial.design.Domain;
import org.freematerial.linalg.Workers;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/** The register of limits: a new one is added here. */
public final class Responses {
    private Responses() {}

    /** All limits of a problem, its goal's on compliance among them. A relative stress limit counts as 1. */
    public static List<Response> of(Problem problem, Domain domain, Workers workers) {
        return of(
                problem,
                domain,
                workers,
                StressRule.of(problem, domain.patches().get(0).kinematics()));
    }

    /** The same, with the stress limit given. */
    public static List<Response> of(Problem problem, Domain domain, Workers workers, StressRule rule) {
        List<Response> all = new ArrayList<>(nodal(problem));
        if (rule.applies()) {
            all.add(new StressResponse(rule));
        }
        Pencils pencils = Pencils.of(problem, domain, workers);
        Inequality.of(problem).forEach(inequality -> all.add(new ModeResponse(inequality, pencils)));
        if (problem.goal() instanceof Goal.MinVolume lightest && limitsCompliance(lightest)) {
            all.add(new ComplianceResponse(domain, lightest));
        }
        return all;
    }

    /** Those on the motion of nodes. */
    public static List<NodalResponse> nodal(Problem problem) {
        List<NodalResponse> all = new ArrayList<>();
        if (!problem.displacement().isEmpty()) {
            all.add(new DisplacementResponse(problem.structure(), problem.displacement()));
        }
        return all;
    }

    /** Whether a goal minimizes the compliance or limits it. */
    public static boolean limitsCompliance(Goal goal) {
        return !(goal instanceof Goal.MinVolume lightest)
                || Double.isFinite(lightest.complianceLimit())
                || lightest.caseLimits().length > 0;
    }
}

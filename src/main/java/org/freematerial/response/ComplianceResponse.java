package org.freematerial.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.problem.Goal;

/** A goal's limits on the weighted compliance, and on that of each load case. */
public record ComplianceResponse(Domain domain, Goal.MinVolume goal) implements Response {

    /** The constraints as rows over the load cases' compliances, each at most 1. */
    public List<double[]> rows() {
        int cases = domain.weights().length;
        List<double[]> rows = new ArrayList<>();
        boolean combined = Double.isFinite(goal.complianceLimit());
        if (combined && !goal.worstCase()) {
            rows.add(Arrays.stream(domain.weights())
                    .map(weight -> weight / goal.complianceLimit())
                    .toArray());
        }
        for (int loadCase = 0;
                loadCase < cases && (goal.caseLimits().length > 0 || (combined && goal.worstCase()));
                loadCase++) {
            double[] row = new double[cases];
            row[loadCase] = 1 / (combined ? goal.complianceLimit() : goal.caseLimits()[loadCase]);
            rows.add(row);
        }
        return rows;
    }

    @Override
    public double[] values(SolvedDesign design) {
        return rows().stream()
                .mapToDouble(row -> CaseVectors.dot(row, design.solution().compliances()) - 1)
                .toArray();
    }

    @Override
    public void addDerivative(SolvedDesign design, double[] multipliers, Lagrangian sum) {
        List<double[]> rows = rows();
        for (int i = 0; i < multipliers.length; i++) {
            double multiplier = multipliers[i];
            sum.addCompliance(Arrays.stream(rows.get(i))
                    .map(weight -> multiplier * weight)
                    .toArray());
        }
    }

    @Override
    public void check(SolvedDesign design, CheckResult findings) {
        check(design.solution().compliances(), findings);
    }

    /** The same, for the compliance of each load case. */
    public void check(double[] compliances, CheckResult findings) {
        double combined = domain.combine(compliances, goal.worstCase());
        if (combined > (1 + SLACK) * goal.complianceLimit()) {
            findings.miss("the compliance reaches %.7g, and its limit is %.7g", combined, goal.complianceLimit());
        }
        for (int loadCase = 0; loadCase < goal.caseLimits().length; loadCase++) {
            String name = domain.structure().model().loadCases().get(loadCase).name();
            double limit = goal.caseLimits()[loadCase];
            findings.addLimit("compliance", "_" + name, compliances[loadCase], limit);
            if (compliances[loadCase] > (1 + SLACK) * limit) {
                findings.miss(
                        "the compliance in load case '%s' reaches %.7g, and its limit is %.7g",
                        name, compliances[loadCase], limit);
            }
        }
    }
}

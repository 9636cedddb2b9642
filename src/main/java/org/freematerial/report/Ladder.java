package org.freematerial.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.freematerial.method.Solution;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.store.result.Run;

/** What it costs that a design can be made: its objective, under the bounds of ever wider classes of designs. */
record Ladder(String objective, List<Rung> rungs) {
    static final String FREE_BOUND = "freeMaterialBound";

    /** @param percent the length of the bar */
    record Rung(String label, String meaning, String value, long percent) {}

    /** Only a part or a ply book has one. */
    static Optional<Ladder> of(Run run) {
        Solution solution = run.solution();
        return run.problem()
                .filter(problem -> problem.design().model().isDiscrete()
                        && solution.lowerBound().orElse(0) > 0)
                .map(problem -> of(problem, solution));
    }

    private static Ladder of(Problem problem, Solution solution) {
        boolean part = problem.design().model() == DesignModel.PART;
        double own = objective(problem.goal(), solution);
        double bound = solution.lowerBound().orElseThrow();
        double free = solution.figures().getOrDefault(FREE_BOUND, Double.NaN);
        double longest = Math.max(own, bound);
        List<Rung> rungs = new ArrayList<>();
        if (free > 0) {
            rungs.add(new Rung(
                    "Free material",
                    "The proven least with any elasticity, which need not exist",
                    NumberText.lowerBound(free),
                    Math.round(100 * free / longest)));
        }
        rungs.add(new Rung(
                "Convex bound",
                part
                        ? "The proven least with graded densities. No part on this mesh does better"
                        : "The proven least with any thickness at each angle. No ply book does better",
                NumberText.lowerBound(bound),
                Math.round(100 * bound / longest)));
        rungs.add(new Rung(
                part ? "This part" : "This ply book",
                "From a fresh analysis: " + NumberText.text(own / bound, 4) + " times the convex bound",
                NumberText.text(own),
                Math.round(100 * own / longest)));
        return new Ladder(objective(problem.goal()), rungs);
    }

    /** The name of what is minimized, and of what the lower bound is on. */
    static String objective(Goal goal) {
        if (goal instanceof Goal.MinVolume least) {
            return least.mass() ? "mass" : "volume fraction";
        }
        return goal.worstCase() ? "worst-case compliance" : "compliance";
    }

    private static double objective(Goal goal, Solution solution) {
        if (goal instanceof Goal.MinVolume least) {
            return least.mass()
                    ? solution.figures().getOrDefault("mass", Double.NaN)
                    : solution.volumeFraction().orElse(Double.NaN);
        }
        return solution.compliance();
    }
}

package org.freematerial.report;

import org.freematerial.method.Solution;
import org.freematerial.problem.Goal;
import org.freematerial.store.result.Run;

/** The outcome in plain words. */
record Verdict(String headline, String detail) {
    static Verdict of(Run run) {
        Solution solution = run.solution();
        String bound =
                run.problem().map(problem -> bound(problem.goal(), solution)).orElse("");
        String message = sentence(solution.message());
        double gap = solution.gap().orElse(Double.NaN);
        return switch (solution.status()) {
            case OPTIMAL -> new Verdict("Within " + Numbers.gap(gap) + " of the best possible", bound);
            case LOCALLY_OPTIMAL ->
                new Verdict(
                        "Locally optimal, and within its limits",
                        "This problem is not convex, so a quite different design may be better. " + bound);
            case ITERATION_LIMIT, STALLED ->
                new Verdict(
                        gap < 1
                                ? "Stopped short, within " + Numbers.gap(gap) + " of the best possible"
                                : "Stopped short",
                        message + "This is the best design that was found. " + bound);
            case INFEASIBLE ->
                new Verdict("No design meets the limits", message + "This is the design that came nearest.");
            case ANALYZED ->
                new Verdict(
                        "Analyzed as given",
                        "Nothing was optimized. The compliance is " + Numbers.text(solution.compliance()) + ".");
            default ->
                new Verdict(
                        gap < 1
                                ? "Meets its rules and limits, within " + Numbers.gap(gap) + " of the best possible"
                                : "Meets its rules and limits",
                        "Every figure is that of the written design. " + bound);
        };
    }

    /** What the lower bound proves. */
    private static String bound(Goal goal, Solution solution) {
        if (solution.lowerBound().isEmpty()) {
            return "";
        }
        String least = Numbers.lowerBound(solution.lowerBound().getAsDouble());
        String compliance = goal.worstCase() ? "worst-case compliance" : "compliance";
        return goal instanceof Goal.MinVolume
                ? "It is proven that no design within the limits has a volume fraction below " + least + "."
                : "It is proven that no design with this much material has a " + compliance + " below " + least + ".";
    }

    private static String sentence(String message) {
        if (message.isEmpty()) {
            return "";
        }
        return Character.toUpperCase(message.charAt(0)) + message.substring(1) + (message.endsWith(".") ? " " : ". ");
    }
}

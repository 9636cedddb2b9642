package org.freematerial.report;

import java.util.ArrayList;
import java.util.List;
import org.freematerial.method.Solution;
import org.freematerial.problem.Goal;
import org.freematerial.store.result.DesignShape;
import org.freematerial.store.result.Meaning;
import org.freematerial.store.result.Run;

/**
 * The outcome in plain words.
 *
 * @param caveat a few words for the picture, which travels without the page; it may be empty
 * @param warnings sentences
 */
record Headline(String headline, String detail, String caveat, List<String> warnings) {
    Headline(String headline, String detail) {
        this(headline, detail, "", List.of());
    }

    static Headline of(DesignShape shape) {
        Run run = shape.run();
        Meaning meaning = Meaning.of(run);
        Headline plain = of(run, meaning);
        List<String> warnings = new ArrayList<>(meaning.warnings());
        if (DesignShape.hasSurface(run) && run.problem().isPresent()) {
            DesignShape.Cut cut = shape.cut();
            warnings.addAll(cut.warnings());
            if (cut.joined() && cut.pieces() > 1 && !shape.filling().isPart()) {
                warnings.add("At the first threshold, which is that of design.stl, the design is in " + cut.pieces()
                        + " pieces. Its figures count the material under the threshold too.");
            }
        }
        return new Headline(
                meaning.empty() && run.solution().message().isEmpty() ? "The design is empty" : plain.headline,
                plain.detail,
                caveat(meaning),
                warnings);
    }

    private static String caveat(Meaning meaning) {
        if (meaning.empty()) {
            return "Every element is at its lower bound.";
        }
        String ratio = NumberText.text(meaning.stiffnessRatio().orElse(1), 3);
        return meaning.warnings().isEmpty() || meaning.stiffnessRatio().isEmpty()
                ? meaning.provenOver().isEmpty() ? "" : "The bound is over " + meaning.provenOver() + "."
                : "Up to " + ratio + " times as stiff as the model's own material, so it cannot be made of that.";
    }

    private static Headline of(Run run, Meaning meaning) {
        Solution solution = run.solution();
        String bound = run.problem()
                .map(problem -> bound(problem.goal(), solution, meaning))
                .orElse("");
        String message = sentence(solution.message());
        double gap = solution.gap().orElse(Double.NaN);
        // Under heat or a prescribed motion a compliance can be negative, and then is no multiple of its bound.
        String near = (solution.lowerBound().orElse(1) > 0 ? NumberText.distance(gap) : NumberText.roundedUp(gap))
                + " of the best of all " + meaning.materials();
        String within = gap < 1 ? ", within " + near : "";
        return switch (solution.status()) {
            case OPTIMAL -> new Headline("Within " + near, bound);
            case LOCALLY_OPTIMAL ->
                new Headline(
                        "Locally optimal among " + meaning.materials() + ", and within its limits",
                        "This problem is not convex, so a quite different design may be better. " + bound);
            case ITERATION_LIMIT, STALLED ->
                new Headline(
                        "Stopped short" + within,
                        message + (run.problem().isEmpty() ? "" : "This is the best design that was found. " + bound));
            case INFEASIBLE ->
                new Headline(
                        run.problem().filter(problem -> !problem.convex()).isPresent()
                                ? "No design was found that meets the limits"
                                : "No design meets the limits",
                        message + "This is the design that came nearest.");
            case ANALYZED ->
                new Headline(
                        "Analyzed as given",
                        "Nothing was optimized. The compliance is " + NumberText.text(solution.compliance()) + ".");
            default ->
                new Headline(
                        "Meets its rules and limits" + within, "Every figure is that of the written design. " + bound);
        };
    }

    /** What the lower bound proves, and of which designs. */
    private static String bound(Goal goal, Solution solution, Meaning meaning) {
        if (solution.lowerBound().isEmpty()) {
            return "";
        }
        return "It is proven that no design "
                + (goal instanceof Goal.MinVolume ? "within the limits" : "with this much material") + " has a "
                + Ladder.objective(goal) + " below "
                + NumberText.lowerBound(solution.lowerBound().getAsDouble()) + ". The proof is over "
                + meaning.provenOver() + ".";
    }

    private static String sentence(String message) {
        if (message.isEmpty()) {
            return "";
        }
        return Character.toUpperCase(message.charAt(0)) + message.substring(1) + (message.endsWith(".") ? " " : ". ");
    }
}

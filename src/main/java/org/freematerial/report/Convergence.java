package org.freematerial.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.freematerial.method.Iteration;
import org.freematerial.problem.Problem;
import org.freematerial.report.paint.Colour;

/** The charts of how the two bounds closed in. */
final class Convergence {
    private static final Colour UPPER = Colour.of(0xd9622b);
    private static final Colour LOWER = Colour.of(0x1f5fa8);
    private static final Colour TOLERANCE = Colour.of(0x17794f);

    private final List<Iteration> history;
    private final boolean signed;

    private Convergence(List<Iteration> history, boolean signed) {
        this.history = history;
        this.signed = signed;
    }

    static List<Chart> charts(Problem problem, List<Iteration> history) {
        Convergence run = new Convergence(history, false);
        // Under heat or a prescribed motion a compliance can be negative.
        Convergence bounds = new Convergence(
                history, !history.isEmpty() && history.get(history.size() - 1).lowerBound() < 0);
        String objective = Ladder.objective(problem.goal());
        return List.of(
                chart(
                        "Bounds on the " + objective,
                        bounds.series("estimate", Colour.OUTLINE, true, Iteration::estimate),
                        bounds.series("lower bound", LOWER, false, Iteration::lowerBound),
                        bounds.series("upper bound: a design", UPPER, false, Iteration::upperBound)),
                chart(
                        "Relative gap",
                        run.series("estimate", Colour.OUTLINE, true, Iteration::complementarity),
                        run.series(
                                "proven",
                                UPPER,
                                false,
                                row -> (row.upperBound() - row.lowerBound()) / Math.abs(row.upperBound())),
                        run.series(
                                "tolerance",
                                TOLERANCE,
                                true,
                                row -> problem.solver().tolerance())));
    }

    private static Chart chart(String title, Chart.Series... series) {
        return new Chart(title, "Iteration", ChartAxis::counting, List.of(series));
    }

    /** Unless the series is signed, values that are not positive say nothing, and have no place on a logarithmic axis. */
    private Chart.Series series(String name, Colour colour, boolean dashed, ToDoubleFunction<Iteration> value) {
        List<Chart.Point> points = history.stream()
                .filter(row -> signed || value.applyAsDouble(row) > 0)
                .map(row -> new Chart.Point(
                        row.number(),
                        value.applyAsDouble(row),
                        "Iteration " + row.number() + ": " + NumberText.text(value.applyAsDouble(row), 8),
                        null))
                .toList();
        return new Chart.Series(name, colour, dashed, points);
    }
}

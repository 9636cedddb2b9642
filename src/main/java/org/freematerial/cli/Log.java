package org.freematerial.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.freematerial.Progress;
import org.freematerial.Step;
import org.freematerial.SweepCase;

/** Progress on standard error: a line for each iteration or case, and on a terminal a bar below them. */
final class Log implements Progress, AutoCloseable {
    private static final String COLUMNS = "%4s %15s %15s %15s %8s %9s %8s %5s %6s %8s";
    private static final String HEADER = String.format(
            COLUMNS,
            "iter",
            "estimate",
            "lower bound",
            "upper bound",
            "gap",
            "violation",
            "compl.",
            "step",
            "krylov",
            "seconds");

    private final Bar bar;
    private boolean needsHeader;
    private String phase = "";

    Log(PrintWriter err) {
        this.bar = new Bar(err, Bar.standardErrorIsTerminal());
    }

    @Override
    public synchronized void note(String text) {
        bar.printAbove("note: " + text);
    }

    @Override
    public synchronized void started(String description) {
        bar.printAbove(description);
        needsHeader = true;
    }

    @Override
    public synchronized void iterated(Step step) {
        if (needsHeader) {
            bar.printAbove(HEADER);
            needsHeader = false;
        } else if (!step.phase().equals(phase)) {
            bar.printAbove("phase: " + step.phase());
        }
        phase = step.phase();
        bar.advance(step.share());
        bar.printAbove(String.format(
                Locale.ROOT,
                COLUMNS,
                step.number(),
                cell("%.9g", OptionalDouble.of(step.estimate())),
                cell("%.9g", step.lowerBound()),
                cell("%.9g", step.upperBound()),
                cell("%.1e", step.gap()),
                cell("%.1e", step.violation()),
                cell("%.1e", OptionalDouble.of(step.complementarity())),
                cell("%.2f", step.length() == 0 ? OptionalDouble.empty() : OptionalDouble.of(step.length())),
                step.krylovIterations(),
                cell("%.1f", OptionalDouble.of(step.seconds()))));
    }

    private static String cell(String format, OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, format, value.getAsDouble()) : "-";
    }

    @Override
    public synchronized void caseEnded(SweepCase outcome, int ended, int all) {
        bar.advance((double) ended / all);
        bar.printAbove("[" + ended + "/" + all + "] " + describe(outcome));
    }

    static String describe(SweepCase outcome) {
        String values = outcome.values().entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
        String figures = outcome.compliance().isEmpty()
                ? ""
                : ", compliance " + cell("%.9g", outcome.compliance()) + ", volume fraction "
                        + cell("%.6g", outcome.volumeFraction());
        return values + ": " + outcome.status() + figures
                + (outcome.message().isEmpty() ? "" : ": " + outcome.message());
    }

    /** Takes the bar away. */
    @Override
    public synchronized void close() {
        bar.close();
    }
}

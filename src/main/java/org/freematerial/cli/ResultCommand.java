package org.freematerial.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import org.freematerial.Options;
import org.freematerial.Result;

/** A command that makes one result, and prints its figures. */
abstract class ResultCommand extends RunCommand {
    /** The name of a figure of one mode or one load case has a number or an underscore. Those stay in the summary. */
    private static final String OF_THE_WHOLE = "[A-Za-z]+";

    static void warn(PrintWriter err, String text) {
        err.println("warning: " + text.replaceAll("\\p{Cc}", "?"));
    }

    abstract Result compute(Options options);

    @Override
    final int run(Options options, Log log) {
        Result result = compute(options);
        log.close();
        print("status", result.status());
        print("compliance", OptionalDouble.of(result.compliance()), "%.9g");
        if (result.caseCompliances().size() > 1) {
            result.caseCompliances().forEach((name, value) -> print("  " + name, OptionalDouble.of(value), "%.9g"));
        }
        print("volume fraction", result.volumeFraction(), "%.9g");
        print("lower bound", result.lowerBound(), "%.9g");
        print("gap", result.gap(), "%.2e");
        result.provenOver().ifPresent(materials -> print("compared with", materials));
        result.figures().forEach((figure, value) -> {
            if (figure.matches(OF_THE_WHOLE)) {
                print(
                        figure.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                        Double.isFinite(value) ? String.format(Locale.ROOT, "%.7g", value) : "none");
            }
        });
        print("max displacement", result.maxDisplacement(), "%.7g");
        result.uniformCompliance()
                .ifPresent(uniform -> print(
                        "uniform material",
                        String.format(
                                Locale.ROOT,
                                "%.9g, or %.3g times the compliance",
                                uniform,
                                uniform / result.compliance())));
        result.surface().ifPresent(surface -> print("design.stl", surface));
        if (result.volumeFraction().isPresent()) {
            print("iterations", Integer.toString(result.iterations()));
        }
        print("seconds", OptionalDouble.of(result.seconds()), "%.1f");
        print("result", result.folder());
        out().flush();
        result.warnings().forEach(warning -> warn(err(), warning));
        if (result.solved()) {
            return Main.SOLVED;
        }
        err().println("fmo: the run stopped short (" + result.status() + "): " + result.message()
                + ". Its best result is in " + result.folder() + ".");
        return Main.STOPPED_SHORT;
    }
}

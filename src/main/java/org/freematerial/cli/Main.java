package org.freematerial.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.freematerial.Fmo;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.YarnApplication;
import org.freematerial.store.yaml.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The fmo command. */
@Command(
        name = "fmo",
        description = "Free material optimization, with a proven gap.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Main.Version.class,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:solved to tolerance",
            "1:any other failure, a result that fails verification among them",
            "2:bad input or usage",
            "3:stopped short or infeasible; the best result is written"
        },
        subcommands = {
            SolveCommand.class,
            AnalyzeCommand.class,
            InspectCommand.class,
            SweepCommand.class,
            ExportCommand.class,
            VerifyCommand.class,
            ReportCommand.class,
            OutcomeCommand.class
        })
public final class Main {
    static final int SOLVED = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int STOPPED_SHORT = 3;

    private Main() {}

    /** On success it returns, because YARN takes any exit of a driver in cluster mode for a failure. */
    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        String receipt = System.getProperty(Receipt.SETTING);
        YarnApplication application = YarnApplication.register();
        int status;
        try (application) {
            status = receipt == null ? run(out, err, args) : Receipt.keep(receipt, out, err, args);
        }
        if (status != SOLVED) {
            System.exit(status);
        }
    }

    /** Runs a command, and gives its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((fault, ignored) -> misused(fault, err))
                .setExecutionExceptionHandler((fault, ignored, parsed) -> failed(fault, err));
        try {
            if (args.length == 0) {
                command.usage(err);
                return BAD_INPUT;
            }
            return command.execute(args);
        } catch (VirtualMachineError | LinkageError | AssertionError e) {
            return failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int misused(ParameterException fault, PrintWriter err) {
        err.println("fmo: " + printable(fault.getMessage()));
        if (fault instanceof UnmatchedArgumentException unmatched) {
            suggestion(unmatched).ifPresent(word -> err.println("Did you mean " + word + "?"));
        }
        err.println("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    /** The command or option that the first unknown word is close to, if there is one. */
    private static Optional<String> suggestion(UnmatchedArgumentException fault) {
        CommandSpec command = fault.getCommandLine().getCommandSpec();
        Stream<String> known = fault.isUnknownOption()
                ? command.options().stream().map(OptionSpec::longestName)
                : command.subcommands().keySet().stream().filter(name -> !name.equals(OutcomeCommand.NAME));
        String word = fault.getUnmatched().get(0).replaceFirst("=.*", "").replaceFirst("^-+", "");
        String dashes = fault.isUnknownOption() ? "--" : "";
        return Spelling.nearest(
                        word, known.map(name -> name.substring(dashes.length())).toList())
                .map(name -> dashes + name);
    }

    /** A message quotes the user's files, which must not be able to send commands to a terminal. */
    private static String printable(@Nullable Object message) {
        return String.valueOf(message).replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }

    /** Keeps the stack trace in a file, for a report of the fault, and says where. */
    private static String traceFile(Throwable fault) {
        try {
            Path file = Files.createTempFile("fmo-fault-", ".txt");
            try (PrintWriter trace = new PrintWriter(Files.newBufferedWriter(file))) {
                fault.printStackTrace(trace);
            }
            return " and " + file;
        } catch (IOException noRoom) {
            return "";
        }
    }

    static int failed(Throwable fault, PrintWriter err) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                err.println("fmo: out of memory, with a heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Use"
                        + " fewer elements or a larger heap: FMO_JAVA_OPTS=-Xmx... for the launcher, --driver-memory and"
                        + " --executor-memory for spark-submit. With --resume, the same command continues from its last"
                        + " checkpoint.");
                return FAILED;
            }
        }
        if (fault instanceof InputException || fault instanceof UncheckedIOException || isSparks(fault)) {
            err.println("fmo: " + printable(fault.getMessage()));
        } else if (!(fault instanceof CancellationException)) {
            err.println("fmo: this is a fault of FMO Solver: " + printable(fault) + ". Please report it, with the input"
                    + traceFile(fault) + ".");
        }
        return fault instanceof InputException ? BAD_INPUT : FAILED;
    }

    /** The engine explains a failure of the cluster in words that start so. */
    private static boolean isSparks(Throwable fault) {
        return fault instanceof IllegalStateException
                && String.valueOf(fault.getMessage()).startsWith("Spark ");
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"FMO Solver " + Fmo.version()};
        }
    }
}

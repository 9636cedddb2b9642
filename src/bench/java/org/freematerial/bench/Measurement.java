package org.freematerial.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A process from its start to its end.
 *
 * @param peakBytes its most resident memory
 * @param stopped whether it ran into its time limit
 * @param output all that it printed
 */
record Measurement(double seconds, double cpuSeconds, long peakBytes, int exitStatus, boolean stopped, String output) {
    private static final int POLL_MILLISECONDS = 100;

    static Measurement of(List<String> command, Map<String, String> environment, Path log, int limit)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Process process = builder.start();
        Thread cleanUp = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(cleanUp);
        long peakBytes = 0;
        double cpuSeconds = 0;
        boolean stopped = false;
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            peakBytes = Math.max(peakBytes, Hardware.peakBytes(process.pid()));
            cpuSeconds = process.info()
                    .totalCpuDuration()
                    .map(time -> 1e-3 * (double) time.toMillis())
                    .orElse(cpuSeconds);
            if (System.nanoTime() - start > 1e9 * limit) {
                stopped = true;
                process.destroyForcibly();
            }
        }
        double seconds = 1e-9 * (System.nanoTime() - start);
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        return new Measurement(seconds, cpuSeconds, peakBytes, process.exitValue(), stopped, Files.readString(log));
    }

    boolean succeeded() {
        return exitStatus == 0;
    }

    /** Why there is no result. */
    String failure() {
        return stopped ? "stopped after " + Table.cell(seconds) + " s" : "failed with status " + exitStatus;
    }

    double gigabytes() {
        return peakBytes == 0 ? Double.NaN : peakBytes / 1e9;
    }

    /** The word after the last occurrence of a label in the output, and after any equals sign; empty without one. */
    String word(String label) {
        Matcher matcher = Pattern.compile(Pattern.quote(label) + "[ =]+(\\S+)").matcher(output);
        return matcher.results()
                .reduce((first, second) -> second)
                .map(last -> last.group(1))
                .orElse("");
    }

    /** That word as a number, or NaN. */
    double number(String label) {
        String word = word(label);
        return word.matches("[-+]?\\d[-+.\\de]*") ? Double.parseDouble(word) : Double.NaN;
    }
}

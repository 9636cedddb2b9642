package org.freematerial.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A process from its start to its end.
 *
 * @param loopbackBytes what all processes of this machine sent each other meanwhile
 * @param peakBytes its most resident memory
 * @param stopped whether it ran into its time limit
 * @param output all that it printed
 */
record Measurement(
        double seconds,
        double cpuSeconds,
        double childrenCpuSeconds,
        long loopbackBytes,
        long peakBytes,
        int exitStatus,
        boolean stopped,
        String output) {
    private static final int POLL_MILLISECONDS = 100;

    /** Finding the children takes a look at every process. */
    private static final int POLLS_PER_CENSUS = 30;

    static Measurement of(List<String> command, Map<String, String> environment, Path log, int limit)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        long sentBefore = Hardware.loopbackBytes();
        long start = System.nanoTime();
        Process process = builder.start();
        Thread cleanUp = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(cleanUp);
        long peakBytes = 0;
        Map<Long, Double> cpuSeconds = new HashMap<>();
        List<ProcessHandle> family = List.of();
        boolean stopped = false;
        for (int poll = 0; !process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS); poll++) {
            peakBytes = Math.max(peakBytes, Hardware.peakBytes(process.pid()));
            if (poll % POLLS_PER_CENSUS == 0) {
                family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                        .toList();
            }
            family.forEach(member -> member.info()
                    .totalCpuDuration()
                    .ifPresent(time -> cpuSeconds.put(member.pid(), 1e-3 * (double) time.toMillis())));
            if (System.nanoTime() - start > 1e9 * limit) {
                stopped = true;
                process.destroyForcibly();
            }
        }
        double seconds = 1e-9 * (System.nanoTime() - start);
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        double own = cpuSeconds.getOrDefault(process.pid(), 0.0);
        double children =
                cpuSeconds.values().stream().mapToDouble(Double::doubleValue).sum() - own;
        return new Measurement(
                seconds,
                own,
                children,
                Hardware.loopbackBytes() - sentBefore,
                peakBytes,
                process.exitValue(),
                stopped,
                Files.readString(log));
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

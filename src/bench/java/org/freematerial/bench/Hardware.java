package org.freematerial.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.freematerial.linalg.blas.Blas;

/** What Linux says of the machine and of its processes. */
final class Hardware {
    private Hardware() {}

    static String describe(Options options) {
        return Table.format(
                        "%s, %d cores, %.0f GB, Java %s, %s; %d threads.",
                        field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
                        Runtime.getRuntime().availableProcessors(),
                        bytes("/proc/meminfo", "MemTotal") / 1e9,
                        System.getProperty("java.version"),
                        Blas.description(),
                        options.threads)
                + (options.reuse ? " Whole runs may come from an earlier invocation." : "")
                + (options.small ? " Small mode: the figures and the verdicts mean nothing." : "");
    }

    /** The most resident memory that a process has had so far; 0 once it has ended. */
    static long peakBytes(long pid) {
        return bytes("/proc/" + pid + "/status", "VmHWM");
    }

    private static long bytes(String file, String key) {
        return field(file, key)
                .map(text -> 1024 * Long.parseLong(text.replace(" kB", "")))
                .orElse(0L);
    }

    private static Optional<String> field(String file, String key) {
        try {
            return Files.readAllLines(Path.of(file)).stream()
                    .filter(line -> line.startsWith(key))
                    .findFirst()
                    .map(line -> line.substring(line.indexOf(':') + 1).strip());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** What has crossed the loopback interface since the machine started; 0 where that is unknown. */
    static long loopbackBytes() {
        try {
            return Files.readAllLines(Path.of("/proc/net/dev")).stream()
                    .map(String::strip)
                    .filter(line -> line.startsWith("lo:"))
                    .mapToLong(line -> Long.parseLong(line.split("[: ]+", -1)[1]))
                    .sum();
        } catch (IOException unknown) {
            return 0;
        }
    }
}

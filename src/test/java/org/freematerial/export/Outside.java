package org.freematerial.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Other people's programs, run on an export. */
final class Outside {
    private static final Pattern ENERGY = Pattern.compile("total internal energy.*\\s+(\\S+)");

    private Outside() {}

    /** Runs a program that must succeed, and gives what it printed. */
    static String run(Path folder, String... command) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        assertEquals(0, status, Files.readString(log));
        return Files.readString(log);
    }

    /** Twice the strain energy that CalculiX finds in each step of the folder's design.inp. */
    static List<Double> calculix(Path folder) throws IOException, InterruptedException {
        String log = run(folder, "ccx", "design");
        assertFalse(log.contains("*ERROR"), log);
        return ENERGY.matcher(Files.readString(folder.resolve("design.dat")))
                .results()
                .map(match -> 2 * Double.parseDouble(match.group(1)))
                .toList();
    }
}

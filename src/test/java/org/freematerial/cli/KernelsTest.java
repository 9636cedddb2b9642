package org.freematerial.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs in JVMs of their own, with the vector module and without it. */
class KernelsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        michell-3d     | mesh.box.cells=[3,3,5]    | -XX:TieredStopAtLevel=1                                    | lacks the Vector API
        shell-cylinder | mesh.cylinder.cells=[5,3] | -XX:TieredStopAtLevel=1 --add-modules=jdk.incubator.vector | compiler turned off
        """)
    void aScalarRunSaysSoAndWritesTheSameDesign(
            String dataset, String mesh, String options, String cause, @TempDir Path out)
            throws IOException, InterruptedException {
        String withModule = solve(dataset, mesh, out.resolve("vector"), "--add-modules=jdk.incubator.vector");
        String without = solve(dataset, mesh, out.resolve("scalar"), options);
        assertTrue(without.contains(cause), without);
        assertEquals(
                0, withModule.lines().filter(line -> line.contains("is scalar")).count(), withModule);
        assertEquals(
                1, without.lines().filter(line -> line.contains("is scalar")).count(), without);
        for (String kernels : List.of("vector", "scalar")) {
            assertTrue(Files.readString(out.resolve(kernels + "/summary.json"))
                    .contains("\"kernels\": \"" + kernels + "\""));
        }
        assertArrayEquals(
                Files.readAllBytes(out.resolve("vector/design.vtu")),
                Files.readAllBytes(out.resolve("scalar/design.vtu")));
    }

    private static String solve(String dataset, String mesh, Path out, String options)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:+UseSerialGC"));
        command.addAll(List.of(options.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(
                "solve",
                "datasets/" + dataset + ".yaml",
                "--set",
                mesh,
                "--set",
                "solver.tolerance=1e-3",
                "--engine",
                "threads",
                "--out",
                out.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }
}

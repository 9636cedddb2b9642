package org.freematerial.cli;

import static org.freematerial.cli.Invocation.fmo;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.Result;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs go on from their checkpoints: from those of release 1, and from every phase. */
class ResumeTest {
    @TempDir
    Path scratch;

    /** The folders were left by release 1.0.0, and are never to be written again. Each row is the last that it logged. */
    @ParameterizedTest
    @CsvSource({
        "convex, optimal, 3, 4, 81.39178415319255",
        "stress, locally-optimal, 15, 16, 83.06179198679366",
        "sequential, locally-optimal, 9, 10, 0.020433071499677512",
        "buckling, locally-optimal, 13, 13, 0.47664468485774464"
    })
    void aCheckpointOfReleaseOneResumes(String name, String status, int saved, int row, double estimate)
            throws IOException {
        Path stored = Path.of("src/test/resources/checkpoints/release-1", name);
        Path out = scratch.resolve("out");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, out.resolve(stored.relativize(file)));
            }
        }
        fmo("solve", stored.resolve("problem.yaml"), "--set=solver.maxIterations=3000", "--resume", "--out", out)
                .exits(0)
                .complains("Resuming from iteration " + saved);
        assertEquals(status, Result.read(out.toString()).status());
        assertEquals(estimate, Double.parseDouble(history(out).get(row).split(",", -1)[1]), 1e-6 * estimate);
        fmo("verify", out).exits(0);
    }

    @ParameterizedTest
    @CsvSource({"direct, 14", "multigrid, 20"})
    void aRunWithLimitsTakesTheSameStepsAfterAStop(String linear, int stop) throws IOException {
        Path whole = scratch.resolve("whole");
        Path stopped = scratch.resolve("stopped");
        solve(whole, linear, 3000).exits(0);
        solve(stopped, linear, stop).exits(3);
        solve(stopped, linear, 3000).exits(0).complains("Resuming from iteration " + stop);
        assertEquals(
                Result.read(whole.toString()).compliance(),
                Result.read(stopped.toString()).compliance(),
                1e-9);
        assertEquals(history(whole).size(), history(stopped).size());
    }

    private static Invocation solve(Path out, String linear, int iterations) {
        return Invocation.onBeam(
                "solve",
                out,
                "--resume",
                "--checkpoint-every=2",
                "--set=solver.linear=" + linear,
                "--set=solver.tolerance=1e-3",
                "--set=solver.maxIterations=" + iterations,
                "--set=constraints.stress={relative: 0.7}",
                "--set=constraints.displacement=[{where: {box: [[2, 0], [2, 1]]}, limit: 95}]");
    }

    private static List<String> history(Path out) throws IOException {
        return Files.readAllLines(out.resolve("history.csv")).stream().skip(1).toList();
    }
}

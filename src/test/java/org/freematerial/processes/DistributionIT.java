package org.freematerial.processes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.freematerial.processes.Command.Output;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked under an awkward name. */
class DistributionIT {
    private static final String ODD_NAME = "name=it's \"$(exit 1)\" `x` * ; &";

    private static Path home;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        home = Files.createDirectory(folder.resolve("FMO's home (1)"));
        Path archive = Command.ROOT.resolve("target").resolve(System.getProperty("fmo.archive"));
        Command.start("tar", "-xzf", archive, "--strip-components=1", "-C", home)
                .expect(0);
    }

    /** The newest that is installed where Linux keeps them, or else the one that runs the tests. */
    private static Path newestJdk() throws IOException {
        Path own = Path.of(System.getProperty("java.home"));
        try (Stream<Path> siblings = Files.list(own.getParent())) {
            return siblings.filter(
                            jdk -> Files.exists(jdk.resolve("bin/javac")) && Files.exists(jdk.resolve("release")))
                    .max(Comparator.comparing(DistributionIT::version))
                    .orElse(own);
        }
    }

    private static int version(Path jdk) {
        try {
            String release = Files.readString(jdk.resolve("release"));
            return Integer.parseInt(release.replaceFirst("(?s).*JAVA_VERSION=\"(\\d+).*", "$1"));
        } catch (IOException e) {
            return 0;
        }
    }

    @Test
    void itRunsQuietlyThroughALinkOnTheNewestJdk(@TempDir Path work) throws Exception {
        Path link = Files.createSymbolicLink(work.resolve("solver"), work.relativize(home.resolve("fmo")));
        Path out = work.resolve("my result");
        Output run = new Command(
                        Map.of("JAVA_HOME", newestJdk().toString(), "FMO_JAVA_OPTS", ""),
                        List.of(
                                link,
                                "solve",
                                home.resolve("datasets/michell-2d.yaml"),
                                Beam.OPTIONS,
                                "--quiet",
                                "--out",
                                out))
                .expect(0);
        // The JVM's own warning cannot be turned off.
        assertEquals("", run.err().replaceFirst("WARNING: Using incubator modules: jdk.incubator.vector\n", ""));
        assertEquals("vector", Beam.summary(out).get("kernels").getAsString());
        Beam.assertSolvedIn(out);
        assertTrue(Beam.summary(out).get("blas").getAsString().contains("OpenBLAS"));
        assertTrue(Files.size(out.resolve("report.html")) > 0);
    }

    /** The words that a shell reads from a dry run's output. */
    private static List<String> dryRun(String script, Object... words) throws Exception {
        Path file = home.resolve("submit-scripts").resolve(script);
        String line = Command.start(file, "--dry-run", List.of(words)).expect(0).out();
        return Command.start("bash", "-c", "printf '%s\\n' " + line)
                .expect(0)
                .out()
                .lines()
                .toList();
    }

    private static List<Object> solve(String cells) {
        return List.of(
                "solve",
                home.resolve("datasets/michell-3d.yaml"),
                "--set",
                "mesh.box.cells=" + cells,
                "--out",
                "hdfs:///a b");
    }

    private static int mebibytes(List<String> words, String option) {
        return Integer.parseInt(words.get(words.indexOf(option) + 1).replace("m", ""));
    }

    @Test
    void everyScriptKeepsTheWordsOfItsCommand() throws Exception {
        List<String> command = List.of("solve", "hdfs:///in put.yaml", "--out", "hdfs:///a b", "--set", ODD_NAME);
        List<String> sizes = List.of("--driver-memory=3g", "--executor-memory", "700m");
        for (List<String> words : List.of(
                dryRun("standalone.sh", "--master", "spark://127.0.0.1:7077", sizes, command),
                dryRun("yarn.sh", "--queue", "night", sizes, command),
                dryRun("kubernetes.sh", "--master", "k8s://https://127.0.0.1:6443", "--image", "fmo", sizes, command),
                dryRun("slurm.sh", sizes, command))) {
            assertEquals(command, words.subList(words.size() - command.size(), words.size()));
            assertEquals(3072, mebibytes(words, "--driver-memory"));
            assertTrue(words.contains("700m"));
        }
        assertTrue(dryRun("scheduled.sh", "yarn", command).containsAll(List.of(ODD_NAME, "--resume")));
    }

    @Test
    void memoryFollowsTheProblemAndTheExecutors() throws Exception {
        List<String> small = dryRun("yarn.sh", solve("[8,16,32]"));
        List<String> huge = dryRun("yarn.sh", solve("[256,512,1024]"));
        List<String> spread = dryRun("yarn.sh", "--executors", 20, solve("[256,512,1024]"));
        assertTrue(mebibytes(small, "--driver-memory") < 2048);
        assertTrue(mebibytes(huge, "--driver-memory") > 100 * 1024);
        assertEquals(mebibytes(huge, "--driver-memory"), mebibytes(spread, "--driver-memory"));
        assertTrue(mebibytes(huge, "--executor-memory") > 5 * mebibytes(spread, "--executor-memory"));
        assertTrue(small.contains("spark.dynamicAllocation.enabled=false"), "conf/spark-defaults.conf is passed on");
    }

    @Test
    void aDryRunOfTheLocalClusterStartsNothing(@TempDir Path work) throws Exception {
        Path folder = work.resolve("cluster");
        Path script = home.resolve("submit-scripts/local-cluster.sh");
        assertEquals(
                3,
                Command.start(script, "start", "--dry-run", "--dir", folder)
                        .expect(0)
                        .out()
                        .lines()
                        .count());
        assertFalse(Files.exists(folder));
    }
}

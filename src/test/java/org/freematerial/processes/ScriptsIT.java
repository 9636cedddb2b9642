package org.freematerial.processes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The submit scripts, with a stand-in for spark-submit that exits with 0 whatever happens, as the real one can. */
class ScriptsIT {
    private static final List<Object> KUBERNETES =
            List.of(Command.script("kubernetes.sh"), "--master", "k8s://https://127.0.0.1:1", "--image", "fmo");
    private static final List<String> SIZES = List.of("--driver-memory", "1g", "--executor-memory", "1g");

    /** Runs the words after the jar as the driver would, with the receipt's setting. */
    private static final String DRIVER = """
            for word; do [[ $word != spark.fmo.receipt=* ]] || FMO_JAVA_OPTS+=" -D$word"; done
            while [[ $1 != *fmo.jar ]]; do shift; done
            "$FMO" "${@:2}" --engine threads >/dev/null 2>&1
            """;

    @TempDir
    Path home;

    private Command submit(String standIn, Object... words) throws IOException {
        Path program = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
        Files.writeString(program, "#!/usr/bin/env bash\n" + standIn + "\nexit 0\n");
        assertTrue(program.toFile().setExecutable(true));
        return new Command(Map.of("SPARK_HOME", home.toString(), "FMO", Command.FMO.toString()), words);
    }

    static String jvmOptions() throws IOException {
        return Files.readAllLines(Command.ROOT.resolve("conf/jvm.options")).stream()
                .filter(line -> line.startsWith("-"))
                .collect(Collectors.joining(" "));
    }

    @Test
    void theStatusIsTheDriversAndNeverThatOfAnEarlierResult() throws Exception {
        List<Object> solve = List.of(
                KUBERNETES, SIZES, "solve", Beam.FILE, "--set", "mesh.box.cells=[8,4]", "--out", home.resolve("out"));
        assertTrue(submit("", solve).expect(1).err().contains("no new result"));
        assertTrue(submit(DRIVER, solve).expect(0).out().contains("optimal"));
        submit("", solve, "--overwrite").expect(1);
        List<String> changed = List.of("--set", "optimize.volumeFraction=0.2", "--resume");
        assertTrue(submit(DRIVER, solve, changed).expect(2).err().contains("fmo: "));
        // A driver that is lost between its result and its receipt.
        String withoutReceipt = DRIVER.substring(DRIVER.indexOf('\n'));
        submit(withoutReceipt, solve, "--overwrite", "--set", "solver.maxIterations=2")
                .expect(3);
    }

    /** The value of a setting that spark-submit would use. */
    private static String last(List<String> words, String key) {
        return words.stream()
                .filter(word -> word.startsWith(key + "="))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .substring(key.length() + 1);
    }

    @Test
    void everyJvmGetsTheOptionsAndKeepsTheUsers() throws Exception {
        Files.writeString(
                Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
                "spark.driver.extraJavaOptions  -Dsite=\"a b\" \\\n  -XX:+UseG1GC\nspark.executor.extraJavaOptions=-Dlost\n");
        List<Object> standalone = List.of(Command.script("standalone.sh"), "--master", "spark://127.0.0.1:1");
        assertTrue(jvmOptions().contains("--add-modules=jdk.incubator.vector"));
        for (Object script : List.of(standalone, Command.script("yarn.sh"), KUBERNETES)) {
            for (String mode : List.of("client", "cluster")) {
                String line = submit(
                                "",
                                List.of(script, "--dry-run", SIZES, "--deploy-mode", mode),
                                List.of("--conf", "spark.executor.extraJavaOptions=-Dmine='$(x) y'"),
                                List.of("solve", Beam.FILE, "--out", home.resolve("out")))
                        .expect(0)
                        .out();
                List<String> words = Command.start("bash", "-c", "printf '%s\\n' " + line)
                        .expect(0)
                        .out()
                        .lines()
                        .toList();
                assertEquals(jvmOptions() + " -Dmine='$(x) y'", last(words, "spark.executor.extraJavaOptions"));
                String driver = last(words, "spark.driver.extraJavaOptions");
                assertTrue(
                        driver.startsWith(jvmOptions()) && driver.matches(".* -Dsite=\"a b\" +-XX:\\+UseG1GC"), driver);
                assertFalse(driver.contains("UseParallelGC"), driver);
            }
        }
    }
}

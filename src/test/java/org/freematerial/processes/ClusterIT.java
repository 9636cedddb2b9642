package org.freematerial.processes;

import static org.freematerial.processes.Command.FMO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.SafeModeAction;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.freematerial.io.Storage;
import org.freematerial.processes.Command.Output;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application jar on a standalone cluster, with input, checkpoints and results on HDFS. */
class ClusterIT {
    private static final String SPARK_4 = "target/spark";

    /** Made by mvn -Dquick -Pspark3 prepare-package. */
    private static final String SPARK_3 = "target/spark3/spark";

    private static MiniDFSCluster hdfs;
    private static String input;

    @BeforeAll
    static void startHdfs(@TempDir Path folder) throws IOException {
        Configuration configuration = new Configuration();
        configuration.set("dfs.replication", "1");
        hdfs = new MiniDFSCluster.Builder(configuration, folder.toFile()).build();
        hdfs.waitActive();
        input = uri("input/beam.yaml");
        Storage.write(input, out -> Files.copy(Beam.FILE, out));
    }

    @AfterAll
    static void stopHdfs() {
        hdfs.shutdown();
    }

    private static String uri(String path) {
        return "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + path;
    }

    private static List<Object> solve(String out, int interval) {
        return List.of("solve", input, Beam.OPTIONS, "--out", out, "--checkpoint-every", interval);
    }

    @ParameterizedTest
    @ValueSource(strings = {SPARK_4, SPARK_3})
    void oneJarGivesTheLocalResultAlsoWhenAnExecutorIsKilled(String spark, @TempDir Path folder) throws Exception {
        try (StandaloneCluster cluster = new StandaloneCluster(spark, folder)) {
            String undisturbed = uri(spark + "/cluster-mode");
            cluster.submitWith("-XX:+UseSerialGC", "--deploy-mode", "cluster", solve(undisturbed, 0))
                    .expect(0);
            Beam.assertSolvedIn(undisturbed);
            assertEquals("vector", Beam.summary(undisturbed).get("kernels").getAsString());
            // Here spark-submit itself exits with 0.
            assertTrue(cluster.submit("--deploy-mode", "cluster", solve(undisturbed, 0))
                    .expect(2)
                    .err()
                    .contains("already holds"));

            String out = uri(spark + "/client-mode");
            try (Command run = cluster.submit(solve(out, 4))) {
                // Past a checkpoint, so that the lost shards are read from it and then take the steps since.
                run.await(() -> Beam.saved(out) >= 4 && Beam.lastLoggedIteration(out) >= 5);
                run.signal("STOP");
                List<ProcessHandle> executors = cluster.executors();
                assertFalse(executors.isEmpty());
                String started =
                        Files.readString(Path.of("/proc/" + executors.get(0).pid() + "/cmdline"));
                assertTrue(
                        started.replace('\0', ' ').contains(ScriptsIT.jvmOptions() + " -XX:TieredStopAtLevel=1"),
                        started);
                executors.get(0).destroyForcibly();
                run.signal("CONT");
                assertTrue(run.expect(0).err().contains("Lost executor"));
            }
            Beam.assertSolvedIn(out);
            assertEquals("spark", Beam.summary(out).get("engine").getAsString());
        }
    }

    @Test
    void aFullOrUnwritableFolderLeavesTheLastCheckpointUsable() throws Exception {
        String out = uri("quota");
        List<Object> resume = List.of(FMO, solve(out, 1), "--engine", "threads", "--resume");
        try (Command run = Command.start(resume)) {
            run.await(() -> Beam.saved(out) >= 2);
            run.signal("TERM");
            run.expect(128 + 15);
        }
        int saved = Beam.saved(out);

        org.apache.hadoop.fs.Path folder = new org.apache.hadoop.fs.Path("/quota/checkpoints");
        hdfs.getFileSystem().setQuota(folder, HdfsConstants.QUOTA_DONT_SET, 1);
        assertFailsClearly(Command.start(resume).expect(1), "quota");
        hdfs.getFileSystem().setQuota(folder, HdfsConstants.QUOTA_DONT_SET, HdfsConstants.QUOTA_RESET);

        hdfs.getFileSystem().setSafeMode(SafeModeAction.ENTER);
        try {
            assertFailsClearly(Command.start(resume).expect(2), "safe mode");
        } finally {
            hdfs.getFileSystem().setSafeMode(SafeModeAction.LEAVE);
        }

        assertFalse(Storage.exists(out + "/summary.json"));
        assertTrue(Command.start(resume).expect(0).err().contains("Resuming from iteration " + saved + "."));
        Beam.assertSolvedIn(out);
    }

    private static void assertFailsClearly(Output failure, String cause) {
        assertTrue(failure.err().contains("cannot write") && failure.err().contains(cause), failure.err());
        assertFalse(failure.err().contains("\tat "), failure.err());
    }
}

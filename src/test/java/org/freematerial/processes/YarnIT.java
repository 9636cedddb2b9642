package org.freematerial.processes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.freematerial.io.Storage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scripts on Hadoop's mini cluster, in YARN's cluster mode, with input and results on HDFS. */
class YarnIT {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final String INPUT = "hdfs:///input/beam.yaml";

    private static MiniDFSCluster hdfs;
    private static MiniYARNCluster yarn;
    private static Path home;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        home = folder;
        Configuration site = new YarnConfiguration();
        site.set("dfs.replication", "1");
        hdfs = new MiniDFSCluster.Builder(site, folder.resolve("hdfs").toFile()).build();
        hdfs.waitActive();
        Storage.write(onHdfs(INPUT), out -> Files.copy(Beam.FILE, out));

        // The mini HDFS names a class for this that Spark's containers lack.
        site.set("net.topology.node.switch.mapping.impl", "org.apache.hadoop.net.TableMapping");
        site.set(YarnConfiguration.RM_BIND_HOST, LOOPBACK);
        site.set(YarnConfiguration.NM_BIND_HOST, LOOPBACK);
        site.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
        site.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
        site.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
        site.set("yarn.scheduler.capacity.root.queues", "default");
        site.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
        yarn = new MiniYARNCluster("fmo-yarn", 1, 1, 1);
        yarn.init(site);
        yarn.start();
        assertTrue(yarn.waitForNodeManagersToConnect(60_000));
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectory(folder.resolve("hadoop")).resolve("yarn-site.xml"))) {
            yarn.getConfig().writeXml(out);
        }
        Files.copy(folder.resolve("hadoop/yarn-site.xml"), folder.resolve("hadoop/core-site.xml"));
        installSpark(Files.createDirectory(folder.resolve("jars")));
    }

    /** The launcher's Spark, and its module for YARN from the tests' class path. */
    private static void installSpark(Path jars) throws IOException {
        Stream<Path> module = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(entry -> entry.getFileName().toString().startsWith("spark-yarn"));
        try (Stream<Path> own = Files.list(Command.ROOT.resolve("target/spark/jars"))) {
            for (Path jar : Stream.concat(own, module).toList()) {
                Files.copy(jar, jars.resolve(jar.getFileName()));
            }
        }
    }

    @AfterAll
    static void stop() {
        yarn.stop();
        hdfs.shutdown();
    }

    private static String onHdfs(String uri) {
        return uri.replace("hdfs://", "hdfs://" + LOOPBACK + ":" + hdfs.getNameNodePort());
    }

    private static Command submit(List<Object> script, Object... command) throws IOException {
        String java = System.getProperty("java.home");
        List<List<String>> settings = Stream.of(
                        "spark.yarn.jars=local:" + home.resolve("jars/*"),
                        "spark.yarn.report.interval=200ms",
                        "spark.ui.enabled=false",
                        "spark.driver.extraJavaOptions=" + QUICK,
                        "spark.executor.extraJavaOptions=" + QUICK,
                        "spark.yarn.appMasterEnv.JAVA_HOME=" + java,
                        "spark.executorEnv.JAVA_HOME=" + java,
                        "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=" + LOOPBACK,
                        "spark.executorEnv.SPARK_LOCAL_IP=" + LOOPBACK)
                .map(setting -> List.of("--conf", setting))
                .toList();
        return new Command(
                Map.of(
                        "SPARK_HOME", home.toString(),
                        "HADOOP_CONF_DIR", home.resolve("hadoop").toString(),
                        "FMO_LOCK_DIR", home.resolve("locks").toString(),
                        "JDK_JAVA_OPTIONS", QUICK),
                script,
                List.of("--executors", 1, "--executor-cores", 1, "--driver-cores", 1),
                List.of("--driver-memory", "1g", "--executor-memory", "1g"),
                settings,
                List.of(command));
    }

    /** What YARN itself makes of the newest application. */
    private static FinalApplicationStatus newest() throws Exception {
        try (YarnClient client = YarnClient.createYarnClient()) {
            client.init(yarn.getConfig());
            client.start();
            return client.getApplications().stream()
                    .max((a, b) -> a.getApplicationId().compareTo(b.getApplicationId()))
                    .orElseThrow()
                    .getFinalApplicationStatus();
        }
    }

    /** The second start needs no Spark, and YARN fails an application that starts none. */
    @Test
    void theCrontabLineSolvesAndThenLeavesTheResultAlone() throws Exception {
        List<Object> scheduled = List.of(Command.script("scheduled.sh"), "yarn");
        String out = "hdfs:///results/beam";
        String first = submit(scheduled, "solve", INPUT, Beam.OPTIONS, "--out", out)
                .expect(0)
                .out();
        assertTrue(first.contains("optimal"), first);
        Beam.assertSolvedIn(onHdfs(out));
        assertEquals("spark", Beam.summary(onHdfs(out)).get("engine").getAsString());

        assertEquals(
                first,
                submit(scheduled, "solve", INPUT, Beam.OPTIONS, "--out", out)
                        .expect(0)
                        .out());
        assertEquals(FinalApplicationStatus.SUCCEEDED, newest());
        assertFalse(Storage.list(onHdfs(out)).stream().anyMatch(name -> name.startsWith(".exit")));
    }

    /** YARN's second attempt must not turn this into a refusal of the folder, which now holds a result. */
    @Test
    void aRunThatStopsShortGivesItsOwnStatus() throws Exception {
        List<String> brief = List.of("--set", "mesh.box.cells=[8,4]", "--set", "solver.maxIterations=2");
        String err = submit(List.of(Command.script("yarn.sh")), "solve", INPUT, brief, "--out", "hdfs:///results/short")
                .expect(3)
                .err();
        assertTrue(err.contains("fmo: the run stopped short"), err);
        assertEquals(FinalApplicationStatus.FAILED, newest());
    }
}

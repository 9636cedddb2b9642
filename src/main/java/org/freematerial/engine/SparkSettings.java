package org.freematerial.engine;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** Spark's settings for a run: the engine's defaults, then the user's, then those that the engine depends on. */
final class SparkSettings {
    static final String LOOPBACK = "127.0.0.1";

    private SparkSettings() {}

    /** The user's: the file that the launcher names, and over it the system properties, where spark-submit puts its own. */
    static Map<String, String> configured() {
        Properties properties = new Properties();
        String file = System.getProperty("fmo.sparkConf");
        if (file != null) {
            try (Reader reader = Files.newBufferedReader(Path.of(file))) {
                properties.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new InputException(
                        new Origin(file, 0), "Spark's settings cannot be read (" + e + ")", "Restore the file");
            }
        }
        properties.putAll(System.getProperties());
        Map<String, String> settings = new TreeMap<>();
        for (String key : properties.stringPropertyNames()) {
            if (key.startsWith("spark.")) {
                settings.put(key, properties.getProperty(key).strip());
            }
        }
        return settings;
    }

    static Map<String, String> of(Master master, String appName) {
        Map<String, String> settings = new TreeMap<>();
        settings.put("spark.app.name", appName);
        settings.put("spark.kryo.unsafe", "true");
        settings.put("spark.kryoserializer.buffer.max", "2047m");
        // The limit is on a job's total, but replies are merged and dropped as they arrive.
        settings.put("spark.driver.maxResultSize", "0");
        // Doubles hardly compress.
        settings.put("spark.broadcast.compress", "false");
        // Shards stay on the executor that first builds them, so all executors should be there by then.
        settings.put("spark.scheduler.minRegisteredResourcesRatio", "1");
        settings.put("spark.ui.enabled", String.valueOf(!master.onThisMachine()));
        if (master.onThisMachine()) {
            settings.put("spark.driver.host", LOOPBACK);
            settings.put("spark.driver.bindAddress", LOOPBACK);
        }
        if (master.localThreads().isPresent()) {
            // Every job broadcasts its few kilobytes of code through a fresh buffer of this size.
            settings.put("spark.broadcast.blockSize", "32k");
            // Running out of memory is reported by the command, instead of ending the process from a task.
            settings.put("spark.executor.killOnFatalError.depth", "0");
        } else if (!submitted()) {
            shipCode(settings, master);
        }
        if (submitted() && System.getProperty("log4j2.configurationFile") == null) {
            // A cluster's default logs several lines for every task.
            settings.put("spark.log.level", "WARN");
        }
        Master.LocalCluster cluster = master.localCluster();
        if (cluster != null) {
            settings.put("spark.cores.max", String.valueOf(cluster.workers() * cluster.cores()));
            settings.put("spark.executor.memory", cluster.mebibytes() + "m");
            settings.put("spark.executorEnv.SPARK_LOCAL_IP", LOOPBACK);
            // Spark's launcher insists on a value, which it uses only inside Spark's own source tree.
            settings.put("spark.executorEnv.SPARK_SCALA_VERSION", "2.13");
        }

        settings.putAll(configured());

        settings.put("spark.master", master.url());
        settings.put("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
        settings.put("spark.kryo.registrationRequired", "true");
        settings.put("spark.kryo.referenceTracking", "true");
        settings.merge("spark.kryo.registrator", Registrator.class.getName(), (theirs, ours) -> theirs + "," + ours);
        if (master.localThreads().isEmpty() && !submitted()) {
            // The user's come last, and so prevail.
            settings.merge("spark.executor.extraJavaOptions", jvmOptions(), (theirs, ours) -> ours + " " + theirs);
        }
        if (cluster != null) {
            settings.merge(
                    "spark.executor.extraClassPath", classPath(), (theirs, ours) -> theirs + File.pathSeparator + ours);
        }
        return settings;
    }

    /** The options for every JVM that does element work, from the file that the launcher names. */
    private static String jvmOptions() {
        String file = System.getProperty("fmo.jvmOptions");
        try {
            return (file == null ? List.<String>of() : Files.readAllLines(Path.of(file)))
                    .stream()
                            .map(String::strip)
                            .filter(line -> line.startsWith("-"))
                            .collect(Collectors.joining(" "));
        } catch (IOException e) {
            throw new InputException(
                    new Origin(String.valueOf(file), 0),
                    "the JVM's options cannot be read (" + e + ")",
                    "Restore the file");
        }
    }

    /** Whether spark-submit started this process. */
    static boolean submitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    /** Does what spark-submit would do. A local cluster has this process's class path instead. */
    private static void shipCode(Map<String, String> settings, Master master) {
        try {
            Path code = Path.of(SparkSettings.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (!master.onThisMachine() && Files.isRegularFile(code)) {
                settings.put("spark.jars", code.toUri().toString());
            }
        } catch (URISyntaxException e) {
            throw new IllegalStateException("the application jar has no usable path", e);
        }
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }
}

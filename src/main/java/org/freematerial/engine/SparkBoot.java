package org.freematerial.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.util.Utils;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** Starts a SparkContext quietly, and on this machine's loopback alone unless the master is elsewhere. */
final class SparkBoot {
    private static final int CONNECT_MILLIS = 20_000;

    private SparkBoot() {}

    static SparkContext start(Master master, Map<String, String> settings) {
        silenceUnconfiguredLog();
        if (SparkEnv.get() != null) {
            throw new InputException(
                    Origin.UNKNOWN,
                    "another run has started Spark in this process, and will stop it when it ends",
                    "Start a SparkContext before both runs, which they then share, or use the threads engine");
        }
        if (master.onThisMachine()) {
            // Also spares a look-up of this machine's name, which can take seconds or fail.
            Utils.setCustomHostname(SparkSettings.LOOPBACK);
        } else if (master.url().startsWith("spark://")) {
            requireAnswer(master.url());
        } else if (!SparkSettings.submitted()) {
            throw new InputException(
                    Master.OPTION,
                    master.url() + " needs that cluster's own Spark installation",
                    "Start the run with a script from submit-scripts, or with spark-submit");
        }
        SparkConf conf = new SparkConf(false);
        settings.forEach(conf::set);
        return master.localCluster() == null ? new SparkContext(conf) : withLocalCluster(conf);
    }

    /** The context of which this process is the driver, if there is one. */
    static Optional<SparkContext> running() {
        SparkEnv running = SparkEnv.get();
        return running != null && running.executorId().equals("driver")
                ? Optional.of(SparkContext.getOrCreate())
                : Optional.empty();
    }

    /** Without a configuration of the user's, Spark would log every task. Failures still arrive as exceptions. */
    private static void silenceUnconfiguredLog() {
        if (LogManager.getContext(false) instanceof LoggerContext log
                && log.getConfiguration() instanceof DefaultConfiguration) {
            Configurator.setRootLevel(Level.OFF);
        }
    }

    /** Spark itself would try for a minute, and then report only that it has stopped. */
    private static void requireAnswer(String url) {
        String reason = "";
        for (String address : url.substring("spark://".length()).split(",", -1)) {
            try (Socket socket = new Socket()) {
                URI uri = URI.create("spark://" + address);
                socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), CONNECT_MILLIS);
                return;
            } catch (IOException | IllegalArgumentException e) {
                reason = e.getMessage();
            }
        }
        throw new InputException(
                Master.OPTION, "no master answers at " + url + " (" + reason + ")", "Start it, or correct the address");
    }

    /**
     * Workers want a Spark installation, to work in and to find jars in. Under these two properties they take any folder,
     * so an empty one serves, and executors get this process's class path.
     */
    private static SparkContext withLocalCluster(SparkConf conf) {
        try {
            Path home = Utils.createTempDir(System.getProperty("java.io.tmpdir"), "fmo-workers")
                    .toPath();
            Files.createDirectory(home.resolve("jars"));
            System.setProperty("spark.testing", "true");
            System.setProperty("spark.test.home", home.toString());
            return new SparkContext(conf);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            System.clearProperty("spark.testing");
            System.clearProperty("spark.test.home");
        }
    }
}

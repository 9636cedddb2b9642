package org.freematerial.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A master and two workers, as submit-scripts/local-cluster.sh starts them. */
final class StandaloneCluster implements AutoCloseable {
    private final Path folder;
    private final Map<String, String> environment;
    private final String master;

    StandaloneCluster(String sparkHome, Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        this.environment = Map.of("SPARK_HOME", Command.ROOT.resolve(sparkHome).toString());
        Command start = new Command(
                environment, Command.script("local-cluster.sh"), "start", "--port", 0, "--cores", 2, "--dir", folder);
        this.master = start.expect(0).out().strip();
    }

    String master() {
        return master;
    }

    /** One executor on each worker, which leaves a core for a driver. */
    Command submit(Object... words) throws IOException {
        return submitWith("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC", words);
    }

    /** The same, with other options for the executors. */
    Command submitWith(String options, Object... words) throws IOException {
        return new Command(
                environment,
                Command.script("standalone.sh"),
                List.of("--master", master, "--executor-cores", 1, "--driver-cores", 1),
                List.of("--conf", "spark.executor.extraJavaOptions=" + options),
                List.of(words));
    }

    /** The processes that this cluster's workers have started for applications. */
    List<ProcessHandle> executors() throws IOException {
        return Files.readAllLines(folder.resolve("processes")).stream()
                .skip(1)
                .flatMap(id -> ProcessHandle.of(Long.parseLong(id)).stream())
                .flatMap(ProcessHandle::children)
                .toList();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        Command.start(Command.script("local-cluster.sh"), "stop", "--dir", folder)
                .expect(0);
    }
}

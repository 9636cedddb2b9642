package org.freematerial.bench;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs processes one at a time, each once, and keeps what they took in a folder of their own. */
final class Lab {
    private static final Gson GSON = new Gson();

    private final Options options;
    private final Set<String> measured = new HashSet<>();
    private final Set<String> launchersReady = new HashSet<>();
    private boolean anyRunFailed;

    Lab(Options options) throws IOException {
        this.options = options;
        Files.createDirectories(options.out);
    }

    Options options() {
        return options;
    }

    boolean anyRunFailed() {
        return anyRunFailed;
    }

    Path file(String name) {
        return options.out.resolve(name).toAbsolutePath();
    }

    /** The job as it is run here: shrunk in small mode, and with its number of threads filled in. */
    Job actual(Job job) {
        return (options.small ? job.shrunk() : job)
                .on(job.engine(), job.threads() == 0 ? options.threads : job.threads());
    }

    /** Solves through the launcher, as a user does. Of the result's files only the summary and the history stay. */
    Result solve(Job wanted) {
        Job job = actual(wanted);
        Path folder = file(job.id());
        Path result = folder.resolve("result");
        List<String> command = fmo("solve", job, "--out", result.toString(), "--engine", job.engine());
        if (job.engine().equals("spark")) {
            command.addAll(List.of(
                    "--master",
                    job.manner().executorHeap() > 0
                            ? "local-cluster[2,1," + job.manner().executorHeap() + "]"
                            : "local[" + job.threads() + "]"));
        }
        String javaOptions =
                System.getenv().getOrDefault("FMO_JAVA_OPTS", "") + " -XX:ActiveProcessorCount=" + job.threads()
                        + (job.manner().heap() > 0 ? " -Xmx" + job.manner().heap() + "m" : "");
        Measurement process = once(job.id(), command, Map.of("FMO_JAVA_OPTS", javaOptions), options.limit);
        anyRunFailed |= !process.succeeded();
        if (job.manner().verified() && process.succeeded() && Files.exists(result)) {
            require("verify", List.of(command.get(0), "verify", result.toString()), Map.of());
        }
        try {
            Path summary = folder.resolve("summary.json");
            for (String name : List.of("summary.json", "history.csv")) {
                if (Files.exists(result.resolve(name))) {
                    Files.copy(result.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
                }
            }
            if (!options.keep) {
                delete(result);
            }
            return new Result(
                    job,
                    process,
                    Files.exists(summary)
                            ? GSON.fromJson(Files.readString(summary), JsonObject.class)
                            : new JsonObject());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A command of the launcher on a job's problem. */
    List<String> fmo(String verb, Job job, String... arguments) {
        String launcher = (job.manner().released() ? Release.folder(this) : Options.ROOT)
                .resolve("fmo")
                .toString();
        if (launchersReady.add(launcher)) {
            // The first call builds the jar and its class archive, which no measurement should include.
            require("launcher", List.of(launcher, "--version"), Map.of());
        }
        List<String> command =
                new ArrayList<>(List.of(launcher, verb, job.problem().toString()));
        job.assignments().forEach(assignment -> command.addAll(List.of("--set", assignment)));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Whether {@link #once} would take a stored measurement. */
    boolean has(String id) {
        return (options.reuse || measured.contains(id)) && Files.exists(stored(id));
    }

    /** Measures a command, unless that has been done under the same id. */
    Measurement once(String id, List<String> command, Map<String, String> environment, int limit) {
        try {
            if (!has(id)) {
                Files.writeString(stored(id), GSON.toJson(run(id, command, environment, limit)));
                measured.add(id);
            }
            return GSON.fromJson(Files.readString(stored(id)), Measurement.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command that must succeed. */
    Measurement require(String id, List<String> command, Map<String, String> environment) {
        Measurement process = run(id, command, environment, options.limit);
        if (!process.succeeded()) {
            throw new IllegalStateException(
                    command.get(0) + " " + process.failure() + ". See " + file(id).resolve("log"));
        }
        return process;
    }

    private Measurement run(String id, List<String> command, Map<String, String> environment, int limit) {
        System.err.println("running " + id);
        try {
            delete(file(id));
            Path log = Files.createDirectories(file(id)).resolve("log");
            return Measurement.of(command, environment, log, limit);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private Path stored(String id) {
        return file(id).resolve("process.json");
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}

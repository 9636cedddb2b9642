package org.freematerial;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.freematerial.engine.Engine;
import org.freematerial.export.Views;
import org.freematerial.io.Storage;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Iteration;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Analysis;
import org.freematerial.optimize.Optimizer;
import org.freematerial.problem.Problem;
import org.freematerial.store.checkpoint.CheckpointStore;
import org.freematerial.store.checkpoint.Terminated;
import org.freematerial.store.result.History;
import org.freematerial.store.result.OutputFolder;
import org.freematerial.store.result.ResultWriter;
import org.freematerial.store.result.Summary;
import org.jspecify.annotations.Nullable;

/** Takes jobs from their first file to their last. It starts the engine only when one needs it. */
final class Runner implements AutoCloseable {
    private final Options options;
    private final Progress progress;
    private final Workers workers;
    private @Nullable Engine engine;
    private @Nullable Kernels kernels;

    Runner(Options options) {
        this.options = options;
        this.progress = options.progress();
        this.workers = options.workers();
    }

    Engine engine(String name) {
        if (engine == null) {
            engine = options.startEngine(name, workers);
        }
        return engine;
    }

    /** Finds out where element work first starts, and then tells the user once if it is scalar. */
    Kernels kernels() {
        if (kernels == null) {
            kernels = engine == null ? Kernels.ofThisProcess() : Kernels.of(engine);
            kernels.note().ifPresent(progress::note);
        }
        return kernels;
    }

    Summary run(Job job, String out, OutputFolder.Permission permission) {
        try (OutputFolder folder = OutputFolder.claim(out, job.statement(), permission)) {
            if (folder.isFinished(job.statement(), job.problem().isPresent())) {
                progress.note("The run in " + out + " has ended already.");
                return Summary.read(out);
            }
            try (History history = folder.begin(job.statement(), job.leastResultBytes())) {
                progress.started(job.describe());
                if (job.problem().isPresent()) {
                    return optimize(job, out, folder, history);
                }
                kernels();
                Solution solution = Analysis.run(job.structure(), job.linear(), job.modes(), workers);
                return publish(job, solution, "threads", folder, history);
            }
        } catch (IOException e) {
            throw notWritten(out, e);
        }
    }

    private Summary optimize(Job job, String out, OutputFolder folder, History history) throws IOException {
        Problem problem = job.problem().orElseThrow();
        Engine started = engine(job.name());
        kernels();
        CheckpointStore.Policy policy = new CheckpointStore.Policy(folder.resumes(), options.checkpointEvery());
        try (CheckpointStore store = CheckpointStore.open(out, problem, started, policy, progress::note)) {
            Solution solution = Optimizer.solve(problem, new Session(started, workers, store, iteration -> {
                append(iteration, out, folder, history);
                progress.iterated(new Step(iteration, problem.solver().tolerance()));
            }));
            Summary summary = publish(job, solution, started.name(), folder, history);
            // A run that met its limit can go on from its checkpoints under a higher one.
            if (solution.status() != Status.ITERATION_LIMIT) {
                store.discard();
            }
            return summary;
        } catch (Terminated stop) {
            CancellationException cancelled = new CancellationException("the process was told to stop");
            cancelled.initCause(stop);
            throw cancelled;
        }
    }

    private static void append(Iteration iteration, String out, OutputFolder folder, History history) {
        try {
            folder.check();
            history.append(iteration);
        } catch (IOException e) {
            throw notWritten(out, e);
        }
    }

    private Summary publish(Job job, Solution solution, String engineName, OutputFolder folder, History history)
            throws IOException {
        List<Iteration> rows = history.rows();
        history.close();
        return new ResultWriter(Views.forOneRun(job.place()), workers, progress::note)
                .write(job.run(solution, rows, engineName, kernels()), job.reading(), folder::write);
    }

    static UncheckedIOException notWritten(String out, IOException failure) {
        return new UncheckedIOException(
                "cannot write to " + out + ": " + Storage.reason(failure) + ". What was there before is unharmed. Make"
                        + " room or restore access, and run the same command again with --resume.",
                failure);
    }

    @Override
    public void close() {
        try (workers) {
            if (engine != null) {
                engine.close();
            }
        }
    }
}

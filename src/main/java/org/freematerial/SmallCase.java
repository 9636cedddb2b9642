package org.freematerial;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.Engine;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.export.Views;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Iteration;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.optimize.Optimizer;
import org.freematerial.report.SweepPlace;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.MemorySink;
import org.freematerial.store.result.ResultWriter;

/** A case of a sweep that one task solves from start to end, on one thread and without touching a disk. */
record SmallCase(ProblemText text, Sources.Snapshot sources, SweepPlace place) {
    /**
     * What the task sends back.
     *
     * @param failure the cause; empty if there is a result
     * @param yaml the problem with its defaults
     * @param files those that a run ends with, the summary last
     * @param notes on files that could not be made
     */
    record Outcome(
            String failure, String yaml, List<Iteration> history, List<MemorySink.File> files, List<String> notes) {}

    Outcome solve() {
        List<Iteration> history = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        try (Workers workers = new Workers(1);
                Engine engine = new ThreadsEngine(workers)) {
            Job job = Job.read(text, new Sources(sources), true, MemoryLimit.ofThisProcess(true), note -> {});
            Session session = new Session(engine, workers, Checkpoints.NONE, history::add);
            Solution solution = Optimizer.solve(job.problem().orElseThrow(), session);
            MemorySink sink = new MemorySink();
            new ResultWriter(Views.forOneRun(place), workers, notes::add)
                    .write(job.run(solution, history, engine.name(), Kernels.ofThisProcess()), job.reading(), sink);
            return new Outcome("", job.statement().yaml(), history, sink.files(), notes);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Outcome(cause(e), "", List.of(), List.of(), notes);
        }
    }

    /** A failure as a row of the sweep's table tells it. */
    static String cause(Throwable failure) {
        boolean explained = failure instanceof InputException || failure instanceof UncheckedIOException;
        return explained ? Objects.toString(failure.getMessage()) : failure.toString();
    }
}

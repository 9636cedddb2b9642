package org.freematerial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.engine.Engine;
import org.freematerial.io.Sources;
import org.freematerial.method.Iteration;
import org.freematerial.report.SweepPlace;
import org.freematerial.report.SweepReport;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.History;
import org.freematerial.store.result.MemorySink;
import org.freematerial.store.result.OutputFolder;
import org.freematerial.store.result.Statement;
import org.freematerial.store.result.Summary;
import org.freematerial.store.sweep.Plan;
import org.freematerial.store.sweep.SweepFolder;
import org.freematerial.store.sweep.SweepTable;
import org.freematerial.store.sweep.SweepTable.Row;

/** Solves the cases of a plan: the small ones side by side, one a task, and then the large ones in turn. */
final class Sweep {
    /** A case that needs no more heap than this takes seconds, and fits into an executor of the default size. */
    private static final long SMALL_BYTES = 256L << 20;

    /** Each task carries its deck, so only so many for each slot are handed to the engine at once. */
    private static final int TASKS_PER_SLOT = 64;

    private final Plan plan;
    private final Options options;
    private final MemoryLimit limit;
    private final Map<Integer, Waiting> waiting = new LinkedHashMap<>();
    private final Map<Integer, InputException> refused = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private String name = "";
    private int ended;

    private record Waiting(ProblemText text, Sources.Snapshot sources, long bytes) {}

    /** Checks the keys of every case. Only a sweep without a single sound case is refused as a whole. */
    Sweep(ProblemText base, Plan plan, Options options) {
        this.plan = plan;
        this.options = options;
        this.limit = options.memoryLimit();
        Map<List<String>, Sources.Snapshot> shared = new HashMap<>();
        for (int index = 0; index < plan.cases().size(); index++) {
            try {
                waiting.put(
                        index, examine(base.with(plan.assignments(plan.cases().get(index))), shared));
            } catch (InputException fault) {
                refused.put(index, fault);
            }
        }
        if (waiting.isEmpty()) {
            throw refused.values().iterator().next();
        }
    }

    private Waiting examine(ProblemText text, Map<List<String>, Sources.Snapshot> shared) {
        Sources sources = new Sources();
        ProblemReader reader = new ProblemReader(text, sources, this::note);
        long bytes = reader.memory(true).localBytes();
        if (waiting.isEmpty()) {
            reader.problem(limit);
            name = plan.keys().contains("name") ? "sweep" : reader.name();
        }
        Sources.Snapshot snapshot = sources.snapshot();
        return new Waiting(text, shared.computeIfAbsent(snapshot.paths(), paths -> snapshot), bytes);
    }

    private void note(String text) {
        if (notes.add(text)) {
            options.progress().note(text);
        }
    }

    List<SweepCase> run(String out) {
        try (SweepFolder folder = SweepFolder.claim(out, plan, options.permission());
                Runner runner = new Runner(options)) {
            Map<Integer, Row> known = options.permission().resume() ? finished(folder) : new LinkedHashMap<>();
            waiting.keySet().removeAll(known.keySet());
            refused.forEach((index, fault) -> known.put(index, failed(index, SmallCase.cause(fault))));
            known.forEach(folder::set);
            try {
                folder.writeTable();
            } catch (IOException e) {
                throw OutputFolder.unwritable(out, e);
            }
            options.progress().started(name + ": " + plan.cases().size() + " cases, " + waiting.size() + " to solve");
            known.forEach((index, row) -> report(out, row));
            try {
                solve(out, folder, runner);
            } finally {
                folder.writeTable();
            }
            SweepTable table = folder.table(name);
            SweepReport.write(table, out);
            folder.removeReplaced();
            return table.rows().stream()
                    .map(row -> new SweepCase(out, plan.keys(), row))
                    .toList();
        } catch (IOException e) {
            throw Runner.notWritten(out, e);
        }
    }

    /** The rows of the cases that an earlier sweep solved just as they are now. */
    private Map<Integer, Row> finished(SweepFolder folder) throws IOException {
        Map<Integer, Row> rows = new LinkedHashMap<>();
        for (int index : waiting.keySet()) {
            String path = folder.caseFolder(index);
            Optional<Statement> now = OutputFolder.holdsResult(path) ? statement(index) : Optional.empty();
            if (now.isEmpty()) {
                continue;
            }
            Optional<String> change = now.get().changeFromThatIn(path);
            if (change.isPresent() && !options.permission().overwrite()) {
                throw new InputException(
                        new Origin(path, 0),
                        "the case here is of another problem: " + change.get(),
                        "Resume with the same input, or add --overwrite to solve such cases again");
            }
            if (now.get().equalsThatIn(path)) {
                rows.put(index, Row.of(plan.cases().get(index), Summary.read(path)));
            }
        }
        return rows;
    }

    private Optional<Statement> statement(int index) {
        try {
            return Optional.of(job(index).statement());
        } catch (InputException becomesARowLater) {
            return Optional.empty();
        }
    }

    private Job job(int index) {
        Waiting next = Optional.ofNullable(waiting.get(index)).orElseThrow();
        return Job.read(next.text(), new Sources(next.sources()), true, limit, this::note)
                .at(place(index));
    }

    private SmallCase smallCase(int index) {
        Waiting next = Optional.ofNullable(waiting.get(index)).orElseThrow();
        return new SmallCase(next.text(), next.sources(), place(index));
    }

    private SweepPlace place(int index) {
        return new SweepPlace(plan.keys(), plan.cases().get(index).values());
    }

    private void solve(String out, SweepFolder folder, Runner runner) {
        if (waiting.isEmpty()) {
            return;
        }
        Engine engine = runner.engine(name);
        runner.kernels();
        long room = engine.distributed() ? SMALL_BYTES : Math.min(SMALL_BYTES, limit.bytes() / engine.slots());
        List<Integer> small = new ArrayList<>();
        List<Integer> large = new ArrayList<>();
        waiting.forEach((index, next) -> (next.bytes() <= room ? small : large).add(index));
        int batch = TASKS_PER_SLOT * Math.max(1, engine.slots());
        for (int first = 0; first < small.size(); first += batch) {
            List<Integer> indices = small.subList(first, Math.min(small.size(), first + batch));
            List<SmallCase> tasks = indices.stream().map(this::smallCase).toList();
            engine.runEach("sweep of " + name, tasks, SmallCase::solve, (outcome, task) -> {
                int index = indices.get(task);
                end(out, folder, index, store(index, folder.caseFolder(index), tasks.get(task), outcome));
            });
        }
        large.forEach(index -> end(out, folder, index, solveLarge(index, folder.caseFolder(index), runner)));
    }

    private Row store(int index, String path, SmallCase task, SmallCase.Outcome outcome) {
        outcome.notes().forEach(this::note);
        if (!outcome.failure().isEmpty()) {
            return failed(index, outcome.failure());
        }
        Statement statement = new Statement(outcome.yaml(), new Sources(task.sources()).copies());
        OutputFolder.Permission asked = options.permission();
        OutputFolder.Permission afresh = new OutputFolder.Permission(false, asked.resume() || asked.overwrite());
        try (OutputFolder folder = OutputFolder.claim(path, statement, afresh)) {
            try (History history = folder.begin(statement, 0)) {
                for (Iteration iteration : outcome.history()) {
                    history.append(iteration);
                }
            }
            for (MemorySink.File file : outcome.files()) {
                folder.write(file.name(), stream -> stream.write(file.content()));
            }
            return Row.of(plan.cases().get(index), Summary.read(path));
        } catch (IOException e) {
            return failed(index, SmallCase.cause(Runner.notWritten(path, e)));
        } catch (InputException e) {
            return failed(index, SmallCase.cause(e));
        }
    }

    private Row solveLarge(int index, String path, Runner runner) {
        try {
            return Row.of(plan.cases().get(index), runner.run(job(index), path, options.permission()));
        } catch (CancellationException stop) {
            throw stop;
        } catch (RuntimeException | OutOfMemoryError e) {
            return failed(index, SmallCase.cause(e));
        }
    }

    private Row failed(int index, String cause) {
        return Row.without(plan.cases().get(index), SweepTable.FAILED, cause);
    }

    private void end(String out, SweepFolder folder, int index, Row row) {
        folder.set(index, row);
        try {
            folder.writeTableIfDue();
        } catch (IOException e) {
            throw Runner.notWritten(out, e);
        }
        report(out, row);
    }

    private void report(String out, Row row) {
        options.progress()
                .caseEnded(
                        new SweepCase(out, plan.keys(), row),
                        ++ended,
                        plan.cases().size());
    }
}

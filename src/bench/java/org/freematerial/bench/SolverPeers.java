package org.freematerial.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Other solvers of the same problem, as whole processes. */
final class SolverPeers {
    private SolverPeers() {}

    static Table numpy(Lab lab) {
        Options options = lab.options();
        Table table = new Table("Solver", "Seconds", "Iterations", "Compliance", "Peak GB", "Our speed-up (target 8)");
        Result ours = lab.solve(Job.michell2d(3));
        table.note(ours.job().label() + " to a gap of 1e-7.");
        table.row(
                "FMO Solver on Spark",
                ours.secondsOrFailure(),
                ours.cell("iterations"),
                ours.compliance(),
                ours.process().gigabytes(),
                "");

        Path script = options.shared.resolve("reference/solve.py");
        if (!Files.exists(script)) {
            return table.note("The reference solver was not run: " + script + " is missing.");
        }
        List<String> command = new ArrayList<>(List.of(
                options.python, "-B", script.toString(), ours.job().problem().toString()));
        command.addAll(ours.job().assignments());
        Measurement peer = lab.once("numpy-" + ours.job().id(), command, threads(options), options.limit);
        double speedUp = peer.succeeded() ? peer.seconds() / ours.seconds() : Double.NaN;
        return table.row(
                "NumPy and SuperLU",
                peer.succeeded() ? peer.seconds() : peer.failure(),
                peer.word("iterations"),
                Table.optimum(peer.number("compliance")),
                peer.gigabytes(),
                Table.judged(speedUp, speedUp >= 8));
    }

    /** The coarse mesh shows the same optimum even when SDPA does not finish the fine one. */
    static Table sdpa(Lab lab) {
        Table table = new Table(
                "Problem",
                "Our seconds",
                "SDPA's seconds",
                "Speed-up (target 10)",
                "Our optimum",
                "SDPA's optimum",
                "SDPA's status");
        for (int level : new int[] {1, 3}) {
            Result ours = lab.solve(Job.michell2d(level));
            Measurement peer = sdpa(lab, ours.job());
            double speedUp = peer.succeeded() || peer.stopped() ? peer.seconds() / ours.seconds() : Double.NaN;
            table.row(
                    ours.job().label(),
                    ours.secondsOrFailure(),
                    peer.succeeded() ? peer.seconds() : peer.failure(),
                    (peer.stopped() ? "over " : "") + Table.judged(speedUp, speedUp >= 10),
                    ours.compliance(),
                    Table.optimum(Math.abs(peer.number("objValPrimal"))),
                    peer.word("phase.value"));
        }
        return table.note(
                "Both to a gap of 1e-7. SDPA has its default parameters, and its time leaves out the export.");
    }

    static Table sdpaVibration(Lab lab) {
        Result ours = lab.solve(Job.of("column-vibration"));
        Result threads = lab.solve(ours.job().on("threads", 0));
        Measurement peer = sdpa(lab, ours.job());
        return new Table("Solver", "Seconds", "Volume fraction", "Status")
                .row(
                        "FMO Solver on Spark",
                        ours.secondsOrFailure(),
                        Table.optimum(ours.number("volumeFraction")),
                        ours.status())
                .row(
                        "FMO Solver on `threads`",
                        threads.secondsOrFailure(),
                        Table.optimum(threads.number("volumeFraction")),
                        threads.status())
                .row(
                        "SDPA",
                        peer.succeeded() ? peer.seconds() : peer.failure(),
                        Table.optimum(Math.abs(peer.number("objValPrimal"))),
                        peer.word("phase.value"));
    }

    private static Measurement sdpa(Lab lab, Job job) {
        String id = "sdpa-" + job.id();
        String input = lab.file("export").resolve("problem.dat-s").toString();
        if (!lab.has(id)) {
            lab.require("export", lab.fmo("export", job, "--sdpa", input), Map.of());
        }
        List<String> command = List.of("sdpa", "-ds", input, "-o", "/dev/null", "-numThreads", "" + job.threads());
        return lab.once(id, command, threads(lab.options()), lab.options().sdpaLimit);
    }

    private static Map<String, String> threads(Options options) {
        return Map.of("OPENBLAS_NUM_THREADS", "" + options.threads, "OMP_NUM_THREADS", "" + options.threads);
    }
}

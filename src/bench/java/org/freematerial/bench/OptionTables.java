package org.freematerial.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tables that solve the same problems with each value of some keys of the problem file. */
final class OptionTables {
    private OptionTables() {}

    static Table linearSolvers(Lab lab) {
        return compare(
                lab,
                "solver.linear",
                List.of("direct", "sdc", "multigrid"),
                List.of(Job.of("michell-2d", 100, 50), Job.michell3d(1), Job.michell3d(2)));
    }

    static Table saddle(Lab lab) {
        List<Job> solids =
                List.of(Job.michell3d(1), Job.of("cantilever-3d", 16, 16, 16), Job.of("bar-stool-3d", 16, 16, 16));
        return compare(
                        lab,
                        "solver.linear",
                        List.of("sdc-saddle", "multigrid"),
                        Stream.of(1, 2)
                                .flatMap(level -> solids.stream().map(job -> job.refined(level)))
                                .toList())
                .note(
                        "The targets for `sdc-saddle` are 1,300 Krylov iterations, and 10 times the time of `multigrid`.");
    }

    /** Each formulation with each direction, on the four coarse plane problems. */
    static Table variants(Lab lab) {
        List<Job> jobs = List.of(
                Job.of("michell-2d", 100, 50),
                Job.of("cantilever-2d", 150, 50),
                Job.of("l-shape-2d", 50, 50),
                Job.of("two-loads-2d", 100, 50));
        Table table = new Table(
                "Formulation", "Direction", "Iterations", "Largest difference in compliance", "Seconds in all");
        for (String formulation : List.of("sand", "nested", "dual")) {
            for (String direction : List.of("nt", "hkm", "aho")) {
                List<String> iterations = new ArrayList<>();
                double difference = 0;
                double seconds = 0;
                for (Job job : jobs) {
                    Result standard = lab.solve(variant(job, "sand", "nt"));
                    Result result = lab.solve(variant(job, formulation, direction));
                    iterations.add(result.cell("iterations"));
                    difference = Math.max(
                            difference, Math.abs(result.number("compliance") / standard.number("compliance") - 1));
                    seconds += result.seconds();
                }
                table.row(
                        "`" + formulation + "`",
                        "`" + direction + "`",
                        String.join(", ", iterations),
                        Table.format("%.0e", difference),
                        seconds);
            }
        }
        return table.note("The problems are " + jobs.stream().map(Job::label).toList() + ", to a gap of 1e-7.");
    }

    private static Job variant(Job job, String formulation, String direction) {
        return job.gap("1.0e-7")
                .with("solver.formulation", formulation)
                .with("solver.direction", direction)
                .on("threads", 0);
    }

    /** On the threads engine, so that the start of Spark does not blur small differences. */
    private static Table compare(Lab lab, String key, List<String> values, List<Job> jobs) {
        Table table = new Table(
                "Problem", "`" + key + "`", "Iterations", "Krylov iterations", "Compliance", "Seconds", "Peak GB");
        for (Job job : jobs) {
            for (String value : values) {
                Result result = lab.solve(job.with(key, value).on("threads", 0));
                table.row(
                        result.job().label(),
                        "`" + value + "`",
                        result.cell("iterations"),
                        result.cell("krylovIterations"),
                        result.compliance(),
                        result.secondsOrFailure(),
                        result.process().gigabytes());
            }
        }
        return table;
    }
}

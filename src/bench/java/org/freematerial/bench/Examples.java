package org.freematerial.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The laminates of datasets/, and its problems with limits on stress and modes. */
final class Examples {
    private static final String CENTRAL_LOAD = "[{where: {box: [[0.46, 0.46], [0.54, 0.54]]}, force: [0, 0, -1]}]";

    private Examples() {}

    static Table shells(Lab lab) {
        return table(
                lab,
                Stream.of("michell", "plate", "cylinder", "cylindrical-cap", "spherical-cap", "beam")
                        .map(name -> Job.of("shell-" + name))
                        .toList());
    }

    /** A part beside its convex bound. */
    static Table part(Lab lab) {
        Job part = Job.of("part-cantilever-3d", 128, 64, 32);
        return beside(lab, part.with("design.model", "density").with("manufacturing", "null"), part, 8);
    }

    /** A ply book beside the free laminate on the same model. */
    static Table plies(Lab lab) {
        Job plies = Job.of(Options.ROOT.resolve("src/bench/problems/six-loads-shell.yaml"));
        Job laminate =
                plies.with("design", "{model: laminate, layers: 1, thickness: 10, bounds: {min: 1.0e+4, max: 1.6e+6}}");
        return beside(lab, laminate, plies, 3);
    }

    /** Two jobs, of which the second should take at most a multiple of the time of the first. */
    static Table beside(Lab lab, Job first, Job second, double target) {
        double ratio = lab.solve(second).seconds() / lab.solve(first).seconds();
        return table(lab, List.of(first, second))
                .note("The second takes " + Table.judged(ratio, ratio <= target)
                        + " times as long as the first; the target is at most " + Table.cell(target) + ".");
    }

    /** Those of Weldeyesus (2014), chapter 7, Table 3. */
    static Table stress(Lab lab) {
        return table(
                lab,
                List.of(
                        Job.of("stress-l-shape"),
                        Job.of("stress-michell"),
                        Job.of("stress-plate"),
                        Job.of("stress-plate").with("loadCases.0.loads", CENTRAL_LOAD)));
    }

    /** Those of Kocvara and Stingl (2012), but for the T-bar, and Kennedy's truss. */
    static Table lightest(Lab lab) {
        return table(
                lab,
                List.of(
                        Job.of("stress-l-shape-light"),
                        Job.of("stress-l-shape-light").with("design.model", "density"),
                        Job.of("stress-l-shape-3d"),
                        Job.of("sheet-truss")));
    }

    static Table methods(Lab lab) {
        List<Job> jobs = new ArrayList<>();
        for (String method : List.of("interior-point", "full-space-barrier")) {
            IntStream.rangeClosed(1, 3)
                    .forEach(level -> jobs.add(
                            Job.of("sheet-von-mises", 32, 16).refined(level).with("solver.method", method)));
        }
        jobs.add(Job.of("sheet-von-mises", 32, 16)
                .with("solver.method", "sequential-convex")
                .gap("1.0e-3"));
        for (String method : List.of("interior-point", "sequential-convex")) {
            jobs.add(Job.of("stress-l-shape", 40, 40)
                    .with("constraints.stress.relative", "0.3")
                    .with("solver.method", method));
        }
        return table(lab, jobs.stream().map(job -> job.on("threads", 0)).toList());
    }

    static Table modes(Lab lab) {
        List<Job> jobs = new ArrayList<>();
        for (String name : List.of("column-vibration", "column-buckling")) {
            jobs.addAll(List.of(Job.of(name, 30, 14), Job.of(name, 100, 50), Job.of(name, 200, 100)));
        }
        jobs.add(Job.of("column-3d"));
        jobs.add(Job.of("column-buckling", 30, 14).with("design.model", "fmo"));
        return table(lab, jobs);
    }

    static Table table(Lab lab, List<Job> jobs) {
        Table table = new Table(
                "Problem",
                "Settings",
                "Elements",
                "Status",
                "Iterations",
                "Objective",
                "Lower bound",
                "Seconds",
                "Peak GB");
        for (Job job : jobs) {
            Result result = lab.solve(job);
            table.row(
                    result.job().label() + (job.manner().released() ? ", release 1" : ""),
                    String.join(", ", job.settings().values()),
                    result.cell("elements"),
                    result.status(),
                    result.cell("iterations"),
                    Table.optimum(
                            result.number(result.cell("minimized").equals("volume") ? "volumeFraction" : "compliance")),
                    Table.optimum(result.number("lowerBound")),
                    result.process().seconds(),
                    result.process().gigabytes());
        }
        return table;
    }
}

package org.freematerial.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What Spark costs, what threads gain, and where the time goes. */
final class Parallelism {
    private static final Job LARGE = Job.michell3d(3);

    private Parallelism() {}

    static Table spark(Lab lab) {
        Result spark = lab.solve(LARGE.on("spark", 2));
        Result threads = lab.solve(LARGE.on("threads", 2));
        double ratio = spark.seconds() / threads.seconds();
        return new Table("Problem", "Spark `local[2]`, seconds", "`threads`, seconds", "Ratio (target at most 1.3)")
                .row(
                        spark.job().label(),
                        spark.secondsOrFailure(),
                        threads.secondsOrFailure(),
                        Table.judged(ratio, ratio <= 1.3));
    }

    static Table threads(Lab lab) {
        Result one = lab.solve(LARGE.on("threads", 1));
        Result two = lab.solve(LARGE.on("threads", 2));
        double speedUp = one.seconds() / two.seconds();
        return new Table("Problem", "One thread, seconds", "Two threads, seconds", "Speed-up (target 1.6)")
                .row(
                        one.job().label(),
                        one.secondsOrFailure(),
                        two.secondsOrFailure(),
                        Table.judged(speedUp, speedUp >= 1.6));
    }

    static Table sweep(Lab lab) {
        Job job = lab.actual(Job.michell2d(1));
        double[] seconds = IntStream.of(1, 2)
                .mapToDouble(cores -> sweep(lab, job, cores).seconds())
                .toArray();
        return new Table("48 cases of", "One core, seconds", "Two cores, seconds", "Speed-up (target 1.7)")
                .row(
                        job.label(),
                        seconds[0],
                        seconds[1],
                        Table.judged(seconds[0] / seconds[1], seconds[0] >= 1.7 * seconds[1]));
    }

    static Measurement sweep(Lab lab, Job job, int cores) {
        String id = "sweep-" + cores + "-" + job.id();
        List<String> command = lab.fmo(
                "sweep",
                job,
                "--vary",
                "optimize.volumeFraction=0.2,0.25,0.3,0.35,0.4,0.45,0.5,0.55",
                "--vary",
                "loadCases.tip.scale=1,2,3,4,5,6",
                "--master",
                "local[" + cores + "]",
                "--out",
                lab.file(id).resolve("result").toString());
        // Unpinned, the compiler and the collector would work on the other core.
        command.addAll(0, List.of("taskset", "-c", "0-" + (cores - 1)));
        Measurement process = lab.once(id, command, Map.of(), lab.options().limit);
        if (!process.succeeded()) {
            throw new IllegalStateException("the sweep " + process.failure());
        }
        return process;
    }

    static Table phases(Lab lab) {
        List<Result> results = List.of(lab.solve(Job.michell2d(3)), lab.solve(Job.michell3d(2)), lab.solve(LARGE));
        List<String> phases = results.stream()
                .flatMap(result -> result.phases().keySet().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(List.of("Problem", "Whole process"));
        header.addAll(phases);
        header.addAll(List.of("Outside all phases", "Most that executors can gain"));
        Table table = new Table(header);
        for (Result result : results) {
            List<Object> row = new ArrayList<>(List.of(result.job().label(), result.secondsOrFailure()));
            phases.forEach(phase -> row.add(result.phases().getOrDefault(phase, 0.0)));
            row.add(result.seconds()
                    - result.phases().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum());
            row.add(result.seconds() / (result.seconds() - result.phases().getOrDefault("elements", Double.NaN)));
            table.row(row);
        }
        return table.note(
                "Seconds, on Spark. Executors run the phase `elements`; the gain is the speed-up if that took no time.");
    }
}

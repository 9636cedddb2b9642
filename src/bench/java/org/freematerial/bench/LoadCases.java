package org.freematerial.bench;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How time and memory grow with the load cases. Every result is verified. */
final class LoadCases {
    private LoadCases() {}

    static Table growth(Lab lab) {
        Result few = lab.solve(solid(4, 32, 16, 16).inHeap(2).verified());
        Result many = lab.solve(solid(32, 32, 16, 16).inHeap(2).verified());
        Result first = lab.solve(Job.michell3d(1));
        Result dependent = lab.solve(Job.of("michell-2d", 16, 4)
                .with("mesh.box.size", "[8, 1]")
                .with("loadCases", dependent(200))
                .verified());
        double growth = many.process().cpuSeconds() / few.process().cpuSeconds();
        double ratio = dependent.seconds() / first.seconds();
        return table(few, many, dependent)
                .note("Eight times the cases take " + Table.judged(growth, many.optimal() && growth <= 12)
                        + " times the CPU time, in a heap of 2 GB; the target is at most 12. The 200 cases take "
                        + Table.judged(ratio, ratio <= 2) + " times as long as `michell-3d`; the target is at most 2.");
    }

    static Table plane(Lab lab) {
        Job job = Thesis.EIGHT_LOADS.gap("1.0e-4");
        Result before = lab.solve(job.released());
        Result now = lab.solve(job.inHeap(3).verified());
        double speedUp = before.seconds() / now.seconds();
        return table(before, now)
                .note("The first row is release 1. In a heap of 3 GB the speed-up is "
                        + Table.judged(speedUp, speedUp >= 3) + "; the target is 3.");
    }

    static Table large(Lab lab) {
        return table(lab.solve(solid(16, 128, 64, 32).inHeap(12).verified())).note("In a heap of 12 GB.");
    }

    /** A cantilever with seeded forces on as many pads of its top face, to a gap of 1e-3. */
    private static Job solid(int cases, int... cells) {
        Random random = new Random(1);
        String loads = IntStream.range(0, cases)
                .mapToObj(k -> {
                    double x = 1.75 - 0.25 * (k % 7), y = 0.25 * (k % 4);
                    return Table.format(
                            "{loads: [{where: {box: [[%s, %s, 1], [%s, %s, 1]]}, force: [%.3f, %.3f, %.3f]}]}",
                            x,
                            y,
                            x + 0.25,
                            y + 0.25,
                            random.nextGaussian(),
                            random.nextGaussian(),
                            random.nextGaussian());
                })
                .collect(Collectors.joining(", ", "[", "]"));
        return Job.of("michell-3d", cells)
                .with("mesh.box.size", "[2, 1, 1]")
                .with("supports", "[{where: {box: [[0, 0, 0], [0, 1, 1]]}, fix: all}]")
                .with("loadCases", loads)
                .gap("1.0e-3");
    }

    /** Seeded forces on seven stretches of a beam's top edge. */
    private static String dependent(int cases) {
        Random random = new Random(1);
        return IntStream.range(0, cases)
                .mapToObj(k -> Table.format(
                        "{loads: [{where: {box: [[%d, 1], [%d, 1]]}, force: [%.3f, %.3f]}]}",
                        1 + k % 7, 2 + k % 7, random.nextGaussian(), random.nextGaussian()))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static Table table(Result... results) {
        Table table = new Table(
                "Elements",
                "Load cases",
                "Status",
                "Linear solver",
                "Iterations",
                "Krylov iterations",
                "Seconds",
                "CPU seconds",
                "Peak GB");
        for (Result result : results) {
            table.row(
                    result.cell("elements"),
                    result.summary().has("loadCases")
                            ? result.summary().getAsJsonArray("loadCases").size()
                            : "-",
                    result.status(),
                    result.cell("linearSolver"),
                    result.cell("iterations"),
                    result.cell("krylovIterations"),
                    result.process().seconds(),
                    result.process().cpuSeconds(),
                    result.process().gigabytes());
        }
        return table;
    }
}

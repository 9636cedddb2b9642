package org.freematerial.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The present code beside release 1, which is built from the history. */
final class Release {
    private static final String COMMIT = "8ccd42d";

    /** Two runs of the same work differ by this factor, so a ratio within it counts as even. */
    private static final double NOISE = 1.05;

    private Release() {}

    /** Unpacks release 1 if need be, and returns its folder. */
    static Path folder(Lab lab) {
        Path folder = lab.file("release-1");
        if (!Files.exists(folder.resolve("fmo"))) {
            String archive = lab.file("release-1.tar").toString();
            lab.require(
                    "git",
                    List.of(
                            "git",
                            "-C",
                            Options.ROOT.toString(),
                            "archive",
                            "--prefix=release-1/",
                            "-o",
                            archive,
                            COMMIT),
                    Map.of());
            lab.require("tar", List.of("tar", "-xf", archive, "-C", lab.file("").toString()), Map.of());
        }
        return folder;
    }

    static Table table(Lab lab) {
        Table table = new Table(
                "Problem",
                "Release 1, seconds",
                "Seconds",
                "Speed-up",
                "Target",
                "Speed-up of the element phase",
                "Release 1, GB",
                "GB",
                "Kernels");
        Job solid = Job.michell3d(3);
        row(lab, table, "`michell-3d`, 262,144 elements", solid, 2.2);
        row(
                lab,
                table,
                "The same with `density`",
                solid.with("design.model", "density").with("design.material", "{young: 1, poisson: 0.3}"),
                2);
        row(lab, table, "`bracket`, 518,520 tetrahedra", Scale.bracket(lab), 2);
        row(lab, table, "`shell-plate`", Job.of("shell-plate"), 2);
        row(lab, table, "`michell-3d`, 4,096 elements", Job.michell3d(1), 1 / NOISE);
        Job small = lab.actual(Job.michell2d(1));
        Measurement before = Parallelism.sweep(lab, small.released(), small.threads());
        Measurement now = Parallelism.sweep(lab, small, small.threads());
        double speedUp = before.seconds() / now.seconds();
        return table.row(
                        "48 cases of `michell-2d`",
                        before.seconds(),
                        now.seconds(),
                        Table.judged(speedUp, speedUp >= 1 / NOISE),
                        1,
                        "",
                        before.gigabytes(),
                        memory(before, now),
                        "")
                .note("The element phase of the first two should be 4 times as fast, and no peak of memory higher.");
    }

    /** Problems with limits, and with few load cases, which should be no slower. */
    static Table others(Lab lab) {
        Table table = new Table(
                "Problem",
                "Release 1, seconds",
                "Seconds",
                "Speed-up",
                "Target",
                "Speed-up of the element phase",
                "Release 1, GB",
                "GB",
                "Kernels");
        for (Job job : List.of(
                Job.of("two-loads-2d", 200, 100),
                Job.of("stress-l-shape"),
                Job.of("column-vibration"),
                Job.of("column-buckling", 30, 14),
                Job.of("shell-michell"))) {
            row(lab, table, job.label(), job, 1 / NOISE);
        }
        return table;
    }

    private static void row(Lab lab, Table table, String name, Job job, double target) {
        Result before = lab.solve(job.released());
        Result now = lab.solve(job);
        double speedUp = before.seconds() / now.seconds();
        table.row(
                name,
                before.secondsOrFailure(),
                now.secondsOrFailure(),
                Table.judged(speedUp, speedUp >= target),
                Math.max(1, target),
                before.phases().getOrDefault("elements", Double.NaN)
                        / now.phases().getOrDefault("elements", Double.NaN),
                before.process().gigabytes(),
                memory(before.process(), now.process()),
                now.cell("kernels"));
    }

    private static String memory(Measurement before, Measurement now) {
        return Table.judged(now.gigabytes(), now.gigabytes() <= NOISE * before.gigabytes());
    }
}

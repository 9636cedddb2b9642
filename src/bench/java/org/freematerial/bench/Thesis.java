package org.freematerial.bench;

import java.util.List;

/**
 * The instances of A. G. Weldeyesus, Models and Methods for Free Material Optimization (DTU Wind Energy, 2014), beside
 * the figures published there: chapter 5, Table 3, and chapter 8, Table 2.
 */
final class Thesis {
    static final Job EIGHT_LOADS = Job.of(Options.ROOT.resolve("src/bench/problems/eight-loads-2d.yaml"), 400, 200);

    private static final String OTHER_HARDWARE =
            "The thesis's times are for MATLAB on one core of a Xeon X5650, so no ratio is a measured speed-up.";

    /**
     * A problem on meshes that each halve the cells of the last.
     *
     * @param effort published for each mesh: seconds in 2D, and GMRES iterations in 3D, where there are no times
     */
    private record Series(Job coarsest, List<Integer> iterations, List<Integer> effort) {}

    private Thesis() {}

    static Table plane(Lab lab) {
        return table(
                        lab,
                        "Thesis: seconds",
                        plane(
                                Job.of("cantilever-2d", 150, 50),
                                List.of(34, 44, 40, 40),
                                List.of(213, 1128, 4257, 17713)),
                        plane(Job.of("michell-2d", 100, 50), List.of(34, 48, 55, 49), List.of(142, 819, 3809, 13787)),
                        plane(Job.of("l-shape-2d", 50, 50), List.of(29, 35, 35, 34), List.of(47, 215, 896, 3518)),
                        plane(Job.of("two-loads-2d", 100, 50), List.of(25, 28, 30, 31), List.of(134, 622, 2941, 14441)))
                .note(OTHER_HARDWARE);
    }

    static Table solid(Lab lab) {
        return table(
                        lab,
                        "Thesis: GMRES iterations",
                        new Series(Job.michell3d(1), List.of(38, 30, 29), List.of(453 + 389, 647 + 370, 307 + 696)),
                        new Series(
                                Job.of("cantilever-3d", 16, 16, 16),
                                List.of(26, 39, 33),
                                List.of(410 + 378, 490 + 643, 561 + 370)),
                        new Series(
                                Job.of("bar-stool-3d", 16, 16, 16),
                                List.of(28, 43, 40),
                                List.of(487 + 478, 467 + 961, 394 + 746)))
                .note("The thesis gives no times here. It stops at an optimality error of 1e-6, which is not a gap, and"
                        + " its GMRES iterations hold inner solves.");
    }

    static Table loadCases(Lab lab) {

        return table(lab, "Thesis: seconds", plane(EIGHT_LOADS, List.of(36), List.of(81420)))
                .note(
                        "The mesh's size and the number of load cases are the thesis's; the places of the loads are ours.")
                .note(OTHER_HARDWARE);
    }

    /** Chapter 5 has a tolerance of 1e-7. */
    private static Series plane(Job coarsest, List<Integer> iterations, List<Integer> seconds) {
        return new Series(coarsest.gap("1.0e-7"), iterations, seconds);
    }

    private static Table table(Lab lab, String effort, Series... all) {
        Table table = new Table(
                "Problem",
                "Free dofs",
                "Compliance",
                "Gap",
                "Linear solver",
                "Iterations",
                "Krylov iterations",
                "Seconds",
                "Peak GB",
                "Thesis: iterations",
                effort);
        for (Series series : all) {
            for (int level = 0; level < series.iterations().size(); level++) {
                Result result = lab.solve(series.coarsest().refined(level + 1));
                table.row(
                        result.job().label(),
                        result.cell("dofs"),
                        result.compliance(),
                        result.gap(),
                        result.cell("linearSolver"),
                        result.cell("iterations"),
                        result.cell("krylovIterations"),
                        result.secondsOrFailure(),
                        result.process().gigabytes(),
                        series.iterations().get(level),
                        series.effort().get(level));
            }
        }
        return table;
    }
}

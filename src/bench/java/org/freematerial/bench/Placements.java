package org.freematerial.bench;

/** The matrix on the driver and on the executors, on a cluster of two processes with one core each. */
final class Placements {
    private Placements() {}

    static Table medium(Lab lab) {
        return table(lab, driver(Job.michell3d(3), 3000, 1500), executors(Job.michell3d(3), 800, 2000));
    }

    static Table million(Lab lab) {
        return table(lab, executors(Job.of("michell-3d", 52, 104, 208), 3100, 7000));
    }

    static Table tetrahedra(Lab lab) {
        return table(lab, executors(Scale.bracket(lab), 1024, 2500));
    }

    private static Job driver(Job job, int driverHeap, int executorHeap) {
        return job.with("solver.placement", "driver").onCluster(driverHeap, executorHeap);
    }

    private static Job executors(Job job, int driverHeap, int executorHeap) {
        return job.with("solver.placement", "executors").onCluster(driverHeap, executorHeap);
    }

    private static Table table(Lab lab, Job... jobs) {
        Table table = new Table(
                "Elements",
                "Placement",
                "Driver's heap, MiB",
                "Iterations",
                "Krylov iterations",
                "Seconds",
                "Driver's CPU seconds",
                "Executors' CPU seconds",
                "GB through the driver");
        for (Job job : jobs) {
            Result result = lab.solve(job);
            Measurement process = result.process();
            table.row(
                    result.cell("elements"),
                    result.cell("placement"),
                    job.manner().heap(),
                    result.cell("iterations"),
                    result.cell("krylovIterations"),
                    result.secondsOrFailure(),
                    process.cpuSeconds(),
                    process.childrenCpuSeconds(),
                    1e-9 * (double) process.loopbackBytes());
        }
        return table;
    }
}

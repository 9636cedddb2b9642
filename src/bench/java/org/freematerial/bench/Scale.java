package org.freematerial.bench;

import java.util.List;
import java.util.Map;
import org.freematerial.problem.MemoryModel;
import org.freematerial.problem.Placement;
import org.freematerial.solve.linear.LinearSolvers;

/** Time and memory as meshes grow and gaps shrink. */
final class Scale {
    private static final List<Integer> DRIVER_GIGABYTES = List.of(16, 64, 256);

    private Scale() {}

    static Table growth(Lab lab) {
        Result coarse = lab.solve(Job.michell3d(1));
        Result medium = lab.solve(Job.michell3d(2));
        Result fine = lab.solve(Job.michell3d(3));
        double growth = fine.seconds() / medium.seconds();
        double gigabytes = fine.process().gigabytes();
        return runs(coarse, medium, fine)
                .note("The finest mesh takes " + Table.judged(growth, growth <= 11)
                        + " times the time of the one before, "
                        + Table.judged(
                                fine.cell("krylovIterations"), fine.optimal() && fine.number("krylovIterations") <= 600)
                        + " Krylov iterations and " + Table.judged(gigabytes, fine.optimal() && gigabytes < 8)
                        + " GB. The targets are at most 11, 600 and 8.");
    }

    static Table tetrahedra(Lab lab) {
        return runs(lab.solve(bracket(lab)));
    }

    /** The bracket under its first load. Gmsh meshes it. */
    static Job bracket(Lab lab) {
        String mesh = lab.file("gmsh").resolve("bracket.msh").toString();
        String geometry = Options.ROOT.resolve("datasets/bracket.geo").toString();
        String size = lab.options().small ? "8" : "1.36";
        lab.once(
                "gmsh",
                List.of("gmsh", "-3", "-setnumber", "size", size, geometry, "-o", mesh),
                Map.of(),
                lab.options().limit);
        return Job.of("bracket")
                .with("mesh.file", mesh)
                .with("loadCases", "[{name: down, loads: [{where: {set: pin}, force: [0, 0, -5000]}]}]")
                .with("solver.linear", "multigrid");
    }

    static Table deepGap(Lab lab) {
        return runs(lab.solve(Job.michell3d(3).gap("1.0e-6")));
    }

    static Table million(Lab lab) {
        Result result = lab.solve(Job.of("michell-3d", 52, 104, 208));
        double gigabytes = result.process().gigabytes();
        return runs(result)
                .note("The target is 20 GB: " + Table.judged(gigabytes, result.optimal() && gigabytes <= 20) + ".");
    }

    /** The model is linear, so a large box gives the bytes for each element. */
    static Table memory(Lab lab) {
        Table table = new Table(
                "Box mesh",
                "Load cases",
                "Driver, bytes an element",
                "Executors, bytes an element",
                "Millions of elements for a driver of "
                        + DRIVER_GIGABYTES.toString().replaceAll("[\\[\\]]", "") + " GB");
        long elements = 100_000_000;
        for (int dimension : new int[] {2, 3}) {
            for (int cases : new int[] {1, 2, 8}) {
                MemoryModel model = new MemoryModel(
                        elements, elements, 1 << dimension, dimension, cases, dimension == 2 ? 6 : 21, true);
                double driver = (double) model.driverBytes(Placement.DRIVER) / elements;
                // The lower triangle has 5 or 14 blocks for each node, in one array.
                int block = dimension * (cases > LinearSolvers.FEW_CASES ? 1 : cases);
                double most = (double) Integer.MAX_VALUE / ((dimension == 2 ? 5 : 14) * block * block);
                List<String> largest = DRIVER_GIGABYTES.stream()
                        .map(gigabytes -> Table.cell(Math.min(1e3 * gigabytes / driver, 1e-6 * most)))
                        .toList();
                table.row(
                        dimension + "D",
                        cases,
                        driver,
                        (double) model.executorBytes(Placement.DRIVER, 1) / elements,
                        String.join(", ", largest));
            }
        }
        return table.note(
                "Heap, with an iterative linear solver. No count is above what the longest array allows. These figures are computed, not measured.");
    }

    private static Table runs(Result... results) {
        Table table = new Table(
                "Problem", "Elements", "Status", "Gap", "Iterations", "Krylov iterations", "Seconds", "Peak GB");
        for (Result result : results) {
            table.row(
                    result.job().label(),
                    result.cell("elements"),
                    result.status(),
                    result.gap(),
                    result.cell("iterations"),
                    result.cell("krylovIterations"),
                    result.process().seconds(),
                    result.process().gigabytes());
        }
        return table;
    }
}

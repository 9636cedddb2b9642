package org.freematerial.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.Datasets;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.problem.Problem;

/** Solves and verifies problems of datasets/ on the threads engine. */
public final class Runs {
    private Runs() {}

    public static Solution solve(Problem problem, Checkpoints checkpoints) {
        try (Workers workers = new Workers(2)) {
            return Optimizer.solve(problem, new Session(new ThreadsEngine(workers), workers, checkpoints, row -> {}));
        }
    }

    public static List<String> faults(Problem problem, Solution solution) {
        try (Workers workers = new Workers(2)) {
            return Verification.recompute(problem, solution, workers).faults();
        }
    }

    /** A solution with this status, which the verification accepts. */
    public static Solution ending(Status status, String dataset, String... changes) {
        Problem problem = Datasets.problem(dataset, changes);
        Solution solution = solve(problem, Checkpoints.NONE);
        assertEquals(status, solution.status(), solution.message());
        assertEquals(List.of(), faults(problem, solution));
        return solution;
    }

    public static String[] with(String[] changes, String more) {
        return Stream.concat(Arrays.stream(changes), Arrays.stream(more.split(";")))
                .filter(change -> !change.isBlank())
                .map(String::strip)
                .toArray(String[]::new);
    }
}

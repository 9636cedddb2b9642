package org.freematerial;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.linalg.blas.Blas;
import org.freematerial.mesh.Mesh;
import org.freematerial.method.Iteration;
import org.freematerial.method.Solution;
import org.freematerial.problem.Problem;
import org.freematerial.problem.WantedModes;
import org.freematerial.report.SweepPlace;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.ResultWriter.Reading;
import org.freematerial.store.result.Run;
import org.freematerial.store.result.Statement;

/**
 * Input that has passed every check.
 *
 * @param problem empty for an analysis
 */
record Job(
        String name,
        Structure structure,
        Optional<Problem> problem,
        SolverKind linear,
        WantedModes modes,
        Statement statement,
        Reading reading,
        SweepPlace place) {

    /** The notes are passed on as they arise, so that the user has them also when the input is then refused. */
    static Job read(
            ProblemText text, Sources sources, boolean optimizes, MemoryLimit limit, Consumer<String> listener) {
        long started = System.nanoTime();
        List<String> notes = new ArrayList<>();
        ProblemReader reader = new ProblemReader(text, sources, note -> {
            if (!notes.contains(note)) {
                notes.add(note);
                listener.accept(note);
            }
        });
        Optional<Problem> problem = optimizes ? Optional.of(reader.problem(limit)) : Optional.empty();
        Structure structure = problem.map(Problem::structure).orElseGet(() -> reader.analyzable(limit));
        SolverKind linear = reader.linearSolver();
        WantedModes modes = optimizes ? WantedModes.NONE : reader.modes();
        Statement statement = new Statement(reader.yaml(Layout.COPIES), sources.copies());
        Reading reading = new Reading(started, 1e-9 * (double) (System.nanoTime() - started), notes);
        return new Job(reader.name(), structure, problem, linear, modes, statement, reading, SweepPlace.NONE);
    }

    /** The same as a case of a sweep. */
    Job at(SweepPlace inSweep) {
        return new Job(name, structure, problem, linear, modes, statement, reading, inSweep);
    }

    Run run(Solution solution, List<Iteration> history, String engine, Kernels kernels) {
        return new Run(
                name,
                structure,
                problem,
                solution,
                history,
                statement.yaml(),
                engine,
                Blas.description(),
                kernels.label());
    }

    /** What the tensors, the points and one motion for each load case take in design.vtu. */
    long leastResultBytes() {
        Mesh mesh = structure.mesh();
        long perElement = mesh.dimension() == 3 ? 21 + 6L * structure.cases() : 6 + 3L * structure.cases();
        return Double.BYTES * (perElement * mesh.elements() + 3L * (1 + structure.cases()) * mesh.nodes());
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "%s: %,d elements, %,d free dofs, %d load case%s",
                name,
                structure.mesh().elements(),
                structure.freeDofs(),
                structure.cases(),
                structure.cases() == 1 ? "" : "s");
    }
}

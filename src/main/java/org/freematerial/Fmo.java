package org.freematerial;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.freematerial.export.sdpa.SdpaExport;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.VectorApi;
import org.freematerial.store.problem.Description;
import org.freematerial.store.problem.MemoryLimit;

/**
 * Free material optimization. Each method does what the command of its name does.
 *
 * <pre>{@code
 * Input input = Input.of("datasets/michell-2d.yaml").set("optimize.volumeFraction", "0.25");
 * Result result = Fmo.solve(input, "out/michell", Options.defaults());
 * }</pre>
 *
 * <p>Every path is local or a Hadoop URI. Input that cannot be used is refused with an {@link
 * org.freematerial.diagnostics.InputException} before any work starts. A file that cannot be written later gives an
 * {@link java.io.UncheckedIOException}, and a process that is told to stop a {@link
 * java.util.concurrent.CancellationException}, once its state is saved.
 */
public final class Fmo {
    private Fmo() {}

    /** Optimizes, and writes the result into a folder. A run that stops short still gives its best design. */
    public static Result solve(Input input, String out, Options options) {
        return run(input, out, options, true, options.memoryLimit());
    }

    /** One linear static analysis, with the deck's materials or with design.material. It runs in this process. */
    public static Result analyze(Input input, String out, Options options) {
        return run(input, out, options, false, MemoryLimit.ofThisProcess(true));
    }

    private static Result run(Input input, String out, Options options, boolean optimizes, MemoryLimit limit) {
        VectorApi.warmUp();
        Job job = Job.read(input.read(), new Sources(), optimizes, limit, options.progress()::note);
        try (Runner runner = new Runner(options)) {
            return new Result(out, runner.run(job, out, options.permission()));
        }
    }

    /** Solves every case into a folder of its own. A case that fails does not stop the others. */
    public static List<SweepCase> sweep(Input input, Cases cases, String out, Options options) {
        VectorApi.warmUp();
        return new Sweep(input.read(), cases.plan(), options).run(out);
    }

    /** Writes a convex problem as a linear SDP in the sparse SDPA format, whose optimum is the problem's but for its sign. */
    public static void exportSdpa(Input input, String file, Options options) {
        Job job =
                Job.read(input.read(), new Sources(), true, MemoryLimit.ofThisProcess(false), options.progress()::note);
        ExportFile target = new ExportFile(file, SdpaExport.SIGNATURE, options);
        try (Workers workers = options.workers()) {
            target.write(out -> SdpaExport.write(job.problem().orElseThrow(), workers, out));
        }
    }

    /** Writes a result as an Abaqus and CalculiX deck, with its anisotropic materials, supports and loads. */
    public static void exportInp(String folder, String file, Options options) {
        Presentation.deck(folder, file, options);
    }

    /** The same for one solver, {@code calculix} or {@code abaqus}, where the two have no card in common. */
    public static void exportInp(String folder, String file, String dialect, Options options) {
        Presentation.deck(folder, file, dialect, options);
    }

    /** Writes a result as a Nastran deck, with its materials, links, masses, supports and subcases. */
    public static void exportBdf(String folder, String file, Options options) {
        Presentation.nastran(folder, file, options);
    }

    /**
     * Writes the closed surface of a solid's design as binary STL.
     *
     * @param level the least amount that counts as solid, as a share of the largest; when empty, that of design.stl
     */
    public static void exportStl(String folder, String file, OptionalDouble level, Options options) {
        Presentation.surface(folder, file, level, options);
    }

    /** Writes the report.html of a result or a sweep again, and gives its path. */
    public static String report(String folder) {
        return Presentation.report(folder);
    }

    /** Describes a model, which need not be complete. */
    public static Inspection inspect(Input input) {
        return new Inspection(Description.of(input.read()));
    }

    /** Recomputes a result's compliance, constraints and bound from its folder alone. */
    public static Verdict verify(String folder, Options options) {
        try (Workers workers = options.workers()) {
            return new Verdict(folder, workers);
        }
    }

    /** The release, or "unreleased" for classes that are not in its jar. */
    public static String version() {
        return Objects.requireNonNullElse(Fmo.class.getPackage().getImplementationVersion(), "unreleased");
    }
}

package org.freematerial.cli;

import java.util.Objects;
import java.util.OptionalDouble;
import org.freematerial.Fmo;
import org.freematerial.Options;
import org.freematerial.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes a problem, or the result in a folder, for another program.")
final class ExportCommand extends Subcommand {
    @Mixin
    InputOptions input = new InputOptions();

    @Option(
            names = "--sdpa",
            paramLabel = "FILE",
            description = "Writes a convex problem as a linear SDP, in the sparse SDPA format.")
    @Nullable
    String sdpa;

    @Option(
            names = "--inp",
            paramLabel = "FILE",
            description = "INPUT is a result's folder. Writes its design as an Abaqus and CalculiX deck.")
    @Nullable
    String inp;

    @Option(
            names = "--dialect",
            paramLabel = "NAME",
            description = "For --inp: calculix (default) or abaqus, where the two have no card in common.")
    @Nullable
    String dialect;

    @Option(
            names = "--bdf",
            paramLabel = "FILE",
            description = "INPUT is a result's folder. Writes its design as a Nastran deck.")
    @Nullable
    String bdf;

    @Option(
            names = "--stl",
            paramLabel = "FILE",
            description = "INPUT is a result's folder. Writes the closed surface of its design.")
    @Nullable
    String stl;

    @Option(
            names = "--level",
            paramLabel = "SHARE",
            description =
                    "The amount at the surface of --stl, as a share of the largest; by default the one at which it holds the design's volume.")
    @Nullable
    Double level;

    @Option(names = "--overwrite", description = "Replaces FILE even if it is not an earlier export.")
    boolean overwrite;

    @Override
    public Integer call() {
        requireOneSource();
        Options options = common.options().overwrite(overwrite);
        if (sdpa != null) {
            try (Log log = new Log(err())) {
                Fmo.exportSdpa(input.input(), sdpa, common.quiet ? options : options.progress(log));
            }
            print("written", sdpa);
        }
        if (stl != null) {
            OptionalDouble share = level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
            Fmo.exportStl(input.path, stl, share, options.progress(new Printer("surface")));
            print("written", stl);
        }
        if (inp != null) {
            String rules = Objects.requireNonNullElse(dialect, "calculix");
            Fmo.exportInp(input.path, inp, rules, options.progress(new Printer("deck")));
            print("written", inp);
        }
        if (bdf != null) {
            Fmo.exportBdf(input.path, bdf, options.progress(new Printer("deck")));
            print("written", bdf);
        }
        return Main.SOLVED;
    }

    /** What an export says of its file is a result, and its warnings are shown even with --quiet. */
    private final class Printer implements Progress {
        private final String label;

        Printer(String label) {
            this.label = label;
        }

        @Override
        public void started(String description) {
            print(label, description);
        }

        @Override
        public void note(String text) {
            ResultCommand.warn(err(), text);
        }
    }

    private void requireOneSource() {
        boolean ofResult = inp != null || bdf != null || stl != null;
        if (ofResult == (sdpa != null)) {
            throw misuse(
                    "give --sdpa FILE for a problem, or else --inp FILE, --bdf FILE or --stl FILE for a result's folder");
        }
        if (ofResult && !input.assignments.isEmpty()) {
            throw misuse("--set changes a problem, and cannot change a result");
        }
        if (dialect != null && inp == null) {
            throw misuse("--dialect goes with --inp");
        }
        if (level != null && stl == null) {
            throw misuse("--level goes with --stl");
        }
    }
}

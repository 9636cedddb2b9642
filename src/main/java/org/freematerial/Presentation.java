package org.freematerial;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.export.AbaqusExport;
import org.freematerial.export.Exported;
import org.freematerial.export.NastranExport;
import org.freematerial.export.Stl;
import org.freematerial.io.Storage;
import org.freematerial.report.HtmlReport;
import org.freematerial.report.Scene;
import org.freematerial.report.SweepPlace;
import org.freematerial.report.SweepReport;
import org.freematerial.store.result.DesignShape;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.Meaning;
import org.freematerial.store.result.PlyTable;
import org.freematerial.store.result.ResultReader;
import org.freematerial.store.result.Run;
import org.freematerial.store.sweep.SweepTable;

/** What is made from the folder of a run that has ended. */
final class Presentation {
    private Presentation() {}

    static String report(String folder) {
        String page = Storage.child(folder, Layout.REPORT);
        String table = Storage.child(folder, SweepTable.FILE);
        try {
            if (Storage.isFolder(folder) && Storage.exists(table)) {
                SweepReport.write(SweepTable.read(Storage.name(folder), table), folder);
            } else {
                Run run = ResultReader.read(folder);
                PlyTable.restore(run, folder);
                Scene scene = new Scene(run);
                Storage.write(page, out -> HtmlReport.write(scene, SweepPlace.of(folder), out));
            }
        } catch (IOException failure) {
            throw new InputException(
                    new Origin(page, 0),
                    "cannot write this file: " + Storage.reason(failure),
                    "Make room, or copy the folder to a place that can be written");
        }
        return page;
    }

    static void deck(String folder, String file, Options options) {
        deck(folder, file, "calculix", options);
    }

    static void deck(String folder, String file, String dialect, Options options) {
        Dialect rules = Arrays.stream(Dialect.values())
                .filter(known -> known.name().equalsIgnoreCase(dialect))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        new Origin("--dialect", 0),
                        "there is no dialect '" + dialect + "'",
                        "Give abaqus or calculix"));
        export(folder, file, AbaqusExport.SIGNATURE, options, (run, out) -> AbaqusExport.write(run, rules, out));
    }

    static void nastran(String folder, String file, Options options) {
        export(folder, file, NastranExport.SIGNATURE, options, NastranExport::write);
    }

    private interface Format {
        Exported write(Run run, OutputStream out) throws IOException;
    }

    private static void export(String folder, String file, String signature, Options options, Format format) {
        ExportFile target = new ExportFile(file, signature, options);
        Run run = ResultReader.read(folder);
        List<Exported> written = new ArrayList<>();
        target.write(out -> written.add(format.write(run, out)));
        options.progress().started(written.get(0).description());
        Meaning.of(run).warnings().forEach(options.progress()::note);
        written.get(0).warnings().forEach(options.progress()::note);
    }

    static void surface(String folder, String file, OptionalDouble level, Options options) {
        ExportFile target = new ExportFile(file, Stl.SIGNATURE, options);
        Run run = ResultReader.read(folder);
        if (!DesignShape.hasSurface(run)) {
            throw new InputException(
                    new Origin(folder, 0),
                    "this is the result of a plane or a shell, and only a solid has a closed surface",
                    "Open its design.vtu, or export it as a deck, with --inp FILE.inp or --bdf FILE.bdf");
        }
        DesignShape shape = DesignShape.of(run);
        DesignShape.Cut cut =
                level.isPresent() ? shape.cut(level.getAsDouble(), new Origin("--level", 0)) : shape.cut();
        target.write(out -> Stl.write(cut.triangles(), out));
        options.progress().started(cut.describe());
        Meaning.of(run).warnings().forEach(options.progress()::note);
        cut.warnings().forEach(options.progress()::note);
    }
}

package org.freematerial;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.export.AbaqusExport;
import org.freematerial.export.NastranExport;
import org.freematerial.export.Stl;
import org.freematerial.export.sdpa.SdpaExport;
import org.freematerial.io.Storage;

/** The one file that an export writes. It may replace an earlier export, and any other file only when told to. */
final class ExportFile {
    /** The endings that name a format, by how an export in that format begins. Other endings name none. */
    private static final Map<String, List<String>> ENDINGS = Map.of(
            AbaqusExport.SIGNATURE,
            List.of(".inp"),
            NastranExport.SIGNATURE,
            List.of(".bdf", ".nas", ".dat", ".fem", ".blk", ".bulk", ".nastran"),
            Stl.SIGNATURE,
            List.of(".stl"),
            SdpaExport.SIGNATURE,
            List.of(".dat-s", ".sdpa", ".dat"));

    /** Those of formats that no export has. */
    private static final Pattern FOREIGN = Pattern.compile(
            "\\.(vt[ukp]|msh|geo|obj|ply|3mf|step|stp|iges|igs|frd|op2|cdb|ya?ml|json|csv|html?|png|pdf|gz|zip)");

    private final String path;

    /**
     * Refuses a file that must be kept.
     *
     * @param signature how every export of this kind begins
     */
    ExportFile(String path, String signature, Options options) {
        this.path = path;
        Origin origin = new Origin(path, 0);
        requireFittingEnding(ENDINGS.getOrDefault(signature, List.of()), origin);
        try {
            if (path.isBlank() || Storage.isFolder(path)) {
                throw new InputException(origin, "an export is one file, not a folder", "Give the name of a file");
            }
            if (!options.permission().overwrite() && Storage.exists(path) && !isEmptyOrBegins(signature)) {
                throw new InputException(
                        origin,
                        "this file exists, and is not an earlier export",
                        "Choose another name, or replace it with --overwrite");
            }
            Storage.createFolders(Storage.parent(path));
        } catch (IOException failure) {
            throw new InputException(
                    origin, "cannot write this file: " + Storage.reason(failure), "Choose a place that can be written");
        }
    }

    private void requireFittingEnding(List<String> own, Origin origin) {
        String ending = path.substring(Math.max(0, path.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
        boolean namesFormat =
                FOREIGN.matcher(ending).matches() || ENDINGS.values().stream().anyMatch(list -> list.contains(ending));
        if (namesFormat && !own.contains(ending)) {
            throw new InputException(
                    origin,
                    "the ending " + ending + " names another format than this export has",
                    "End the name with " + own.get(0));
        }
    }

    private boolean isEmptyOrBegins(String signature) throws IOException {
        try (InputStream in = Storage.open(path)) {
            String start = new String(in.readNBytes(signature.length()), StandardCharsets.US_ASCII);
            return start.isEmpty() || start.equals(signature);
        }
    }

    /** Leaves the file whole, or as it was. */
    void write(Storage.Content content) {
        try {
            Storage.write(path, content);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write " + path + ": " + Storage.reason(failure), failure);
        }
    }
}

package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.freematerial.design.PlyBook;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.Storage;
import org.freematerial.io.TextInput;
import org.freematerial.problem.DesignModel;

/** plybook.csv: a row for each laminate. It holds only numbers, so no cell needs quotes. */
public record PlyTable(List<String> lines) {
    private static final MathContext DIGITS = new MathContext(10);

    /** Empty unless the run's design is a ply book. */
    static Optional<PlyTable> of(Run run) {
        return run.problem()
                .flatMap(problem -> PlyBook.of(problem, run.solution().fields()))
                .map(book -> of(book, run.structure().volumes()));
    }

    private static PlyTable of(PlyBook book, double[] areas) {
        int[] elements = new int[book.zones() + 1];
        double[] covered = new double[elements.length];
        for (int element = 0; element < areas.length; element++) {
            elements[book.zoneOf()[element]]++;
            covered[book.zoneOf()[element]] += areas[element];
        }
        List<String> lines = new ArrayList<>(List.of("zone,plies,thickness,elements,area,stacking,plyIds"));
        for (int zone = 1; zone <= book.zones(); zone++) {
            int[] plies = book.plies().get(zone - 1);
            double thickness = plies.length * book.plyThickness();
            lines.add(String.join(
                    ",",
                    join(",", DoubleStream.of(zone, plies.length, thickness, elements[zone], covered[zone])),
                    join("/", Arrays.stream(book.stacking(zone))),
                    join("/", Arrays.stream(plies).mapToDouble(ply -> ply + 1))));
        }
        return new PlyTable(lines);
    }

    private static String join(String separator, DoubleStream numbers) {
        return numbers.mapToObj(value -> BigDecimal.valueOf(value)
                        .round(DIGITS)
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(separator));
    }

    void write(OutputStream out) throws IOException {
        out.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    /** Writes the table of a run into its folder, if it has one that is missing there. */
    public static void restore(Run run, String folder) throws IOException {
        String path = Storage.child(folder, Layout.PLY_BOOK);
        Optional<PlyTable> table = of(run);
        if (table.isPresent() && !Storage.exists(path)) {
            Storage.write(path, table.get()::write);
        }
    }

    /** The table goes to the setup, so a folder whose table is not its design's is no result. */
    static void requireThatOf(Run run, String folder) throws IOException {
        if (run.problem()
                .filter(problem -> problem.design().model() == DesignModel.PLIES)
                .isEmpty()) {
            return;
        }
        PlyTable table = of(run).orElseThrow(() ->
                VtuReader.damaged(Storage.child(folder, Layout.DESIGN), "its zones and plies are no ply book"));
        String path = Storage.child(folder, Layout.PLY_BOOK);
        if (!Storage.exists(path)) {
            return;
        }
        List<String> stored = TextInput.decode(Sources.read(path, Origin.UNKNOWN))
                .stripTrailing()
                .lines()
                .toList();
        for (int line = 0; line < Math.max(stored.size(), table.lines.size()); line++) {
            if (line >= Math.min(stored.size(), table.lines.size())
                    || !stored.get(line).equals(table.lines.get(line))) {
                throw new InputException(
                        new Origin(path, line + 1),
                        "this is not the ply book that " + Layout.DESIGN + " and the figures belong to",
                        "Move the changed file away. 'fmo report' on this folder then writes the true one again");
            }
        }
    }
}

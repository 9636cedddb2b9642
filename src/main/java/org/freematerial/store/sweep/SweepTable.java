package org.freematerial.store.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.TextInput;
import org.freematerial.store.result.Summary;
import org.freematerial.store.yaml.Types;

/**
 * sweep.csv: a row for each case, in the order of the plan.
 *
 * @param keys those that are varied
 */
public record SweepTable(String name, List<String> keys, List<Row> rows) {
    public static final String FILE = "sweep.csv";
    public static final String FAILED = "failed";
    public static final String PENDING = "pending";

    private static final List<String> COLUMNS =
            List.of("status", "compliance", "volumeFraction", "gap", "iterations", "seconds", "folder", "message");

    /**
     * One case. A figure that it lacks is NaN.
     *
     * @param folder its name in the sweep's folder
     * @param values one for each key; empty where the problem's own holds
     * @param status that of its summary, or {@link #FAILED}, or {@link #PENDING}
     * @param message why it failed or stopped short
     */
    public record Row(
            String folder,
            List<String> values,
            String status,
            double compliance,
            double volumeFraction,
            double gap,
            int iterations,
            double seconds,
            String message) {
        public static Row of(Plan.Case which, Summary summary) {
            return new Row(
                    which.folder(),
                    which.values(),
                    summary.status().label(),
                    summary.number("compliance"),
                    summary.findNumber("volumeFraction").orElse(Double.NaN),
                    summary.findNumber("gap").orElse(Double.NaN),
                    (int) summary.number("iterations"),
                    summary.seconds().getOrDefault("total", Double.NaN),
                    summary.findText("message").orElse(""));
        }

        public static Row without(Plan.Case which, String status, String message) {
            return new Row(
                    which.folder(), which.values(), status, Double.NaN, Double.NaN, Double.NaN, 0, Double.NaN, message);
        }

        public boolean hasResult() {
            return !status.equals(FAILED) && !status.equals(PENDING);
        }
    }

    public void write(OutputStream out) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8)) {
            List<String> header = new ArrayList<>(keys);
            header.addAll(COLUMNS);
            csv.writeRecord(header.stream().map(SweepTable::inert).toList());
            for (Row row : rows) {
                List<String> cells = new ArrayList<>(row.values());
                cells.addAll(
                        List.of(row.status(), cell(row.compliance()), cell(row.volumeFraction()), cell(row.gap())));
                cells.add(row.hasResult() ? Integer.toString(row.iterations()) : "");
                cells.addAll(
                        List.of(cell(row.seconds()), row.folder(), row.message().replaceAll("\\s*\\R\\s*", " ")));
                csv.writeRecord(cells.stream().map(SweepTable::inert).toList());
            }
        }
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** A spreadsheet runs a cell that starts like a formula, unless an apostrophe marks it as text. */
    private static String inert(String cell) {
        return cell.matches("(?s)\\s*[-=+@'].*") && Types.parseNumber(cell).isEmpty() ? "'" + cell : cell;
    }

    /** Reads a table that {@link #write} wrote. */
    public static SweepTable read(String name, String path) {
        String text = TextInput.decode(Sources.read(path, Origin.UNKNOWN));
        try {
            List<List<String>> lines = CsvReader.builder().ofCsvRecord(text).stream()
                    .map(CsvRecord::getFields)
                    .map(cells -> cells.stream()
                            .map(cell -> cell.replaceFirst("^'", ""))
                            .toList())
                    .toList();
            int keys = lines.get(0).lastIndexOf(COLUMNS.get(0));
            List<Row> rows =
                    lines.stream().skip(1).map(cells -> row(cells, keys)).toList();
            return new SweepTable(name, lines.get(0).subList(0, keys), rows);
        } catch (CsvParseException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new InputException(
                    new Origin(path, 0),
                    "this is not a sweep's table",
                    "Run the sweep with --resume to write it again");
        }
    }

    private static Row row(List<String> cells, int keys) {
        List<String> own = cells.subList(keys, cells.size());
        if (!Plan.isFolderName(own.get(6))) {
            throw new IllegalArgumentException("no case's folder");
        }
        return new Row(
                own.get(6),
                cells.subList(0, keys),
                own.get(0),
                number(own.get(1)),
                number(own.get(2)),
                number(own.get(3)),
                (int) number(own.get(4)),
                number(own.get(5)),
                own.get(7));
    }

    private static double number(String cell) {
        return Types.parseNumber(cell).orElse(Double.NaN);
    }
}

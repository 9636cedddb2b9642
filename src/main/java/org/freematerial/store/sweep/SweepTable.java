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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.TextInput;
import org.freematerial.linalg.Vec;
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

    /** These follow, and then whatever figures the cases' limits add. Release 1's tables end before them. */
    private static final List<String> FIGURES = List.of("mass", "maxDisplacement", "maxStress", "reaction");

    /** The name of a figure of one mode or one load case has a number or an underscore, and gets no column. */
    private static final String OF_THE_WHOLE = "[A-Za-z]+";

    /**
     * One case. A figure that it lacks is NaN.
     *
     * @param folder its name in the sweep's folder
     * @param values one for each key; empty where the problem's own holds
     * @param status that of its summary, or {@link #FAILED}, or {@link #PENDING}
     * @param message why it failed or stopped short
     * @param figures by the name of their column; all are finite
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
            String message,
            Map<String, Double> figures) {
        /** One without further figures. */
        public Row(
                String folder,
                List<String> values,
                String status,
                double compliance,
                double volumeFraction,
                double gap,
                int iterations,
                double seconds,
                String message) {
            this(folder, values, status, compliance, volumeFraction, gap, iterations, seconds, message, Map.of());
        }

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
                    summary.findText("message").orElse(""),
                    figuresOf(summary));
        }

        private static Map<String, Double> figuresOf(Summary summary) {
            Map<String, Double> figures = new LinkedHashMap<>(summary.figures());
            figures.keySet().removeIf(name -> !name.matches(OF_THE_WHOLE) || COLUMNS.contains(name));
            for (String name : List.of("maxDisplacement", "maxStress")) {
                summary.largest(name).ifPresent(value -> figures.put(name, value));
            }
            summary.loadCases().stream()
                    .map(entry -> entry.vector("reaction"))
                    .filter(forces -> forces.length == 3)
                    .mapToDouble(Vec::length)
                    .max()
                    .ifPresent(value -> figures.put("reaction", value));
            figures.values().removeIf(value -> !Double.isFinite(value));
            return figures;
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
            Set<String> figures = new LinkedHashSet<>(FIGURES);
            rows.forEach(row -> figures.addAll(row.figures().keySet()));
            header.addAll(figures);
            csv.writeRecord(header.stream().map(SweepTable::inert).toList());
            for (Row row : rows) {
                List<String> cells = new ArrayList<>(row.values());
                cells.addAll(
                        List.of(row.status(), cell(row.compliance()), cell(row.volumeFraction()), cell(row.gap())));
                cells.add(row.hasResult() ? Integer.toString(row.iterations()) : "");
                cells.addAll(
                        List.of(cell(row.seconds()), row.folder(), row.message().replaceAll("\\s*\\R\\s*", " ")));
                figures.forEach(figure -> cells.add(cell(row.figures().getOrDefault(figure, Double.NaN))));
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
            List<String> header = lines.get(0);
            if (!header.subList(keys, keys + COLUMNS.size()).equals(COLUMNS)) {
                throw new IllegalArgumentException("other columns");
            }
            List<Row> rows = lines.stream()
                    .skip(1)
                    .map(cells -> row(header, cells, keys))
                    .toList();
            return new SweepTable(name, lines.get(0).subList(0, keys), rows);
        } catch (CsvParseException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new InputException(
                    new Origin(path, 0),
                    "this is not a sweep's table",
                    "Run the sweep with --resume to write it again");
        }
    }

    private static Row row(List<String> header, List<String> cells, int keys) {
        List<String> own = cells.subList(keys, cells.size());
        if (!Plan.isFolderName(own.get(6))) {
            throw new IllegalArgumentException("no case's folder");
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        for (int column = keys + COLUMNS.size(); column < header.size(); column++) {
            figures.put(header.get(column), number(cells.get(column)));
        }
        figures.values().removeIf(value -> !Double.isFinite(value));
        return new Row(
                own.get(6),
                cells.subList(0, keys),
                own.get(0),
                number(own.get(1)),
                number(own.get(2)),
                number(own.get(3)),
                (int) number(own.get(4)),
                number(own.get(5)),
                own.get(7),
                figures);
    }

    private static double number(String cell) {
        return cell.isEmpty()
                ? Double.NaN
                : Types.parseNumber(cell).orElseThrow(() -> new IllegalArgumentException("no number"));
    }
}

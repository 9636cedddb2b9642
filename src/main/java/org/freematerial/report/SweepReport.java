package org.freematerial.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Storage;
import org.freematerial.report.paint.Colour;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.Summary;
import org.freematerial.store.sweep.SweepTable;
import org.freematerial.store.sweep.SweepTable.Row;

/** Writes a sweep's report.html: the trade-off curves, and a table that shows and links to the cases beside it. */
public final class SweepReport {
    private static final List<Colour> COLOURS = IntStream.of(
                    0x1f5fa8, 0xd9622b, 0x17794f, 0x9a4fb5, 0xc79a00, 0x1aa0b0, 0xc2366b, 0x5d6879)
            .mapToObj(Colour::of)
            .toList();
    private static final List<String> RESULTS =
            List.of("mass", "maxDisplacement", "maxStress", "reaction", "bucklingFactor", "frequency");
    /** The keys that move a case along the curve of compliance against material. */
    private static final List<String> BUDGETS = List.of("optimize.volumeFraction", "optimize.complianceLimit");

    private final SweepTable table;
    private final List<Row> solved;

    private SweepReport(SweepTable table) {
        this.table = table;
        solved = table.rows().stream()
                .filter(row -> row.hasResult() && !row.status().equals("infeasible"))
                .toList();
    }

    /** Writes the page into the sweep's folder, beside the folders of its cases. */
    public static void write(SweepTable table, String folder) throws IOException {
        SweepReport report = new SweepReport(table);
        Map<String, Object> page = Map.of(
                "name", table.name(),
                "verdict", report.verdict(),
                "charts", Chart.layOut(report.charts()),
                "tables", Table.layOut(List.of(report.cases(folder))));
        Storage.write(Storage.child(folder, Layout.REPORT), out -> Assets.render("sweep.mustache", page, out));
    }

    private Headline verdict() {
        Map<String, Long> counts = table.rows().stream().collect(groupingBy(Row::status, TreeMap::new, counting()));
        int cases = table.rows().size();
        long optimal = table.rows().stream()
                .filter(row -> Summary.isSolved(row.status()))
                .count();
        String tally = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
        return new Headline(
                optimal + " of " + cases + (cases == 1 ? " case" : " cases") + " solved",
                tally + ". A point or a picture opens its case; a heading sorts the table.");
    }

    /** Compliance against material, and against each other key whose values are numbers. */
    private List<Chart> charts() {
        List<Chart> charts = new ArrayList<>();
        List<String> keys = table.keys();
        boolean budgetVaries = keys.stream().anyMatch(BUDGETS::contains);
        boolean materialVaries = varies(Row::volumeFraction);
        boolean complianceVaries = varies(Row::compliance);
        if (budgetVaries) {
            charts.add(chart(
                    "Compliance against material", "Volume fraction", BUDGETS, Row::volumeFraction, Row::compliance));
        }
        // Under a limit on compliance it is the material that answers to a key.
        boolean material = keys.contains(BUDGETS.get(1)) || (materialVaries && !complianceVaries);
        for (int column = 0; column < keys.size(); column++) {
            int at = column;
            ToDoubleFunction<Row> setting = row -> number(row.values().get(at));
            if (!BUDGETS.contains(keys.get(at)) && varies(setting)) {
                String title = (material ? "Volume fraction" : "Compliance") + " against " + keys.get(at);
                charts.add(chart(
                        title,
                        keys.get(at),
                        List.of(keys.get(at)),
                        setting,
                        material ? Row::volumeFraction : Row::compliance));
            }
        }
        if (charts.isEmpty()) {
            charts.add(chart(
                    (material ? "Volume fraction" : "Compliance") + " by case",
                    "Case",
                    keys,
                    row -> table.rows().indexOf(row) + 1,
                    material ? Row::volumeFraction : Row::compliance));
        }
        return charts;
    }

    /** One curve for each combination of the keys that do not move a case along it. */
    private Chart chart(
            String title, String xLabel, List<String> along, ToDoubleFunction<Row> x, ToDoubleFunction<Row> y) {
        Map<String, List<Row>> curves =
                solved.stream().collect(groupingBy(row -> settings(row, along), LinkedHashMap::new, toList()));
        List<Chart.Series> series = new ArrayList<>();
        curves.forEach((name, rows) -> {
            List<Chart.Point> points = rows.stream()
                    .sorted(Comparator.comparingDouble(x))
                    .map(row -> new Chart.Point(
                            x.applyAsDouble(row),
                            y.applyAsDouble(row),
                            settings(row, List.of()) + ": " + NumberText.text(y.applyAsDouble(row)),
                            folder(row) + "/report.html"))
                    .toList();
            boolean named = !name.isEmpty() && curves.size() <= COLOURS.size();
            series.add(
                    new Chart.Series(named ? name : null, COLOURS.get(series.size() % COLOURS.size()), false, points));
        });
        return new Chart(title, xLabel, ChartAxis::around, series);
    }

    private String settings(Row row, List<String> except) {
        return IntStream.range(0, table.keys().size())
                .filter(column -> !except.contains(table.keys().get(column)))
                .mapToObj(column ->
                        table.keys().get(column) + " = " + row.values().get(column))
                .collect(joining(", "));
    }

    private boolean varies(ToDoubleFunction<Row> value) {
        var range = solved.stream().mapToDouble(value).summaryStatistics();
        return range.getMax() - range.getMin() > 1e-3 * Math.abs(range.getMax());
    }

    private Table cases(String sweep) {
        List<Row> rows = table.rows();
        Table cases = new Table("Cases", rows.size()).cells("Design", index -> {
            String folder = rows.get(index).hasResult() ? folder(rows.get(index)) : null;
            return new Table.Cell(Integer.toString(index + 1), "Case " + (index + 1), folder, null, null);
        });
        for (int column = 0; column < table.keys().size(); column++) {
            int at = column;
            cases.texts(table.keys().get(at), index -> rows.get(index).values().get(at));
        }
        cases.cells("Status", index -> {
            Row row = rows.get(index);
            return new Table.Cell(
                    row.status(), "", null, row.status(), row.message().isEmpty() ? null : row.message());
        });
        cases.numbers("Compliance", 5, index -> rows.get(index).compliance())
                .numbers("Volume fraction", 5, index -> rows.get(index).volumeFraction());
        rows.stream()
                .flatMap(row -> row.figures().keySet().stream())
                .distinct()
                .filter(SweepReport::isResult)
                .forEach(key -> cases.numbers(
                        Name.of(key).label(),
                        4,
                        index -> rows.get(index).figures().getOrDefault(key, Double.NaN)));
        return cases.numbers("Gap", 2, index -> rows.get(index).gap())
                .numbers(
                        "Iterations",
                        9,
                        index -> rows.get(index).hasResult() ? rows.get(index).iterations() : Double.NaN)
                .numbers(Table.SOLVE_TIME, NumberText::duration, index -> solveSeconds(sweep, rows.get(index)));
    }

    /** The limits themselves and the method's own figures would crowd the results out of view. sweep.csv has them. */
    private static boolean isResult(String figure) {
        return RESULTS.contains(figure) || figure.endsWith("Ratio");
    }

    /** The time that the case's own page gives. */
    private static double solveSeconds(String sweep, Row row) {
        try {
            return row.hasResult()
                    ? Figures.solveSeconds(
                            Summary.read(Storage.child(sweep, row.folder())).seconds())
                    : Double.NaN;
        } catch (InputException removedSince) {
            return Double.NaN;
        }
    }

    /** The case's folder as a relative address, whatever characters its name has. */
    private static String folder(Row row) {
        return "./" + URLEncoder.encode(row.folder(), UTF_8).replace("+", "%20");
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}

package org.freematerial.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table that is built column by column, for table.mustache. It sorts by its headings, and is a list on a phone. */
final class Table {
    static final String SOLVE_TIME = "Time to solve";

    /** A longer table scrolls within its card. */
    private static final int MOST_ROWS_IN_VIEW = 16;

    /**
     * What a cell shows.
     *
     * @param key what it is sorted by; empty to go last
     * @param folder of a result, whose picture it shows and whose page it links to
     * @param note a remark under a status
     */
    record Cell(
            String key,
            String text,
            @Nullable String folder,
            @Nullable String status,
            @Nullable String note) {
        Cell(String key, String text) {
            this(key, text, null, null, null);
        }
    }

    private record Placed(String heading, boolean prose, Cell cell) {}

    private record Row(List<Placed> cells) {}

    private final String title;
    private final List<String> headings = new ArrayList<>();
    private final List<Row> rows;
    private @Nullable String note;

    Table(String title, int rows) {
        this.title = title;
        this.rows = IntStream.range(0, rows)
                .mapToObj(row -> new Row(new ArrayList<>()))
                .toList();
    }

    Table cells(String heading, IntFunction<Cell> cell) {
        return add(heading, false, cell);
    }

    /** Text that may run over several lines. */
    Table prose(String heading, IntFunction<String> text) {
        return add(heading, true, row -> new Cell(text.apply(row), text.apply(row)));
    }

    private Table add(String heading, boolean prose, IntFunction<Cell> cell) {
        headings.add(heading);
        IntStream.range(0, rows.size())
                .forEach(row -> rows.get(row).cells().add(new Placed(heading, prose, cell.apply(row))));
        return this;
    }

    Table texts(String heading, IntFunction<String> text) {
        return cells(heading, row -> new Cell(text.apply(row), text.apply(row)));
    }

    Table numbers(String heading, int digits, IntToDoubleFunction value) {
        return numbers(heading, number -> NumberText.text(number, digits), value);
    }

    /** A column without a single number is left out. */
    Table numbers(String heading, DoubleFunction<String> format, IntToDoubleFunction value) {
        double[] values = IntStream.range(0, rows.size()).mapToDouble(value).toArray();
        if (IntStream.range(0, values.length).noneMatch(row -> Double.isFinite(values[row]))) {
            return this;
        }
        return cells(
                heading,
                row -> Double.isFinite(values[row])
                        ? new Cell(Double.toString(values[row]), format.apply(values[row]))
                        : new Cell("", NumberText.text(Double.NaN)));
    }

    Table note(String text) {
        note = text;
        return this;
    }

    /** A long key may be broken after its dots. */
    private static String breakable(String heading) {
        return heading.replace(".", ".\u200b");
    }

    /** The tables that have rows, as the template takes them. */
    static List<Map<String, @Nullable Object>> layOut(List<Table> tables) {
        return tables.stream()
                .filter(table -> !table.rows.isEmpty())
                .map(Table::layOut)
                .toList();
    }

    private Map<String, @Nullable Object> layOut() {
        Map<String, @Nullable Object> values = new HashMap<>();
        values.put("title", title);
        values.put(
                "headings",
                headings.stream()
                        .map(heading -> Map.of("label", breakable(heading)))
                        .toList());
        values.put("rows", rows);
        values.put("sortable", rows.size() > 1);
        values.put("long", rows.size() > MOST_ROWS_IN_VIEW);
        values.put("footnote", note);
        return values;
    }
}

package org.freematerial.store.sweep;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.TextInput;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.yaml.Types;

/** Reads a table of cases as a spreadsheet saves it: a header of keys, and a row for each case. */
public final class CaseFile {
    private static final int MAX_HEADING_LENGTH = 200;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?\\s*%?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([., ']\\d{3})+([.,]\\d+)?");
    private static final Pattern ONE_POINT = Pattern.compile("[^., ']*\\.[^., ']*");

    private final String path;
    private final List<Line> lines;
    private final char separator;

    private record Line(int number, List<String> cells) {}

    private CaseFile(String path, String text, char separator) {
        this.path = path;
        this.separator = separator;
        this.lines = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)
                .stream()
                .map(CaseFile::line)
                .filter(line -> line.cells().stream().anyMatch(cell -> !cell.isEmpty()))
                .filter(line -> !line.cells().get(0).matches("(?s)(# |```).*"))
                .dropWhile(line -> line.cells().stream().noneMatch(ProblemText::looksLikeKey))
                .toList();
    }

    private static Line line(CsvRecord record) {
        List<String> cells = record.getFields().stream()
                .map(cell -> cell.replaceAll("\\h", " ").strip())
                .toList();
        return new Line((int) record.getStartingLineNumber(), cells);
    }

    public static Axis read(String path) {
        String text = TextInput.readTyped(path);
        try {
            return new CaseFile(path, text, separator(text)).axis();
        } catch (CsvParseException e) {
            throw new InputException(new Origin(path, 0), "this is not CSV: " + e.getMessage(), "Check the quotes");
        }
    }

    /** That of the header. In a table of one column it is the semicolon, so that a decimal comma stays in its cell. */
    private static char separator(String text) {
        String header = text.lines()
                .filter(line -> Stream.of(line.split("[;,|\\t]", -1))
                        .map(cell -> cell.replaceAll("[\\h\"]", " ").strip())
                        .anyMatch(ProblemText::looksLikeKey))
                .findFirst()
                .orElse("");
        return Stream.of(';', ',', '|', '\t')
                .filter(c -> header.indexOf(c) >= 0)
                .findFirst()
                .orElse(';');
    }

    private Axis axis() {
        if (lines.isEmpty()) {
            throw new InputException(
                    new Origin(path, 0),
                    "no row of this file is a header of keys",
                    "Save it as CSV, and head each column with a key such as optimize.volumeFraction");
        }
        Line header = lines.get(0);
        int[] columns = IntStream.range(0, header.cells().size())
                .filter(column -> !header.cells().get(column).isEmpty())
                .toArray();
        Origin origin = new Origin(path, header.number());
        if (lines.size() == 1) {
            throw new InputException(origin, "no case follows the header", "Add a row for each case");
        }
        Plan.requireCount(lines.size() - 1, origin);
        boolean decimalCommas = lines.stream()
                .flatMap(line -> line.cells().stream())
                .anyMatch(cell -> DECIMAL_COMMA.matcher(cell).matches()
                        && !GROUPED.matcher(cell).matches());
        List<String> keys = IntStream.of(columns)
                .mapToObj(header.cells()::get)
                .map(CaseFile::key)
                .toList();
        List<List<String>> points = new ArrayList<>();
        for (Line line : lines.subList(1, lines.size())) {
            requireFit(line, header);
            points.add(IntStream.of(columns)
                    .mapToObj(column -> value(line, column, header.cells().get(column), decimalCommas))
                    .toList());
        }
        return new Axis(origin, path + ", column", keys, points);
    }

    private static String key(String heading) {
        return heading.length() > MAX_HEADING_LENGTH ? heading : ProblemText.respell(heading);
    }

    private void requireFit(Line line, Line header) {
        for (int column = 0; column < line.cells().size(); column++) {
            String cell = line.cells().get(column);
            if (!cell.isEmpty()
                    && (column >= header.cells().size()
                            || header.cells().get(column).isEmpty())) {
                throw new InputException(
                        new Origin(path, line.number()),
                        "the cell '" + cell + "' has no key above it",
                        "Head its column with a key, and put quotes around a value that has a '" + separator
                                + "' in it");
            }
        }
    }

    /** A cell as YAML. */
    private String value(Line line, int column, String heading, boolean decimalCommas) {
        String cell = column < line.cells().size() ? line.cells().get(column) : "";
        if (key(heading).endsWith("name")) {
            return cell;
        }
        if (GROUPED.matcher(cell).matches()) {
            boolean plainDecimal = decimalCommas
                    ? DECIMAL_COMMA.matcher(cell).matches()
                    : ONE_POINT.matcher(cell).matches();
            if (!plainDecimal) {
                throw new InputException(
                        new Origin(path, line.number()),
                        "the number '" + cell + "' may have a separator of thousands",
                        "Save numbers without one, and with a decimal point");
            }
        }
        String number = DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell;
        return Types.parseNumber(number.replaceFirst("\\s*%$", "")).stream()
                .filter(percentage -> number.endsWith("%"))
                .mapToObj(percentage -> BigDecimal.valueOf(percentage)
                        .movePointLeft(2)
                        .stripTrailingZeros()
                        .toPlainString())
                .findFirst()
                .orElse(number);
    }
}

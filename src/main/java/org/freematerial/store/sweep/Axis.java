package org.freematerial.store.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.store.yaml.Assignment;

/**
 * Keys that change together, and the values that they take.
 *
 * @param option what messages put before a key
 * @param points each has a YAML value for each key, or an empty string that leaves the key alone
 */
public record Axis(Origin origin, String option, List<String> keys, List<List<String>> points) {
    private static final String NUMBER = "\\s*([-+]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)\\s*";
    private static final Pattern RANGE = Pattern.compile(NUMBER + ":" + NUMBER + "(?::" + NUMBER + ")?");

    /** Reads KEY=A,B,C. An item may be a range, START:STOP:STEP, which takes STOP in if a step lands on it. */
    public static Axis parse(String text) {
        Assignment list = Assignment.parse(text, "--vary");
        Origin origin = new Origin("--vary " + list.key(), 0);
        List<List<String>> points = new ArrayList<>();
        for (String item : items(list.value())) {
            if (item.isEmpty()) {
                throw new InputException(origin, "a value is missing", "Give values like 0.2,0.3 or 0.2:0.5:0.1");
            }
            Matcher range = RANGE.matcher(item);
            (range.matches() ? expand(range, origin) : List.of(item)).forEach(value -> points.add(List.of(value)));
            Plan.requireCount(points.size(), origin);
        }
        return new Axis(origin, list.option(), List.of(list.key()), points);
    }

    /** Splits at the commas that are outside brackets and quotes. */
    private static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        char before = ',';
        for (int at = 0; at < list.length(); at++) {
            char c = list.charAt(at);
            if (quote != 0) {
                quote = c == quote && before != '\\' ? 0 : quote;
            } else if ((c == '"' || c == '\'') && ",[{:".indexOf(before) >= 0) {
                quote = c;
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth--;
            } else if (c == ',' && depth <= 0) {
                items.add(list.substring(start, at).strip());
                start = at + 1;
            }
            before = c == ' ' ? before : c;
        }
        items.add(list.substring(start).strip());
        return items;
    }

    /** In decimal arithmetic, so that three steps of 0.1 give 0.3. */
    private static List<String> expand(Matcher range, Origin origin) {
        BigDecimal start = new BigDecimal(range.group(1));
        BigDecimal span = new BigDecimal(range.group(2)).subtract(start);
        BigDecimal step = range.group(3) == null ? BigDecimal.ONE : new BigDecimal(range.group(3));
        if (step.signum() * span.signum() <= 0 || step.abs().compareTo(span.abs()) > 0) {
            throw new InputException(
                    origin,
                    "in the range " + range.group() + ", no step leads from the start toward the stop",
                    "Write it as START:STOP:STEP, such as 0.2:0.5:0.1");
        }
        double steps = span.divide(step, 0, RoundingMode.DOWN).doubleValue();
        Plan.requireCount(steps + 1, origin);
        List<String> values = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            values.add(start.add(step.multiply(BigDecimal.valueOf(k)))
                    .stripTrailingZeros()
                    .toPlainString());
        }
        return values;
    }
}

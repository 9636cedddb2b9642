package org.freematerial.export;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.freematerial.fem.Dof;
import org.freematerial.linalg.Vec;

/** The cards of Nastran's bulk data, in fixed fields: small where every number fits whole, and otherwise large. */
final class BulkWriter {
    static final String BLANK = "";

    private static final int SMALL = 8;
    private static final int LARGE = 16;

    /** The columns of a line between its first field and its last. */
    private static final int DATA = 64;

    /** Definitions are looked up among so many of the latest, since in a graded design hardly any two are alike. */
    private static final int REMEMBERED = 10_000;

    private final Writer out;
    private final Map<List<Object>, Long> defined = new HashMap<>();
    private long lastDefinition;

    /** @param reserved the definitions get larger numbers than this */
    BulkWriter(Writer out, long reserved) {
        this.out = out;
        lastDefinition = reserved;
    }

    /** A field that is a list, a vector or an array of doubles stands for its entries. */
    void card(String name, Object... given) throws IOException {
        List<String> fields = new ArrayList<>();
        spread(Arrays.asList(given), fields);
        while (fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        boolean large = fields.stream().anyMatch(field -> field.length() > SMALL);
        int width = large ? LARGE : SMALL;
        StringBuilder text = new StringBuilder();
        // A card in large fields has its lines in pairs.
        for (int first = 0; first < (fields.size() + 7) / 8 * 8; first += DATA / width) {
            StringBuilder line = new StringBuilder(first == 0 ? name + (large ? "*" : "") : large ? "*" : "+");
            for (int k = first; k < Math.min(fields.size(), first + DATA / width); k++) {
                line.append(" ".repeat(SMALL + (k - first) * width - line.length()))
                        .append(fields.get(k));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        out.write(text.toString());
    }

    /** Writes a material, a property or a system, with its number in front, unless an equal one has that already. */
    long define(String name, Object... fields) throws IOException {
        List<String> texts = new ArrayList<>();
        spread(Arrays.asList(fields), texts);
        List<Object> key = List.of(name, texts);
        Long known = defined.get(key);
        if (known != null) {
            return known;
        }
        if (defined.size() == REMEMBERED) {
            defined.clear();
        }
        defined.put(key, ++lastDefinition);
        card(name, lastDefinition, texts);
        return lastDefinition;
    }

    void comment(String text) throws IOException {
        out.write("$ " + Cards.plain(text) + "\n");
    }

    private static void spread(Collection<?> given, List<String> fields) {
        for (Object field : given) {
            if (field instanceof List<?> list) {
                spread(list, fields);
            } else if (field instanceof Vec vector) {
                spread(List.of(vector.x(), vector.y(), vector.z()), fields);
            } else if (field instanceof double[] values) {
                spread(Arrays.stream(values).boxed().toList(), fields);
            } else {
                fields.add(field instanceof Double value ? real(value) : field.toString());
            }
        }
    }

    static String digits(Collection<Dof> dofs) {
        return dofs.stream()
                .sorted()
                .map(dof -> Integer.toString(1 + dof.index()))
                .collect(Collectors.joining());
    }

    /** With a point, and with as many digits as a large field takes. */
    static String real(double value) {
        for (int digits = 15; ; digits--) {
            BigDecimal number =
                    BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
            int exponent = number.precision() - number.scale() - 1;
            String plain = Math.abs(exponent) < LARGE ? pointed(number) : " ".repeat(LARGE + 1);
            String scientific = pointed(number.movePointLeft(exponent)) + "E" + exponent;
            String text = plain.length() <= Math.max(SMALL, scientific.length()) ? plain : scientific;
            if (text.length() <= LARGE) {
                return text;
            }
        }
    }

    private static String pointed(BigDecimal number) {
        String text = number.stripTrailingZeros().toPlainString();
        return text.contains(".") ? text : text + ".";
    }
}

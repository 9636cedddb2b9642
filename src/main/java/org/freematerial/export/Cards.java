package org.freematerial.export;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** The lines of an Abaqus deck, within the limits of both Abaqus and CalculiX. */
final class Cards {
    private static final int LONGEST_TEXT = 70;

    private final Writer out;

    Cards(Writer out) {
        this.out = out;
    }

    void keyword(String card) throws IOException {
        out.write("*" + card + "\n");
    }

    void comment(String label, String text) throws IOException {
        out.write("** " + label + plain(text) + "\n");
    }

    /** A user's text that cannot leave its line: it is cut short, and only printable ASCII is kept. */
    static String plain(String text) {
        String plain = text.replaceAll("[^ -~]", "?");
        return plain.substring(0, Math.min(plain.length(), LONGEST_TEXT));
    }

    void data(Object... fields) throws IOException {
        data(List.of(fields), fields.length, "");
    }

    /** Spreads fields over lines; each line but the last ends with the continuation. */
    void data(List<?> fields, int perLine, String continuation) throws IOException {
        for (int i = 0; i < fields.size(); i++) {
            out.write(
                    fields.get(i) instanceof Double real
                            ? real(real)
                            : fields.get(i).toString());
            out.write(i + 1 == fields.size() ? "\n" : (i + 1) % perLine == 0 ? continuation + "\n" : ",");
        }
    }

    /** CalculiX reads only the first 20 characters of a number. */
    private static String real(double value) {
        String exact = Double.toString(value);
        return exact.length() <= 20 ? exact : String.format(Locale.ROOT, "%.12e", value);
    }
}

package org.freematerial.report.paint;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Iterator;

/** Letters from outlines in the typeface format of three.js. Java's own text needs fonts, which servers often lack. */
public final class Typeface {
    /** The outlines' units in the height of the type. */
    private static final double EM = 1389;

    private final JsonObject glyphs;

    public Typeface(String json) {
        glyphs = JsonParser.parseString(json).getAsJsonObject().getAsJsonObject("glyphs");
    }

    /** In pixels, for type of the given size. */
    public double width(String text, double size) {
        return text.codePoints().mapToDouble(letter -> advance(letter, size)).sum();
    }

    /** The text, cut short with an ellipsis if it is wider than the room for it. */
    public String fit(String text, double size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        StringBuilder kept = new StringBuilder();
        double left = room - advance('…', size);
        for (int letter : text.codePoints().toArray()) {
            left -= advance(letter, size);
            if (left < 0) {
                break;
            }
            kept.appendCodePoint(letter);
        }
        return kept + "…";
    }

    public void write(Raster raster, String text, double x, double baseline, double size, Colour colour) {
        double step = 1.0 / Raster.SAMPLES;
        double scale = size / EM;
        double pen = x;
        for (int letter : text.codePoints().toArray()) {
            Path2D outline = outline(letter);
            Rectangle2D bounds = outline.getBounds2D();
            for (double up = Math.floor(scale * bounds.getMinY()); up < scale * bounds.getMaxY(); up += step) {
                for (double right = Math.floor(scale * bounds.getMinX());
                        right < scale * bounds.getMaxX();
                        right += step) {
                    if (outline.contains((right + step / 2) / scale, (up + step / 2) / scale)) {
                        raster.rectangle(pen + right, baseline - up - step, step, step, colour);
                    }
                }
            }
            pen += advance(letter, size);
        }
    }

    private double advance(int letter, double size) {
        return glyph(letter).get("ha").getAsDouble() * size / EM;
    }

    private JsonObject glyph(int letter) {
        String key = Character.isWhitespace(letter) ? " " : Character.toString(letter);
        return glyphs.getAsJsonObject(glyphs.has(key) ? key : "?");
    }

    /** An outline is a list of "m x y", "l x y" and "q x y controlX controlY". */
    private Path2D outline(int letter) {
        Path2D path = new Path2D.Double();
        String commands = glyph(letter).has("o") ? glyph(letter).get("o").getAsString() : "";
        Iterator<String> words = Arrays.stream(commands.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .iterator();
        while (words.hasNext()) {
            String command = words.next();
            double x = Double.parseDouble(words.next());
            double y = Double.parseDouble(words.next());
            switch (command) {
                case "m" -> path.moveTo(x, y);
                case "l" -> path.lineTo(x, y);
                default -> path.quadTo(Double.parseDouble(words.next()), Double.parseDouble(words.next()), x, y);
            }
        }
        return path;
    }
}

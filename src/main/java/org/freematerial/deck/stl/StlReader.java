package org.freematerial.deck.stl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.freematerial.deck.text.Numbers;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.io.TextInput;
import org.freematerial.mesh.Shape;

/** Reads an STL, text or binary, of one or more closed bodies. The normals in the file are not used. */
public final class StlReader {
    private static final int HEADER = 84;
    private static final int RECORD = 50;
    private static final String BLANKS = " \t\f\u00a0";
    private static final String EXPORT_AGAIN = "Export the STL again";

    private final String path;
    private final DoubleStream.Builder corners = DoubleStream.builder();

    /** Of each triangle of a text. */
    private final IntStream.Builder lines = IntStream.builder();

    private int line;

    /** The vertices so far of the open facet; -1 outside facets. */
    private int vertices = -1;

    private StlReader(String path) {
        this.path = path;
    }

    /**
     * Reads a file, and refuses a surface that is empty or open.
     *
     * @param origin the line that names the file
     */
    public static Shape.Polyhedron read(String path, Sources sources, Origin origin) {
        byte[] bytes = sources.bytes(path, origin);
        StlReader reader = new StlReader(path);
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long count = bytes.length < HEADER ? 0 : Integer.toUnsignedLong(buffer.getInt(HEADER - Integer.BYTES));
        // A binary file may begin with "solid" too, but the letters of a text would count more triangles than fit.
        if (count > 0 && HEADER + RECORD * count == bytes.length) {
            reader.readBinary(buffer, (int) count);
        } else {
            String text = TextInput.decode(bytes);
            if (text.stripTrailing().chars().limit(4 * HEADER).noneMatch(c -> c == 0)) {
                reader.readText(text);
            } else if (bytes.length >= HEADER && HEADER + RECORD * count <= bytes.length) {
                // Some programs leave the count at zero, or pad the end.
                reader.readBinary(buffer, count > 0 ? (int) count : (bytes.length - HEADER) / RECORD);
            } else {
                throw reader.error(
                        "the file is cut short, or is no STL: it has " + bytes.length
                                + " bytes, and a binary STL of its " + count + " triangles has "
                                + (HEADER + RECORD * count),
                        EXPORT_AGAIN);
            }
        }
        return Closure.of(
                path, reader.corners.build().toArray(), reader.lines.build().toArray());
    }

    private void readBinary(ByteBuffer buffer, int count) {
        for (int triangle = 0; triangle < count; triangle++) {
            for (int k = 3; k < 12; k++) {
                float value = buffer.getFloat(HEADER + RECORD * triangle + Float.BYTES * k);
                if (!Float.isFinite(value)) {
                    throw error("triangle " + (triangle + 1) + " has a corner that is not finite", EXPORT_AGAIN);
                }
                corners.add(value);
            }
        }
    }

    private void readText(String text) {
        text.lines().forEach(this::readLine);
        if (vertices >= 0) {
            throw error("the file ends inside a facet", EXPORT_AGAIN);
        }
    }

    private void readLine(String text) {
        line++;
        StringTokenizer words = new StringTokenizer(text, BLANKS);
        boolean named = false;
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            String key = word.toLowerCase(Locale.ROOT);
            // A name is any words, unless the whole file is on one line.
            named &= !(key.equals("facet") && text.toLowerCase(Locale.ROOT).contains("endfacet"));
            if (!named) {
                named = readStatement(key, word, words);
            }
        }
    }

    /** Says whether a name follows. */
    private boolean readStatement(String key, String word, StringTokenizer words) {
        switch (key) {
            case "solid", "endsolid", "color" -> {
                return true;
            }
            case "facet" -> {
                require(vertices < 0, "a facet begins inside another");
                vertices = 0;
                lines.add(line);
            }
            case "normal" -> {
                for (int axis = 0; axis < 3 && words.hasMoreTokens(); axis++) {
                    words.nextToken();
                }
            }
            case "vertex" -> {
                require(vertices >= 0, "this vertex is in no facet");
                vertices++;
                for (int axis = 0; axis < 3; axis++) {
                    require(words.hasMoreTokens(), "this vertex has fewer than three coordinates");
                    corners.add(number(words.nextToken()));
                }
            }
            case "endfacet" -> {
                require(vertices == 3, "this facet does not have three vertices");
                vertices = -1;
            }
            default ->
                require(
                        Arrays.asList("outer", "loop", "endloop").contains(key),
                        Words.quoted(word) + " is no word of an STL");
        }
        return false;
    }

    /** An STL has no separator of thousands, so a comma is the decimal mark of the exporter's locale. */
    private double number(String word) {
        double value = Numbers.real(word.replace(',', '.'), 0, word.length());
        require(Math.abs(value) <= Float.MAX_VALUE, Words.quoted(word) + " is not a coordinate");
        return value;
    }

    private void require(boolean holds, String cause) {
        if (!holds) {
            throw error(cause, "Correct the line, or export the STL again");
        }
    }

    private InputException error(String cause, String remedy) {
        return new InputException(new Origin(path, line), cause, remedy);
    }
}

package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;
import org.freematerial.store.result.DataArray.Format;
import org.freematerial.store.result.DataArray.Place;

/** Reads what {@link VtuWriter} wrote. */
final class VtuReader {
    private static final int MAX_HEADER_BYTES = 1 << 23;
    private static final int CHUNK_BYTES = 1 << 18;

    private VtuReader() {}

    record Stored(Place place, String name, int components, double[] values) {}

    private record Entry(Place place, String name, Format format, int components, long offset) {}

    /** The arrays, in the order of the header. */
    static List<Stored> read(String path) throws IOException {
        long size = Storage.size(path);
        try (InputStream in = new BufferedInputStream(Storage.open(path))) {
            List<Entry> entries = entries(header(in));
            List<Stored> arrays = new ArrayList<>();
            long offset = 0;
            for (Entry entry : entries.stream()
                    .sorted(Comparator.comparingLong(Entry::offset))
                    .toList()) {
                long bytes = chunk(in, Long.BYTES).getLong();
                require(entry.offset() == offset && bytes >= 0 && bytes <= size - offset, "an array is out of place");
                arrays.add(0, new Stored(entry.place(), entry.name(), entry.components(), values(in, entry, bytes)));
                offset += Long.BYTES + bytes;
            }
            byte[] end = VtuWriter.DATA_END.getBytes(UTF_8);
            require(Arrays.equals(end, in.readNBytes(end.length)), "its end is missing");
            return arrays;
        } catch (EOFException e) {
            throw damaged(path, "it is cut short");
        } catch (XMLStreamException | IllegalArgumentException | ArithmeticException e) {
            throw damaged(path, Objects.toString(e.getMessage()).replaceAll("\\s+", " "));
        }
    }

    static InputException damaged(String path, String cause) {
        return new InputException(
                new Origin(path, 0),
                "the file is damaged, or another program has rewritten it: " + cause,
                "Restore it, or solve the folder's problem.yaml again");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** The XML before the data, closed so that it parses. */
    private static String header(InputStream in) throws IOException {
        StringBuilder text = new StringBuilder();
        int mark = VtuWriter.DATA_START.length();
        while (text.indexOf(VtuWriter.DATA_START, text.length() - mark) < 0) {
            int next = in.read();
            require(next >= 0 && text.length() < MAX_HEADER_BYTES, "it has no raw appended data");
            text.append((char) next);
        }
        return new String(text.substring(0, text.length() - mark).getBytes(ISO_8859_1), UTF_8) + "</VTKFile>";
    }

    private static List<Entry> entries(String header) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(header));
        List<Entry> entries = new ArrayList<>();
        Place place = Place.FIELD;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            for (Place candidate : Place.values()) {
                place = candidate.tag.equals(xml.getLocalName()) ? candidate : place;
            }
            require(xml.getAttributeValue(null, "compressor") == null, "it is compressed");
            if (xml.getLocalName().equals("DataArray")) {
                entries.add(entry(xml, place));
            }
        }
        return entries;
    }

    private static Entry entry(XMLStreamReader xml, Place place) {
        String type = attribute(xml, "type", "");
        Format format = Arrays.stream(Format.values())
                .filter(candidate -> candidate.label.equals(type))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("an array has the type '" + type + "'"));
        int components = Integer.parseInt(attribute(xml, "NumberOfComponents", "1"));
        require(components > 0, "an array has no components");
        long offset = Long.parseLong(attribute(xml, "offset", "-1"));
        return new Entry(place, attribute(xml, "Name", ""), format, components, offset);
    }

    private static String attribute(XMLStreamReader xml, String name, String fallback) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), fallback);
    }

    private static double[] values(InputStream in, Entry entry, long bytes) throws IOException {
        Format format = entry.format();
        require(bytes % format.bytes == 0, "an array ends within a number");
        double[] values = new double[Math.toIntExact(bytes / format.bytes)];
        int next = 0;
        for (long left = bytes; left > 0; left -= CHUNK_BYTES) {
            ByteBuffer chunk = chunk(in, (int) Math.min(left, CHUNK_BYTES));
            while (chunk.hasRemaining()) {
                values[next++] = format.get(chunk);
            }
        }
        return values;
    }

    private static ByteBuffer chunk(InputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}

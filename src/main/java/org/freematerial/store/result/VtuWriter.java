package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.store.result.DataArray.Place;

/**
 * Streams an unstructured grid in VTK's XML format, with raw appended data. It is not compressed: deflating doubles
 * saves little, and takes many times as long as writing them.
 */
final class VtuWriter {
    static final String DATA_START = "<AppendedData encoding=\"raw\">\n_";
    static final String DATA_END = "\n</AppendedData>\n</VTKFile>\n";

    private VtuWriter() {}

    static void write(int points, int cells, List<DataArray> unordered, boolean shell, OutputStream out)
            throws IOException {
        List<DataArray> arrays = unordered.stream()
                .sorted(Comparator.comparing(DataArray::place))
                .toList();
        out.write(header(points, cells, arrays, shell).getBytes(UTF_8));
        // The last array comes first. meshio rewrites the offsets as it goes, and in the other order it can take one
        // that it has rewritten for the next.
        for (int index = arrays.size() - 1; index >= 0; index--) {
            writeValues(arrays.get(index), out);
        }
        out.write(DATA_END.getBytes(UTF_8));
    }

    private static String header(int points, int cells, List<DataArray> arrays, boolean shell) {
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <UnstructuredGrid>
                """);
        long offset =
                arrays.stream().mapToLong(array -> Long.BYTES + array.bytes()).sum();
        for (Place place : Place.values()) {
            if (place == Place.POINTS) {
                xml.append("<Piece NumberOfPoints=\"" + points + "\" NumberOfCells=\"" + cells + "\">\n");
            }
            xml.append("<" + place.tag + (place == Place.CELL_DATA ? " Scalars=\"amount\">\n" : ">\n"));
            for (DataArray array : arrays) {
                if (array.place() == place) {
                    offset -= Long.BYTES + array.bytes();
                    xml.append(element(array, ComponentNames.of(array, shell), offset));
                }
            }
            xml.append("</" + place.tag + ">\n");
        }
        return xml.append("</Piece>\n</UnstructuredGrid>\n").append(DATA_START).toString();
    }

    private static String element(DataArray array, List<String> components, long offset) {
        String name = array.name()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        return "<DataArray type=\"" + array.format().label + "\" Name=\"" + name + "\""
                + (array.components() > 1 ? " NumberOfComponents=\"" + array.components() + "\"" : "")
                + IntStream.range(0, components.size())
                        .mapToObj(k -> " ComponentName" + k + "=\"" + components.get(k) + "\"")
                        .collect(Collectors.joining())
                + (array.place() == Place.FIELD ? " NumberOfTuples=\"" + array.tuples() + "\"" : "")
                + " format=\"appended\" offset=\"" + offset + "\"/>\n";
    }

    private static void writeValues(DataArray array, OutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 17);
        buffer.order(ByteOrder.LITTLE_ENDIAN).putLong(array.bytes());
        for (int tuple = 0; tuple < array.tuples(); tuple++) {
            for (int component = 0; component < array.components(); component++) {
                if (buffer.remaining() < Long.BYTES) {
                    out.write(buffer.array(), 0, buffer.position());
                    buffer.clear();
                }
                array.format().put(buffer, array.values().get(tuple, component));
            }
        }
        out.write(buffer.array(), 0, buffer.position());
    }
}

package org.freematerial.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.freematerial.deck.Decks;
import org.freematerial.io.Sources;

/** How fast each format is read, on boxes of hexahedra that differ ten times in size. */
final class Reading {
    private static final int SIDE = 20;
    private static final int REPEATS = 4;

    /** Templates of a file's parts. They take the counts of nodes and elements, or a number and its fields. */
    private record Format(String ending, String head, String node, String middle, String element, String tail) {}

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "msh",
                    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n",
                    "%d %.9f %.9f %.9f\n",
                    "$EndNodes\n$Elements\n%d\n",
                    "%d 5 2 1 1" + " %d".repeat(8) + "\n",
                    "$EndElements\n"),
            new Format(
                    "inp",
                    "*NODE\n",
                    "%d, %.9f, %.9f, %.9f\n",
                    "*ELEMENT, TYPE=C3D8\n",
                    "%d" + ", %d".repeat(8) + "\n",
                    ""),
            new Format(
                    "bdf",
                    "MAT1,1,1.,,0.3\nPSOLID,1,1\n",
                    "GRID    %8d        %8.3f%8.3f%8.3f\n",
                    "",
                    "CHEXA   %8d       1" + "%8d".repeat(6) + "\n        %8d%8d\n",
                    ""));

    private Reading() {}

    static Table table(Lab lab) {
        Table table = new Table("Format", "Elements", "MB", "MB/s");
        for (Format format : FORMATS) {
            for (int layers : lab.options().small ? List.of(1, 10) : List.of(250, 2500)) {
                try {
                    Path file = write(format, layers, lab.file("box." + format.ending));
                    double least = Double.POSITIVE_INFINITY;
                    for (int repeat = 0; repeat < REPEATS; repeat++) {
                        long start = System.nanoTime();
                        Decks.read(file.toString(), new Sources(), Set.of());
                        least = Math.min(least, (System.nanoTime() - start) * 1e-9);
                    }
                    table.row(
                            "`." + format.ending + "`",
                            SIDE * SIDE * layers,
                            Files.size(file) / 1e6,
                            Files.size(file) / 1e6 / least);
                    Files.delete(file);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
        return table.note("From the file to the model, the fastest of " + REPEATS + " readings in one process.");
    }

    private static Path write(Format format, int layers, Path file) throws IOException {
        int row = SIDE + 1;
        int plane = row * row;
        try (var out = Files.newBufferedWriter(file)) {
            out.write(Table.format(format.head, plane * (layers + 1)));
            for (int node = 0; node < plane * (layers + 1); node++) {
                out.write(Table.format(
                        format.node,
                        node + 1,
                        0.37 * (node % row),
                        0.37 * Math.floorDiv(node % plane, row),
                        0.37 * Math.floorDiv(node, plane)));
            }
            out.write(Table.format(format.middle, SIDE * SIDE * layers));
            for (int element = 0; element < SIDE * SIDE * layers; element++) {
                int low = 1 + element % SIDE + element / SIDE % SIDE * row + element / (SIDE * SIDE) * plane;
                int high = low + plane;
                out.write(Table.format(
                        format.element,
                        element + 1,
                        low,
                        low + 1,
                        low + row + 1,
                        low + row,
                        high,
                        high + 1,
                        high + row + 1,
                        high + row));
            }
            out.write(format.tail);
        }
        return file;
    }
}

package org.freematerial.deck.stl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Sources;
import org.freematerial.mesh.Shape;
import org.freematerial.mesh.Tubes;
import org.freematerial.mesh.Voxels;
import org.junit.jupiter.api.Test;

class StlReaderTest {
    private static final double[] TUBE = Tubes.of(3, 8, 4, 12).corners();

    private static Shape.Polyhedron read(byte[] bytes) {
        Sources sources = new Sources(new Sources.Snapshot(List.of("a.stl"), List.of(bytes), List.of()));
        return StlReader.read("a.stl", sources, Origin.UNKNOWN);
    }

    private static String text(double[] corners) {
        StringBuilder text = new StringBuilder("solid a facet of mine\n");
        for (int at = 0; at < corners.length; at += 3) {
            text.append(at % 9 == 0 ? "facet normal 0 0 0\nouter loop\n" : "")
                    .append(String.format(
                            Locale.ROOT, "vertex %e %e %e\n", corners[at], corners[at + 1], corners[at + 2]))
                    .append(at % 9 == 6 ? "endloop\nendfacet\n" : "");
        }
        return text + "endsolid\n";
    }

    private static byte[] binary(double[] corners) {
        ByteBuffer buffer = ByteBuffer.allocate(84 + 50 * corners.length / 9).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put("solid in name only".getBytes(UTF_8)).putInt(80, corners.length / 9);
        for (int k = 0; k < corners.length; k++) {
            buffer.putFloat(84 + 50 * (k / 9) + 12 + 4 * (k % 9), (float) corners[k]);
        }
        return buffer.array();
    }

    private static void assertRefused(byte[] bytes, String phrase) {
        String message = assertThrows(InputException.class, () -> read(bytes)).getMessage();
        assertTrue(message.contains(phrase), message);
    }

    @Test
    void everyFormGivesTheSameBody() {
        String text = text(TUBE);
        for (byte[] bytes : List.of(
                binary(TUBE),
                Arrays.copyOf(binary(TUBE), binary(TUBE).length + 2),
                text.getBytes(UTF_8),
                text.getBytes(UTF_16),
                text.toUpperCase(Locale.ROOT).replace("\n", "\r\n").getBytes(UTF_8),
                text.replace('.', ',').getBytes(UTF_8))) {
            assertArrayEquals(TUBE, read(bytes).corners(), 1e-5);
            assertTrue(read(bytes).oriented());
        }
    }

    @Test
    void roundedCornersAndAFlippedTriangleDoNoHarm() {
        double[] rough = TUBE.clone();
        rough[0] += 2e-5;
        System.arraycopy(TUBE, 9, rough, 12, 3);
        System.arraycopy(TUBE, 12, rough, 9, 3);
        assertFalse(read(binary(rough)).oriented());
        assertEquals(
                Voxels.fill(Origin.UNKNOWN, read(binary(TUBE)), 1).elements(),
                Voxels.fill(Origin.UNKNOWN, read(binary(rough)), 1).elements());
    }

    @Test
    void faultsAreRefusedWithTheirPlace() {
        double[] open = Arrays.copyOfRange(TUBE, 9, TUBE.length);
        assertRefused(binary(open), "the surface is open: no triangle adjoins the edge from (");
        assertRefused(text(open).getBytes(UTF_8), "a.stl, line 2: the surface is open");
        assertRefused(new byte[0], "empty");
        assertRefused(new byte[84], "empty");
        assertRefused(text(new double[0]).getBytes(UTF_8), "empty");
        assertRefused(binary(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0}), "no volume");
        assertRefused(Arrays.copyOf(binary(TUBE), 500), "cut short");
        assertRefused(text(TUBE).replaceFirst("vertex ", "vertex x").getBytes(UTF_8), "line 4: 'x");
    }
}

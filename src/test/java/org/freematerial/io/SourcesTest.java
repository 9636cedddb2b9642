package org.freematerial.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
    private static final String TEXT = "name: Träger\nformat: 1\n";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "ISO-8859-1"})
    void everyEncodingAndLineEndGivesTheSameText(String encoding) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertEquals(TEXT, TextInput.decode(TEXT.replace("\n", end).getBytes(Charset.forName(encoding))));
        }
    }

    @Test
    void anUnknownCodePageIsRefusedExceptInComments() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = Files.write(scratch.resolve("p.yaml"), "format: 1 # балка\n".getBytes(cyrillic));
        Files.writeString(file, TEXT, StandardOpenOption.APPEND);
        assertTrue(TextInput.readTyped(file.toString()).endsWith(TEXT));
        Files.write(file, "name: балка\n".getBytes(cyrillic));
        assertThrows(InputException.class, () -> TextInput.readTyped(file.toString()));
    }

    @Test
    void gzipIsUndoneAndATruncatedOneRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(("\uFEFF" + TEXT).getBytes(UTF_8));
        }
        byte[] zipped = bytes.toByteArray();
        assertEquals(TEXT, TextInput.decode(TextInput.unzip(zipped, "a.gz")));
        assertThrows(InputException.class, () -> TextInput.unzip(Arrays.copyOf(zipped, zipped.length - 9), "a.gz"));
    }

    @Test
    void copiesReadLikeTheOriginalsWhereverTheIncludesLay() throws IOException {
        Map<String, String> files = Map.of("job/mesh.inp", "deck", "parts/Mesh.inp", "part", "far/mesh.inp", "far");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Storage.write(
                    scratch.resolve(file.getKey()).toString(),
                    out -> out.write(file.getValue().getBytes(UTF_8)));
        }
        Sources originals = new Sources();
        assertEquals("deck part far", follow(originals, "job/mesh.inp"));
        for (Map.Entry<String, byte[]> copy : originals.copies().entrySet()) {
            Storage.write(
                    scratch.resolve("copies").resolve(copy.getKey()).toString(), out -> out.write(copy.getValue()));
        }
        for (String file : files.keySet()) {
            Files.delete(scratch.resolve(file));
        }
        assertEquals("deck part far", follow(new Sources(), "copies/mesh.inp"));
        assertEquals("deck part far", follow(new Sources(originals.snapshot()), "job/mesh.inp"));
    }

    private String follow(Sources sources, String first) {
        String deck = scratch.resolve(first).toString();
        String text = sources.text(deck, Origin.UNKNOWN);
        String part = sources.include(deck, "..\\PARTS\\mesh.inp", Origin.UNKNOWN, true, note -> {});
        text += " " + sources.text(part, Origin.UNKNOWN);
        String far =
                sources.include(part, scratch.resolve("far/mesh.inp").toString(), Origin.UNKNOWN, true, note -> {});
        return text + " " + sources.text(far, Origin.UNKNOWN);
    }

    @Test
    void aFailedWriteLeavesTheFileAsItWas() throws IOException {
        Path file = Files.writeString(scratch.resolve("a b%20.txt"), "old");
        assertThrows(
                IOException.class,
                () -> Storage.write(file.toUri().toString(), out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", new Sources().text(file.toUri().toString(), Origin.UNKNOWN));
        assertEquals(List.of("a b%20.txt"), Storage.list(scratch.toString()));
    }

    @Test
    void referencesStayOnTheFileSystemOfTheirFile() {
        assertEquals("hdfs://host:9000/a/mesh.inp", Storage.resolve("hdfs://host:9000/a/p.yaml", "./mesh.inp"));
        assertEquals("hdfs://host:9000/b/mesh.inp", Storage.resolve("hdfs://host:9000/a/p.yaml", "/b/mesh.inp"));
        assertEquals("file:/mesh.inp", Storage.resolve("hdfs:///a/p.yaml", "file:/mesh.inp"));
        assertEquals("run:1.inp", Storage.resolve("p.yaml", "run:1.inp"));
    }
}

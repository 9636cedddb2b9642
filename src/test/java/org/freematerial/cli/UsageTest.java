package org.freematerial.cli;

import static org.freematerial.cli.Invocation.MICHELL;
import static org.freematerial.cli.Invocation.fmo;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line says to words that it cannot use. */
class UsageTest {
    @TempDir
    Path folder;

    @Test
    void onlyACloseWordIsSuggested() {
        fmo("slove", MICHELL).exits(2).complains("Did you mean solve?");
        Invocation.onBeam("solve", folder, "--overwite").exits(2).complains("Did you mean --overwrite?");
        assertFalse(fmo("banana", MICHELL).exits(2).err().contains("Did you mean"));
        assertFalse(
                Invocation.onBeam("solve", folder, "--colour").exits(2).err().contains("Did you mean"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--threads=0",
                "--threads=99999999999",
                "--checkpoint-every=-1",
                "--master=",
                "--master=local[99999]",
                "--set=",
                "--set==",
                "--set=a[",
                "--out=",
                "--out=hdfs://",
                "--out=nowhere://a/b",
                "--out=/dev/null/a",
                "--\u001b[31m",
                "--",
                "-"
            })
    void badWordsGetOneMessage(String word) {
        String err = Invocation.onBeam("solve", folder, word).exits(2).err();
        assertFalse(err.contains("Exception") || err.contains("\u001b"), err);
    }

    @Test
    void aFaultOfOursKeepsItsTraceInAFile() throws IOException {
        StringWriter err = new StringWriter();
        assertEquals(Main.FAILED, Main.failed(new StackOverflowError(), new PrintWriter(err, true)));
        assertEquals(1, err.toString().lines().count(), err.toString());
        Path trace = Path.of(err.toString().replaceFirst("(?s).* input and (.*)\\.\\s*", "$1"));
        assertTrue(Files.readString(trace).contains("\tat "));
        Files.delete(trace);
    }
}

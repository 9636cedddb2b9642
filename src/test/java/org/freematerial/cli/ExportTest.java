package org.freematerial.cli;

import static org.freematerial.cli.Invocation.fmo;
import static org.freematerial.cli.Invocation.onBeam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.freematerial.Result;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that start from a result's folder: report and export. */
class ExportTest {
    @TempDir
    static Path solid;

    @TempDir
    Path scratch;

    @BeforeAll
    static void solve() {
        fmo("solve", "datasets/michell-3d.yaml", "--set", "mesh.box.cells=[2,4,6]", "--out", solid)
                .exits(0);
    }

    @Test
    void theReportIsWrittenAgainFromTheFolder() throws IOException {
        Path page = solid.resolve("report.html");
        String verdict = Files.readString(page)
                .lines()
                .filter(line -> line.contains("class=\"verdict\""))
                .findFirst()
                .orElseThrow();
        Files.delete(page);
        fmo("report", solid).exits(0);
        assertTrue(verdict.contains("of the best") && Files.readString(page).contains(verdict));
        fmo("report", scratch).exits(2).complains("holds no result");
    }

    @Test
    void soIsThatOfASweep() throws IOException {
        onBeam("sweep", scratch, "--vary=optimize.volumeFraction=0.2,0.4").exits(0);
        Files.delete(scratch.resolve("report.html"));
        fmo("report", scratch).exits(0);
        assertTrue(Files.readString(scratch.resolve("report.html")).contains("2 of 2 cases solved"));
    }

    @Test
    void theSurfaceIsThatOfTheRunUnlessALevelIsGiven() throws IOException {
        Path file = scratch.resolve("part.stl");
        fmo("export", solid, "--stl", file).exits(0);
        assertArrayEquals(Files.readAllBytes(solid.resolve("design.stl")), Files.readAllBytes(file));
        fmo("export", solid, "--stl", file, "--level", 0.6).exits(0);
        assertTrue(Files.mismatch(solid.resolve("design.stl"), file) > 0);
    }

    @Test
    void anAnalysisOfTheDeckFindsTheCompliance() {
        fmo("export", solid, "--inp", scratch.resolve("part.inp")).exits(0);
        fmo("analyze", scratch.resolve("part.inp"), "--out", scratch.resolve("again"))
                .exits(0);
        double again = Result.read(scratch.resolve("again").toString()).compliance();
        assertEquals(1, again / Result.read(solid.toString()).compliance(), 1e-7);
    }

    @Test
    void aUsersOwnDeckIsNotReplaced() throws IOException {
        Path own = Files.writeString(scratch.resolve("own.inp"), "*HEADING\nMy part\n");
        fmo("export", solid, "--inp", own).exits(2).complains("--overwrite");
        assertEquals("*HEADING\nMy part\n", Files.readString(own));
    }

    @Test
    void anEndingOfAnotherFormatIsRefused() {
        fmo("export", solid, "--inp", scratch.resolve("part.bdf")).exits(2).complains(".bdf", "End the name with .inp");
        fmo("export", solid, "--stl", scratch.resolve("part.INP")).exits(2).complains("End the name with .stl");
        fmo("export", solid, "--stl", scratch.resolve("part.step")).exits(2).complains("End the name with .stl");
        fmo("export", Invocation.MICHELL, "--sdpa", scratch.resolve("a.stl"))
                .exits(2)
                .complains(".dat-s");
        fmo("export", solid, "--stl", scratch.resolve("part.v2")).exits(0);
    }

    @Test
    void optionsThatCannotApplyAreRefused() {
        Path file = scratch.resolve("file");
        fmo("export", solid).exits(2).complains("--inp");
        fmo("export", solid, "--inp", file, "--level", 0.5).exits(2).complains("--stl");
        fmo("export", solid, "--inp", file, "--set", "name=other").exits(2).complains("--set");
        fmo("export", solid, "--stl", file, "--level", 40).exits(2).complains("--level", "share");
        onBeam("solve", scratch.resolve("plane")).exits(0);
        fmo("export", scratch.resolve("plane"), "--stl", file).exits(2).complains("only a solid");
        assertFalse(Files.exists(file));
    }
}

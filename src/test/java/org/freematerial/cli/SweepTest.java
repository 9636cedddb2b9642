package org.freematerial.cli;

import static org.freematerial.cli.Invocation.fmo;
import static org.freematerial.cli.Invocation.onBeam;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.Result;
import org.freematerial.store.sweep.SweepTable;
import org.freematerial.store.sweep.SweepTable.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
    private static final String TWO_FRACTIONS = "--vary=optimize.volumeFraction=0.2,0.4";

    @TempDir
    Path scratch;

    private Path out() {
        return scratch.resolve("sweep");
    }

    private List<Row> rows() {
        return SweepTable.read("", out().resolve("sweep.csv").toString()).rows();
    }

    @Test
    void casesMatchSingleRunsAndComplianceGrowsWithTheSquareOfTheLoad() {
        onBeam("sweep", out(), TWO_FRACTIONS, "--vary=loadCases.tip.scale=1:3:2")
                .exits(0);
        Path single = scratch.resolve("single");
        onBeam("solve", single, "--set=optimize.volumeFraction=0.4").exits(0);
        List<Row> rows = rows();
        assertEquals(List.of("0.4", "1"), rows.get(2).values());
        assertEquals(Result.read(single.toString()).compliance(), rows.get(2).compliance());
        assertEquals(9, rows.get(3).compliance() / rows.get(2).compliance(), 1e-6);
        rows.forEach(row -> fmo("verify", out().resolve(row.folder())).exits(0));
    }

    @Test
    void aFailedCaseIsARowWithItsCause() {
        onBeam("sweep", out(), "--vary=optimize.volumeFraction=7,0.3,1e-9,much").exits(3);
        assertEquals(
                List.of("failed", "optimal", "failed", "failed"),
                rows().stream().map(Row::status).toList());
        assertTrue(rows().get(2).message().contains("impossible"), rows().get(2).message());
    }

    @Test
    void aSweepWithoutASoundCaseIsRefused() {
        onBeam("sweep", out(), "--vary=optimize.volumeFractoin=0.2,0.3")
                .exits(2)
                .complains("'volumeFraction'");
        onBeam("sweep", out()).exits(2).complains("--vary");
        assertFalse(Files.exists(out()));
    }

    @Test
    void resumeSkipsFinishedCasesAndOverwriteReplacesThem() throws IOException {
        onBeam("sweep", out(), TWO_FRACTIONS).exits(0);
        Path kept = out().resolve("case-0.2/summary.json");
        Object written = Files.getLastModifiedTime(kept);
        Files.delete(out().resolve("case-0.4/summary.json"));
        onBeam("sweep", out(), TWO_FRACTIONS).exits(2).complains("--resume");
        onBeam("sweep", out(), TWO_FRACTIONS, "--resume", "--set=loadCases.tip.scale=2")
                .exits(2)
                .complains("scale");
        onBeam("sweep", out(), "--vary=optimize.volumeFraction=0.1,0.2,0.4", "--resume")
                .exits(0)
                .complains("2 to solve");
        assertEquals(written, Files.getLastModifiedTime(kept));
        assertEquals(3, rows().stream().filter(Row::hasResult).count());

        onBeam("sweep", out(), "--vary=optimize.volumeFraction=0.4", "--overwrite")
                .exits(0);
        assertFalse(Files.exists(kept.getParent()));
    }

    @Test
    void namesStayTextAndInsideTheFolder() throws IOException {
        List<String> names = List.of("</script><b>\"x\"&", "=1+1", "../x", "@SUM(A1)", "..");
        onBeam("sweep", out(), "--vary=loadCases.0.name=" + String.join(",", names))
                .exits(0);
        assertEquals(names, rows().stream().map(row -> row.values().get(0)).toList());
        for (Row row : rows()) {
            Path folder = out().resolve(row.folder());
            assertEquals(
                    row.values(),
                    List.copyOf(Result.read(folder.toString()).caseCompliances().keySet()));
            fmo("verify", folder).exits(0);
        }
        Files.readAllLines(out().resolve("sweep.csv")).forEach(line -> assertFalse(line.matches("\"?[=@].*"), line));
        try (Stream<Path> beside = Files.list(scratch)) {
            assertEquals(List.of(out()), beside.toList());
        }
    }
}

package org.freematerial.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.freematerial.fem.Model.Kind;
import org.freematerial.method.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It takes too long for every build, so it runs with the tests that need other tools. */
@Tag("external")
class LargeReportTest {
    @ParameterizedTest
    @CsvSource({"SOLID, 80", "PLANE, 708"})
    void aMillionElementsFitInAPageOf25Megabytes(Kind kind, int cellsAcross) throws IOException {
        String page = ReportTest.page(Samples.cantilever(kind, cellsAcross, Status.OPTIMAL));
        assertTrue(page.length() < 25_000_000, page.length() + " bytes");
        assertTrue(page.matches("(?s).*<dt>Elements</dt><dd>1,0\\d\\d,\\d{3}</dd>.*"));
        assertTrue(page.contains("coarsened for display"));
    }
}

package org.freematerial.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.freematerial.fem.Model.Kind;
import org.freematerial.method.Status;
import org.freematerial.store.sweep.SweepTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the pages in Chromium as a person would. */
@Tag("external")
class BrowserTest {
    private static final String PAGE_UP = "\uE00E";
    private static final String ARROW_UP = "\uE013";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyControlChangesThePicture(boolean webGl) throws Exception {
        try (Browser browser = new Browser(webGl)) {
            for (Kind kind : Kind.values()) {
                Path page = folder.resolve(kind + ".html");
                Files.writeString(page, ReportTest.page(Samples.cantilever(kind, 6, Status.OPTIMAL)));
                browser.open(page);
                useControls(browser, kind);
                assertEquals(
                        webGl ? "webgl" : "canvas",
                        browser.run("return document.getElementById('picture').dataset.painter"));
                assertEquals(Samples.AWKWARD, browser.run("return document.title"));
                assertEquals(Samples.AWKWARD, browser.run("return document.getElementById('case').options[0].text"));
                assertEquals(List.of(), browser.consoleErrors());
                assertEquals(List.of(page.toUri().toString()), browser.requests());
            }
        }
    }

    private static void useControls(Browser browser, Kind kind) throws IOException, InterruptedException {
        Set<String> seen = new HashSet<>(Set.of(browser.picture()));
        browser.type("#level", PAGE_UP.repeat(2));
        assertNew(browser, seen, "threshold");
        browser.drag("#picture", 60);
        assertNew(browser, seen, "drag");
        for (String key : List.of("+", ARROW_UP)) {
            browser.type("#picture", key);
            assertNew(browser, seen, "key " + key);
        }
        assertEquals("solid", browser.run("return getComputedStyle(document.activeElement).outlineStyle"));
        browser.click("#moves [data-key='ArrowLeft']");
        assertNew(browser, seen, "button");
        if (kind != Kind.PLANE) {
            browser.type("#cut", PAGE_UP.repeat(3));
            assertNew(browser, seen, "cut");
        }
        if (kind == Kind.SHELL) {
            browser.click("#layer option:nth-child(2)");
            assertNew(browser, seen, "layer");
        }
        int quantities = Integer.parseInt(browser.run("return document.getElementById('quantities').children.length"));
        for (int quantity = 2; quantity <= quantities; quantity++) {
            browser.click("#quantities label:nth-child(" + quantity + ")");
            assertNew(browser, seen, "quantity " + quantity);
        }
        browser.click("#quantities label:nth-child(" + (quantities - 3) + ")");
        browser.click("#case option[value='0']");
        browser.type("#deformation", PAGE_UP);
        assertNew(browser, seen, "deformation");
        browser.click("#case option[value='1']");
        assertNew(browser, seen, "load case");
    }

    private static void assertNew(Browser browser, Set<String> seen, String control)
            throws IOException, InterruptedException {
        assertTrue(seen.add(browser.picture()), control);
    }

    /** On a phone and on paper, where nobody scrolls sideways. */
    static void assertNothingIsHidden(Browser browser) throws IOException, InterruptedException {
        String beyond = """
                return [...document.querySelectorAll('.listing td, .figures dd, #scale')]
                  .filter((part) => part.getBoundingClientRect().right > innerWidth).map((part) => part.innerText).join();
                """;
        browser.emulate(360, "screen");
        assertEquals("", browser.run(beyond));
        browser.emulate(700, "print");
        assertEquals("", browser.run(beyond));
        assertEquals("exact", browser.run("return getComputedStyle(document.querySelector('td')).printColorAdjust"));
        browser.emulate(900, "screen");
    }

    @Test
    void aSweepSortsByNumberAndLinksToItsCases() throws Exception {
        List<SweepTable.Row> rows = List.of(
                new SweepTable.Row("a #1%", List.of("0.2", Samples.AWKWARD), "optimal", 100, 0.2, 1e-5, 9, 1, ""),
                new SweepTable.Row(
                        "b",
                        List.of("2", "=1+1"),
                        "failed",
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        0,
                        Double.NaN,
                        Samples.AWKWARD),
                new SweepTable.Row("c", List.of("0.4", Samples.AWKWARD), "optimal", 9.5, 0.4, 1e-5, 9, 1, ""));
        byte[] picture = new Scene(Samples.cantilever(Kind.PLANE, 2, Status.OPTIMAL)).picture();
        for (String name : List.of("a #1%", "c")) {
            Files.write(Files.createDirectory(folder.resolve(name)).resolve("design.png"), picture);
            Files.writeString(folder.resolve(name).resolve("report.html"), "<title>" + name + "</title>");
        }
        SweepReport.write(
                new SweepTable(Samples.AWKWARD, List.of("optimize.volumeFraction", "name"), rows), folder.toString());
        String order =
                "return [...document.querySelectorAll('tbody tr')].map((row) => row.cells[0].dataset.key).join()";
        try (Browser browser = new Browser(false)) {
            browser.open(folder.resolve("report.html"));
            assertEquals(Samples.AWKWARD, browser.run("return document.querySelector('td .note').textContent"));
            assertEquals("2", browser.run("return document.querySelectorAll('svg a[href]').length"));
            browser.click("th:nth-child(5) button");
            assertEquals("3,1,2", browser.run(order));
            browser.click("th:nth-child(5) button");
            assertEquals("1,3,2", browser.run(order));
            assertNotEquals(
                    "0",
                    browser.run(
                            "const image = document.querySelector('td img'); await image.decode(); return image.naturalWidth"));
            assertEquals(List.of(), browser.consoleErrors());
            assertTrue(browser.requests().stream()
                    .allMatch(url -> url.startsWith(folder.toUri().toString())));
            assertNothingIsHidden(browser);
            browser.click("td img");
            assertEquals("a #1%", browser.run("return document.title"));
        }
    }
}

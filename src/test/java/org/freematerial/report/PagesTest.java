package org.freematerial.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freematerial.Cases;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.Result;
import org.freematerial.fem.Model.Kind;
import org.freematerial.method.Status;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the pages of each kind of run say and show, in Chromium. */
@Tag("external")
class PagesTest {
    private static final Options THREADS = Options.defaults().engine("threads");
    private static final String ARROW_LEFT = "\uE012";
    private static final String PAGE_UP = "\uE00E";

    /** Defines pixels, with four bytes each, and width and height. */
    private static final String PIXELS = """
            const { width, height } = document.getElementById('picture');
            const copy = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
            copy.drawImage(document.getElementById('picture'), 0, 0);
            const pixels = copy.getImageData(0, 0, width, height).data;
            """;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(true);
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void noScriptFailed() throws Exception {
        assertEquals(List.of(), browser.consoleErrors());
    }

    private static Input dataset(String name, String... changes) {
        Input input = Input.of("datasets/" + name + ".yaml");
        for (String change : changes) {
            input = input.set(change);
        }
        return input;
    }

    private void open() throws Exception {
        browser.open(folder.resolve("report.html"));
        browser.picture();
    }

    private Result solve(Input input) throws Exception {
        Result result = Fmo.solve(input, folder.toString(), THREADS);
        open();
        return result;
    }

    private static void tab(String name) throws IOException, InterruptedException {
        browser.run("[...document.querySelectorAll('#quantities label')].find((tab) => tab.innerText.startsWith('"
                + name + "')).click(); return 0");
        browser.picture();
    }

    private static void assertShows(String selector, String... words) throws IOException, InterruptedException {
        String text = browser.text(selector);
        Arrays.stream(words).forEach(word -> assertTrue(text.contains(word), "'" + word + "' is not in: " + text));
    }

    @ParameterizedTest
    @CsvSource({"STALLED, Stopped short", "INFEASIBLE, No design meets the limits", "ANALYZED, Analyzed as given"})
    void everyOutcomeHasItsVerdictAndPicture(Status status, String verdict) throws Exception {
        Files.writeString(folder.resolve("report.html"), ReportTest.page(Samples.cantilever(Kind.SOLID, 3, status)));
        open();
        assertShows("header", status.label(), verdict);
        assertEquals("true", browser.run(PIXELS + "return pixels.filter((value) => value < 200).length > 1e4"));
    }

    @Test
    void aCoarsenedPageSaysSoAndKeepsItsPeak() throws Exception {
        Scene scene = new Scene(Samples.cantilever(Kind.PLANE, 360, Status.OPTIMAL));
        Files.writeString(folder.resolve("report.html"), ReportTest.page(scene.run));
        open();
        tab("Displacement");
        assertShows("#panel", "coarsened for display", NumberText.text(Figures.largestDisplacement(scene.run, 0), 4));
    }

    @Test
    void aModeHasItsFrequencyBesideIt() throws Exception {
        Result result = solve(dataset("column-vibration", "mesh.box.cells=[8,4]"));
        tab("Vibration");
        assertShows(
                "#layer",
                "Mode 1, frequency " + NumberText.text(result.figures().get("frequency"), 4));
        assertShows("#limits", "at least");
        assertFalse(browser.text(".figures").matches("(?s).*(Kkt|[a-z]\\d).*"), browser.text(".figures"));
        BrowserTest.assertNothingIsHidden(browser);
    }

    @Test
    void theStressWithAndWithoutItsLimitHasOneScale() throws Exception {
        solve(dataset("stress-l-shape", "mesh.box.cells=[10,10]", "constraints.stress.relative=0.8"));
        browser.click("#marks");
        String red = PIXELS + "return pixels.some((value, i) => i % 4 === 0 && value > pixels[i + 2] + 60)";
        tab("Stress over its limit");
        String ticks = browser.text("#ticks");
        assertTrue(ticks.contains("1, the limit"));
        assertEquals("false", browser.run(red));
        tab("Optimized without");
        assertEquals(ticks, browser.text("#ticks"));
        assertEquals("true", browser.run(red));
    }

    @Test
    void aShellNamesItsLayersAndItsShapeStaysInTheFrame() throws Exception {
        Result result = solve(dataset("shell-blade", "mesh.boxBeam.cells=[20,2,1]", "solver.tolerance=0.1"));
        assertShows("#layer", "1 (bottom), 0.0075 thick", "2, 0.015 thick");
        tab("Displacement");
        double tip = Arrays.stream(result.displacements("flapwise"))
                .mapToDouble(motion -> Math.hypot(motion[0], Math.hypot(motion[1], motion[2])))
                .max()
                .orElseThrow();
        assertShows("#legend", "Largest: " + NumberText.text(tip, 4), NumberText.text(tip, 3));
        browser.type("#deformation", PAGE_UP.repeat(10));
        browser.picture();
        assertEquals("false", browser.run(PIXELS + """
                const border = (at) => at < width || at >= width * (height - 1) || (at + 1) % width < 2;
                return pixels.some((value, i) => value < 255 && border(i >> 2));
                """));
    }

    @Test
    void aSolidsColoursReachThePeakAndItsCutFacesTheEye() throws Exception {
        Fmo.analyze(
                dataset("cantilever-3d", "mesh.box.cells=[6,3,3]", "design.material={young: 1, poisson: 0.3}"),
                folder.toString(),
                THREADS);
        open();
        assertEquals("255", browser.run("""
                const { quantities } = await (await import('data.js')).readModel();
                return Math.max(...quantities.flat().find((plot) => plot.spread).values);
                """));
        assertEquals("pan-y", browser.run("return getComputedStyle(document.getElementById('picture')).touchAction"));
        assertShows("#stage", "x", "y", "z");

        // Cutting from one end and turning to the other gives what turning first and cutting up to that plane gives.
        String cut =
                "const cut = document.getElementById('cut'); cut.value = %d; cut.dispatchEvent(new Event('input', { bubbles: true })); return 0";
        browser.run(cut.formatted(30));
        browser.type("#picture", ARROW_LEFT.repeat(12));
        String cutFirst = browser.picture();
        open();
        browser.type("#picture", ARROW_LEFT.repeat(12));
        browser.run(cut.formatted(70));
        assertEquals(cutFirst.hashCode(), browser.picture().hashCode());
    }

    @Test
    void aPartHasItsMassItsMarginsAndItsLadder() throws Exception {
        Result result = solve(dataset(
                "michell-2d",
                "mesh.box.cells=[16,8]",
                "design={model: part, material: {young: 1, poisson: 0.3, density: 2}}",
                "optimize={minimize: mass, complianceLimit: 100}"));
        assertShows("header", "feasible", "parts on this mesh");
        assertShows(".figures", "Mass\n" + NumberText.text(result.mass().orElseThrow(), 4));
        assertShows("#limits", "at most 100");
        assertShows(
                "#ladder",
                "The mass",
                NumberText.lowerBound(result.lowerBound().orElseThrow()),
                "This part\n" + NumberText.text(result.mass().orElseThrow()));
    }

    @Test
    void aPlyBookHasItsZonesItsStacksAndTheOutlineOfEachPly() throws Exception {
        Files.writeString(folder.resolve("panel.yaml"), """
                mesh: {box: {size: [200, 100], cells: [8, 4]}}
                supports: [{where: {box: [[0, 0], [0, 100]]}, fix: all}]
                loadCases: [{loads: [{where: {box: [[200, 0], [200, 100]]}, force: [0, -500, 0]}]}]
                design:
                  model: plies
                  ply: {e1: 135000, e2: 10000, g12: 5000, poisson: 0.3, thickness: 0.125}
                  bounds: {min: 1, max: 4}
                  zones: 2
                optimize: {volumeFraction: 0.5}
                """);
        solve(Input.of(folder.resolve("panel.yaml").toString()));
        assertShows("#kinds", "zone 1", "zone 2");
        String[] plies = browser.text("td.prose").replaceAll("[\\[\\]s ]", "").split("/", -1);
        assertTrue(Files.readString(folder.resolve("plybook.csv"))
                .contains(String.join("/", plies) + "/" + plies[plies.length - 1]));
        tab("Plies");
        Set<String> outlines = new HashSet<>();
        int listed = Integer.parseInt(browser.run("return document.getElementById('layer').length"));
        for (int ply = 1; ply <= listed; ply++) {
            browser.click("#layer option:nth-child(" + ply + ")");
            outlines.add(browser.picture());
        }
        // Each angle lies everywhere at least once, and some ply is dropped.
        assertTrue(outlines.size() > 4, outlines.size() + " outlines");
        BrowserTest.assertNothingIsHidden(browser);
    }

    @Test
    void aFrameOfBeamsAloneShowsTheirStressAndItsSupportsByCase() throws Exception {
        Files.writeString(folder.resolve("frame.bdf"), """
                SOL 101
                CEND
                SUBCASE 1
                SPC=1
                LOAD=1
                SUBCASE 2
                SPC=2
                LOAD=1
                BEGIN BULK
                GRID,1,,0.,0.,0.
                GRID,2,,1000.,0.,0.
                GRID,3,,1000.,0.,500.
                CBAR,1,1,1,2,0.,1.,0.
                CBAR,2,1,2,3,0.,1.,0.
                PBARL,1,1,,BAR
                ,10.,10.
                MAT1,1,210000.,,0.3
                SPC1,1,123456,1
                SPC1,2,123456,1,3
                FORCE,1,2,,1.,0.,0.,-1.
                ENDDATA
                """);
        Fmo.analyze(Input.of(folder.resolve("frame.bdf").toString()), folder.toString(), THREADS);
        open();
        String oneSupport = browser.picture();
        browser.click("#case option[value='1']");
        assertNotEquals(oneSupport.hashCode(), browser.picture().hashCode());
        browser.click("#case option[value='0']");
        tab("Stress");
        // A moment of 1000 on a section modulus of 1000 / 6.
        assertShows("#legend", "Largest: 6 at (500, 0, 0)");
    }

    @Test
    void aNegativeComplianceIsChartedAndIsNoFactorOfItsBound() throws Exception {
        solve(
                dataset(
                        "two-loads-2d",
                        "mesh.box={size: [2, 1], cells: [8, 4]}",
                        "design={model: vts, material: {young: 1, poisson: 0}}",
                        "loadCases=[{loads: []}]",
                        "supports=[{where: {box: [[0, 0], [0, 1]]}, fix: all}, {where: {box: [[2, 0], [2, 1]]}, fix: [x], move: {x: 0.1}}]"));
        assertShows("header", "Within 0.0", "below -");
        assertShows(".pair", "Bounds on the compliance", "lower bound", "upper bound");
    }

    @Test
    void ofManyLoadCasesThoseThatGovernHavePictures() throws Exception {
        String cases = IntStream.rangeClosed(1, 200)
                .mapToObj(n -> "{name: c" + n + ", loads: [{where: {box: [[2, 0], [2, 1]]}, force: [0, " + n + "]}]}")
                .collect(Collectors.joining(", ", "loadCases=[", "]"));
        Input many = dataset(
                "column-vibration", "mesh.box.cells=[110,55]", "constraints=null", "design.massDensity=null", cases);
        Fmo.analyze(many, folder.toString(), THREADS);
        open();
        tab("Stress");
        assertShows("#panel", "load cases that govern");
        assertFalse(browser.text("#panel").contains("coarsened"));
        assertEquals(
                "true,false,false",
                browser.run("return [0, 199, 200].map((at) => document.getElementById('case')[at].disabled).join()"));
        assertEquals("200", browser.run("return document.querySelectorAll('.long tbody tr').length"));
    }

    @Test
    void aCaseOfASweepNamesItsValuesAndHasTheTablesTime() throws Exception {
        Cases cases = new Cases().vary("optimize.volumeFraction=0.2,0.4");
        Fmo.sweep(dataset("michell-2d", "mesh.box.cells=[8,4]"), cases, folder.toString(), THREADS);
        browser.open(folder.resolve("report.html"));
        BrowserTest.assertNothingIsHidden(browser);
        String time = browser.text("tbody td:last-child");
        browser.click("td img");
        assertShows("nav", "optimize.volumeFraction = 0.2");
        assertEquals(time, browser.text(".figures div:last-child dd"));
        browser.click("nav a");
        assertShows(".verdict", "2 of 2 cases");
    }
}

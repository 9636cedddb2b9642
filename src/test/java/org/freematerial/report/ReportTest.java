package org.freematerial.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.freematerial.fem.Model.Kind;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.Polytopes;
import org.freematerial.geometry.VertexClustering;
import org.freematerial.linalg.Vec;
import org.freematerial.method.Status;
import org.freematerial.report.paint.Colour;
import org.freematerial.report.paint.ColourMap;
import org.freematerial.store.result.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReportTest {
    static String page(Run run) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        HtmlReport.write(new Scene(run), out);
        return out.toString(UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OPTIMAL         | Within 0.009% of the best of all free materials
            ITERATION_LIMIT | Stopped short, within 0.009% of the best of all free materials
            INFEASIBLE      | No design meets the limits
            ANALYZED        | Analyzed as given
            """)
    void theVerdictRoundsTheGapUp(Status status, String headline) {
        assertEquals(headline, new Scene(Samples.cantilever(Kind.PLANE, 2, status)).verdict.headline());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kktError                 | KKT error
            displacementRatio_Tip_2  | Displacement over its limit, Tip_2
            plyShearStrain           | Ply shear strain
            """)
    void keysBecomeWordsAndUsersTextStays(String key, String label) {
        assertEquals(label, Name.of(key).label());
    }

    @Test
    void aWideGapIsToldFromTheBound() {
        assertEquals("12%", NumberText.distance(0.1));
        assertEquals("a factor of 2", NumberText.distance(0.5));
    }

    @Test
    void vonMisesIgnoresPressureAndIsRootThreeOfAShear() {
        Run run = Samples.cantilever(Kind.SOLID, 2, Status.OPTIMAL);
        System.arraycopy(
                new double[] {7, 7, 7, 0, 0, Math.sqrt(2)},
                0,
                run.solution().cases().get(0).stress(),
                0,
                6);
        Plot plot = Plots.of(new Scene(run)).stream()
                .filter(any -> any.quantity().equals("Von Mises"))
                .findFirst()
                .orElseThrow();
        assertEquals(Math.sqrt(3), ((Plot.OfElements) plot.content()).value().applyAsDouble(0), 1e-12);
    }

    @Test
    void anyLimitIsKnownByItsFigures() {
        Run run = Samples.cantilever(Kind.PLANE, 2, Status.LOCALLY_OPTIMAL);
        run.solution()
                .figures()
                .putAll(Map.of(
                        "wear_tip",
                        3.0,
                        "wearLimit_tip",
                        4.0,
                        "wearRatio_tip",
                        0.75,
                        "life",
                        8.0,
                        "lifeLimit",
                        10.0,
                        "lifeRatio",
                        1.25,
                        "bucklingLimit",
                        1.0));
        assertEquals(
                Set.of(
                        new Figures.Limit("Wear, tip", "3", "at most 4", "75%", "0.333", 75, true),
                        new Figures.Limit("Life", "8", "at least 10", "125%", "-0.2", 100, false),
                        new Figures.Limit("Buckling factor", "1.25", "at least 1", "80%", "0.25", 80, true)),
                Set.copyOf(new Figures(run).limits()));
    }

    @Test
    void noRoundingCarriesARatioAcrossItsLimit() {
        Scale scale = Scale.ofRatios(1.001);
        Colour[] colours = scale.map().table();
        Colour met = colours[(int) Math.round(255 * scale.place(1 + 1e-7))];
        Colour missed = colours[(int) Math.round(255 * scale.place(1.001))];
        assertTrue(met.blue() > met.red() && missed.red() > missed.blue());
    }

    @Test
    void namesStayText() throws IOException {
        String page = page(Samples.cantilever(Kind.PLANE, 4, Status.STALLED));
        assertTrue(page.contains("<title>&lt;/script&gt;&lt;b&gt;&quot;x&quot;&amp;&lt;!--</title>"));
        assertFalse(page.contains("</script><b>") || page.contains("<!--") || page.contains("\"x\"&"));
    }

    @Test
    void aFullDiskIsAnErrorOfWriting() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        Scene scene = new Scene(Samples.cantilever(Kind.PLANE, 2, Status.OPTIMAL));
        assertThrows(IOException.class, () -> HtmlReport.write(scene, full));
    }

    @Test
    void thePictureIsDarkWhereTheMaterialIs() throws IOException {
        byte[] png = new Scene(Samples.cantilever(Kind.PLANE, 10, Status.OPTIMAL)).picture();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int x = image.getWidth() / 3;
        double upper = lightness(Colour.of(image.getRGB(x, image.getHeight() * 3 / 10)));
        double lower = lightness(Colour.of(image.getRGB(x, image.getHeight() * 7 / 10)));
        assertTrue(upper < lower - 0.1 && lower < 0.97, upper + " above " + lower);
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        for (Colour colour : List.of(Colour.LOAD, Colour.SUPPORT, Colour.PASSIVE, Colour.INK)) {
            // More than the legend's square of 144 pixels.
            assertTrue(
                    Arrays.stream(pixels)
                                    .filter(rgb -> (rgb & 0xffffff) == colour.rgb())
                                    .count()
                            > 200,
                    colour.css());
        }
    }

    @Test
    void furtherFieldsAreShownByTheirLayout() {
        List<Plot> plots = Plots.of(new Scene(Samples.cantilever(Kind.SOLID, 2, Status.OPTIMAL)));
        Plot mode = plots.get(plots.size() - 3);
        Plot margin = plots.get(plots.size() - 2);
        assertTrue(mode.quantity().equals("Mode, 1") && mode.content() instanceof Plot.Shape);
        assertEquals(
                List.of("Margin", 1, ColourMap.SIGNED),
                List.of(margin.quantity(), margin.loadCase(), margin.scale().map()));
    }

    @Test
    void eachLayerOfAShellHasItsFibreAngle() {
        double[] angles = Plots.of(new Scene(Samples.cantilever(Kind.SHELL, 2, Status.OPTIMAL))).stream()
                .filter(plot -> plot.quantity().equals("Fibre angle"))
                .mapToDouble(plot ->
                        Math.abs(((Plot.OfElements) plot.content()).value().applyAsDouble(0)))
                .toArray();
        assertArrayEquals(new double[] {0, 90, 90}, angles, 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"PLANE", "SOLID"})
    void coarseningKeepsTheShapeOfABox(Kind kind) {
        Body body = new Scene(Samples.cantilever(kind, 17, Status.OPTIMAL)).body;
        VertexClustering coarse = VertexClustering.of(
                body, reduction -> 4 * reduction.cells().count() < body.cells().count());
        double[] xyz = new double[3 * coarse.nodes().length];
        IntStream.range(0, coarse.nodes().length)
                .forEach(node -> Vec.at(body.xyz(), coarse.nodes()[node]).addTo(xyz, node));
        Polytopes skin = coarse.skin();
        double area = IntStream.range(0, skin.count())
                .mapToDouble(face -> skin.areaNormal(face, xyz).length() / 2)
                .sum();
        assertTrue(4 * coarse.cells().count() < body.cells().count());
        assertEquals(kind == Kind.SOLID ? 10 : 2, area, 1e-9);
    }

    @Test
    void aNarrowPeakDoesNotTakeTheWholeScale() {
        assertEquals(
                new Scale(ColourMap.MAGNITUDE, 0, 1, true),
                Scale.of(ColourMap.MAGNITUDE, 10_000, i -> i == 7 ? 50 : 1));
        assertEquals(
                new Scale(ColourMap.MAGNITUDE, 0, 1, false),
                Scale.of(ColourMap.MAGNITUDE, 10_000, i -> i == 7 ? 1 : 0));
    }

    @ParameterizedTest
    @EnumSource(names = {"AMOUNT", "MAGNITUDE"})
    void equalStepsOfValueAreEqualStepsOfLightness(ColourMap map) {
        double whole = lightness(map.at(1)) - lightness(map.at(0));
        for (int step = 0; step < 10; step++) {
            assertEquals(
                    whole / 10,
                    lightness(map.at((step + 1) / 10.0)) - lightness(map.at(step / 10.0)),
                    0.1 * Math.abs(whole / 10));
        }
    }

    /** CIE L* over 100, a measure that the maps were not made with. */
    private static double lightness(Colour colour) {
        double luminance =
                0.2126 * linear(colour.red()) + 0.7152 * linear(colour.green()) + 0.0722 * linear(colour.blue());
        return 1.16 * Math.cbrt(luminance) - 0.16;
    }

    private static double linear(double channel) {
        return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
    }
}

package org.freematerial.cli;

import static org.freematerial.cli.Invocation.fmo;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.freematerial.Result;
import org.freematerial.linalg.Vec;
import org.freematerial.store.result.ResultReader;
import org.freematerial.store.result.Summary;
import org.freematerial.store.sweep.SweepTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result says what its surface holds, and what its verdict is about. */
class MeaningTest {
    private static final double BLOCK = 160 * 80 * 40;

    @TempDir
    Path scratch;

    private Path out() {
        return scratch.resolve("out");
    }

    private Invocation solve(String... settings) throws IOException {
        Path problem = Files.writeString(scratch.resolve("block.yaml"), """
                mesh: {box: {size: [160, 80, 40], cells: [8, 4, 4]}}
                supports: [{where: {box: [[0, 0, 0], [0, 80, 40]]}, fix: all}]
                loadCases: [{name: tip, loads: [{where: {box: [[160, 40, 0], [160, 40, 0]]}, force: [0, 0, -1000]}]}]
                design: {model: density, material: {young: 71000, poisson: 0.33}}
                optimize: {volumeFraction: 0.3}
                solver: {tolerance: 1.0e-3}
                """);
        Stream<Object> options = Arrays.stream(settings).map(setting -> "--set=" + setting);
        return fmo(Stream.concat(Stream.of("solve", problem, "--out", out()), options)
                        .toArray())
                .exits(0);
    }

    private JsonObject summary() throws IOException {
        return JsonParser.parseString(Files.readString(out().resolve("summary.json")))
                .getAsJsonObject();
    }

    private static double volumeOf(Path stl) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(stl)).order(ByteOrder.LITTLE_ENDIAN);
        double volume = 0;
        for (int at = 84; at < file.limit(); at += 50) {
            volume += corner(file, at + 12).cross(corner(file, at + 24)).dot(corner(file, at + 36)) / 6;
        }
        return volume;
    }

    private static Vec corner(ByteBuffer file, int at) {
        return new Vec(file.getFloat(at), file.getFloat(at + 4), file.getFloat(at + 8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.5, 0.9})
    void theSurfaceHoldsTheDesignsVolume(double fraction) throws IOException {
        Invocation run = solve("optimize.volumeFraction=" + fraction);
        double volume = volumeOf(out().resolve("design.stl"));
        assertEquals(fraction, volume / BLOCK, 0.005 * fraction);
        JsonObject surface = summary().getAsJsonObject("surface");
        assertEquals(volume, surface.get("volume").getAsDouble(), 1e-5 * volume);
        assertEquals(fraction, surface.get("designVolume").getAsDouble() / BLOCK, 1e-4);
        assertTrue(run.out().contains("against the design's") && run.out().contains("graded densities"), run.out());
        assertFalse(run.err().contains("as stiff"), run.err());
    }

    @Test
    void aSurfaceThatFallsApartIsWarnedOf() throws IOException {
        solve("optimize.volumeFraction=0.4");
        assertTrue(summary().getAsJsonObject("surface").get("joined").getAsBoolean());
        assertEquals(List.of(), Result.read(out().toString()).warnings());
        Invocation export = fmo("export", out(), "--stl", scratch.resolve("high.stl"), "--level", 0.9)
                .exits(0)
                .complains("No piece of the surface joins", "times the design's volume");
        assertTrue(export.out().contains("level 0.900") && export.out().contains(" pieces"), export.out());
    }

    @Test
    void aSweepHasTheFiguresAndWarningsOfItsCases() throws IOException {
        String metal = "--set=design={material: {young: 100, poisson: 0.3, density: 2}}";
        Invocation.onBeam("sweep", out(), metal, "--vary=optimize.volumeFraction=0.2,0.4")
                .exits(0)
                .complains("case-0.2: In some direction", "1 more of the cases");
        Map<String, Double> row = SweepTable.read("", out().resolve("sweep.csv").toString())
                .rows()
                .get(1)
                .figures();
        Result second = Result.read(out().resolve("case-0.4").toString());
        assertEquals(
                Map.of(
                        "mass", second.mass().orElseThrow(),
                        "maxDisplacement", second.maxDisplacement().orElseThrow(),
                        "maxStress", second.maxStress(),
                        "reaction", Vec.length(second.reaction("tip"))),
                row);
    }

    @Test
    void aDesignAtItsLowerBoundIsEmpty() throws IOException {
        solve("optimize={minimize: volume, complianceLimit: 1.0e12}").complains("The design is empty");
        assertTrue(summary().get("empty").getAsBoolean());
        assertEquals(0, volumeOf(out().resolve("design.stl")));
        fmo("export", out(), "--stl", scratch.resolve("none.stl")).exits(0).complains("The design is empty");
    }

    @Test
    void aFreeMaterialIsStifferThanTheMetal() throws IOException {
        solve("design.model=fmo", "optimize.volumeFraction=0.2").complains("times as stiff");
        // All of the trace, 3 lambda + 12 mu, along one direction, where the metal has lambda + 2 mu.
        double most = (6 - 9 * 0.33) / (1 - 0.33);
        double ratio = summary().get("stiffnessRatio").getAsDouble();
        assertTrue(ratio > 2 && ratio <= most, "" + ratio);
        assertTrue(Result.read(out().toString()).provenOver().orElseThrow().contains("need not exist"));

        String folder = out().toString();
        assertEquals(List.of(), Summary.read(folder).untrueOf(ResultReader.read(folder)));
        JsonObject changed = summary();
        changed.addProperty("stiffnessRatio", 1);
        changed.getAsJsonObject("surface").addProperty("pieces", 99);
        Files.writeString(out().resolve("summary.json"), changed.toString());
        assertEquals(List.of("stiffnessRatio", "surface"), Summary.read(folder).untrueOf(ResultReader.read(folder)));
    }
}

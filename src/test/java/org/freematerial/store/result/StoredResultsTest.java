package org.freematerial.store.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.Result;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.store.sweep.SweepTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results open as arrays, and those that release 1 wrote open whole. */
class StoredResultsTest {
    private static final Options THREADS = Options.defaults().engine("threads");

    /** A cube with its nodes numbered backwards, under a shear stress of 1 in the xy plane. */
    private static final String SHEARED = """
            *NODE
            80,0,0,0
            70,1,0,0
            60,1,1,0
            50,0,1,0
            40,0,0,1
            30,1,0,1
            20,1,1,1
            10,0,1,1
            *ELEMENT,TYPE=C3D8,ELSET=CUBE
            5,80,70,60,50,40,30,20,10
            *NSET,NSET=ALL,GENERATE
            10,80,10
            *NSET,NSET=FOOT
            80,70,40,30
            *NSET,NSET=HEAD
            60,50,20,10
            *MATERIAL,NAME=M
            *ELASTIC
            200.,0.25
            *DENSITY
            3.
            *SOLID SECTION,ELSET=CUBE,MATERIAL=M
            *BOUNDARY
            ALL,2,3
            FOOT,1
            *STEP,NAME=shear
            *STATIC
            *CLOAD
            HEAD,1,0.25
            *END STEP
            """;

    @TempDir
    Path scratch;

    private String copy(String name) throws IOException {
        Path source = Path.of("src/test/resources/results", name);
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        scratch.resolve(name).resolve(source.relativize(file).toString()));
            }
        }
        return scratch.resolve(name).toString();
    }

    @ParameterizedTest
    @CsvSource({"release-1-wedges, optimal, 2", "release-1-limits, locally-optimal, 8"})
    void aResultOfRelease1IsReadVerifiedReportedAndExported(String name, String status, int elements)
            throws IOException {
        String folder = copy(name);
        Result result = Result.read(folder);
        assertEquals(status, result.status());
        assertEquals(elements, result.amounts().length);
        String loadCase = result.caseCompliances().keySet().iterator().next();
        assertEquals(6, result.stresses(loadCase)[0].length);
        assertEquals(result.nodeIds().length, result.displacements(loadCase).length);
        assertEquals(List.of(), Fmo.verify(folder, THREADS).faults());
        assertTrue(Files.size(Path.of(Fmo.report(folder))) > 0);
        String deck = scratch.resolve("design.bdf").toString();
        Fmo.exportBdf(folder, deck, THREADS);
        Result again = Fmo.analyze(Input.of(deck), scratch.resolve("again").toString(), THREADS);
        assertEquals(1, again.compliance() / result.compliance(), 1e-6);
    }

    @Test
    void aSweepsTableOfRelease1IsRead() throws IOException {
        Path file = Files.writeString(scratch.resolve("sweep.csv"), """
                optimize.volumeFraction,status,compliance,volumeFraction,gap,iterations,seconds,folder,message
                0.2,optimal,41.5,0.2,5.0E-5,11,0.3,case-0.2,
                """);
        SweepTable.Row row = SweepTable.read("", file.toString()).rows().get(0);
        assertEquals(41.5, row.compliance());
        assertEquals(Map.of(), row.figures());
    }

    private Result sheared(Options options, String... settings) throws IOException {
        Input input =
                Input.of(Files.writeString(scratch.resolve("cube.inp"), SHEARED).toString());
        for (String setting : settings) {
            input = input.set(setting);
        }
        return Fmo.analyze(input, scratch.resolve("out").toString(), options);
    }

    @Test
    void arraysAreInTheOrderOfTheUsersNumbers() throws IOException {
        Result result = sheared(THREADS);
        assertArrayEquals(new long[] {10, 20, 30, 40, 50, 60, 70, 80}, result.nodeIds());
        assertArrayEquals(new long[] {5}, result.elementIds());
        assertArrayEquals(new double[] {0, 1, 1}, result.coordinates()[0]);
        double[][] moved = result.displacements("shear");
        for (int node = 0; node < moved.length; node++) {
            assertArrayEquals(new double[] {result.coordinates()[node][1] / 80, 0, 0}, moved[node], 1e-12);
        }
        assertArrayEquals(new double[] {0, 0, 0, 1, 0, 0}, result.stresses("shear")[0], 1e-10);
        assertArrayEquals(result.stresses("shear")[0], result.array("stressTensor_shear")[0]);
        assertEquals(240, result.elasticity()[0][0], 1e-9);
        assertEquals(1.0 / 80, result.maxDisplacement().orElseThrow(), 1e-12);
        assertEquals(Math.sqrt(2), result.maxStress(), 1e-9);
        assertArrayEquals(new double[] {-1, 0, 0}, result.reaction("shear"), 1e-10);
        assertEquals(3, result.mass().orElseThrow(), 1e-12);

        String header = Files.readString(scratch.resolve("out/design.vtu"), StandardCharsets.ISO_8859_1);
        assertTrue(header.contains("ComponentName3=\"XY\"") && header.contains("ComponentName5=\"sqrt2_XY\""));
        assertTrue(String.valueOf(assertThrows(InputException.class, () -> result.stresses("tip"))
                        .getMessage())
                .contains("Choose among shear"));
    }

    @Test
    void aRodBesideTheMeshIsACellWithItsStress() throws IOException {
        String rod = """
                *NODE
                90,3,1,1
                *ELEMENT,TYPE=T3D2,ELSET=ROD
                2,20,90
                *SOLID SECTION,ELSET=ROD,MATERIAL=M
                0.5
                *BOUNDARY
                90,2,3
                *STEP""";
        String deck = SHEARED.replace("*STEP", rod).replace("HEAD,1,0.25", "90,1,1.");
        String folder = scratch.resolve("out").toString();
        Result result = Fmo.analyze(
                Input.of(Files.writeString(scratch.resolve("rod.inp"), deck).toString()), folder, THREADS);
        assertArrayEquals(new long[] {2, 5}, result.elementIds());
        assertArrayEquals(new double[][] {{1}, {0}}, result.array("member"));
        assertEquals(2, result.array("memberStress_shear")[0][0], 1e-9);
        assertEquals(List.of(), Fmo.verify(folder, THREADS).faults());
    }

    /** VTK wants the first face of a wedge counterclockwise, seen from the second. */
    @Test
    void wedgesAreNotMirrored() throws IOException {
        Fmo.analyze(
                Input.of(copy("release-1-wedges") + "/input-copies/wedges.inp"),
                scratch.resolve("out").toString(),
                THREADS);
        Map<String, double[]> arrays = VtuReader.read(
                        scratch.resolve("out/design.vtu").toString())
                .stream()
                .collect(Collectors.toMap(VtuReader.Stored::name, VtuReader.Stored::values));
        List<Vec> corners = Arrays.stream(Objects.requireNonNull(arrays.get("connectivity")))
                .mapToObj(node -> Vec.at(Objects.requireNonNull(arrays.get("Points")), (int) node))
                .toList();
        Vec normal = corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0)));
        assertEquals(1, normal.dot(corners.get(3).minus(corners.get(0))), 1e-12);
    }

    @Test
    void arraysOfAnotherRunAreNotPassedOff() throws IOException {
        Result first = sheared(THREADS);
        sheared(THREADS.overwrite(true), "design.material={young: 1, poisson: 0}");
        assertThrows(InputException.class, first::amounts);
    }
}

package org.freematerial.export.sdpa;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.Result;
import org.freematerial.diagnostics.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SdpaExportTest {
    private static final Options OPTIONS = Options.defaults().engine("threads").threads(1);
    private static final String BEAM = """
            mesh: {box: {size: [2, 1], cells: [6, 4]}}
            supports: [{where: {box: [[0, 0], [0, 1]]}, fix: all}]
            loadCases: [{name: tip, loads: [{where: {box: [[2, 0.4], [2, 0.6]]}, force: [0, -1]}]}]
            design: {model: fmo, bounds: {min: 0.01, max: 1}}
            optimize: {volumeFraction: 0.4}
            """;
    private static final String THREE_CASES = """
            loadCases=[{name: a, weight: 0.2, loads: [{where: {box: [[2, 0.4], [2, 0.6]]}, force: [0, -1]}]}, \
            {name: b, weight: 2, loads: [{where: {box: [[1, 1], [1.2, 1]]}, force: [0, -2]}]}, \
            {name: c, loads: [{where: {box: [[2, 0], [2, 0.2]]}, force: [2.5, 0]}]}]""";
    private static final String SOLID = """
            mesh={box: {size: [2, 1, 1], cells: [4, 2, 2]}};\
            supports=[{where: {box: [[0, 0, 0], [0, 1, 1]]}, fix: all}];\
            loadCases.tip.loads=[{where: {box: [[2, 0, 0], [2, 0.5, 1]]}, force: [0, -1, 0.5]}]""";
    private static final String LAMINATE = """
            design.model=laminate;design.layers=3;design.thickness=0.2;mesh.box.cells=[4,2];\
            loadCases.tip.loads.0.force=[0, -1, 0.05]""";
    private static final String MATERIAL = "design.material={young: 1.5, poisson: 0.3}";
    private static final String PASSIVE =
            "design.passive=[{where: {box: [[1.5, 0], [2, 1]]}, material: {young: 0.2, poisson: 0.3}}]";
    private static final String LIGHTEST = "optimize={minimize: volume, complianceLimit: 100}";
    private static final String WORST = "optimize.combine=worst-case";
    private static final String EIGENVALUES = "design.bounds.on=eigenvalues";

    /** SDPA gives up at an absolute gap of 1e-6 once it counts as feasible, so here it never does. */
    private static final String PARAMETERS =
            "60 1e-8 1e2 2 -1e30 1e30 0.1 0.2 0.9 1e-18 NOPRINT NOPRINT NOPRINT %+.16e";

    @TempDir
    Path folder;

    static Stream<List<String>> kinds() {
        return Stream.of(
                List.of("design.model=fmo"),
                List.of("design.model=vts", MATERIAL),
                List.of("design.model=density", MATERIAL, PASSIVE, LIGHTEST),
                List.of(EIGENVALUES),
                List.of(EIGENVALUES, LIGHTEST, THREE_CASES),
                List.of(THREE_CASES, PASSIVE),
                List.of(THREE_CASES, WORST, PASSIVE),
                List.of(LIGHTEST),
                List.of(THREE_CASES, LIGHTEST, WORST),
                List.of(SOLID),
                List.of(SOLID, EIGENVALUES),
                List.of(SOLID, "design.model=vts", MATERIAL),
                List.of(LAMINATE),
                List.of(PASSIVE, "constraints.vibration.eigenvalue=0.02"),
                List.of(
                        "design.model=vts",
                        MATERIAL,
                        THREE_CASES,
                        LIGHTEST,
                        WORST,
                        "constraints.vibration.eigenvalue=0.25"),
                List.of(
                        EIGENVALUES,
                        "masses=[{where: {box: [[2, 1], [2, 1]]}, mass: 0.3}]",
                        "constraints.vibration.eigenvalue=0.02"),
                List.of(THREE_CASES, "loadCases.b.supports=[{where: {box: [[0, 0], [2, 0]]}, fix: all}]"),
                List.of(THREE_CASES, LIGHTEST, "optimize.complianceLimit=[100, 60, 150]"),
                List.of(
                        THREE_CASES,
                        LIGHTEST,
                        "optimize.complianceLimit=[100, 60, 150]",
                        "constraints.vibration.eigenvalue=0.02"),
                List.of(
                        LIGHTEST,
                        "optimize.complianceLimit=null",
                        "masses=[{where: {box: [[2, 1], [2, 1]]}, mass: 0.3}]",
                        "constraints.vibration.eigenvalue=0.01"),
                List.of(LAMINATE, PASSIVE, LIGHTEST));
    }

    private Input beam(List<String> changes) throws IOException {
        Input input =
                Input.of(Files.writeString(folder.resolve("beam.yaml"), BEAM).toString());
        for (String change : String.join(";", changes).split(";", -1)) {
            input = input.set(change);
        }
        return input;
    }

    private Path export(Input input) {
        Path file = folder.resolve("problem.dat-s");
        Fmo.exportSdpa(input, file.toString(), OPTIONS);
        return file;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    @Tag("external")
    void sdpaFindsTheSameOptimum(List<String> changes) throws IOException {
        assertSameOptimum(beam(changes), changes.contains(LIGHTEST));
    }

    @Test
    void whatTheFileCannotHoldIsRefused() throws IOException {
        Input heated = beam(List.of(
                "design.material={young: 1, poisson: 0.3, expansion: 0.1}", "loadCases.tip.loads=[{temperature: 1}]"));
        assertTrue(assertThrows(InputException.class, () -> export(heated))
                .getMessage()
                .contains("no temperatures"));
        Input part = beam(List.of("design.model=part", "design.bounds=null", MATERIAL));
        String refusal = String.valueOf(
                assertThrows(InputException.class, () -> export(part)).getMessage());
        assertTrue(refusal.contains("design.model=density"), refusal);
        export(part.set("design.model=density").set("manufacturing=null").set("constraints=null"));
    }

    @Test
    @Tag("external")
    void sdpaFindsTheSameOptimumWithLinksSpringsAndLocalAxes() throws IOException {
        String deck = """
                SOL 101
                CEND
                SPC = 1
                LOAD = 1
                BEGIN BULK
                CORD2R,1,,0.,0.,0.,0.,0.,1.
                ,3.,4.,0.
                GRID,1,,0.,0.,0.
                GRID,2,,1.,0.,0.
                GRID,3,,0.,1.,0.
                GRID,4,,0.,0.,1.,1
                GRID,5,,1.,1.,1.
                GRID,6,,2.,1.,1.,1
                GRID,7,,0.,2.,2.
                CTETRA,1,1,1,2,3,4
                CTETRA,2,1,2,3,4,5
                PSOLID,1,1
                MAT1,1,1.,,0.3
                RBE2,11,6,123,2,5
                RBE3,12,,7,123456,1.,123,3,4
                ,5
                CELAS2,13,0.02,6,2
                SPC1,1,123,1,3
                SPC1,1,1,4
                FORCE,1,7,,1.,0.,1.,0.5
                FORCE,1,6,,1.,0.3,0.,0.5
                ENDDATA
                """;
        Input input =
                Input.of(Files.writeString(folder.resolve("linked.bdf"), deck).toString());
        assertSameOptimum(input.set("optimize.volumeFraction=0.4"), false);
    }

    private void assertSameOptimum(Input input, boolean lightest) throws IOException {
        Result result = Fmo.solve(
                input.set("solver.tolerance=1e-7"), folder.resolve("out").toString(), OPTIONS);
        assertEquals("optimal", result.status());

        Path parameters = Files.writeString(folder.resolve("param.sdpa"), PARAMETERS.replace(" ", "\n") + "\n");
        Process sdpa = new ProcessBuilder(
                        "sdpa",
                        "-ds",
                        export(input).toString(),
                        "-o",
                        folder.resolve("sdpa.out").toString(),
                        "-p",
                        parameters.toString(),
                        "-numThreads",
                        "1")
                .redirectErrorStream(true)
                .start();
        String log = new String(sdpa.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
        double objective = lightest ? result.volumeFraction().orElseThrow() : result.compliance();
        for (String side : List.of("Primal", "Dual")) {
            Matcher value = Pattern.compile("objVal" + side + " *= *(\\S+)").matcher(log);
            assertTrue(value.find(), log);
            assertEquals(
                    result.figures().containsKey("vibrationLimit") ? objective : -objective,
                    Double.parseDouble(value.group(1)),
                    1e-6 * objective,
                    log);
        }
    }

    @Test
    void eachRectangleHasOneInequalityOfOrderSixAndTwoVariables() throws IOException {
        List<String> lines = Files.readAllLines(export(beam(List.of("name=beam"))));
        assertEquals(List.of(Integer.toString(60 + 2 * 24 + 1), "25", "-49" + " 6".repeat(24)), lines.subList(1, 4));
    }

    @Test
    void otherUnitsChangeOnlyAFactorOnTheObjective() throws IOException {
        List<String> plain = Files.readAllLines(export(beam(List.of("name=beam"))));
        List<String> scaled = Files.readAllLines(
                export(beam(List.of("loadCases.tip.scale=1024", "design.bounds={min: 655.36, max: 65536}"))));
        assertEquals(plain.size(), scaled.size());
        assertArrayEquals(numbers(plain.get(4), 16), numbers(scaled.get(4), 1), 1e-6);
        for (int line = 5; line < plain.size(); line++) {
            assertArrayEquals(numbers(plain.get(line), 1), numbers(scaled.get(line), 1), 1e-6);
        }
    }

    private static double[] numbers(String line, double factor) {
        return Arrays.stream(line.split(" ", -1))
                .mapToDouble(word -> factor * Double.parseDouble(word))
                .toArray();
    }

    @Test
    void aFileThatIsNotAnExportIsKept() throws IOException {
        Input input = beam(List.of("name=beam"));
        Path own = Files.writeString(folder.resolve("notes.txt"), BEAM);
        assertThrows(InputException.class, () -> Fmo.exportSdpa(input, own.toString(), OPTIONS));
        assertThrows(InputException.class, () -> Fmo.exportSdpa(input, folder.toString(), OPTIONS));
        assertEquals(BEAM, Files.readString(own));
        Fmo.exportSdpa(input, own.toString(), OPTIONS.overwrite(true));
        assertTrue(Files.readString(own).startsWith(SdpaExport.SIGNATURE));
    }
}

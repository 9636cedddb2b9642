package org.freematerial.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.freematerial.cli.Invocation.fmo;
import static org.freematerial.cli.Invocation.onBeam;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A result can be checked, and solved again, from its folder alone; and no tampering passes. */
class VerifyTest {
    private static final String MATERIAL = "design.material={young: 2, poisson: 0.3}";
    private static final String PLATE = "design.model=laminate|design.thickness=0.1|design.layers=[1, 3]"
            + "|supports.0.fix=all|loadCases.tip.loads.0.force=[0, -1, 0.01]";

    @TempDir
    Path scratch;

    private Path run(String command, String settings) {
        Path out = scratch.resolve("out");
        onBeam(
                        command,
                        out,
                        Arrays.stream(settings.split("\\|"))
                                .map(set -> "--set=" + set)
                                .toArray())
                .exits(0);
        return out;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "design.bounds.on=eigenvalues|optimize.volumeFraction=1.2",
                "optimize.volumeFraction=1",
                "design.model=vts|design.thickness=3|" + MATERIAL,
                "design.model=density|design.bounds=null|" + MATERIAL,
                "optimize.minimize=volume|optimize.complianceLimit=80",
                "optimize.combine=worst-case|loadCases.1={loads: [{gravity: [1, -1]}]}",
                "design.passive=[{where: {box: [[1.7, 0], [2, 1]]}}]",
                PLATE,
                "design.model=laminate|design.thickness=0.1|design.layers=1|supports.0.fix=all|loadCases.tip.loads.0.force=[0, 0, 0.01]"
            })
    void theResolvedProblemSolvesToTheSameResult(String settings) throws IOException {
        Path moved = Files.move(run("solve", settings), scratch.resolve("moved"));
        fmo("verify", moved).exits(0);
        Path again = scratch.resolve("again");
        fmo("solve", moved.resolve("problem.yaml"), "--out", again).exits(0);
        assertEquals(Files.readString(moved.resolve("problem.yaml")), Files.readString(again.resolve("problem.yaml")));
        assertEquals(
                Result.read(moved.toString()).compliance(),
                Result.read(again.toString()).compliance());
    }

    @Test
    void anAnalysisIsVerifiedToo() throws IOException {
        Path out = run("analyze", MATERIAL);
        assertEquals("analyzed", Result.read(out.toString()).status());
        fmo("verify", out).exits(0);
        scale(out, "displacement_tip");
        fmo("verify", out).exits(1).complains("displacement");
    }

    /** Every number of the summary is halved in turn. Each change is rejected, unless the verdict names it as unchecked. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    solve; format=1
    solve; design.massDensity=1|solver.tolerance=1e-2|constraints={stress: {limit: 9.5}, buckling: {factor: 0.001}, vibration: {frequency: 0.01}, displacement: [{where: {box: [[2, 0], [2, 1]]}, limit: 200}]}
    solve; design.massDensity=1|optimize={minimize: mass, complianceLimit: [80]}
    analyze; design.massDensity=1|modes={buckling: 1, vibration: 2}
    """)
    void everyChangedFigureFailsOrIsNamedAsUnchecked(String command, String settings) throws IOException {
        Path out = run(command, MATERIAL + "|" + settings);
        String verdict = fmo("verify", out).exits(0).out();
        String whole = Files.readString(out.resolve("summary.json"));
        Matcher number =
                Pattern.compile("\"(\\w+)\": (-?\\d[^,\\n]*)").matcher(whole).region(0, whole.indexOf("\"seconds\""));
        int rejected = 0;
        while (number.find()) {
            String figure = number.group(1);
            double value = Double.parseDouble(number.group(2));
            if (!figure.matches("format|iterations|krylovIterations") && !verdict.contains(figure + ":")) {
                double changed = figure.matches("imbalance|gap") ? value + 1e-3 : value / 2;
                Files.writeString(
                        out.resolve("summary.json"),
                        whole.substring(0, number.start(2)) + changed + whole.substring(number.end(2)));
                assertEquals(1, fmo("verify", out).status(), figure);
                rejected++;
            }
        }
        assertTrue(rejected >= 8, "only " + rejected + " figures");
    }

    @ParameterizedTest
    @ValueSource(strings = {"locally-optimal", "feasible", "iteration-limit", "stalled", "infeasible", "analyzed"})
    void anOptimalResultHasNoOtherStatus(String status) throws IOException {
        Path out = run("solve", "format=1");
        replace(out, "\"optimal\"", '"' + status + '"');
        fmo("verify", out).exits(1).complains("does not hold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "locally-optimal"})
    void aRunThatStoppedShortCannotClaimMore(String status) throws IOException {
        Path out = scratch.resolve("out");
        onBeam("solve", out, "--set=solver.maxIterations=1").exits(3);
        fmo("verify", out).exits(0);
        replace(out, "\"iteration-limit\"", '"' + status + '"');
        fmo("verify", out).exits(1).complains("the status");
    }

    @Test
    void aFigureThatNothingComputesFails() throws IOException {
        Path out = run("solve", "format=1");
        replace(out, "\"iterations\"", "\"bucklingFactor\": 3, \"iterations\"");
        fmo("verify", out).exits(1).complains("bucklingFactor");
    }

    private static void replace(Path result, String text, String by) throws IOException {
        Path summary = result.resolve("summary.json");
        Files.writeString(summary, Files.readString(summary).replace(text, by));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "elasticity",
                "amount",
                "Points",
                "layer1_elasticity",
                "layer2_amount",
                "dual_tip",
                "displacement_tip",
                "layer1_stress_tip"
            })
    void aChangedArrayFails(String array) throws IOException {
        Path out = run("solve", PLATE);
        scale(out, array);
        assertNotEquals(0, fmo("verify", out).status());
    }

    /** Makes the first half of an array of doubles one per cent larger. */
    private static void scale(Path result, String array) throws IOException {
        byte[] bytes = Files.readAllBytes(result.resolve("design.vtu"));
        String text = new String(bytes, ISO_8859_1);
        Matcher offset =
                Pattern.compile("Name=\"" + array + "\".*offset=\"(\\d+)\"").matcher(text);
        assertTrue(offset.find());
        int start = text.indexOf("\n_") + 2 + Integer.parseInt(offset.group(1));
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = start + 8; at < start + data.getLong(start) / 2; at += 8) {
            data.putDouble(at, 1.01 * data.getDouble(at));
        }
        Files.write(result.resolve("design.vtu"), bytes);
    }

    @Test
    void damagedFilesEndInAVerdictOrAMessage() throws IOException {
        Path out = run("solve", "format=1");
        Random random = new Random(5);
        for (String name : List.of("design.vtu", "summary.json", "history.csv")) {
            byte[] whole = Files.readAllBytes(out.resolve(name));
            for (int trial = 0; trial < 40; trial++) {
                byte[] damaged = Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
                damaged[random.nextInt(Math.min(damaged.length, 3000))] = (byte) random.nextInt(256);
                Files.write(out.resolve(name), damaged);
                Invocation verify = fmo("verify", out);
                assertFalse(verify.err().contains("\tat "), verify.err());
                String expected =
                        List.of("accepted", "does not hold", out.toString()).get(verify.status());
                assertTrue((verify.out() + verify.err()).contains(expected), name + ", trial " + trial + ": " + verify);
            }
            Files.write(out.resolve(name), whole);
        }
    }

    /** Written by release 1.0.0, and never to be written again. */
    @Test
    void aStoredResultOfFormatOneIsAccepted() {
        fmo("verify", "src/test/resources/results/format-1").exits(0);
    }
}

package org.freematerial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.CellModel;
import org.freematerial.design.Design;
import org.freematerial.store.result.ResultReader;
import org.freematerial.store.result.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bounds by section, and several materials: a strip whose far half is half as stiff, or half as thick. */
class SectionsDifferTest {
    private static final Options THREADS =
            Options.defaults().engine("threads").threads(1).overwrite(true);

    @TempDir
    Path folder;

    private Input strip(String type, double young, double thickness) throws IOException {
        StringBuilder deck = new StringBuilder("*NODE\n");
        for (int node = 0; node < 15; node++) {
            deck.append(node + 1 + ", " + node / 3 + ", " + node % 3 + ", 0\n");
        }
        for (int element = 0; element < 8; element++) {
            int first = 1 + element + element / 2;
            deck.append("*ELEMENT, TYPE=" + type + ", ELSET=" + (element < 4 ? "NEAR" : "FAR") + "\n");
            deck.append(
                    element + 1 + ", " + first + ", " + (first + 3) + ", " + (first + 4) + ", " + (first + 1) + "\n");
        }
        boolean shell = type.equals("S4");
        deck.append("""
                *MATERIAL, NAME=A
                *ELASTIC
                100, 0
                *MATERIAL, NAME=B
                *ELASTIC
                %s, 0
                *%s SECTION, ELSET=NEAR, MATERIAL=A
                0.2
                *%2$s SECTION, ELSET=FAR, MATERIAL=B
                %s
                """.formatted(young, shell ? "SHELL" : "SOLID", thickness));
        Path file = Files.writeString(Files.createTempFile(folder, "strip", ".inp"), deck);
        return Input.of(file.toString())
                .set("supports=[{where: {box: [[0, 0], [0, 2]]}, fix: all}]")
                .set("loadCases=[{loads: [{where: {box: [[4, 0], [4, 2]]}, force: [1, -0.2, 0]}]}]")
                .set("optimize.volumeFraction=0.5")
                .set("solver.tolerance=1e-7");
    }

    private Run solved(Input input) {
        String out = folder.resolve("out").toString();
        Result result = Fmo.solve(input, out, THREADS);
        assertTrue(result.solved(), result.status());
        assertEquals(List.of(), Fmo.verify(out, THREADS).faults());
        return ResultReader.read(out);
    }

    private static double compliance(Run run) {
        return run.solution().compliance();
    }

    @ParameterizedTest
    @CsvSource({"solver.linear=direct", "optimize.volumeFraction=0.9"})
    void halfTheBoundIsAsStiffAsHalfTheThickness(String change) throws IOException {
        Run soft = solved(strip("CPS4", 50, 0.2).set("design.bounds.by=section").set(change));
        Run thin = solved(strip("CPS4", 100, 0.1).set(change));
        assertEquals(1, compliance(soft) / compliance(thin), 1e-6);
        double[] softStress = soft.solution().cases().get(0).stress();
        double[] thinStress = thin.solution().cases().get(0).stress();
        for (int i = 0; i < softStress.length; i++) {
            boolean far = soft.structure().mesh().centroid(i / 3, 0) > 2;
            assertEquals(thinStress[i] * (far ? 0.5 : 1), softStress[i], 5e-3);
        }
    }

    @Test
    void aStressLimitSeesTheTrueStressOfASofterSection() throws IOException {
        // The far half's edge carries the load on one node, so its stress is the largest.
        Input input = strip("CPS4", 50, 0.2)
                .set("loadCases=[{loads: [{where: {box: [[4, 1], [4, 1]]}, force: [1, 0]}]}]")
                .set("design.bounds.by=section")
                .set("solver.tolerance=1e-5");
        double limit = 0.95 * solved(input).solution().cases().get(0).maxStress();
        Run limited = solved(input.set("constraints.stress.limit=" + limit));
        assertEquals(1, limited.solution().cases().get(0).maxStress() / limit, 1e-3);
    }

    @Test
    void aThinnerShellGetsNoMoreThanItsOwnAmount() throws IOException {
        Input input = strip("S4", 100, 0.1).set("optimize.volumeFraction=0.9");
        // The trace of the sheet, 300, and twice that of its transverse shear, 200, times the thickness.
        double own = 500 * 0.1;
        assertTrue(largestInFarHalf(solved(input)) > 1.2 * own);
        assertEquals(own, largestInFarHalf(solved(input.set("design.bounds.by=section"))), 1e-3 * own);
    }

    private static double largestInFarHalf(Run run) {
        Design design = run.solution().design();
        return IntStream.range(0, design.amount().length)
                .filter(element -> run.structure().mesh().centroid(element, 0) > 2)
                .mapToDouble(element -> design.amount()[element])
                .max()
                .orElseThrow();
    }

    /** In series, bars of stiffness E t are best with t in proportion to 1 / sqrt(E). */
    @Test
    void eachMaterialIsScaledWhereThereAreSeveral() throws IOException {
        Run run = solved(strip("CPS4", 25, 0.2).set("design.model=density").set("loadCases.0.loads.0.force=[1, 0]"));
        assertEquals(2 / (0.4 * 100 / 3) + 2 / (0.4 * 25 * 2 / 3), compliance(run), 1e-6);
    }

    @Test
    void boundsBySectionPassOnEveryCallOfACellModel() throws ClassNotFoundException {
        List<String> own = Arrays.stream(
                        Class.forName("org.freematerial.design.BoundBySection").getDeclaredMethods())
                .map(Method::getName)
                .toList();
        for (Method method : CellModel.class.getDeclaredMethods()) {
            assertTrue(
                    Modifier.isStatic(method.getModifiers()) || method.isSynthetic() || own.contains(method.getName()),
                    method.getName());
        }
    }
}

package org.freematerial.store.problem;

import static org.freematerial.store.problem.Problems.BEAM;
import static org.freematerial.store.problem.Problems.LIMIT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Mutations;
import org.freematerial.io.Sources;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.store.yaml.Assignment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemReaderTest {
    private static ProblemReader reader(String text, String... sets) {
        List<Assignment> assignments =
                Arrays.stream(sets).map(set -> Assignment.parse(set, "--set")).toList();
        return new ProblemReader(new ProblemText("p.yaml", text, assignments), new Sources(), note -> {});
    }

    private static Problem problem(String... sets) {
        return reader(BEAM, sets).problem(LIMIT);
    }

    private static String resolved(String text) {
        ProblemReader reader = reader(text);
        reader.problem(LIMIT);
        return reader.yaml("");
    }

    private static void assertRefused(Executable reading, String... words) {
        String message = assertThrows(InputException.class, reading).getMessage();
        Arrays.stream(words)
                .forEach(word -> assertTrue(message.contains(word), "'" + word + "' is not in: " + message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            volumeFraction: 0.3 | volumFraction: 0.3   | 12 | Did you mean 'volumeFraction'
            optimize:           | optimise:            | 11 | Did you mean 'optimize'
            `  volumeFraction`  | volumeFraction       | 12 | Did you mean 'optimize.volumeFraction'
            max: 1              | max: 1, max: 2       | 10 | duplicate key 'max'
            max: 1              | max:1                | 10 | space after the colon
            max: 1              | max: 1e-5            | 10 | not below max
            0.3                 | 0,3                  | 12 | decimal point
            0.3                 | .nan                 | 12 | a number above 0
            0.3                 | 30                   | 12 | impossible
            0.3                 | 1e-5                 | 12 | impossible
            [4, 2]              | [4.5, 2]             | 2  | mesh.box.cells.0
            [4, 2]              | [4, 2, 2]            | 2  | size has 2
            [4, 2]              | [2000000000, 200000] | 2  | GB
            [4, 2]              | [4, 2                | 2  | not valid YAML
            [[0, 0], [0, 1]]    | [[5, 0], [5, 1]]     | 4  | selects nothing
            [[2, 0], [2, 1]]    | [[2, 1], [2, 0]]     | 8  | low corner first
            {box: [[2, 0], [2, 1]]} | {set: end}       | 8  | no set named 'end'
            [0, -1]             | [0, -1, 1]           | 8  | z component
            force: [0, -1]      | pressure: 1, force: [0, 1] | 8 | exactly one
            [x, y]              | [z]                  | 4  | holds nothing
            `  - {where: {box: [[0` | `\t- {where: {box: [[0` | 4 | tab
            """)
    void aFaultIsReportedWithItsLineAndCause(String sound, String faulty, int line, String cause) {
        assertRefused(() -> resolved(BEAM.replace(sound, faulty)), "p.yaml, line " + line, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format=2                            | later release
            supports.0.fix=[x]                  | translate along y
            loadCases.tip.loads.0.force=[0, 0]  | tip
            loadCases.tip.scale=#DIV/0!         | cannot be
            loadCases.top.scale=2               | a name: tip
            loadCases.1={name: tip, loads: []}  | repeats the name
            mesh.box.cell=[1, 1]                | Did you mean 'cells'
            mesh.file=a.inp                     | exactly one source
            mesh.remove=[{box: [[0, 0], [2, 1]]}] | drops every element
            design.layers=4                     | only for design.model: laminate
            design.model=vts                    | design.material
            design.model=laminate               | design.thickness
            design.passive=[{where: {box: [[0, 0], [2, 1]]}}] | covers every element
            optimize.minimize=volume            | complianceLimit
            optimize.complianceLimit=3          | minimize: volume with complianceLimit
            solver.linear=cholesky              | auto, direct
            solver={linear: sdc-saddle, direction: hkm} | direction nt
            solver={linear: sdc, direction: aho} | needs a factorization
            solver.method=augmented-lagrangian  | auto or interior-point or sequential-convex
            solver.method=full-space-barrier    | cannot solve this problem
            solver.inner=newton                 | only for the method augmented-lagrangian
            constraints.stress.measure=norm     | either limit
            constraints.stress={limit: 1, relative: 0.5} | either limit
            constraints.stress.limit=[1, 2]     | 2 numbers for 1 load case
            constraints.stress.strengths.shear=1 | only for the measure tsai-wu
            constraints.stress={limit: 1, relaxation: 0.1} | least volume of vts
            constraints.buckling.factor=0       | above 0
            """)
    void aFaultySettingIsRefused(String set, String cause) {
        assertRefused(() -> problem(set), cause);
    }

    @Test
    void theDefaultsOfReservedKeysAreAccepted() {
        Problem problem = problem(
                "solver={method: interior-point, formulation: sand, direction: nt}",
                "design.massDensity=1",
                "constraints={}");
        assertEquals(1e-4, problem.solver().tolerance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
                {"mesh":{"box":{"size":[2,1],"cells":[4,2]}},
                \t"supports":[{"where":{"box":[[0,0],[0,1]]},"fix":["x","y"]}],
                \t"loadCases":[{"name":"tip","loads":[{"where":{"box":[[2,0],[2,1]]},"force":[0,-1]}]}],
                \t"design":{"bounds":{"min":0.0001,"max":1},"passive":null},"optimize":{"volumeFraction":3E-1}}
                """, """
                ---
                mesh: {box: {size: [+2., 1], cells: [4.0, 2e0]}}\t# a comment
                supports: [{<<: {fix: X y}, where: {box: [[&zero 0, *zero], [0, 1]]}}]
                loadCases: [{name: 'tip', loads: [{where: {box: [[2, 0], [2, 1]]}, force: [0, \u22121]}]}]
                design:\u00A0{model: FMO, bounds: {min: !!float 1.0e-04, max: "1"}}
                optimize: {volumeFraction: .3}
                ---
                """})
    void otherSpellingsGiveTheSameProblem(String text) {
        assertEquals(resolved(BEAM), resolved(text));
    }

    @Test
    void settingsReachListItemsByNameOrIndexAndLaterOnesWin() {
        Problem problem = problem(
                "loadCases.1={name: a.b, loads: [{gravity: [1, 0]}]}",
                "loadCases.a.b.scale=3",
                "loadCases[0].weight=5",
                "loadCases.tip.weight=2",
                "name=beam #2: light",
                "optimize={minimize: volume, complianceLimit: 9}");
        assertEquals(
                List.of("tip 2.0 1.0", "a.b 0.5 3.0"),
                problem.structure().model().loadCases().stream()
                        .map(own -> own.name() + " " + own.weight() + " " + own.scale())
                        .toList());
        assertEquals("beam #2: light", problem.name());
        assertEquals(9, ((Goal.MinVolume) problem.goal()).complianceLimit());
    }

    @Test
    void boundsDefaultToTheAmountOfTheMaterial() {
        String material = "design.material={young: 6, poisson: 0}";
        Problem plane = problem("design.bounds=null", material);
        assertEquals(18, plane.design().max(), 1e-12);
        assertEquals(18e-5, plane.design().min(), 1e-17);
        assertEquals(
                6, problem("design.bounds={on: eigenvalues}", material).design().max(), 1e-9);
        Problem plate = problem(
                "design={model: laminate, thickness: 2, layers: [1, 3]}",
                material,
                "supports.0.fix=all",
                "loadCases.0.loads.0.force=[0, 0, 1]");
        assertArrayEquals(new double[] {0.25, 0.75}, plate.design().layerFractions());
        assertEquals(1.5 * (18 + 2 * (3 + 3)), plate.design().max(), 1e-12);
    }

    @Test
    void deepNestingAndAliasBombsAreRefused() {
        assertRefused(() -> resolved("mesh: " + "[".repeat(100_000)), "nested");
        StringBuilder bomb = new StringBuilder("a0: &a0 [1]\n");
        IntStream.range(1, 25)
                .forEach(k -> bomb.append("a" + k + ": &a" + k + " [" + ("*a" + (k - 1) + ",").repeat(9) + "]\n"));
        assertRefused(() -> resolved(bomb.toString()), "aliases");
        assertRefused(() -> resolved("mesh: &self [*self]"), "alias");
        assertRefused(() -> resolved("#".repeat(5_000_000)), "4 MB");
        assertRefused(() -> resolved("# nothing\n"), "empty");
    }

    @Test
    void mutatedFilesEndInAProblemOrAMessage() {
        Random random = new Random(2);
        int accepted = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", 1500); trial++) {
            String text = Mutations.of(BEAM, random);
            try {
                String once = resolved(text);
                assertEquals(once, resolved(once), text);
                accepted++;
            } catch (InputException refused) {
                assertTrue(refused.getMessage().startsWith("p.yaml"), refused.getMessage());
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertTrue(accepted > 0);
    }
}

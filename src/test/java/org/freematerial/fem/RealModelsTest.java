package org.freematerial.fem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models with members and without supports are designed, and the results hold. */
class RealModelsTest {
    private static final Options OPTIONS = Options.defaults().engine("threads").threads(1);

    private static void assertProven(Path file, String text, String... settings) throws IOException {
        Input input = Input.of(Files.writeString(file, text).toString());
        for (String setting : settings) {
            input = input.set(setting);
        }
        String out = file.resolveSibling("out").toString();
        Fmo.solve(input, out, OPTIONS);
        Verdict verdict = Fmo.verify(out, OPTIONS);
        assertEquals(List.of(), verdict.faults());
        assertTrue(verdict.gap().orElseThrow() <= 1e-4);
    }

    @Test
    void aStiffenedPanel(@TempDir Path folder) throws IOException {
        StringBuilder deck = new StringBuilder("""
                SOL 101
                CEND
                SPC=1
                LOAD=1
                BEGIN BULK
                MAT1,1,70000.,,0.3,2.7-9
                PSHELL,1,1,2.,1,,1
                PBAR,2,1,40.,1333.3,13.33,50.
                """);
        for (int node = 1; node <= 35; node++) {
            int i = (node - 1) / 5;
            int j = (node - 1) % 5;
            deck.append("GRID,%d,,%d.,%d.,0.\n".formatted(node, 50 * i, 50 * j));
            if (i < 6 && j < 4) {
                deck.append("CQUAD4,%d,1,%d,%d,%d,%d\nPLOAD2,1,-0.01,%d\n"
                        .formatted(node, node, node + 5, node + 6, node + 1, node));
            }
            if (i < 6 && j == 2) {
                deck.append("CBAR,%d,2,%d,%d,0.,0.,1.\n,,,0.,0.,11.,0.,0.,11.\n".formatted(100 + node, node, node + 5));
            }
            if (i % 6 == 0 || j % 4 == 0) {
                deck.append("SPC1,1,123,%d\n".formatted(node));
            }
        }
        assertProven(
                folder.resolve("panel.bdf"),
                deck + "ENDDATA\n",
                "design.model=laminate",
                "optimize.volumeFraction=0.4");
    }

    @Test
    void aFreeFlyingBracketWithTwoLoadCases(@TempDir Path folder) throws IOException {
        assertProven(folder.resolve("bracket.yaml"), """
                mesh:
                  box: {size: [60, 40, 20], cells: [6, 4, 2]}
                  remove: [{box: [[20, 20, 0], [60, 40, 20]]}]
                design: {model: density, material: {young: 70000, poisson: 0.3, density: 2.7e-9}}
                loadCases:
                  - supports: []
                    inertiaRelief: true
                    loads: [{where: {box: [[0, 40, 0], [20, 40, 20]]}, force: [1000, 0, 0]}]
                  - supports: []
                    inertiaRelief: true
                    loads: [{where: {box: [[60, 0, 0], [60, 20, 20]]}, force: [0, 100, 300]}]
                optimize: {volumeFraction: 0.3}
                """);
    }

    /** Its rotations have rows of their own, which the result must keep. */
    @Test
    void aSolidWithASkin(@TempDir Path folder) throws IOException {
        StringBuilder deck = new StringBuilder("SOL 101\nCEND\nSPC=1\nLOAD=1\nBEGIN BULK\n");
        for (int k = 0; k < 12; k++) {
            deck.append("GRID,%d,,%d.,%d.,%d.\n".formatted(k + 1, k / 4, (k + 1) / 2 % 2, k / 2 % 2));
        }
        deck.append("""
        CHEXA,1,1,1,2,3,4,5,6
        ,7,8
        CHEXA,2,1,5,6,7,8,9,10
        ,11,12
        CQUAD4,3,2,4,8,7,3
        CQUAD4,4,2,8,12,11,7
        PSOLID,1,1
        PSHELL,2,1,0.1,1,,1
        MAT1,1,70000.,,0.3
        SPC1,1,123,1,2,3,4
        FORCE,1,10,,1.,0.,0.,1.
        ENDDATA
        """);
        assertProven(folder.resolve("skin.bdf"), deck.toString(), "optimize.volumeFraction=0.4");
    }
}

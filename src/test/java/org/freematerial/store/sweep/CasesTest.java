package org.freematerial.store.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CasesTest {
    private static final String PLAIN = "optimize.volumeFraction,mesh.box.cells\n0.25,\"[8,4]\"\n0.5,\n";

    @TempDir
    Path scratch;

    private static List<String> values(String list) {
        return Axis.parse("key=" + list).points().stream()
                .map(point -> point.get(0))
                .toList();
    }

    private Axis table(String text) throws IOException {
        return CaseFile.read(
                Files.writeString(scratch.resolve("cases.csv"), text).toString());
    }

    @Test
    void listsSplitOutsideBracketsAndRangesAreExact() {
        assertEquals(List.of("[8,4]", "{a: 1, b: 2}", "'x,y'", "it's"), values("[8,4], {a: 1, b: 2},'x,y',it's"));
        assertEquals(List.of("0.1", "0.2", "0.3", "1"), values("0.1:0.35:0.1,1"));
        assertEquals(List.of("2", "0", "-2", "7", "8"), values("2:-2:-2,7:8"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1,,2", "0.1:0.1:0.5", "0.2:0.5", "1:2:0", "2:1:1", "0:1:1e-9"})
    void aListThatMeansNothingIsRefused(String list) {
        assertThrows(InputException.class, () -> values(list));
    }

    @Test
    void everyCaseHasAFolderOfItsOwn() {
        Plan plan = Plan.of(List.of(Axis.parse("a=1,-1,A,a,/,..,1,1--2"), Axis.parse("b=1e-5,1e5")));
        assertEquals(
                16,
                plan.cases().stream()
                        .map(Plan.Case::folder)
                        .filter(Plan::isFolderName)
                        .distinct()
                        .count());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "\uFEFFoptimize.volumeFraction;mesh.box.cells\r\n0,25;[8,4]\r\n0,5;\r\n",
                "sep=;\noptimize.volumeFraction;mesh.box.cells\n25%;[8,4]\n50,0 %\n",
                "Design study,,\n,,\n,optimize.volumeFraction , mesh.box.cells,\n,\"0,25\", \"[8,4]\",\n,,\n, 0.5\n",
                "Optimize.Volume Fraction\tMESH.BOX.CELLS\n0.25\t[8,4]\n# a comment\n0.5"
            })
    void tablesReadAsSpreadsheetsSaveThem(String text) throws IOException {
        Axis axis = table(text);
        assertEquals(List.of("optimize.volumeFraction", "mesh.box.cells"), axis.keys());
        assertEquals(List.of(List.of("0.25", "[8,4]"), List.of("0.5", "")), axis.points());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1;\n1,500;", "0,5;\n1.500;", "1;\n1.234.567;", "1;\n2;x;y"})
    void anAmbiguousCellIsRefusedWithItsLine(String rows) {
        String text = "loadCases.0.scale;name\n" + rows;
        String message = assertThrows(InputException.class, () -> table(text)).getMessage();
        assertTrue(message.contains("line 3"), message);
    }

    @Test
    void mutatedTablesEndInCasesOrAMessage() throws IOException {
        Random random = new Random(3);
        int read = 0;
        for (int trial = 0; trial < 500; trial++) {
            try {
                read += Plan.of(List.of(table(Mutations.of(PLAIN, random))))
                        .cases()
                        .size();
            } catch (InputException refused) {
                assertTrue(refused.getMessage().contains("cases.csv"), refused.getMessage());
            }
        }
        assertTrue(read > 0);
    }
}

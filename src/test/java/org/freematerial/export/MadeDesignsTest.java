package org.freematerial.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.Result;
import org.freematerial.diagnostics.InputException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a part, a ply book and free layers are the design that the figures belong to. */
class MadeDesignsTest {
    private static final Options THREADS = Options.defaults().engine("threads").overwrite(true);

    private static final String PART = """
            mesh: {box: {size: [8, 3, 3], cells: [8, 4, 4]}}
            supports: [{where: {box: [[0, 0, 0], [0, 3, 3]]}, fix: all}]
            loadCases: [{name: tip, loads: [{where: {box: [[8, 0.75, 0], [8, 2.25, 0]]}, force: [0, 0, -1]}]}]
            design: {model: part, material: {young: 1000, poisson: 0.3, density: 0.01}}
            optimize: {volumeFraction: 0.5}
            """;

    private static final String PLATE = """
            mesh: {box: {size: [200, 100], cells: [8, 4]}}
            supports: [{where: {box: [[0, 0], [0, 100]]}, fix: all}]
            loadCases:
              - {name: shear, loads: [{where: {box: [[200, 0], [200, 100]]}, force: [0, -5000, 0]}]}
              - {name: wind, loads: [{where: {box: [[0, 0], [200, 100]]}, pressure: 0.001}]}
            optimize: {volumeFraction: 0.7}
            """;

    private static final String BOOK = PLATE + """
            design:
              model: plies
              ply: {e1: 135000, e2: 10000, g12: 5000, poisson: 0.3, thickness: 0.25, density: 1.6e-9}
              bounds: {min: 2, max: 5}
              zones: 3
            """;

    private static final String LAYERS = PLATE
            + "design: {model: laminate, layers: 2, thickness: 3, material: {young: 70000, poisson: 0.3, density: 2.7e-9}}";

    @TempDir
    static Path results;

    @TempDir
    Path folder;

    @BeforeAll
    static void solve() throws IOException {
        for (List<String> problem : List.of(List.of("part", PART), List.of("book", BOOK), List.of("layers", LAYERS))) {
            Path file = Files.writeString(results.resolve(problem.get(0) + ".yaml"), problem.get(1));
            assertTrue(Fmo.solve(Input.of(file.toString()), of(problem.get(0)), THREADS)
                    .solved());
        }
    }

    private static String of(String name) {
        return results.resolve(name).toString();
    }

    /** Gives the deck's text, once an analysis of it has given the result's figures. */
    private String exported(String name, String format) throws IOException {
        Path deck = folder.resolve(format.equals("bdf") ? "design.bdf" : "design.inp");
        if (format.equals("bdf")) {
            Fmo.exportBdf(of(name), deck.toString(), THREADS);
        } else {
            Fmo.exportInp(of(name), deck.toString(), format, THREADS);
        }
        Result result = Result.read(of(name));
        Result again =
                Fmo.analyze(Input.of(deck.toString()), folder.resolve("again").toString(), THREADS);
        // The void of a part has 1e-5 of the solid's stiffness and mass, and the deck has no void.
        assertEquals(1, again.compliance() / result.compliance(), 2e-4, format);
        assertEquals(1, again.mass().orElseThrow() / result.mass().orElseThrow(), 2e-4, format);
        return Files.readString(deck);
    }

    @Test
    void aPartsDeckHasTheSolidAloneAndTheRealMaterial() throws IOException {
        long solid = Arrays.stream(Result.read(of("part")).amounts())
                .filter(amount -> amount > 0.5)
                .count();
        List<String> cards = exported("part", "bdf").lines().toList();
        assertEquals(
                solid, cards.stream().filter(card -> card.startsWith("CHEXA")).count());
        assertEquals(
                List.of("MAT1 1 1000. 0.3 0.01"),
                cards.stream()
                        .filter(card -> card.startsWith("MAT"))
                        .map(card -> card.replaceAll(" +", " "))
                        .toList());
        assertTrue(exported("part", "calculix").contains("*ELASTIC\n1000.0,0.3\n*DENSITY\n0.01\n"));
    }

    @Test
    void aBooksDeckHasItsPlies() throws IOException {
        List<String> book = Files.readAllLines(Path.of(of("book"), "plybook.csv"));
        assertEquals("zone,plies,thickness,elements,area,stacking,plyIds", book.get(0));
        String deck = exported("book", "bdf");
        assertEquals(
                book.size() - 1,
                deck.lines().filter(card -> card.startsWith("PCOMP")).count());
        assertTrue(deck.replaceAll(" +", " ").contains("MAT8 1 135000. 10000. 0.3 5000."), deck);
        assertTrue(exported("book", "abaqus").contains("COMPOSITE"));
        assertFalse(exported("book", "calculix").contains("COMPOSITE"));
    }

    @Test
    void freeLayersComeBack() throws IOException {
        exported("layers", "bdf");
        String deck = exported("layers", "abaqus");
        long orientations =
                deck.lines().filter(card -> card.startsWith("*ORIENTATION")).count();
        assertTrue(orientations > 0);
        assertEquals(orientations, deck.lines().filter("3,0.0"::equals).count());
    }

    @Test
    void aChangedBookIsNoResult() throws IOException {
        for (String name : List.of("problem.yaml", "history.csv", "design.vtu", "summary.json")) {
            Files.copy(Path.of(of("book"), name), folder.resolve(name));
        }
        Files.writeString(
                folder.resolve("plybook.csv"),
                Files.readString(Path.of(of("book"), "plybook.csv")).replaceFirst("/90/", "/0/"));
        InputException refusal = assertThrows(InputException.class, () -> Fmo.report(folder.toString()));
        assertTrue(String.valueOf(refusal.getMessage()).contains("not the ply book"));
        Files.delete(folder.resolve("plybook.csv"));
        Fmo.report(folder.toString());
        assertEquals(-1, Files.mismatch(Path.of(of("book"), "plybook.csv"), folder.resolve("plybook.csv")));
    }

    /** CalculiX's shells are bricks, which on this mesh differ from ours by a few percent. */
    @Test
    @Tag("external")
    void calculixAgreesOnThePartAndTheBook() throws IOException, InterruptedException {
        for (String name : List.of("part", "book")) {
            Fmo.exportInp(of(name), folder.resolve("design.inp").toString(), THREADS);
            List<Double> ours =
                    List.copyOf(Result.read(of(name)).caseCompliances().values());
            List<Double> theirs = Outside.calculix(folder);
            assertEquals(ours.size(), theirs.size());
            for (int k = 0; k < ours.size(); k++) {
                assertEquals(1, theirs.get(k) / ours.get(k), name.equals("part") ? 2e-4 : 0.05, name);
            }
        }
    }

    /** In their plane, free layers are far softer in CalculiX's incompatible modes, as the export warns. */
    @Test
    @Tag("external")
    void calculixBendsFreeLayersOnLinearShells() throws IOException, InterruptedException {
        Fmo.exportInp(of("layers"), folder.resolve("design.inp").toString(), THREADS);
        double ours = List.copyOf(Result.read(of("layers")).caseCompliances().values())
                .get(1);
        assertEquals(1, Outside.calculix(folder).get(1) / ours, 0.15);
    }

    @Test
    @Tag("external")
    void gmshFillsThePart() throws IOException, InterruptedException {
        Files.copy(Path.of(of("part"), "design.stl"), folder.resolve("design.stl"));
        Files.writeString(
                folder.resolve("part.geo"),
                "Merge \"design.stl\"; Surface Loop(1) = Surface{:}; Volume(1) = {1}; Physical Volume(1) = {1};\n");
        Outside.run(folder, "gmsh", "-3", "part.geo");
        Input remeshed = Input.of(results.resolve("part.yaml").toString())
                .set("mesh={file: '" + folder.resolve("part.msh") + "'}")
                .set("design.model=density");
        Result again = Fmo.analyze(remeshed, folder.resolve("again").toString(), THREADS);
        assertEquals(
                1, again.mass().orElseThrow() / Result.read(of("part")).mass().orElseThrow(), 0.01);
    }
}

package org.freematerial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.store.result.Summary;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The decks of the reference folder, against what its manifest says of them. */
class SharedDecksTest {
    private static final Path MESHES = Path.of(System.getProperty("fmo.shared", "../shared"), "meshes");
    private static final Options THREADS = Options.defaults().engine("threads");

    @BeforeEach
    void needsTheFolder() {
        Assumptions.assumeTrue(Files.isDirectory(MESHES));
    }

    private static Input deck(String name) {
        return Input.of(MESHES.resolve(name).toString());
    }

    @Test
    void everyFileHasItsCounts() throws IOException {
        List<String> rows = Files.readAllLines(MESHES.resolve("MANIFEST.tsv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] columns = row.split("\t", -1);
            Inspection found = Fmo.inspect(deck(columns[0]));
            boolean solid = columns[9].contains("tetra");
            long elements = Arrays.stream(columns[9].split(" ", -1))
                    .filter(count -> !count.matches("(vertex|line|CBUSH" + (solid ? "|triangle" : "") + ").*"))
                    .mapToLong(count -> Long.parseLong(count.substring(count.indexOf(':') + 1)))
                    .sum();
            assertEquals(Long.parseLong(columns[8]), found.nodes(), columns[0]);
            assertEquals(
                    elements,
                    found.elements().values().stream()
                            .mapToLong(Long::longValue)
                            .sum(),
                    columns[0]);
            assertEquals(Integer.parseInt(columns[13]), found.loadCases().size(), columns[0]);
        }
    }

    /** CalculiX's compliances. The deck of reduced bricks differs by the control of its hourglass modes. */
    @ParameterizedTest
    @CsvSource(textBlock = """
        beso_bearing_bracket.inp,    1e-4, 8.623256 7.830296 11.66033
        topoptjl_problem.inp,        1e-4, 0.5569174
        hypermesh_balkenm.inp,       2e-3, 338.3297
        freecad_plate_nodesign.inp,  1e-4, 8.221984e-05
        mecway_beam.inp,             1e-4, 0.001954385
        salome_link/_cyl-static.inp, 1e-2, 4.48197
        ccx_segmentsmooth2.inp,      1e-2, 8.56974e-05 0.0003038946
        beso_plane_mesh.inp,         2e-2, 8.04665
        cae_plate_static2d.inp,      2e-2, 6.56582
        """)
    void anAnalysisMatchesCalculix(String name, double tolerance, String compliances, @TempDir Path out) {
        double[] expected = Arrays.stream(compliances.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<Double> found = List.copyOf(Fmo.analyze(deck(name), out.toString(), THREADS)
                .caseCompliances()
                .values());
        assertEquals(expected.length, found.size());
        for (int step = 0; step < expected.length; step++) {
            assertEquals(expected[step], found.get(step), tolerance * expected[step]);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "patran_solid_bending.bdf",
                "autodesk_aa8lzviq9.nas",
                "tacs_solid_beam.bdf",
                "nx_topopt_s200tpgdsobj2e.dat"
            })
    void aNastranDeckBalancesItsLoads(String name, @TempDir Path out) {
        Fmo.analyze(deck(name), out.toString(), THREADS);
        Summary.read(out.toString())
                .loadCases()
                .forEach(loadCase -> assertEquals(0, loadCase.number("imbalance"), 1e-8));
    }

    @Test
    void aMechanismIsRefused(@TempDir Path out) {
        Input input = deck("topoptjl_mbb.inp").set("design.material={young: 1, poisson: 0.3}");
        String message = assertThrows(InputException.class, () -> Fmo.analyze(input, out.toString(), THREADS))
                .getMessage();
        assertTrue(message.contains("rotate"), message);
    }

    @Tag("external")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "patran_solid_bending.bdf",
                "tacs_solid_beam.bdf",
                "hypermesh_balkenm.inp",
                "mecway_beam.inp",
                "cae_plate_static2d.inp"
            })
    void aDeckIsSolvedAndVerified(String name, @TempDir Path out) {
        Result result = Fmo.solve(deck(name).set("optimize.volumeFraction=0.3"), out.toString(), THREADS);
        assertEquals("optimal", result.status());
        assertTrue(result.compliance() < result.uniformCompliance().orElseThrow());
        assertEquals(List.of(), Fmo.verify(out.toString(), THREADS).faults());
    }
}

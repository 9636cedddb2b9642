package org.freematerial.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.freematerial.deck.Examples.Example;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.diagnostics.InputException;
import org.freematerial.export.AbaqusExport;
import org.freematerial.export.Exported;
import org.freematerial.export.NastranExport;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.optimize.Analysis;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.result.Run;
import org.freematerial.store.yaml.Assignment;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a deck can say comes back from an export of it, or the export says what it could not write. */
class ExportedExamplesTest {
    /** The warnings of exports that are not exact. */
    private static final String INEXACT = ".*(left out|without their|no general beam|the stiffer CPS4).*";

    @TempDir
    private Path folder;

    @TestFactory
    Stream<DynamicTest> eachDeckComesBack() throws IOException {
        return new Examples()
                .all().stream()
                        .filter(example -> example.checks("refused").isEmpty())
                        .map(example -> DynamicTest.dynamicTest(example.toString(), () -> check(example)));
    }

    private void check(Example example) throws IOException {
        Run run = analyze(example.ending(), example.text().getBytes(StandardCharsets.UTF_8), example.checks("set"));
        ByteArrayOutputStream nastran = new ByteArrayOutputStream();
        try {
            Exported written = NastranExport.write(run, nastran);
            compare(example + " as bdf", run, written, analyze("bdf", nastran.toByteArray(), List.of()));
        } catch (InputException refusal) {
            assertTrue(
                    String.valueOf(refusal.getMessage()).contains("an exported deck"), example + " as bdf: " + refusal);
            return;
        }
        for (Dialect dialect : Dialect.values()) {
            ByteArrayOutputStream deck = new ByteArrayOutputStream();
            try {
                Exported written = AbaqusExport.write(run, dialect, deck);
                compare(example + " for " + dialect, run, written, analyze("inp", deck.toByteArray(), List.of()));
            } catch (InputException refusal) {
                // The reader does not take Abaqus's shear centre, which the export writes.
                assertTrue(
                        String.valueOf(refusal.getMessage()).matches("(?s).*(--bdf|SHEAR CENTER).*"),
                        example + " for " + dialect + ": " + refusal);
            }
        }
    }

    private static void compare(String title, Run run, Exported written, Run again) {
        if (written.warnings().stream().anyMatch(warning -> warning.matches(INEXACT))) {
            return;
        }
        assertEquals(run.structure().cases(), again.structure().cases(), title);
        for (int k = 0; k < run.structure().cases(); k++) {
            double compliance = run.solution().cases().get(k).compliance();
            assertEquals(
                    compliance,
                    again.solution().cases().get(k).compliance(),
                    1e-5 * Math.abs(compliance) + 1e-12,
                    title);
        }
        assertEquals(
                run.structure().mass(),
                again.structure().mass(),
                1e-8 * run.structure().mass(),
                title + ", mass");
    }

    private Run analyze(String ending, byte[] deck, List<String> settings) {
        String path = folder.resolve("deck." + ending).toString();
        Sources sources = new Sources();
        sources.provide(path, deck);
        List<Assignment> changes = settings.stream()
                .map(change -> Assignment.parse(change, "--set"))
                .toList();
        Structure structure = new ProblemReader(ProblemText.read(path, changes), sources, note -> {})
                .analyzable(new MemoryLimit(1 << 28, true));
        try (Workers workers = new Workers(1)) {
            return new Run(
                    "deck",
                    structure,
                    Optional.empty(),
                    Analysis.run(structure, SolverKind.DIRECT, workers),
                    List.of(),
                    "",
                    "threads",
                    "");
        }
    }
}

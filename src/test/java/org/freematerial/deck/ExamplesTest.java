package org.freematerial.deck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.deck.Examples.Example;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.Mesh;
import org.freematerial.optimize.Analysis;
import org.freematerial.response.CaseResponse;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.yaml.Assignment;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every card in a small deck, against theory, CalculiX 2.20 or MYSTRAN 16. */
class ExamplesTest {
    /** The outside solvers print seven digits. */
    private static final double PRINTED = 2e-5;

    @TempDir
    private Path folder;

    @TestFactory
    Stream<DynamicTest> eachDeckGivesItsValues() throws IOException {
        Examples examples = new Examples();
        return examples.all().stream()
                .map(example -> DynamicTest.dynamicTest(example.toString(), () -> {
                    if (example.checks("refused").isEmpty()) {
                        checkValues(example, examples.displacements(example));
                    } else {
                        String message = assertThrows(
                                        InputException.class, () -> read(example, new ArrayList<>()), example::toString)
                                .getMessage();
                        example.checks("refused")
                                .forEach(words -> assertTrue(message.contains(words), example + ": " + message));
                    }
                }));
    }

    private Structure read(Example example, List<String> notes) {
        String path = folder.resolve("deck." + example.ending()).toString();
        Sources sources = new Sources();
        sources.provide(path, example.text().getBytes(StandardCharsets.UTF_8));
        List<Assignment> changes = example.checks("set").stream()
                .map(change -> Assignment.parse(change, "--set"))
                .toList();
        return new ProblemReader(ProblemText.read(path, changes), sources, notes::add)
                .analyzable(new MemoryLimit(1 << 28, true));
    }

    private void checkValues(Example example, List<String> expected) {
        List<String> notes = new ArrayList<>();
        Structure structure;
        try {
            structure = read(example, notes);
        } catch (InputException refusal) {
            throw new AssertionError(example + ": " + refusal.getMessage());
        }
        List<CaseResponse> cases;
        try (Workers workers = new Workers(1)) {
            cases = Analysis.run(structure, SolverKind.DIRECT, workers).cases();
        }
        assertEquals(expected.size(), cases.size(), example + ": load cases");
        for (int k = 0; k < cases.size(); k++) {
            double[] line = Arrays.stream(expected.get(k).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            int node = node(structure.mesh(), (int) line[0]);
            double[] all = cases.get(k).displacement();
            double[] found = IntStream.range(0, 3)
                    .map(axis -> structure.unknown(node, Dof.of(axis)))
                    .mapToDouble(unknown -> unknown < 0 ? 0 : all[unknown])
                    .toArray();
            Vec wanted = new Vec(line[1], line[2], line[3]).times(example.number("times", 1));
            assertArrayEquals(
                    wanted.toArray(),
                    found,
                    example.number("within", PRINTED) * wanted.length(),
                    example + ": " + Arrays.toString(found) + " in case " + (k + 1) + " for " + wanted);
        }
        example.checks("note").forEach(words -> assertTrue(notes.toString().contains(words), example + ": " + notes));
        example.checks("quiet").forEach(words -> assertFalse(notes.toString().contains(words), example + ": " + notes));
    }

    /** The node of a number, in whichever instance it is. */
    private static int node(Mesh mesh, int number) {
        return IntStream.range(0, mesh.nodes())
                .filter(node -> (int) mesh.nodeId(node) == number)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everyCardOfTheManualIsInADeck() throws IOException {
        String decks = new Examples().all().stream().map(Example::text).collect(Collectors.joining());
        String manual = Files.readString(Path.of("docs/decks.md"));
        List<String> cards = Pattern.compile("(?m)^\\| Part \\|.*\\n(\\|.*\\n)+")
                .matcher(manual)
                .results()
                .flatMap(table -> Pattern.compile("`([A-Z][A-Z0-9 ]+)`")
                        .matcher(table.group())
                        .results())
                .map(card -> card.group(1))
                .toList();
        assertTrue(cards.size() > 150, "the manual's tables list " + cards.size());
        assertEquals(
                List.of("INCLUDE"),
                cards.stream()
                        .filter(card -> !Pattern.compile("\\b" + card + "\\b")
                                .matcher(decks)
                                .find())
                        .distinct()
                        .toList());
    }
}

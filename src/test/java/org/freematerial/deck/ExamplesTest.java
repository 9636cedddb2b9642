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
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.deck.Examples.Example;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Section;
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

    private static final long SEED = Long.getLong("fmo.seed", 1);
    private static final int MUTATIONS = Integer.getInteger("fmo.mutations", 5);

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
    void aDamagedDeckIsAModelOrAClearError() throws IOException {
        Random random = new Random(SEED);
        int refused = 0;
        List<Example> examples = new Examples().all();
        for (Example example : examples) {
            for (int mutation = 0; mutation < MUTATIONS; mutation++) {
                // The cards that an example is about come last.
                String text = example.text();
                int kept = random.nextBoolean() ? 0 : text.lastIndexOf('\n', text.length() * 2 / 3) + 1;
                String damaged = text.substring(0, kept) + FormsTest.mutate(text.substring(kept), random);
                try {
                    read(new Example("", "", example.ending(), List.of(damaged), example.checks()), new ArrayList<>());
                } catch (InputException clear) {
                    refused++;
                } catch (RuntimeException crash) {
                    throw new AssertionError(crash + " for:\n" + damaged, crash);
                }
            }
        }
        assertTrue(
                refused > examples.size() * MUTATIONS / 3 && refused < examples.size() * MUTATIONS,
                "refused " + refused);
    }

    @Test
    void ofTwoFilesThatFitAnIncludeEachFormatTakesItsOwn() throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        for (String ending : List.of("inp", "bdf")) {
            String include = ending.equals("inp") ? "*INCLUDE, INPUT=%s." + ending : "INCLUDE '%s." + ending + "'";
            String deck = Files.readString(Path.of("src/test/resources/decks/bar." + ending));
            Files.writeString(folder.resolve("bar." + ending), deck);
            Files.writeString(
                    folder.resolve("sub/bar." + ending),
                    deck.replace("1000.0", "3000.0").replace("1.+3", "3.+3"));
            Files.writeString(folder.resolve("sub/outer." + ending), include.replace("%s", "bar"));
            Path main = Files.writeString(folder.resolve("main." + ending), "\n" + include.replace("%s", "sub/outer"));
            Deck read = Decks.read(main.toString(), new Sources(), Set.of());
            assertEquals(
                    ending.equals("inp") ? 1000 : 3000,
                    read.model().section(0).materials().get(0).tensor()[0],
                    1e-9);
            assertTrue(read.notes().toString().contains("Two files fit"), read.notes()::toString);
        }
    }

    @Test
    void theMaterialAxisCanBeMadeTheReferenceOfEverySection() throws IOException {
        Example angled = new Examples()
                .all().stream()
                        .filter(example -> example.title().equals("a material angle"))
                        .findFirst()
                        .orElseThrow();
        Path file = Files.writeString(folder.resolve("angled.bdf"), angled.text());
        Section.Shell shell = (Section.Shell) Decks.read(file.toString(), new Sources(), Set.of())
                .withMaterialAxes()
                .model()
                .section(0);
        assertArrayEquals(new double[] {0, 1, 0}, shell.reference(), 1e-12);
        assertEquals(0, shell.plies().get(0).angle(), 1e-12);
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

package org.freematerial.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Structure;
import org.freematerial.io.Sources;
import org.freematerial.linalg.Workers;
import org.freematerial.optimize.Analysis;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.problem.MemoryLimit;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.yaml.Assignment;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One bar in every format: as people save it, and damaged at random. */
class FormsTest {
    /** F^2 L / (E A). */
    private static final double COMPLIANCE = 0.2;

    private static final int MUTATIONS = 600;

    private static final List<String> FOR_A_MESH = List.of(
            "supports=[{where: {set: wall}, fix: all}]",
            "loadCases=[{loads: [{where: {set: end}, force: [10, 0, 0]}]}]",
            "design.material={young: 1000, poisson: 0}");

    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "1e999",
            "nan",
            "2147483647",
            "99999999999",
            "1.5",
            "x",
            "*",
            ",",
            "$",
            "[",
            "THRU",
            "\n",
            "\t");

    @TempDir
    private Path folder;

    private static String sample(String ending) throws IOException {
        return Files.readString(Path.of("src/test/resources/decks/bar." + ending));
    }

    private Structure read(String name, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve(name), bytes);
        List<Assignment> changes = name.contains(".msh")
                ? FOR_A_MESH.stream()
                        .map(change -> Assignment.parse(change, "--set"))
                        .toList()
                : List.of();
        return new ProblemReader(ProblemText.read(file.toString(), changes), new Sources(), note -> {})
                .analyzable(new MemoryLimit(1 << 28, true));
    }

    private void assertIsTheBar(String name, byte[] bytes) throws IOException {
        try (Workers workers = new Workers(1)) {
            assertEquals(
                    COMPLIANCE,
                    Analysis.run(read(name, bytes), SolverKind.DIRECT, workers).compliance(),
                    1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inp", "bdf", "msh", "yaml"})
    void everyEncodingAndLineEndGivesTheSameModel(String ending) throws IOException {
        String text = sample(ending);
        for (String form : List.of(
                text,
                text.strip(),
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("\n", "  \n"),
                text + "\n\n")) {
            assertIsTheBar("bar." + ending, form.getBytes(StandardCharsets.UTF_8));
        }
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            assertIsTheBar("bar." + ending, ("\ufeff" + text).getBytes(charset));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inp", "bdf"})
    void aDeckMayHaveAnyCaseAndLegacyCommentsAndBeGzipped(String ending) throws IOException {
        String text = sample(ending).toLowerCase(Locale.ROOT).replace("a bar", "Tr\u00e4ger");
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(text.getBytes(StandardCharsets.ISO_8859_1));
        }
        assertIsTheBar("BAR." + ending.toUpperCase(Locale.ROOT) + ".gz", zipped.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"inp", "bdf", "msh", "yaml"})
    void aDamagedFileIsAModelOrAClearError(String ending) throws IOException {
        String text = sample(ending);
        Random random = new Random(ending.hashCode());
        int refused = 0;
        for (int mutation = 0; mutation < MUTATIONS; mutation++) {
            String damaged = mutate(text, random);
            try {
                read("bar." + ending, damaged.getBytes(StandardCharsets.UTF_8));
            } catch (InputException clear) {
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(crash + " for:\n" + damaged, crash);
            }
        }
        assertTrue(refused > MUTATIONS / 3 && refused < MUTATIONS, "refused " + refused);
    }

    static String mutate(String text, Random random) {
        List<MatchResult> pieces = Pattern.compile(random.nextBoolean() ? "[\\w.+-]+" : ".*\n")
                .matcher(text)
                .results()
                .toList();
        MatchResult piece = pieces.get(random.nextInt(pieces.size()));
        String before = text.substring(0, piece.start());
        String after = text.substring(piece.end());
        return switch (random.nextInt(6)) {
            case 0 -> before;
            case 1 -> before + piece.group() + piece.group() + after;
            case 2 -> before + pieces.get(random.nextInt(pieces.size())).group() + after;
            default -> before + ODD_WORDS.get(random.nextInt(ODD_WORDS.size())) + after;
        };
    }
}

package org.freematerial.processes;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.freematerial.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tutorial.md as the page has them, and checks what it says of them. */
@Tag("external")
class TutorialIT {
    private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\\R(.*?)^```");
    private static final Pattern ENERGY = Pattern.compile("total internal energy.*\\s+(\\S+)");

    @Test
    void itsCommandsLeadFromADesignSpaceToACheckedPart(@TempDir Path work) throws Exception {
        String commands = SHELL_BLOCK
                .matcher(Files.readString(Command.ROOT.resolve("docs/tutorial.md")))
                .results()
                .map(block -> block.group(1))
                .collect(joining());
        Map<String, String> path =
                Map.of("PATH", Command.ROOT + File.pathSeparator + System.getenv("PATH"), "FMO_JAVA_OPTS", "");
        String printed = new Command(path, "bash", "-eu", "-c", "cd \"$0\"\n" + commands, work)
                .expect(0)
                .out();

        List<Double> ours = compliances(work.resolve("bracket"));
        List<Double> readBack = compliances(work.resolve("as-given"));
        List<Double> refined = compliances(work.resolve("refined"));
        List<Double> energies = ENERGY.matcher(printed)
                .results()
                .map(match -> Double.parseDouble(match.group(1)))
                .toList();
        assertEquals(3, ours.size());
        for (int loadCase = 0; loadCase < ours.size(); loadCase++) {
            assertEquals(1, 2 * energies.get(loadCase) / ours.get(loadCase), 1e-3);
            assertEquals(1, readBack.get(loadCase) / ours.get(loadCase), 1e-3);
            assertEquals(1, refined.get(loadCase) / ours.get(loadCase), 0.15);
        }
        for (String file : List.of("bracket/report.html", "bracket/design.stl")) {
            assertTrue(Files.size(work.resolve(file)) > 1000, file);
        }
    }

    private static List<Double> compliances(Path result) {
        return List.copyOf(Result.read(result.toString()).caseCompliances().values());
    }
}

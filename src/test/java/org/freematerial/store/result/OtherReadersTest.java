package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's programs read our results. They need Debian's python3-vtk9, python3-meshio and python3-scipy. */
@Tag("external")
class OtherReadersTest {
    private static final Options THREADS = Options.defaults().engine("threads");
    private static final String NAME = "</script><b>\"x\"& é";

    @TempDir
    Path out;

    private static void python(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", "-B"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
    }

    @Test
    void vtkAndMeshioReadPlanesSolidsAndLaminates() throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("src/test/resources/results/read_vtu.py"));
        for (Input input : List.of(
                Input.of("datasets/l-shape-2d.yaml").set("mesh.box.cells=[10, 10]"),
                Input.of("datasets/michell-3d.yaml").set("mesh.box.cells=[2, 3, 4]"),
                Input.of("datasets/michell-2d.yaml")
                        .set("mesh.box.cells=[6, 3]")
                        .set("design={model: laminate, layers: 2, thickness: 0.1, bounds: {max: 1}}")
                        .set("supports.0.fix=all")
                        .set("loadCases.0.loads.0.force=[0, 0, 1]"))) {
            String folder = out.resolve("run" + arguments.size()).toString();
            arguments.add(Fmo.solve(input.set("loadCases.0.name", NAME), folder, THREADS)
                    .folder());
        }
        python(arguments.toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "michell-2d",
                "cantilever-2d",
                "l-shape-2d",
                "two-loads-2d",
                "michell-3d",
                "cantilever-3d",
                "bar-stool-3d"
            })
    void anIndependentCheckAcceptsTheResult(String name) throws IOException, InterruptedException {
        Path check = Path.of(System.getProperty("fmo.shared", "../shared"), "reference", "check.py");
        assumeTrue(Files.exists(check));
        String problem = "datasets/" + name + ".yaml";
        Fmo.solve(Input.of(problem), out.toString(), THREADS);
        python(check.toString(), problem, out.toString());
    }
}

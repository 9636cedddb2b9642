package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.freematerial.io.Sources;
import org.freematerial.problem.Problem;
import org.freematerial.store.yaml.Assignment;

/** A small beam, changed by settings that are parted by semicolons. */
final class Problems {
    static final MemoryLimit LIMIT = new MemoryLimit(100L << 20, true);
    static final String BEAM = """
            mesh:
              box: {size: [2, 1], cells: [4, 2]}
            supports:
              - {where: {box: [[0, 0], [0, 1]]}, fix: [x, y]}
            loadCases:
              - name: tip
                loads:
                  - {where: {box: [[2, 0], [2, 1]]}, force: [0, -1]}
            design:
              bounds: {min: 1e-4, max: 1}
            optimize:
              volumeFraction: 0.3
            """;

    /** Words that stand for settings. */
    private static final String[][] MACROS = {
        {"STEEL", "design.material={young: 100, poisson: 0.3, density: 2}"},
        {"PLATE", "supports.0.fix=all; loadCases.0.loads.0.force=[0, -1, 0]"},
        {
            "PLY",
            "design.model=plies; design.ply={e1: 100, e2: 10, g12: 5, poisson: 0.3, thickness: 0.05, density: 1}; design.bounds={max: 1}"
        },
        {
            "SOLID",
            "mesh.box={size: [2, 1, 1], cells: [4, 2, 2]}; supports.0={where: {box: [[0, 0, 0], [0, 1, 1]]}, fix: all};"
                    + " loadCases.0.loads.0={where: {box: [[2, 0, 0], [2, 1, 1]]}, force: [0, -1, 0]}"
        },
        {"SECOND", "loadCases.1={name: pull, loads: [{where: {box: [[2, 0], [2, 1]]}, force: [1, 0]}]}"},
        {"LIGHTEST", "optimize={minimize: volume}"}
    };

    private Problems() {}

    static ProblemText text(String settings) {
        String spelled = settings;
        for (String[] macro : MACROS) {
            spelled = spelled.replace(macro[0], macro[1]);
        }
        return new ProblemText(
                "p.yaml",
                BEAM,
                Arrays.stream(spelled.split(";", -1))
                        .filter(setting -> !setting.isBlank())
                        .map(setting -> Assignment.parse(setting.strip(), "--set"))
                        .toList());
    }

    static ProblemReader reader(String settings, Consumer<String> notes) {
        return new ProblemReader(text(settings), new Sources(), notes);
    }

    static Problem problem(String settings) {
        return reader(settings, note -> {}).problem(LIMIT);
    }

    static String notes(String settings) {
        List<String> notes = new ArrayList<>();
        reader(settings, notes::add).problem(LIMIT);
        return String.join("\n", notes);
    }
}

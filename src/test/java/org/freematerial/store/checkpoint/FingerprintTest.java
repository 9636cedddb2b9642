package org.freematerial.store.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.freematerial.Datasets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.box.cells=[4,8]                   | mesh
            supports.0.fix=[x]                     | supports
            loadCases.above.scale=1.000000000001   | loads
            loadCases.below.weight=0.25            | loads
            design.bounds.min=1e-3                 | design
            optimize.volumeFraction=0.3            | objective or constraints
            optimize.combine=worst-case            | objective or constraints
            name=other                             |
            solver.tolerance=1e-7                  |
            solver.maxIterations=500               |
            solver.linear=sdc                      |
            """)
    void aChangeShowsInItsOwnPartUnlessTheStateStaysValid(String change, String part) {
        Map<String, String> before = Fingerprint.of(Datasets.problem("two-loads-2d", "mesh.box.cells=[8,4]"));
        Map<String, String> after = Fingerprint.of(Datasets.problem("two-loads-2d", "mesh.box.cells=[8,4]", change));
        assertEquals(
                part == null ? List.of() : List.of(part),
                before.keySet().stream()
                        .filter(key -> !before.get(key).equals(after.get(key)))
                        .toList());
    }
}

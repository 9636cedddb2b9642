package org.freematerial.store.problem;

import static org.freematerial.store.problem.Problems.problem;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.Manufacturing;
import org.freematerial.problem.Plies;
import org.freematerial.problem.PlyLimit;
import org.freematerial.problem.Problem;
import org.freematerial.store.result.ResultReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the keys mean. */
class KeysTest {
    private static final Options THREADS =
            Options.defaults().engine("threads").threads(1).overwrite(true);

    @TempDir
    Path folder;

    @Test
    void limitsAreReadInTheUnitsOfTheMethods() {
        Problem problem = problem("STEEL; SECOND; LIGHTEST; constraints={vibration: {frequency: 2}, displacement:"
                + " [{where: {box: [[2, 0], [2, 1]]}, limit: 0.5, direction: [3, -4], loadCases: [pull]}]}");
        assertEquals(16 * Math.PI * Math.PI, problem.stability().orElseThrow().vibrationEigenvalue(), 1e-12);
        DisplacementLimit limit = problem.displacement().get(0);
        assertEquals(3, limit.nodes().length);
        assertArrayEquals(new double[] {0.6, -0.8, 0}, limit.direction(), 1e-15);
        assertArrayEquals(new int[] {1}, limit.loadCases());
        assertFalse(problem.convex());
    }

    /** A run is resumed only with the defaults that its problem.yaml has. */
    @Test
    void theDensityOfALimitOnVibrationIsRecorded() {
        ProblemReader reader =
                Problems.reader("STEEL; design.model=vts; constraints.vibration.eigenvalue=1", note -> {});
        reader.problem(Problems.LIMIT);
        assertTrue(reader.yaml("").contains("massDensity: 2\n"), reader.yaml(""));
    }

    @ParameterizedTest
    @CsvSource({"design.model=fmo", "design.model=vts", "design.model=part", "PLATE; design.model=laminate"})
    void aFullDesignHasTheMassOfItsMaterial(String model) {
        Problem problem = problem("STEEL; design.bounds=null; design.thickness=0.25;" + model);
        double[] volumes = problem.structure().volumes();
        double[] masses = problem.unitMasses();
        double full = IntStream.range(0, volumes.length)
                .mapToDouble(element ->
                        volumes[element] * masses[element] * problem.design().max())
                .sum();
        assertEquals(2 * 1 * 0.25 * 2, full, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"null, 0.1", "0.1, 0.1", "0.26, 0.3", "0.34, 0.3", "0.36, 0.4"})
    void aSkinReachesItsDepthUnderASurface(String depth, double kept) {
        Problem problem = problem("STEEL; SOLID; mesh.box.cells=[4, 2, 10];"
                + " design.passive=[{where: {box: [[0, 0, 1], [2, 1, 1]]}, depth: " + depth + "}]");
        Mesh mesh = problem.structure().mesh();
        for (int element = 0; element < mesh.elements(); element++) {
            assertEquals(mesh.centroid(element, 2) > 1 - kept, problem.design().passive()[element]);
        }
    }

    @Test
    void aMirrorGoesThroughTheMiddleAndDirectionsHaveLengthOne() {
        Manufacturing rules = problem("STEEL; SOLID; design.model=part; manufacturing={symmetry: [{normal: [0, 0, 5]}],"
                        + " draw: {direction: [0, -2, 0]}}")
                .design()
                .rules();
        assertArrayEquals(new double[] {0, 0, 1}, rules.symmetry().get(0).normal());
        assertArrayEquals(new double[] {1, 0.5, 0.5}, rules.symmetry().get(0).through());
        assertArrayEquals(new double[] {0, -1, 0}, rules.draw().orElseThrow().direction());
    }

    @Test
    void pliesHaveTheirZonesAndStrengths() {
        Problem problem = problem("PLATE; PLY; design.angles=[0, -90]; design.zones=[{box: [[1, 0], [2, 1]]}];"
                + " design.passive=[{where: {box: [[0, 0], [0.5, 1]]}}]; constraints={strain: {limit: 0.004},"
                + " stress: {strengths: {tension: [9, 2], compression: [8, 3], shear: 1}}}");
        Plies plies = problem.design().plies().orElseThrow();
        assertArrayEquals(new double[] {0, 90}, plies.angles());
        assertEquals(2, plies.zones());
        for (int element = 0; element < plies.zoneOf().length; element++) {
            double x = problem.structure().mesh().centroid(element, 0);
            assertEquals(x < 0.5 ? -1 : x < 1 ? 1 : 0, plies.zoneOf()[element]);
        }
        PlyLimit limit = problem.plyFailure().orElseThrow();
        assertEquals(0.008, limit.shearStrain());
        assertArrayEquals(new double[] {9, 2, 8, 3, 1}, limit.strengths());
        assertTrue(problem.stress().isEmpty());
    }

    /** A bar of E = 100, length 2 and area 1 that is stretched by 0.02, or kept from growing by as much. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {supports: [WALL, {where: END, move: {x: 0.02}}]}
            {supports: [WALL, {where: END, move: {x: 0.01}}], scale: 2}
            {supports: [WALL, {where: END, fix: x}], loads: [{temperature: 10}]}
            {supports: [], inertiaRelief: true, loads: [{where: END, force: [1, 0]}, {where: {box: [[0, 0], [0, 1]]}, force: [-1, 0]}]}
            """)
    void aCaseHasItsOwnSupportsMotionAndTemperature(String loadCase) throws IOException {
        Input input = Input.of(Files.writeString(folder.resolve("p.yaml"), Problems.BEAM)
                        .toString())
                .set("design.material={young: 100, poisson: 0, density: 1, expansion: 1e-3}")
                .set(
                        "loadCases.0",
                        loadCase.replace(
                                        "WALL",
                                        "{where: {box: [[0, 0], [0, 1]]}, fix: x}, {where: {box: [[0, 0], [0, 0]]}, fix: y}")
                                .replace("END", "{box: [[2, 0], [2, 1]]}"));
        String out = folder.resolve("out").toString();
        Fmo.analyze(input, out, THREADS);
        assertEquals(1, ResultReader.read(out).solution().cases().get(0).maxStress(), 1e-9);
    }

    /** A tetrahedron's four faces, with the right angle at a corner. */
    private Path tetrahedron(String name, double corner, double edge) throws IOException {
        StringBuilder text = new StringBuilder("solid\n");
        for (String face : List.of("0yx", "0xz", "0zy", "xyz")) {
            text.append("facet normal 0 0 0\nouter loop\n");
            for (int vertex : face.chars().toArray()) {
                text.append("vertex");
                "xyz".chars().forEach(axis -> text.append(" " + (corner + (axis == vertex ? edge : 0))));
                text.append('\n');
            }
            text.append("endloop\nendfacet\n");
        }
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text + "endsolid\n");
    }

    @Test
    void aResultKeepsEachSurfaceAlsoWhereTheirNamesAreAlike() throws IOException {
        List<Path> surfaces = List.of(tetrahedron("space/a.stl", 0, 6), tetrahedron("kept/a.stl", 0, 3));
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                mesh: {voxels: {file: space/a.stl, size: 1}}
                supports: [{where: {box: [[0, 0, 0], [6, 6, 0]]}, fix: all}]
                loadCases: [{loads: [{where: {sphere: {center: [0, 0, 5], radius: 2}}, force: [1, 0, 0]}]}]
                design: {model: density, material: {young: 1, poisson: 0.3}, passive: [{where: {stl: kept/a.stl}}]}
                optimize: {volumeFraction: 0.5}
                """);
        String out = folder.resolve("out").toString();
        assertTrue(Fmo.solve(Input.of(file.toString()), out, THREADS).solved());
        for (Path surface : surfaces) {
            Files.delete(surface);
        }
        assertEquals(List.of(), Fmo.verify(out, THREADS).faults());
        boolean[] passive = ResultReader.read(out).solution().design().passive();
        assertEquals(
                4,
                IntStream.range(0, passive.length)
                        .filter(element -> passive[element])
                        .count());
    }
}

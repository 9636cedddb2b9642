package org.freematerial.design.map;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.problem.Manufacturing;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapingTest {
    private static final int[] CELLS = {10, 8, 6};
    private static final double[] X = {1, 0, 0};
    private static final double[] Y = {0, 1, 0};
    private static final double[] Z = {0, 0, 1};
    private static final Workers WORKERS = new Workers(2);

    @AfterAll
    static void close() {
        WORKERS.close();
    }

    private static Mesh box(double cell) {
        return BoxMesh.of(
                Origin.UNKNOWN, Arrays.stream(CELLS).mapToDouble(n -> n * cell).toArray(), CELLS);
    }

    /** Six in each cell of a box whose inner nodes are shaken, so that it has no symmetry. */
    private static Mesh tetrahedra() {
        Mesh box = box(1);
        MeshBuilder builder = new MeshBuilder();
        SplittableRandom random = new SplittableRandom(1);
        for (int node = 0; node < box.nodes(); node++) {
            double[] p = box.position(node);
            Arrays.setAll(p, axis -> p[axis] + (p[axis] % CELLS[axis] == 0 ? 0 : random.nextDouble(-0.15, 0.15)));
            builder.node(Origin.UNKNOWN, node + 1L, p[0], p[1], p[2]);
        }
        int[] ring = {1, 2, 3, 7, 4, 5, 1};
        for (int k = 0; k < 6 * box.elements(); k++) {
            int[] n = box.elementNodes(k / 6);
            builder.element(
                    Origin.UNKNOWN,
                    k + 1L,
                    ElementType.TET4,
                    n[0] + 1L,
                    n[ring[k % 6]] + 1L,
                    n[ring[k % 6 + 1]] + 1L,
                    n[6] + 1L);
        }
        return builder.build(Origin.UNKNOWN);
    }

    private static Manufacturing rules(String names, double cell) {
        return new Manufacturing(
                names.contains("member") ? 3 * cell : 0,
                names.contains("symmetry")
                        ? List.of(new Manufacturing.Mirror(Y, new double[] {0, 4 * cell, 0}))
                        : List.of(),
                names.contains("extrusion") ? X : new double[0],
                names.contains("draw")
                        ? Optional.of(new Manufacturing.Draw(Z, names.contains("2") ? 2 : 1))
                        : Optional.empty(),
                names.contains("overhang") ? Optional.of(new Manufacturing.Overhang(Z, 45)) : Optional.empty());
    }

    private static Shaping shaping(Mesh mesh, Manufacturing rules) {
        double[] volumes = new double[mesh.elements()];
        Arrays.fill(volumes, 1.0 / volumes.length);
        boolean[] none = new boolean[volumes.length];
        boolean[] loaded = none.clone();
        loaded[volumes.length / 2] = true;
        return new Shaping(new Billet(mesh, volumes, none, none, loaded), volumes, rules, WORKERS);
    }

    private static double[] noise(int length, int seed) {
        return new SplittableRandom(seed).doubles(length, 0.05, 0.95).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double[] densities(boolean[] solid) {
        return IntStream.range(0, solid.length)
                .mapToDouble(e -> solid[e] ? 1 : 0)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"member", "symmetry extrusion", "draw", "draw 2 symmetry", "overhang member"})
    void theTransposeIsTheDerivative(String names) {
        for (Mesh mesh : List.of(box(1), tetrahedra())) {
            Shaping shaping = shaping(mesh, rules(names, 1));
            DesignMap map = shaping.field(40).then(shaping.density(new Projection(4, 0.6)));
            double[] x = noise(shaping.variableSizes().length, 1);
            double[] way = noise(x.length, 2);
            double[] weights = noise(mesh.elements(), 3);
            double[] ahead = IntStream.range(0, x.length)
                    .mapToDouble(i -> x[i] + 1e-6 * way[i])
                    .toArray();
            double[] behind = IntStream.range(0, x.length)
                    .mapToDouble(i -> x[i] - 1e-6 * way[i])
                    .toArray();
            double difference = (dot(weights, map.at(ahead).values())
                            - dot(weights, map.at(behind).values()))
                    / 2e-6;
            assertEquals(1, dot(map.at(x).transpose().apply(weights), way) / difference, 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "member symmetry", "extrusion", "draw member", "draw 2 symmetry", "overhang symmetry"})
    void aCutOfNoiseMeetsTheRulesWithinItsBudget(String names) {
        for (Mesh mesh : List.of(box(1), tetrahedra())) {
            Cutter cutter = shaping(mesh, rules(names, 1)).cutter();
            double[] field = noise(mesh.elements(), 4);
            Cutter.Cut cut = cutter.within(field, 0.6);
            assertEquals(Optional.empty(), cutter.broken(densities(cut.solid())));
            assertTrue(cut.volume() <= 0.6 && cut.volume() > 0.45, "volume " + cut.volume());
            assertTrue(cutter.broken(Arrays.stream(field).map(Math::rint).toArray())
                    .isPresent());
        }
    }

    @Test
    void onAGridTheRulesAreThoseOfItsRows() {
        Mesh mesh = box(1);
        boolean[][][] drawn = grid(mesh, "draw symmetry");
        boolean[][][] printed = grid(mesh, "overhang extrusion");
        for (int i = 0; i < CELLS[0]; i++) {
            for (int j = 1; j <= CELLS[1]; j++) {
                for (int k = 1; k < CELLS[2]; k++) {
                    assertEquals(drawn[i][j][k], drawn[i][CELLS[1] + 1 - j][k]);
                    assertTrue(!drawn[i][j][k] || drawn[i][j][k - 1]);
                    assertEquals(printed[0][j][k], printed[i][j][k]);
                    assertTrue(!printed[i][j][k]
                            || printed[i][j - 1][k - 1]
                            || printed[i][j][k - 1]
                            || printed[i][j + 1][k - 1]);
                }
            }
        }
    }

    /** With an empty layer on both sides in y. */
    private static boolean[][][] grid(Mesh mesh, String names) {
        boolean[] solid = shaping(mesh, rules(names, 1))
                .cutter()
                .within(noise(mesh.elements(), 5), 0.5)
                .solid();
        boolean[][][] grid = new boolean[CELLS[0]][CELLS[1] + 2][CELLS[2]];
        for (int e = 0; e < solid.length; e++) {
            grid[(int) mesh.centroid(e, 0)][1 + (int) mesh.centroid(e, 1)][(int) mesh.centroid(e, 2)] = solid[e];
        }
        return grid;
    }

    @Test
    void aThinWallIsNamedAndThickened() {
        Mesh mesh = box(1);
        double[] wall = IntStream.range(0, mesh.elements())
                .mapToDouble(e -> Math.abs(mesh.centroid(e, 0) - mesh.centroid(mesh.elements() / 2, 0)) < 0.1 ? 1 : 0)
                .toArray();
        Cutter cutter = shaping(mesh, rules("member", 1)).cutter();
        assertTrue(cutter.broken(wall).orElseThrow().startsWith("manufacturing.minMember"));
        assertTrue(cutter.at(wall, 0.5).volume() > 1.5 / CELLS[0]);
    }

    @Test
    void unitsChangeNothing() {
        String names = "member symmetry overhang";
        Shaping metres = shaping(box(1e-3), rules(names, 1e-3));
        Shaping millimetres = shaping(box(1), rules(names, 1));
        double[] x = noise(metres.variableSizes().length, 6);
        double[] field = metres.field(40).at(x).values();
        assertArrayEquals(field, millimetres.field(40).at(x).values(), 1e-6);
        assertArrayEquals(
                metres.cutter().within(field, 0.4).solid(),
                millimetres.cutter().within(field, 0.4).solid());
    }
}

package org.freematerial.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.geometry.Body;
import org.freematerial.geometry.DisjointSets;
import org.freematerial.geometry.IsoSurface;
import org.freematerial.geometry.PartField;
import org.freematerial.geometry.Polish;
import org.freematerial.geometry.Triangles;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StlTest {
    /** Marks the nodes that must stay, although this is below the level. */
    private static final double KEPT = 0.125;

    private static final Vec MIDDLE = new Vec(0.5, 0.5, 0.5);

    /** Ways to fill each cube of a grid with elements, by the cube's corners. */
    enum Filling {
        HEXAHEDRA(ElementType.HEX8, "01234567"),
        WEDGES(ElementType.WEDGE6, "012456 023467"),
        TETRAHEDRA(ElementType.TET4, "0126 0236 0376 0746 0456 0516"),
        COLLAPSED_HEXAHEDRA(ElementType.HEX8, "01224566 02334677");

        private final ElementType type;
        private final String corners;

        Filling(ElementType type, String corners) {
            this.type = type;
            this.corners = corners;
        }

        /** Adds a copy of a box mesh, with ids of its own. */
        void add(MeshBuilder builder, Mesh box, long firstId, Vec shift) {
            for (int node = 0; node < box.nodes(); node++) {
                Vec at = Vec.at(box.coordinates(), node).plus(shift);
                builder.node(Origin.UNKNOWN, firstId + node, at.x(), at.y(), at.z());
            }
            long id = firstId;
            for (int element = 0; element < box.elements(); element++) {
                int[] cube = box.elementNodes(element);
                for (String part : corners.split(" ", -1)) {
                    builder.element(
                            Origin.UNKNOWN,
                            id++,
                            type,
                            part.chars()
                                    .mapToLong(digit -> firstId + cube[digit - '0'])
                                    .toArray());
                }
            }
        }

        Mesh of(Mesh box, Vec... shifts) {
            MeshBuilder builder = new MeshBuilder();
            for (int copy = 0; copy < shifts.length; copy++) {
                add(builder, box, 1 + 1_000_000L * copy, shifts[copy]);
            }
            return builder.build(Origin.UNKNOWN);
        }
    }

    private record Triangle(Vec normal, Vec a, Vec b, Vec c) {}

    @ParameterizedTest
    @EnumSource
    void noiseOnAMeshWithHolesGivesAClosedSurface(Filling filling) throws IOException {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            // Random holes leave elements that touch in an edge or a node alone. Thirds hit the level exactly.
            BitSet holes = new BitSet();
            random.ints(12L * seed, 0, 216).forEach(holes::set);
            Mesh mesh = filling.of(BoxMesh.without(cube(6), holes), Vec.ZERO);
            assertTrue(closedVolume(stl(mesh, point -> random.nextInt(3) / 2.0)) > 0);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFullBodyKeepsItsShape(Filling filling) throws IOException {
        assertEquals(1, closedVolume(stl(filling.of(cube(3), Vec.ZERO), point -> 1)), 1e-6);
    }

    @ParameterizedTest
    @EnumSource
    void smoothingLeavesAPlaneWhereItIs(Filling filling) throws IOException {
        List<Triangle> half = stl(filling.of(cube(5), Vec.ZERO), point -> point.z() + 0.1 * (point.x() - 0.5));
        assertEquals(0.5, closedVolume(half), 1e-5);
    }

    @Test
    void aStaircaseBallComesOutRoundWithItsNormalsOutward() throws IOException {
        double radius = 0.35;
        List<Triangle> ball = stl(cube(24), point -> point.minus(MIDDLE).length() < radius ? 1 : 0);
        assertEquals(4 * Math.PI / 3 * Math.pow(radius, 3), closedVolume(ball), 0.005);
        double area = 0;
        for (Triangle t : ball) {
            assertTrue(t.normal().dot(t.a().minus(MIDDLE)) > 0);
            area += t.b().minus(t.a()).cross(t.c().minus(t.a())).length() / 2;
        }
        // Unsmoothed, the steps add 6.7% to the area.
        assertEquals(1, area / (4 * Math.PI * radius * radius), 0.03);
    }

    @Test
    void aPassiveRegionKeepsItsShapeAmidVoid() throws IOException {
        assertEquals(0.5, closedVolume(stl(cube(6), point -> point.x() < 0.51 ? KEPT : 0)), 0.005);
    }

    @Test
    void partsThatTouchWithoutSharingNodesStayApart() throws IOException {
        Mesh twins = Filling.HEXAHEDRA.of(cube(3), Vec.ZERO, Vec.axis(0));
        assertEquals(2, closedVolume(stl(twins, point -> 1)), 1e-3);
    }

    @Test
    void verticesStayApartFarFromTheOrigin() throws IOException {
        Random random = new Random(1);
        Mesh far = Filling.TETRAHEDRA.of(cube(4), new Vec(2e5, -2e5, 2e5));
        assertTrue(closedVolume(stl(far, point -> 0.49 + 0.5 * Math.pow(random.nextDouble(), 4))) > 0);
    }

    @ParameterizedTest
    @EnumSource
    void aStrutOfOneCellKeepsItsSection(Filling filling) throws IOException {
        Predicate<Vec> strut = at -> Math.abs(at.x() - 0.5) < 0.5 / 7 && Math.abs(at.y() - 0.5) < 0.5 / 7;
        assertEquals(1, 49 * closedVolume(part(filling.of(cube(7), Vec.ZERO), strut, at -> false)), 0.1);
    }

    @ParameterizedTest
    @EnumSource
    void thePassiveFacesOfAPartAreExact(Filling filling) throws IOException {
        Predicate<Vec> block = at -> at.x() > 1.0 / 3 && at.x() < 2.0 / 3 && at.y() < 0.5 && at.z() > 1.0 / 6;
        assertEquals(5.0 / 36, closedVolume(part(filling.of(cube(6), Vec.ZERO), block, block)), 1e-6);
    }

    @ParameterizedTest
    @EnumSource
    void aRaggedPartIsOneClosedBody(Filling filling) throws IOException {
        for (int seed = 0; seed < 4; seed++) {
            // A random walk of cubes, each of which shares a face with the one before.
            Random random = new Random(seed);
            Set<List<Integer>> cubes = new HashSet<>();
            int[] at = {4, 4, 4};
            while (cubes.size() < 60) {
                int axis = random.nextInt(3);
                at[axis] = Math.max(0, Math.min(7, at[axis] + 2 * random.nextInt(2) - 1));
                cubes.add(List.of(at[0], at[1], at[2]));
            }
            Predicate<Vec> walk = p -> cubes.contains(List.of((int) (8 * p.x()), (int) (8 * p.y()), (int) (8 * p.z())));
            assertEquals(60, 512 * closedVolume(part(filling.of(cube(8), Vec.ZERO), walk, p -> false)), 0.6);
        }
    }

    private static Mesh cube(int cells) {
        return BoxMesh.of(Origin.UNKNOWN, new double[] {1, 1, 1}, new int[] {cells, cells, cells});
    }

    /** The surface where a field reaches one half, as a reader of the file sees it. */
    private static List<Triangle> stl(Mesh mesh, ToDoubleFunction<Vec> field) throws IOException {
        double[] volumes = new double[mesh.elements()];
        Arrays.fill(volumes, 1);
        double[] values = IntStream.range(0, mesh.nodes())
                .mapToDouble(node -> field.applyAsDouble(Vec.at(mesh.coordinates(), node)))
                .toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stl.write(Triangles.of(new IsoSurface(Body.of(mesh, volumes), values, 0.5, node -> values[node] == KEPT)), out);
        return read(out);
    }

    /** The smoothed surface of a set of cells. */
    private static List<Triangle> part(Mesh mesh, Predicate<Vec> solid, Predicate<Vec> passive) throws IOException {
        double[] volumes = new double[mesh.elements()];
        Arrays.fill(volumes, 1);
        Body body = Body.of(mesh, volumes);
        IntPredicate isSolid = cell -> solid.test(body.cells().centre(cell, body.xyz()));
        IntPredicate isPassive = cell -> passive.test(body.cells().centre(cell, body.xyz()));
        double[] nearPassive = body.toNodes(cell -> isPassive.test(cell) ? 1 : 0);
        IntPredicate kept = node -> nearPassive[node] > 0;
        double[] means = body.toNodes(cell -> isSolid.test(cell) && !isPassive.test(cell) ? 1 : 0);
        double[] field = PartField.fit(body, means, isSolid, isPassive.negate(), kept);
        double[] joined = PartField.joined(body, field, PartField.LEVEL, isSolid, kept);
        IsoSurface surface = new IsoSurface(body, joined, PartField.LEVEL, kept, node -> false, Polish.MARGIN);
        DisjointSets groups = DisjointSets.of(body, surface::isInside);
        assertEquals(
                1,
                IntStream.range(0, mesh.nodes())
                        .filter(surface::isInside)
                        .map(groups::leader)
                        .distinct()
                        .count());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stl.write(
                Polish.of(
                        surface,
                        (double) IntStream.range(0, volumes.length)
                                        .filter(isSolid)
                                        .count()
                                / volumes.length),
                out);
        return read(out);
    }

    private static List<Triangle> read(ByteArrayOutputStream out) {
        ByteBuffer file = ByteBuffer.wrap(out.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(80);
        List<Triangle> triangles = new ArrayList<>();
        for (int count = file.getInt(); count > 0; count--) {
            triangles.add(new Triangle(vector(file), vector(file), vector(file), vector(file)));
            file.getShort();
        }
        assertEquals(0, file.remaining());
        return triangles;
    }

    private static Vec vector(ByteBuffer file) {
        return new Vec(file.getFloat(), file.getFloat(), file.getFloat());
    }

    /** Checks that each edge is used once in each direction, and gives the volume by the divergence theorem. */
    private static double closedVolume(List<Triangle> triangles) {
        Set<List<Vec>> edges = new HashSet<>();
        Vec origin = triangles.get(0).a();
        double volume = 0;
        for (Triangle t : triangles) {
            for (List<Vec> edge : List.of(List.of(t.a(), t.b()), List.of(t.b(), t.c()), List.of(t.c(), t.a()))) {
                assertTrue(!edge.get(0).equals(edge.get(1)) && edges.add(edge), () -> "used twice: " + edge);
            }
            Vec doubleArea = t.b().minus(t.a()).cross(t.c().minus(t.a()));
            assertEquals(doubleArea.length(), doubleArea.dot(t.normal()), 1e-6 * doubleArea.length());
            volume += doubleArea.dot(t.a().minus(origin)) / 6;
        }
        edges.forEach(edge -> assertTrue(edges.contains(List.of(edge.get(1), edge.get(0))), () -> "open: " + edge));
        return volume;
    }
}

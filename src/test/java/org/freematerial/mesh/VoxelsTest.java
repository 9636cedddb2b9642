package org.freematerial.mesh;

import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.freematerial.diagnostics.InputException;
import org.junit.jupiter.api.Test;

class VoxelsTest {
    private static final Shape.Polyhedron TUBE = Tubes.of(5, 12, 6, 48);
    private static final Mesh MESH = Voxels.fill(FILE, TUBE, 1).mesh();

    @Test
    void voxelsFillTheBodyAsASymmetricGrid() {
        assertEquals(Math.PI * (144 - 25) * 6, MESH.elements(), 0.02 * MESH.elements());
        assertArrayEquals(new int[] {24, 24, 6}, MESH.grid().orElseThrow().cells());
        assertEquals(MESH.nodes(), Voxels.fill(FILE, TUBE, 1).nodes());
        assertEquals(6 * MESH.nodes() / 2.0, Arrays.stream(MESH.coordinates()).sum(), 1e-7);
        assertEquals(List.of(), Voxels.fill(FILE, TUBE, 1).notes());
    }

    @Test
    void bodiesThatOverlapAreUnited() {
        double[] both = DoubleStream.concat(
                        Arrays.stream(Tubes.of(5, 10, 6, 48).corners()),
                        Arrays.stream(Tubes.of(8, 12, 6, 48).corners()))
                .toArray();
        assertEquals(
                MESH.elements(),
                Voxels.fill(FILE, new Shape.Polyhedron(both, true), 1).elements());
    }

    @Test
    void aBoreIsItsWholeWallAndNothingElse() {
        Shape cylinder = new Shape.Cylinder(new double[] {0, 0, -1}, new double[] {0, 0, 7}, 5);
        for (Shape bore : List.of(cylinder, Tubes.of(0.1, 5, 6, 48))) {
            // Seen from each of four sides, the steps have the area of the diameter times the height.
            assertEquals(4 * 10 * 6, Walls.of(MESH, bore).length);
            int[] nodes = new Region.Within(bore).nodes(MESH, FILE);
            assertEquals(4 * 10 * 7, nodes.length);
            for (int node : nodes) {
                assertEquals(5, Math.hypot(MESH.position(node)[0], MESH.position(node)[1]), 0.71);
            }
        }
    }

    @Test
    void aFlatBoxMovesOntoTheGrid() {
        Region.Box flat = new Region.Box(new double[] {-20, -20, 5.7}, new double[] {20, 20, 5.7});
        assertEquals(MESH.nodes() / 7, Voxels.snap(flat, MESH).nodes(MESH, FILE).length);
    }

    @Test
    void sizesAndRegionsThatHoldNothingAreRefused() {
        assertTrue(assertThrows(InputException.class, () -> Voxels.fill(FILE, TUBE, 50))
                .getMessage()
                .contains("too large"));
        assertThrows(InputException.class, () -> Voxels.fill(FILE, TUBE, 1e-3));
        Region away = new Region.Within(new Shape.Sphere(new double[] {0, 0, 3}, 2));
        assertThrows(InputException.class, () -> away.nodes(MESH, FILE));
        assertThrows(InputException.class, () -> away.elements(MESH, FILE));
    }
}

package org.freematerial.fem;

import static org.freematerial.mesh.Blocks.FILE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.freematerial.mesh.BoxMesh;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;
import org.freematerial.mesh.Shape;
import org.freematerial.mesh.Tubes;
import org.freematerial.mesh.Voxels;
import org.junit.jupiter.api.Test;

class CoveringTest {
    private static double area(Mesh mesh, Shape shape) {
        double[] area = new double[1];
        for (Piece piece : new Surface(Models.of(mesh)).area(new Region.Within(shape), FILE)) {
            piece.integrate((values, normal, weight) -> area[0] += weight);
        }
        return area[0];
    }

    @Test
    void aSpotOnAFaceHasItsAreaThoughItCoversFacetsInPart() {
        Mesh block = BoxMesh.of(FILE, new double[] {6, 6, 2}, new int[] {6, 6, 2});
        double[] centre = {2.8, 3.3, 2};
        Shape standing = new Shape.Cylinder(centre, new double[] {2.8, 3.3, 5}, 1.5);
        assertEquals(1, area(block, standing) / (Math.PI * 1.5 * 1.5), 0.02);
        assertEquals(1, area(block, new Shape.Sphere(centre, 0.4)) / (Math.PI * 0.4 * 0.4), 0.05);
    }

    @Test
    void halfABoreInVoxelsHasHalfItsSteps() {
        Mesh tube = Voxels.fill(FILE, Tubes.of(5, 12, 6, 48), 1).mesh();
        assertEquals(4 * 10 * 3, area(tube, new Shape.Cylinder(new double[3], new double[] {0, 0, 3}, 5)), 1e-9);
    }
}

package org.freematerial.deck.draft;

import java.util.Arrays;
import java.util.Objects;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/** A triangle or quadrilateral on the nodes of a mesh, whether it is an element of it or a member. */
public record FaceElement(Mesh mesh, Origin origin, ElementType type, int[] nodes) {
    public static FaceElement of(Mesh mesh, int element) {
        return new FaceElement(mesh, mesh.origin(element), mesh.type(element), mesh.elementNodes(element));
    }

    /** Of a row that has a two-dimensional type. */
    public static FaceElement of(Mesh mesh, ElementTable table, int row, long offset) {
        return new FaceElement(
                mesh,
                table.origin(row),
                Objects.requireNonNull(table.shape(row).type()),
                table.nodesIn(mesh, row, offset));
    }

    public int[] corners() {
        return Arrays.copyOf(nodes, type.corners());
    }

    public Vec centre() {
        Vec sum = Vec.ZERO;
        for (int node : corners()) {
            sum = sum.plus(MeshGeometry.position(mesh, node));
        }
        return new Vec(sum.x() / type.corners(), sum.y() / type.corners(), sum.z() / type.corners());
    }

    public double area() {
        return MeshGeometry.area(mesh, corners()).length();
    }

    public Vec normal() {
        return CardVectors.unit(MeshGeometry.area(mesh, corners()), origin);
    }

    /** From the first node to the second. */
    public Vec firstSide() {
        return MeshGeometry.position(mesh, nodes[1]).minus(MeshGeometry.position(mesh, nodes[0]));
    }
}
